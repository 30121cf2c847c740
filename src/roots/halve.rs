//! De Casteljau's triangle at the midpoint, four levels to a pass.
//!
//! Isolation spends most of its time here. At the midpoint, four levels are one filter with the
//! weights 1, 4, 6, 4, 1, which takes a quarter of the stores of the general triangle in `basis`.
//! No path through a pass has more roundings than levels.

use std::array;

use crate::kernel::vector;

const LEVELS: usize = 4;
/// Floats in one 512-bit vector.
const LANES: usize = 8;

/// The first entries of four levels, from the first four of the top one.
#[inline(always)]
fn edge([a, b, c, d]: [[f64; 2]; LEVELS]) -> [[f64; 2]; LEVELS] {
    [
        a,
        array::from_fn(|i| (a[i] + b[i]) * 0.5),
        array::from_fn(|i| (a[i] + c[i] + 2.0 * b[i]) * 0.25),
        array::from_fn(|i| (a[i] + d[i] + 3.0 * (b[i] + c[i])) * 0.125),
    ]
}

/// The Bernstein coefficients on both halves, of two polynomials whose coefficients alternate.
pub(super) fn halve(mut level: Vec<f64>) -> [Vec<f64>; 2] {
    let len = level.len() / 2;
    // With this room, every loop runs in whole vectors. What lands in it is never part of a result.
    let padded = 2 * len + LANES + 2 * LEVELS;
    level.resize(padded, 0.0);
    let [mut left, mut right] = [(); 2].map(|()| vec![0.0; padded]);
    vector::dispatch(
        #[inline(always)]
        || {
            let (firsts, lasts) = (left.as_chunks_mut::<2>().0, right.as_chunks_mut::<2>().0);
            for depth in (0..len).step_by(LEVELS) {
                let (pairs, last) = (level.as_chunks::<2>().0, len - 1 - depth);
                firsts[depth..][..LEVELS].copy_from_slice(&edge([pairs[0], pairs[1], pairs[2], pairs[3]]));
                let from_end = |steps| pairs[last.saturating_sub(steps)];
                let ends = edge([from_end(0), from_end(1), from_end(2), from_end(3)]);
                for (target, pair) in lasts[..=last].iter_mut().rev().zip(ends) {
                    *target = pair;
                }
                for start in (0..2 * (last + 1).saturating_sub(LEVELS)).step_by(LANES) {
                    let window = &mut level[start..][..LANES + 2 * LEVELS];
                    let mut filtered = [0.0; LANES];
                    for (i, entry) in filtered.iter_mut().enumerate() {
                        let (outer, inner) = (window[i] + window[i + 8], window[i + 2] + window[i + 6]);
                        *entry = (outer + 4.0 * inner + 6.0 * window[i + 4]) * 0.0625;
                    }
                    window[..LANES].copy_from_slice(&filtered);
                }
            }
        },
    );
    left.truncate(2 * len);
    right.truncate(2 * len);
    [left, right]
}

#[cfg(test)]
mod tests {
    use crate::basis::casteljau;
    use crate::basis::tensor::Axis;

    #[test]
    fn agrees_with_the_general_triangle() {
        let mut rng = fastrand::Rng::with_seed(0);
        // Small integers keep both exact.
        for len in 1..40 {
            let pairs: Vec<f64> = (0..2 * len).map(|_| rng.i8(..).into()).collect();
            let (mut left, mut right) = (pairs.clone(), pairs.clone());
            casteljau::split(&pairs, Axis { len, stride: 2 }, &0.5, &mut left, &mut right);
            assert_eq!(super::halve(pairs), [left, right]);
        }
    }
}
