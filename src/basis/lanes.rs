//! Several scalars that are computed with side by side, which the compiler turns into vectors.

use super::Real;

/// What de Casteljau's and Horner's schemes compute with.
pub(crate) trait Number<T>: Clone {
    fn lift(value: &T) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
}

/// Aligned, so that no vector straddles two cache lines.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct Lanes<T, const N: usize>(pub(crate) [T; N]);

impl<T: Real, const N: usize> Number<T> for Lanes<T, N> {
    #[inline(always)]
    fn lift(value: &T) -> Self {
        Self(std::array::from_fn(|_| value.clone()))
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        for lane in 0..N {
            sum.0[lane].add_in_place(&other.0[lane]);
        }
        sum
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        let mut product = self.clone();
        for lane in 0..N {
            product.0[lane] = product.0[lane].times(&other.0[lane]);
        }
        product
    }
}

/// Keeps the compiler from vectorising the enclosing loop across its rounds. Each round fills whole
/// vectors already, and the gathers that the compiler would use make it several times slower.
#[inline(always)]
pub(crate) fn keep_loop_scalar() {
    std::hint::black_box(());
}

/// Replaces each value but the last with its weighted mean with the next.
#[inline(always)]
pub(crate) fn casteljau_level<T, N: Number<T>>([rest, t]: &[N; 2], values: &mut [N]) {
    let mut current = values[0].clone();
    for index in 1..values.len() {
        let next = values[index].clone();
        values[index - 1] = rest.mul(&current).add(&t.mul(&next));
        current = next;
        keep_loop_scalar();
    }
}
