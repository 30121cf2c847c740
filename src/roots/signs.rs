//! What the signs and sizes of coefficients prove about roots.

/// What is known of one coefficient.
#[derive(Clone, Copy)]
pub(super) struct Known {
    /// 1 or −1, or 0 if the sign is in doubt.
    pub(super) sign: i8,
    /// The size is below `2^magnitude`, and at least an eighth of that if the sign is known.
    pub(super) magnitude: i64,
}

/// Bounds on the sign changes in a list of coefficients. By Descartes' rule, the roots are as many
/// as the changes, or fewer by an even number.
#[derive(Clone, Copy, Default)]
pub(super) struct Changes {
    pub(super) least: usize,
    pub(super) most: usize,
}

impl Changes {
    pub(super) fn count(signs: impl Iterator<Item = i8>) -> Self {
        let (mut changes, mut last, mut doubtful) = (Self::default(), 0, 0);
        for sign in signs {
            if sign == 0 {
                doubtful += 1;
                continue;
            }
            let changed = usize::from(sign == -last);
            changes.least += changed;
            // Between two known signs, the number of changes has a known parity.
            changes.most += if last == 0 { doubtful } else { doubtful + ((doubtful ^ changed) & 1) };
            (last, doubtful) = (sign, 0);
        }
        changes.most += doubtful;
        changes
    }

    pub(super) fn is_exact(self) -> bool {
        self.least == self.most
    }
}

/// A `j` such that no root lies in `(0, 2^−j]`, from the ascending degrees and coefficients of a
/// polynomial. The first has degree 0 and a known sign, and some other may have the opposite one.
///
/// There, each term of degree `i` that may oppose the first is below `2^−i` of it.
pub(super) fn root_free_bits(mut terms: impl Iterator<Item = (i64, Known)>) -> i64 {
    let (_, first) = terms.next().expect("a polynomial with a root has terms");
    let mut bits = i64::from(i32::MIN);
    for (degree, term) in terms {
        let excess = term.magnitude - (first.magnitude - 3);
        if term.sign != first.sign && excess > bits * degree {
            bits = (excess + degree - 1).div_euclid(degree);
        }
    }
    bits + 1
}
