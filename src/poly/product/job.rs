//! What is decided about a large product before a way is chosen: its arithmetic and its threads.

use std::mem::needs_drop;

use super::operands::Operands;
use crate::algebra::Semiring;
use crate::algebra::word_form::{WordForm, encode};
use crate::kernel::integers::Integers;
use crate::kernel::sparse::cells::{CellSize, product_bits};
use crate::kernel::sparse::cost::{self, Arithmetic};
use crate::kernel::sparse::plan::{Load, estimate_terms};
use crate::kernel::threads::{self, ThreadSafe};
use crate::monomial::Monomial;

/// Leave to use threads.
pub(super) type Threads<C, M> = Option<(ThreadSafe<C>, ThreadSafe<M>)>;

/// Below this many nanoseconds of work, waking a second thread costs more than it gains. Each term
/// of the result counts as [`TERM_TIME`].
const MIN_PARALLEL_TIME: f64 = 150_000.0;
const TERM_TIME: f64 = 25.0;
/// Fractions are multiplied as they are if a common denominator would be this many bits longer than
/// any single one: each term would carry that length, and need a gcd of it.
const MAX_DENOMINATOR_GROWTH: u64 = 1024;

/// The coefficients as integers over one denominator.
#[derive(Clone)]
pub(super) struct Integral<C> {
    pub(super) integers: [Integers; 2],
    pub(super) denominator: C,
    /// log₂ of a bound on each integer of the product.
    pub(super) bits: f64,
}

impl<C: Semiring> Integral<C> {
    pub(super) fn new<M>(operands: &Operands<'_, C, M>) -> Option<Self> {
        let encoded =
            |side: usize| encode(operands.terms[side].iter().map(|term| term.1), MAX_DENOMINATOR_GROWTH);
        let (outer, inner) = (encoded(0)?, encoded(1)?);
        let (integers, denominator) =
            ([outer.integers, inner.integers], outer.denominator.times(&inner.denominator));
        Some(Self { bits: product_bits(integers.each_ref()), integers, denominator })
    }
}

pub(super) struct Job<'a, C, M> {
    pub(super) operands: Operands<'a, C, M>,
    /// Residues have a known size, so they are not encoded until a way asks for them.
    pub(super) integral: Option<Integral<C>>,
    /// The size of a coefficient of the product before any reduction; a guess for an opaque ring.
    pub(super) sum_bits: f64,
    /// Whether pairs are best summed in plain words, and not with the ring's own arithmetic.
    pub(super) in_words: bool,
    /// An upper bound on the terms of the product.
    pub(super) max_terms: f64,
    pub(super) load: Load,
    pub(super) threads: Threads<C, M>,
    arithmetic: Arithmetic,
}

impl<'a, C: Semiring, M: Monomial> Job<'a, C, M> {
    pub(super) fn new(operands: Operands<'a, C, M>, threads: Threads<C, M>) -> Self {
        let (pairs, lens) = (operands.pairs(), operands.terms.each_ref().map(Vec::len));
        let max_terms = operands.bounds.max_terms().min(pairs);
        let terms = estimate_terms(operands.keys.each_ref(), max_terms);
        let (integral, sizes) = match C::WORD_FORM {
            WordForm::Residues { reducer, .. } => {
                let bits =
                    reducer().ok().map(|reducer| u64::from((reducer.modulus() / 2).max(1).ilog2()) + 1);
                (None, bits.map(|bits| ([bits; 2], 2.0 * bits as f64 + (lens[0] as f64).log2())))
            }
            _ => {
                let integral = Integral::new(&operands);
                let sizes = integral
                    .as_ref()
                    .map(|integral| (integral.integers.each_ref().map(Integers::max_bits), integral.bits));
                (integral, sizes)
            }
        };
        let has_fractions = integral.as_ref().is_some_and(|integral| !integral.denominator.is_one());
        let in_ring = match sizes {
            Some((max_bits, _)) => Arithmetic::in_big_numbers(max_bits, has_fractions),
            None => Arithmetic::opaque(needs_drop::<C>()),
        };
        let in_words = sizes.and_then(|(max_bits, bits)| {
            let cell = CellSize::new(lens, max_bits, bits)?;
            let arithmetic = Arithmetic::in_words(cell, has_fractions.then_some(bits));
            // A fixed width stays in words, where no partial sum overflows.
            let is_better = !needs_drop::<C>()
                || cell.products == 1 && !has_fractions
                || arithmetic.time(pairs, terms) < in_ring.time(pairs, terms);
            is_better.then_some((arithmetic, 8 * cell.words))
        });
        let (arithmetic, cell_bytes) = in_words.unwrap_or((in_ring, size_of::<C>().max(1)));
        let is_large = arithmetic.time(pairs, terms) + terms * TERM_TIME >= MIN_PARALLEL_TIME;
        let threads = threads.filter(|_| is_large && threads::count() > 1);
        let load =
            Load { terms, cell_bytes: cell_bytes as f64, threads: threads.map_or(1, |_| threads::count()) };
        let sum_bits = sizes.map_or(64.0 * in_ring.pair, |sizes| sizes.1);
        Self {
            operands,
            integral,
            sum_bits,
            in_words: in_words.is_some(),
            max_terms,
            load,
            threads,
            arithmetic,
        }
    }

    /// The best number of trailing digits for the sliced product, and its time less what every way
    /// that works in words spends on finishing its sums.
    pub(super) fn sliced_cost(&self) -> (usize, f64) {
        let arithmetic =
            self.arithmetic.time(self.operands.pairs(), if self.in_words { 0.0 } else { self.load.terms });
        cost::sliced(&self.operands.packing, self.operands.keys.each_ref(), &self.load, arithmetic)
    }

    /// The coefficients as integers, unless the ring has no such form.
    pub(super) fn take_integral(&mut self) -> Option<Integral<C>> {
        let is_deferred = matches!(C::WORD_FORM, WordForm::Residues { .. });
        self.integral.take().or_else(|| is_deferred.then(|| Integral::new(&self.operands)).flatten())
    }
}
