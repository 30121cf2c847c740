//! Horner's rule for sparse polynomials in several variables.

use crate::Result;
use crate::algebra::{Multiplicative, Semiring};

/// `value^exponent`, through the inverse if the exponent is negative.
pub(crate) fn signed_power<R: Multiplicative>(value: &R, exponent: i64) -> Result<R> {
    if exponent < 0 {
        value.try_recip()?.try_power(exponent.unsigned_abs())
    } else {
        value.try_power(exponent as u64)
    }
}

/// The index of a value, and its exponent.
type Power = (usize, i64);

/// Horner's rule in several variables, without recursion.
///
/// Terms that begin with the same powers form a tree. Only the branch to the latest term is held;
/// a finished branch folds into its parent. Any order of terms is right, and descending
/// lexicographic order shares the most.
pub(super) struct Horner<'a, R> {
    powers: Powers<'a, R>,
    root: Branch<R>,
    open: Vec<(Power, Branch<R>)>,
}

/// The value of a branch is `settled`, plus the power in `run` times the value in `run`.
struct Branch<R> {
    settled: Option<R>,
    run: Option<(Power, R)>,
}

/// The values, with their small powers as they come to be needed.
struct Powers<'a, R> {
    values: &'a [&'a R],
    cached: hashbrown::HashMap<Power, R>,
}

impl<R: Semiring> Powers<'_, R> {
    /// Larger powers are seldom met twice, and may be large values.
    const MAX_CACHED: u64 = 256;

    #[inline]
    fn times(&mut self, (index, exponent): Power, factor: &R) -> Result<R> {
        if exponent == 1 {
            return self.values[index].try_times(factor);
        }
        if let Some(power) = self.cached.get(&(index, exponent)) {
            return power.try_times(factor);
        }
        let power = signed_power(self.values[index], exponent)?;
        let product = power.try_times(factor);
        if exponent.unsigned_abs() <= Self::MAX_CACHED {
            self.cached.insert((index, exponent), power);
        }
        product
    }
}

impl<R: Semiring> Branch<R> {
    #[inline]
    fn settle(&mut self, value: R) -> Result<()> {
        match &mut self.settled {
            Some(sum) => sum.try_add_in_place(&value)?,
            None => self.settled = Some(value),
        }
        Ok(())
    }

    #[inline]
    fn end_run(&mut self, powers: &mut Powers<'_, R>) -> Result<()> {
        match self.run.take() {
            Some((power, value)) => self.settle(powers.times(power, &value)?),
            None => Ok(()),
        }
    }

    #[inline]
    fn add_child(&mut self, power: Power, mut value: R, powers: &mut Powers<'_, R>) -> Result<()> {
        // Climbing up from a negative power and back down could leave the range of a float.
        let may_chain = R::EXACT || power.1 > 0;
        match &self.run {
            Some(((index, exponent), run)) if may_chain && *index == power.0 && *exponent > power.1 => {
                let mut shifted = powers.times((power.0, exponent - power.1), run)?;
                shifted.try_add_in_place(&value)?;
                value = shifted;
            }
            _ => self.end_run(powers)?,
        }
        self.run = Some((power, value));
        Ok(())
    }

    #[inline]
    fn value(mut self, powers: &mut Powers<'_, R>) -> Result<R> {
        self.end_run(powers)?;
        Ok(self.settled.unwrap_or_else(R::zero))
    }
}

impl<'a, R: Semiring> Horner<'a, R> {
    pub(super) fn new(values: &'a [&'a R]) -> Self {
        let powers = Powers { values, cached: hashbrown::HashMap::new() };
        Self { powers, root: Branch { settled: None, run: None }, open: Vec::new() }
    }

    /// Adds the product of the powers in `path`, times `coefficient`.
    pub(super) fn add_term(&mut self, path: &[Power], coefficient: R) -> Result<()> {
        let shared = self.open.iter().zip(path).take_while(|(open, power)| open.0 == **power).count();
        self.close_beyond(shared)?;
        self.open.extend(path[shared..].iter().map(|&power| (power, Branch { settled: None, run: None })));
        self.open.last_mut().map_or(&mut self.root, |open| &mut open.1).settle(coefficient)
    }

    fn close_beyond(&mut self, depth: usize) -> Result<()> {
        while self.open.len() > depth
            && let Some((power, branch)) = self.open.pop()
        {
            let value = branch.value(&mut self.powers)?;
            let parent = self.open.last_mut().map_or(&mut self.root, |open| &mut open.1);
            parent.add_child(power, value, &mut self.powers)?;
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<R> {
        self.close_beyond(0)?;
        self.root.value(&mut self.powers)
    }
}
