//! Exact products of polynomials with integer coefficients of any size.
//!
//! A long coefficient is cut into digits, and takes a stretch of a longer polynomial that is wide
//! enough for the digits of a product: Kronecker's substitution, with the carries left to the end.

use std::ops::Range;

use super::buffer::Buffer;
use super::digits::{Digits, MAX_WORDS};
use super::lanes::InstructionSet;
use super::roots::{self, PRIMES};
use super::{MixedRadix, PARALLEL_WORDS, PIECE_WORDS, Task, meeting};
use crate::Result;
use crate::kernel::integers::{Integers, Words, with_words};
use crate::kernel::threads;

/// A digit and its sign fit [`MAX_WORDS`] words.
const MAX_DIGIT_BITS: u64 = 32 * MAX_WORDS as u64 - 1;

/// Measured costs in nanoseconds: of the transforms modulo one prime, to begin and per digit of the
/// product; of cutting and carrying per digit; and of one product in a sum of 128 bits.
const PRIME_COST: f64 = 250.0;
const TRANSFORM_COST: f64 = 3.5;
const CARRY_COST: f64 = 5.0;
const WORD_PRODUCT_COST: f64 = 0.5;

/// How to multiply two lists of integers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    /// The predicted time in nanoseconds.
    pub(crate) cost: f64,
    /// `None` if every pair is multiplied, in sums that fit 128 bits.
    layout: Option<Layout>,
}

#[derive(Clone, Copy, Debug)]
struct Layout {
    primes: usize,
    digit_bits: u64,
    /// The digits of a coefficient of the product.
    stride: usize,
}

impl Layout {
    /// The longest digits whose sums of `terms` products these primes determine.
    fn new(primes: usize, bits: [u64; 2], terms: usize) -> Option<Self> {
        // One bit is the sign, and one more lets the top digit alone tell it.
        let room = roots::capacity(primes) - 2;
        let (narrow, wide) = (bits[0].min(bits[1]), bits[0].max(bits[1]));
        let mut digit_bits = wide.min(MAX_DIGIT_BITS);
        while digit_bits > 0 {
            let summands = narrow.div_ceil(digit_bits).saturating_mul(terms as u64);
            let needed = digit_bits + narrow.min(digit_bits) + u64::from((2 * summands - 1).ilog2());
            if needed <= room {
                let stride = (narrow.div_ceil(digit_bits) + wide.div_ceil(digit_bits) - 1) as usize;
                return Some(Self { primes, digit_bits, stride });
            }
            digit_bits = digit_bits.saturating_sub((needed - room).div_ceil(2));
        }
        None
    }

    fn cost(self, len: usize) -> f64 {
        let primes = self.primes as f64;
        // More primes take longer digits, which cost more to reduce and to put together.
        let per_digit = primes * TRANSFORM_COST * (1.0 + primes / 20.0) + CARRY_COST;
        primes * PRIME_COST + per_digit * len as f64 * self.stride as f64
    }
}

impl Plan {
    /// The cheapest plan for two factors that are not empty.
    pub(crate) fn new(left: &Integers, right: &Integers) -> Self {
        let (bits, terms) =
            ([left, right].map(|factor| factor.max_bits().max(1)), left.len().min(right.len()));
        let fits_words = bits[0].max(bits[1]) < 64 && bits[0] + bits[1] + u64::from(terms.ilog2()) < 127;
        let pairs = if fits_words { left.len() as f64 * right.len() as f64 } else { f64::INFINITY };
        let mut best = Self { cost: pairs * WORD_PRODUCT_COST, layout: None };
        for primes in 1..=PRIMES.len() {
            if best.cost < primes as f64 * PRIME_COST {
                break;
            }
            let Some(layout) = Layout::new(primes, bits, terms) else { continue };
            let cost = layout.cost(left.len() + right.len());
            if cost < best.cost {
                best = Self { cost, layout: Some(layout) };
            }
        }
        best
    }

    /// Some coefficients of the product. Without a second factor, the first is squared.
    pub(crate) fn run(
        self,
        left: &Integers,
        right: Option<&Integers>,
        degrees: Range<usize>,
    ) -> Result<Product> {
        let Some(layout) = self.layout else {
            return Ok(Product(Form::Sums(all_pairs(left, right.unwrap_or(left), degrees))));
        };
        let left = Planes::cut(left, layout)?;
        let right = right.map(|right| Planes::cut(right, layout)).transpose()?;
        let planes = [&left, right.as_ref().unwrap_or(&left)];
        let readers = planes.map(|planes| {
            move |word: usize, first: usize, out: &mut [u32]| {
                out.copy_from_slice(&planes.planes[word][first..first + out.len()]);
            }
        });
        let [left, other] = [0, 1].map(|side| Digits {
            len: planes[side].len,
            words: planes[side].planes.len(),
            signed: true,
            read: &readers[side],
        });
        let digits = degrees.start * layout.stride..degrees.end * layout.stride;
        let task = Task::new(left, right.is_some().then_some(other), digits);
        Ok(Product(Form::Digits(task.run(InstructionSet::widest(), &PRIMES[..layout.primes])?, layout)))
    }
}

fn all_pairs(left: &Integers, right: &Integers, degrees: Range<usize>) -> Vec<i128> {
    let word = |integer: Words<'_>| integer.to_i128().map_or(0, |value| value as i64);
    let words: Vec<i64> = left.iter().chain(right.iter()).map(word).collect();
    let (left, right) = words.split_at(left.len());
    let sum = |degree| {
        let (lefts, rights) = meeting(left.len(), right.len(), degree);
        left[lefts].iter().zip(right[rights].iter().rev()).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
    };
    degrees.map(sum).collect()
}

/// Signed digits, with each of their words in a buffer of its own.
struct Planes {
    planes: Vec<Buffer>,
    len: usize,
}

impl Planes {
    fn cut(integers: &Integers, layout: Layout) -> Result<Self> {
        let Layout { digit_bits, stride, .. } = layout;
        let (bits, padded) = (integers.max_bits().max(1), integers.len().saturating_mul(stride));
        let words = bits.min(digit_bits) / 32 + 1;
        let mut planes = (0..words).map(|_| Buffer::new(padded)).collect::<Result<Vec<_>>>()?;
        let step = PIECE_WORDS.div_ceil(stride);
        let mut pieces: Vec<[&mut [u32]; MAX_WORDS]> = Vec::new();
        pieces.resize_with(integers.len().div_ceil(step), Default::default);
        for (word, plane) in planes.iter_mut().enumerate() {
            plane[..padded]
                .chunks_mut(step * stride)
                .zip(&mut pieces)
                .for_each(|(chunk, piece)| piece[word] = chunk);
        }
        let cut_piece =
            [cut_piece::<1>, cut_piece::<2>, cut_piece::<3>, cut_piece::<MAX_WORDS>][words as usize - 1];
        threads::for_each(2 * padded >= PARALLEL_WORDS, &mut pieces, |index, piece| {
            cut_piece(integers, index * step, layout, piece);
        });
        Ok(Self { planes, len: padded - stride + bits.div_ceil(digit_bits) as usize })
    }
}

/// Fills a piece of each of the first `WORDS` planes with the digits of the integers from `first` on.
fn cut_piece<const WORDS: usize>(
    integers: &Integers,
    first: usize,
    Layout { digit_bits, stride, .. }: Layout,
    planes: &mut [&mut [u32]; MAX_WORDS],
) {
    let len = planes[0].len();
    if stride > 1 {
        planes.iter_mut().for_each(|plane| plane.fill(0));
    }
    let mut write = |position: usize, negative: bool, magnitude: u128| {
        // Signs are as good as random, so a branch on them would mostly be mispredicted.
        let sign = u128::from(negative).wrapping_neg();
        let digit = (magnitude ^ sign).wrapping_sub(sign);
        (0..WORDS).for_each(|word| planes[word][position] = (digit >> (32 * word)) as u32);
    };
    if stride == 1 {
        for position in 0..len {
            let integer = integers.get(first + position);
            write(position, integer.negative, bits_from(integer.limbs, 0));
        }
        return;
    }
    let mask = (1 << digit_bits) - 1;
    for (start, index) in (0..len).step_by(stride).zip(first..) {
        let integer = integers.get(index);
        let (mut position, mut bit, bits) = (start, 0, integer.bits());
        while bit < bits {
            write(position, integer.negative, bits_from(integer.limbs, bit) & mask);
            (position, bit) = (position + 1, bit + digit_bits);
        }
    }
}

/// The 128 bits of a natural number from one of them up.
#[inline(always)]
fn bits_from(limbs: &[u64], first: u64) -> u128 {
    let limb = |offset: usize| u128::from(limbs.get((first / 64) as usize + offset).copied().unwrap_or(0));
    let (low, high) = ((limb(1) << 64 | limb(0)) >> (first % 64), (limb(2) << 64 | limb(1)) >> (first % 64));
    high << 64 | u128::from(low as u64)
}

/// The coefficients that were asked for.
pub(crate) struct Product(Form);

enum Form {
    Sums(Vec<i128>),
    Digits(MixedRadix, Layout),
}

/// Takes the coefficients one by one.
type Receiver<'a> = dyn FnMut(Words<'_>) -> Result<()> + 'a;

impl Product {
    /// How many coefficients to hand to a thread at a time, if there are enough for several.
    pub(crate) fn piece_len(&self) -> Option<usize> {
        let Form::Digits(digits, layout) = &self.0 else { return None };
        let words = digits.len * layout.primes;
        (words >= PARALLEL_WORDS).then(|| PIECE_WORDS.div_ceil(layout.stride * layout.primes))
    }

    /// Replaces `sums` with a range of the coefficients, if they are narrow enough to need no carries.
    pub(crate) fn read_narrow(&self, range: Range<usize>, sums: &mut Vec<i128>) -> bool {
        fn read<const PLACES: usize>(product: &MixedRadix, range: Range<usize>, sums: &mut Vec<i128>) {
            let digits = product.digits::<PLACES>(range.clone());
            let values = (0..range.len()).map(|index| signed_value::<PLACES, 2>(&digits, index));
            sums.extend(values.map(|[low, high]| i128::from(high as i64) << 64 | i128::from(low)));
        }
        sums.clear();
        match &self.0 {
            Form::Digits(digits, Layout { stride: 1, primes: primes @ 1..=4, .. }) => {
                [read::<1>, read::<2>, read::<3>, read::<4>][primes - 1](digits, range, sums);
                true
            }
            _ => false,
        }
    }

    /// Hands over a range of the coefficients, counted from the first that was asked for.
    pub(crate) fn read(&self, range: Range<usize>, receive: &mut Receiver<'_>) -> Result<()> {
        let (digits, layout) = match &self.0 {
            Form::Sums(sums) => {
                return sums[range].iter().try_for_each(|&sum| with_words(sum, &mut *receive));
            }
            Form::Digits(digits, layout) => (digits, *layout),
        };
        // The limbs hold a sum of products, a shift of up to 63 bits, and the carry from below.
        let carry = match layout.primes {
            1 => carry::<1, 2>,
            2 => carry::<2, 2>,
            3 => carry::<3, 3>,
            4 => carry::<4, 3>,
            5 => carry::<5, 4>,
            6 => carry::<6, 4>,
            7 => carry::<7, 5>,
            _ => carry::<8, 5>,
        };
        carry(digits, layout, range, receive)
    }
}

/// Adds up the overlapping digits of each coefficient, in a window of limbs that slides upwards.
fn carry<const PLACES: usize, const LIMBS: usize>(
    product: &MixedRadix,
    Layout { digit_bits, stride, .. }: Layout,
    range: Range<usize>,
    receive: &mut Receiver<'_>,
) -> Result<()> {
    let digits = product.digits::<PLACES>(range.start * stride..range.end * stride);
    if stride == 1 && PLACES <= 2 {
        let word = |index| signed_value::<PLACES, 1>(&digits, index)[0] as i64;
        let mut words = (0..range.len()).map(word);
        return words.try_for_each(|word| receive(Words::new(word < 0, &[word.unsigned_abs()])));
    }
    let mut limbs = vec![0; stride * digit_bits as usize / 64 + LIMBS];
    for first in (0..range.len() * stride).step_by(stride) {
        let (mut window, mut done, mut shift) = (signed_value::<PLACES, LIMBS>(&digits, first), 0, 0);
        for index in first + 1..first + stride {
            shift += digit_bits;
            while shift >= 64 {
                limbs[done] = window[0];
                let sign = (window[LIMBS - 1] as i64 >> 63) as u64;
                window = std::array::from_fn(|limb| window.get(limb + 1).copied().unwrap_or(sign));
                (done, shift) = (done + 1, shift - 64);
            }
            window = mul_add(signed_value(&digits, index), 1 << shift, window);
        }
        limbs[done..done + LIMBS].copy_from_slice(&window);
        receive(Words::from_twos_complement(&mut limbs[..done + LIMBS]))?;
    }
    Ok(())
}

/// The integer of least magnitude with the given digits, in two's complement.
#[inline(always)]
fn signed_value<const PLACES: usize, const LIMBS: usize>(
    digits: &[&[u32]; PLACES],
    index: usize,
) -> [u64; LIMBS] {
    let digit = |place: usize| i64::from(digits[place][index]);
    let prime = |place: usize| i64::from(PRIMES[place]);
    let limbs = |low: i64| std::array::from_fn(|limb| if limb == 0 { low } else { low >> 63 } as u64);
    let mut top = digit(PLACES - 1);
    top -= if top > prime(PLACES - 1) / 2 { prime(PLACES - 1) } else { 0 };
    if PLACES.is_multiple_of(2) {
        top = top * prime(PLACES - 2) + digit(PLACES - 2);
    }
    // Horner's rule, two digits to a word.
    (0..(PLACES - 1) / 2).rfold(limbs(top), |value, pair| {
        let (low, high) = (2 * pair, 2 * pair + 1);
        mul_add(value, (prime(low) * prime(high)) as u64, limbs(digit(high) * prime(low) + digit(low)))
    })
}

/// `value * factor + addend`, wrapping.
#[inline(always)]
fn mul_add<const LIMBS: usize>(mut value: [u64; LIMBS], factor: u64, addend: [u64; LIMBS]) -> [u64; LIMBS] {
    let mut carry = 0;
    for limb in 0..LIMBS {
        let sum = u128::from(value[limb]) * u128::from(factor) + u128::from(addend[limb]) + carry;
        (value[limb], carry) = (sum as u64, sum >> 64);
    }
    value
}
