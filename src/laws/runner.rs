//! Runs one law: draws inputs, counts the skipped ones, and shrinks a counterexample.
//!
//! Nothing but the drawing is generic, so that each law of each type costs little to compile.

use std::any::Any;
use std::fmt::{Debug, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRunner};

use super::Subject;
use crate::{Error, ErrorKind, Result};

/// A law must be checked on at least one input in this many.
const MAX_DRAWS_PER_CHECK: u64 = 20;

/// A law draws up to this many times the cases asked for, to make up for skipped ones.
const MAX_DRAWS_PER_CASE: u64 = 4;

/// With fewer draws than this, bad luck could pass for a strategy that always overflows.
const MIN_DRAW_LIMIT: u64 = 200;

/// Shrinking one input stops after this many trials, since a strategy need not ever finish.
const MAX_SHRINK_STEPS: usize = 4_096;

/// How a law is to be run.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub(super) type_name: &'static str,
    pub(super) cases: u32,
    pub(super) seed: u64,
}

/// Why a case ended early.
pub(super) enum Stop {
    /// The inputs overflow, or the law says nothing about them.
    Skipped,
    Broken(String),
}

pub(super) type Checked<T = ()> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Overflow | ErrorKind::LimitExceeded => Self::Skipped,
            _ => Self::Broken(format!("an operation that must succeed gave an error: {error}")),
        }
    }
}

/// Skips the case unless the law's premise holds.
pub(super) fn assume(premise: bool) -> Checked {
    if premise { Ok(()) } else { Err(Stop::Skipped) }
}

/// The result of an operation that may decline, as a division may.
pub(super) fn if_known<T>(result: Result<T>) -> Checked<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::NotDivisible => Ok(None),
        result => Ok(Some(result?)),
    }
}

/// Fails unless a claim about two sides holds.
pub(super) fn require(holds: bool, claim: &str, left: &dyn Debug, right: &dyn Debug) -> Checked {
    if holds {
        return Ok(());
    }
    Err(Stop::Broken(format!("{claim}\n  left:  {left:?}\n  right: {right:?}")))
}

/// Fails unless the sides are equal by `==`, whatever comparison the subject has.
pub(super) fn identical<T: PartialEq + Debug>(claim: &str, left: &T, right: &T) -> Checked {
    require(left == right, claim, left, right)
}

/// Runs an operation in place on a copy, and checks that a failure leaves the copy as it was.
pub(super) fn updated<T: Clone + PartialEq + Debug>(
    value: &T,
    update: impl FnOnce(&mut T) -> Result<()>,
) -> Checked<T> {
    let mut copy = value.clone();
    let outcome = update(&mut copy);
    if outcome.is_err() {
        identical("a failed operation in place leaves its operand as it was", &copy, value)?;
    }
    Ok(outcome.map(|()| copy)?)
}

/// One input of a law, with the means to shrink it.
trait Input: Any {
    fn describe(&self) -> String;
    /// Tries a simpler value, or one between the last two; `false` if there is none.
    fn step(&mut self, simpler: bool) -> bool;
    /// Keeps the value on trial, or goes back to the one before it.
    fn settle(&mut self, keep: bool);
}

struct Drawn<T> {
    name: &'static str,
    tree: Box<dyn ValueTree<Value = T>>,
    value: T,
    on_trial: Option<T>,
}

impl<T: Debug + 'static> Input for Drawn<T> {
    fn describe(&self) -> String {
        format!("{} = {:?}", self.name, self.value)
    }

    fn step(&mut self, simpler: bool) -> bool {
        let moved = if simpler { self.tree.simplify() } else { self.tree.complicate() };
        self.on_trial = moved.then(|| self.tree.current());
        moved
    }

    fn settle(&mut self, keep: bool) {
        if let Some(value) = self.on_trial.take().filter(|_| keep) {
            self.value = value;
        }
    }
}

/// The inputs of one case. They are drawn when a law first asks, and replayed while they shrink.
pub(super) struct Case {
    runner: TestRunner,
    inputs: Vec<Box<dyn Input>>,
    next: usize,
}

type Law<'a> = &'a dyn Fn(&mut Case) -> Checked;

impl Case {
    pub(super) fn draw<T: Clone + Debug + 'static>(
        &mut self,
        name: &'static str,
        from: &Subject<T>,
    ) -> Checked<T> {
        if self.next == self.inputs.len() {
            let tree = from.values().new_tree(&mut self.runner);
            let tree =
                tree.map_err(|reason| Stop::Broken(format!("the strategy gave no value: {reason}")))?;
            self.inputs.push(Box::new(Drawn { name, value: tree.current(), tree, on_trial: None }));
        }
        let input: &dyn Any = &*self.inputs[self.next];
        self.next += 1;
        let drawn: &Drawn<T> = input.downcast_ref().expect("a law draws the same types each time");
        Ok(drawn.on_trial.as_ref().unwrap_or(&drawn.value).clone())
    }

    fn attempt(&mut self, law: Law<'_>) -> Checked {
        self.next = 0;
        catch_unwind(AssertUnwindSafe(|| law(self))).unwrap_or_else(|payload| {
            let message = payload.downcast_ref::<String>().map(String::as_str);
            let message = message.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
            Err(Stop::Broken(format!("an operation panicked: {message}")))
        })
    }

    /// Shrinks each input in turn, and returns the failure that the last ones give.
    fn shrink(&mut self, law: Law<'_>, mut failure: String) -> String {
        for index in 0..self.inputs.len() {
            let mut still_fails = true;
            for _ in 0..MAX_SHRINK_STEPS {
                if !self.inputs[index].step(still_fails) {
                    break;
                }
                still_fails = false;
                if let Err(Stop::Broken(smaller)) = self.attempt(law) {
                    (still_fails, failure) = (true, smaller);
                }
                self.inputs[index].settle(still_fails);
            }
        }
        failure
    }
}

pub(super) fn run(name: &str, plan: Plan, law: Law<'_>) -> Result<()> {
    // Each law gets inputs of its own, so that a suite tries more values than one law does.
    let seed = name.bytes().fold(plan.seed, |seed, byte| seed.wrapping_mul(257).wrapping_add(byte.into()));
    let config = Config {
        rng_algorithm: RngAlgorithm::XorShift,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    };
    let mut case = Case { runner: TestRunner::new(config), inputs: Vec::new(), next: 0 };
    let violation = |details: String| {
        Err(Error::new(
            ErrorKind::LawViolated,
            format!("the law `{name}` fails for {}: {details}", plan.type_name),
        ))
    };
    let (wanted, mut checked, mut drawn) = (u64::from(plan.cases), 0, 0);
    while checked < wanted && drawn < MIN_DRAW_LIMIT.max(MAX_DRAWS_PER_CASE * wanted) {
        // A runner counts the values that filters reject, and would give up in a long run.
        case.runner = TestRunner::new_with_rng(case.runner.config().clone(), case.runner.new_rng());
        case.inputs.clear();
        drawn += 1;
        match case.attempt(law) {
            Ok(()) => checked += 1,
            Err(Stop::Skipped) => {}
            Err(Stop::Broken(failure)) => {
                let mut details = case.shrink(law, failure);
                for input in &case.inputs {
                    write!(details, "\n  with {}", input.describe())
                        .expect("writing to a string cannot fail");
                }
                return violation(details);
            }
        }
    }
    if checked < wanted && checked * MAX_DRAWS_PER_CHECK < drawn {
        return violation(format!(
            "{} of {drawn} inputs were skipped, because they overflow or the law does not apply to them; \
             give a strategy with smaller or more varied values",
            drawn - checked
        ));
    }
    Ok(())
}
