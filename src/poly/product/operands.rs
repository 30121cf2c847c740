//! The two factors of a product, in the forms that the kernels take.

use crate::Result;
use crate::algebra::Semiring;
use crate::algebra::word_form::encode;
use crate::kernel::integers::Integers;
use crate::kernel::sparse::cells::{Factors, product_bits};
use crate::kernel::sparse::cost::Shape;
use crate::kernel::sparse::packing::Packing;
use crate::kernel::sparse::support::{Bounds, Support};
use crate::kernel::threads::{self, ThreadSafe};
use crate::monomial::Monomial;
use crate::monomial::frame::Frame;

/// Leave to use threads.
pub(super) type Threads<C, M> = Option<(ThreadSafe<C>, ThreadSafe<M>)>;

/// Below this many products of words, waking a second thread costs more than it gains.
const MIN_PARALLEL_WORK: f64 = 20_000.0;
/// Fractions are multiplied as they are if a common denominator would be this many bits longer than
/// any single one: each term would carry that length, and need a gcd of it.
const MAX_DENOMINATOR_GROWTH: u64 = 1024;
/// What one product in a ring that the kernels cannot see into is taken to cost, in products of words.
const OPAQUE_PRODUCT: f64 = 3.0;
const OPAQUE_HEAP_PRODUCT: f64 = 60.0;

/// In each pair here, the first entry is of the outer factor, which is the shorter one.
pub(super) struct Operands<'a, C, M> {
    pub(super) coefficients: [Vec<&'a C>; 2],
    /// Whether the outer factor is the right-hand one.
    pub(super) swapped: bool,
    pub(super) frame: Frame,
    pub(super) supports: [Support; 2],
    pub(super) bounds: [Bounds; 2],
    pub(super) packing: Packing,
    pub(super) digits: [Support; 2],
    pub(super) max_terms: f64,
    pub(super) integral: Option<Integral<C>>,
    pub(super) threads: Threads<C, M>,
    word_products: f64,
}

/// The coefficients as integers over one denominator.
pub(super) struct Integral<C> {
    pub(super) integers: [Integers; 2],
    pub(super) denominator: C,
    /// log₂ of a bound on each integer of the product.
    pub(super) bits: f64,
    /// `None` if they are too long.
    pub(super) factors: Option<Factors>,
}

impl<C: Semiring> Integral<C> {
    fn new(coefficients: &[Vec<&C>; 2]) -> Option<Self> {
        let encoded = |side: usize| encode(coefficients[side].iter().copied(), MAX_DENOMINATOR_GROWTH);
        let (outer, inner) = (encoded(0)?, encoded(1)?);
        let integers = [outer.integers, inner.integers];
        let bits = product_bits(integers.each_ref());
        let factors = Factors::new(integers.each_ref(), bits);
        Some(Self { integers, denominator: outer.denominator.times(&inner.denominator), bits, factors })
    }
}

impl<'a, C: Semiring, M: Monomial> Operands<'a, C, M> {
    /// From the ascending terms of two non-zero factors; `None` if their monomials do not pack.
    pub(super) fn new(mut terms: [Vec<(&'a M, &'a C)>; 2], threads: Threads<C, M>) -> Result<Option<Self>> {
        let swapped = terms[0].len() > terms[1].len();
        if swapped {
            terms.swap(0, 1);
        }
        // The kernels number terms with 32 bits.
        let frame = M::frame(terms.iter().flatten().map(|term| term.0))
            .filter(|_| terms[1].len() < u32::MAX as usize);
        let Some(frame) = frame else { return Ok(None) };
        let supports = terms.each_ref().map(|terms| frame.support(terms.iter().map(|term| term.0)));
        let bounds = supports.each_ref().map(Support::bounds);
        let product_bounds = bounds[0].plus(&bounds[1]);
        frame.check(&product_bounds)?;
        let packing = Packing::new(frame.order, bounds.each_ref(), &product_bounds);
        let digits = [0, 1].map(|side| packing.digits_of(side, &supports[side]));
        let pairs = terms[0].len() as f64 * terms[1].len() as f64;
        let coefficients = terms.map(|terms| terms.into_iter().map(|term| term.1).collect());
        let integral = Integral::new(&coefficients);
        let word_products = match &integral {
            Some(Integral { factors: Some(factors), .. }) => factors.word_products() as f64,
            Some(Integral { bits, .. }) => (bits / 128.0).powf(1.8).max(OPAQUE_HEAP_PRODUCT),
            None if std::mem::needs_drop::<C>() => OPAQUE_HEAP_PRODUCT,
            None => OPAQUE_PRODUCT,
        };
        let max_terms = product_bounds.max_terms().min(pairs);
        let work = pairs * word_products / 4.0 + max_terms * 4.0;
        let threads = threads.filter(|_| work >= MIN_PARALLEL_WORK && threads::count() > 1);
        Ok(Some(Self {
            coefficients,
            swapped,
            frame,
            supports,
            bounds,
            packing,
            digits,
            max_terms,
            integral,
            threads,
            word_products,
        }))
    }

    pub(super) fn factors(&self) -> Option<&Factors> {
        self.integral.as_ref()?.factors.as_ref()
    }

    pub(super) fn denominator(&self) -> C {
        self.integral.as_ref().map_or_else(C::one, |integral| integral.denominator.clone())
    }

    pub(super) fn thread_count(&self) -> usize {
        self.threads.map_or(1, |_| threads::count())
    }

    /// The size of a coefficient of the product before any reduction; a guess for an opaque ring.
    pub(super) fn sum_bits(&self) -> f64 {
        self.integral.as_ref().map_or(64.0 * self.word_products, |integral| integral.bits)
    }

    pub(super) fn shape(&self) -> Shape<'_> {
        Shape {
            digits: &self.packing.digits,
            factors: self.digits.each_ref(),
            max_terms: self.max_terms,
            word_products: self.word_products,
            cell_bytes: self.factors().map_or(size_of::<C>().max(1), |factors| 8 * factors.cell_words())
                as f64,
            threads: self.thread_count(),
        }
    }
}
