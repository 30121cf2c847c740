//! The type under test: where its values come from, and how they are compared.

use std::fmt::{self, Debug};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::rc::Rc;

use proptest::strategy::{BoxedStrategy, Strategy};
use proptest::test_runner::{Config, RngSeed};

use super::runner::{Checked, Plan, identical, require};

/// A law on lists or polynomials runs one case in this many, since each holds many values.
const COSTLY_CASE_SHARE: u32 = 8;

type Comparison<T> = Rc<dyn Fn(&T, &T) -> bool>;

/// A type whose laws are to be checked: a strategy for its values, and options.
///
/// Runs are repeatable: the inputs depend on the [`seed`](Self::seed) alone.
///
/// ```
/// use ringwork::laws::{self, Subject};
///
/// let floats = Subject::new(-8.0..8.0_f64).compare_with(laws::within(1e-9)).cases(32);
/// laws::field(&floats)?;
/// # Ok::<(), ringwork::Error>(())
/// ```
#[derive(Clone)]
pub struct Subject<T> {
    values: BoxedStrategy<T>,
    comparison: Option<Comparison<T>>,
    hash: Option<fn(&T) -> u64>,
    plan: Plan,
}

impl<T: Debug + 'static> Subject<T> {
    /// Draws values from a proptest strategy, and compares them with `==`.
    pub fn new(values: impl Strategy<Value = T> + 'static) -> Self {
        let config = Config::default();
        let seed = if let RngSeed::Fixed(seed) = config.rng_seed { seed } else { 0 };
        let plan = Plan { type_name: std::any::type_name::<T>(), cases: config.cases.max(1), seed };
        Self { values: values.boxed(), comparison: None, hash: None, plan }
    }

    /// Compares the two sides of each law by `close`, for a type that rounds. Polynomials over the
    /// type are compared by it coefficient by coefficient.
    #[must_use]
    pub fn compare_with(mut self, close: impl Fn(&T, &T) -> bool + 'static) -> Self {
        self.comparison = Some(Rc::new(close));
        self
    }

    /// How many inputs each law is checked on, at least 1; the laws on lists and polynomials take
    /// an eighth of it. Default: the environment's `PROPTEST_CASES`, or 256.
    #[must_use]
    pub fn cases(mut self, cases: u32) -> Self {
        self.plan.cases = cases.max(1);
        self
    }

    /// The seed of the inputs. Default: the environment's `PROPTEST_RNG_SEED`, or 0.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.plan.seed = seed;
        self
    }

    /// Also checks that equal values hash alike. [`test_laws!`](crate::test_laws) asks for this by
    /// itself if the type is `Hash`.
    #[must_use]
    pub fn check_hash(mut self) -> Self
    where
        T: Hash,
    {
        self.hash = Some(|value| BuildHasherDefault::<DefaultHasher>::new().hash_one(value));
        self
    }

    pub(super) fn values(&self) -> &BoxedStrategy<T> {
        &self.values
    }

    pub(super) fn plan(&self) -> Plan {
        self.plan
    }

    /// A subject for other inputs to a law of this type, with the same number of cases and seed.
    pub(super) fn reusing<U>(&self, values: BoxedStrategy<U>) -> Subject<U> {
        Subject { values, comparison: None, hash: None, plan: self.plan }
    }

    /// A subject for values that are made of many of these, with a share of the cases.
    pub(super) fn compound<U: Debug + 'static>(&self, values: BoxedStrategy<U>) -> Subject<U> {
        self.reusing(values).cases(self.plan.cases.div_ceil(COSTLY_CASE_SHARE))
    }
}

impl<T: PartialEq + Debug + 'static> Subject<T> {
    pub(super) fn is_close(&self, left: &T, right: &T) -> bool {
        self.comparison.as_ref().map_or_else(|| left == right, |close| close(left, right))
    }

    /// Fails unless the sides are equal by the subject's comparison.
    pub(super) fn equal(&self, claim: &str, left: &T, right: &T) -> Checked {
        require(self.is_close(left, right), claim, left, right)
    }

    /// Checks `==` and the hash on values of which some are equal but were reached by different routes.
    pub(super) fn check_equality(&self, values: &[T]) -> Checked
    where
        T: Clone,
    {
        for (index, x) in values.iter().enumerate() {
            identical("x.clone() == x", &x.clone(), x)?;
            for y in &values[..index] {
                require(
                    x.eq(y) == y.eq(x) && x.eq(y) != x.ne(y),
                    "`==` is symmetric and `!=` denies it",
                    x,
                    y,
                )?;
                if x == y {
                    require(values.iter().all(|z| (x == z) == (y == z)), "`==` is transitive", x, y)?;
                    require(
                        self.hash.is_none_or(|hash| hash(x) == hash(y)),
                        "equal values hash alike",
                        x,
                        y,
                    )?;
                }
            }
        }
        Ok(())
    }
}

impl<T> Debug for Subject<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subject").field("plan", &self.plan).finish_non_exhaustive()
    }
}

/// A comparison for floats: the difference is at most `tolerance` times the larger magnitude, or at
/// most `tolerance` itself, which allows for cancellation near zero.
pub fn within<T: Copy + Into<f64>>(tolerance: f64) -> impl Fn(&T, &T) -> bool + Copy {
    move |&left, &right| {
        let (left, right): (f64, f64) = (left.into(), right.into());
        let difference = (left - right).abs();
        left == right
            || difference.is_finite() && difference <= tolerance * left.abs().max(right.abs()).max(1.0)
    }
}

/// Lets [`test_laws!`](crate::test_laws) tell whether a concrete type is `Hash`: a method call picks
/// the receiver with the fewest added references among those whose bounds hold.
#[doc(hidden)]
pub mod hash_detection {
    use super::{Debug, Hash, Subject};

    pub trait Hashable<T> {
        fn with_hash_if_any(&self) -> Subject<T>;
    }

    impl<T: Hash + Clone + Debug + 'static> Hashable<T> for Subject<T> {
        fn with_hash_if_any(&self) -> Subject<T> {
            self.clone().check_hash()
        }
    }

    pub trait Unhashable<T> {
        fn with_hash_if_any(&self) -> Subject<T>;
    }

    impl<T: Clone> Unhashable<T> for &Subject<T> {
        fn with_hash_if_any(&self) -> Subject<T> {
            Subject::clone(self)
        }
    }
}
