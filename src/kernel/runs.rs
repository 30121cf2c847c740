//! Products of polynomials whose terms come in long runs along one variable, run by run.

use std::ops::Range;

use crate::Result;

/// Consecutive places on a line. Lines and places both add when terms multiply.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub(crate) line: u64,
    pub(crate) first: u64,
    /// Where its values lie in a list of them all.
    pub(crate) values: Range<usize>,
}

/// Takes a line, a first place and the sums from there on.
pub(crate) type Receiver<'a> = dyn FnMut(u64, u64, &[i128]) -> Result<()> + 'a;

/// Hands over the runs of a product in ascending order. Every sum of products must fit 127 bits with
/// its sign. A square takes each pair of runs once.
pub(crate) fn multiply(
    [left, right]: [&[Run]; 2],
    [left_values, right_values]: [&[i64]; 2],
    is_square: bool,
    receive: &mut Receiver<'_>,
) -> Result<()> {
    let pairs = left.iter().enumerate().flat_map(|(i, a)| {
        let partners = right.iter().enumerate().skip(if is_square { i } else { 0 });
        partners.map(move |(j, b)| (a.line + b.line, a.first + b.first, i as u32, j as u32))
    });
    let mut pairs: Vec<_> = pairs.collect();
    pairs.sort_unstable_by_key(|pair| (pair.0, pair.1));
    let (mut sums, mut line, mut first) = (Vec::new(), 0, 0);
    for (pair_line, pair_first, i, j) in pairs {
        if pair_line != line || pair_first > first + sums.len() as u64 {
            receive(line, first, &sums)?;
            sums.clear();
            (line, first) = (pair_line, pair_first);
        }
        let a = &left_values[left[i as usize].values.clone()];
        let b = &right_values[right[j as usize].values.clone()];
        let start = (pair_first - first) as usize;
        sums.resize(sums.len().max(start + a.len() + b.len() - 1), 0);
        add_product(&mut sums[start..], a, b, if is_square && i != j { 2 } else { 1 });
    }
    receive(line, first, &sums)
}

/// Four rows at a time, so that a sum is loaded and stored once for four products.
fn add_product(sums: &mut [i128], left: &[i64], right: &[i64], weight: i64) {
    const ROWS: usize = 4;
    for (index, chunk) in left.chunks(ROWS).enumerate() {
        let factors: [i64; ROWS] =
            std::array::from_fn(|row| chunk.get(row).map_or(0, |value| value * weight));
        let mut window = [0; ROWS];
        let mut step = |sum: &mut i128, value: i64| {
            window = [value, window[0], window[1], window[2]];
            *sum += factors.iter().zip(window).map(|(&a, b)| i128::from(a) * i128::from(b)).sum::<i128>();
        };
        let (body, tail) = sums[index * ROWS..].split_at_mut(right.len());
        body.iter_mut().zip(right).for_each(|(sum, &value)| step(sum, value));
        tail[..chunk.len() - 1].iter_mut().for_each(|sum| step(sum, 0));
    }
}
