//! Reporting each solution once, and joining unresolved boxes that touch.

use super::examine::Examiner;
use super::interval::{Interval, holds, join, overlap};
use super::proof::Proof;

/// Distinct solutions, in tight boxes that do not overlap.
#[derive(Default)]
pub(super) struct Proofs(Vec<Proof>);

impl Proofs {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// A solution on a splitting plane is proved from each side. Returns the tight box if it overlaps
    /// a known one and cannot be shown to hold the same solution.
    pub(super) fn add(&mut self, examiner: &Examiner<'_>, new: Proof) -> Option<Vec<Interval>> {
        let mut overlapping = self.0.iter().filter(|known| overlap(&known.tight, &new.tight)).peekable();
        if overlapping.peek().is_none() {
            self.0.push(new);
            return None;
        }
        let is_same = |known: &Proof| {
            holds(&known.alone, &new.tight)
                || holds(&new.alone, &known.tight)
                || examiner.prove(&join(&known.tight, &new.tight)).is_some()
        };
        (!overlapping.any(is_same)).then_some(new.tight)
    }

    /// The unique boxes, and the unresolved ones with those joined that are within `gap` of each other.
    pub(super) fn finish(self, mut unresolved: Vec<Vec<Interval>>, gap: f64) -> [Vec<Vec<Interval>>; 2] {
        unresolved.retain(|sides| !self.0.iter().any(|proof| holds(&proof.alone, sides)));
        let unique: Vec<_> = self.0.into_iter().map(|proof| proof.tight).collect();
        loop {
            let count = unresolved.len();
            unresolved = sweep(unresolved, &unique, gap);
            if unresolved.len() == count {
                return [unique, unresolved];
            }
        }
    }
}

fn is_near(a: Interval, b: Interval, gap: f64) -> bool {
    let between = Interval { low: a.high.min(b.high), high: a.low.max(b.low) };
    between.is_within(gap)
}

/// One pass along the axis on which the boxes are most spread out, so that few are open at a time.
fn sweep(mut boxes: Vec<Vec<Interval>>, unique: &[Vec<Interval>], gap: f64) -> Vec<Vec<Interval>> {
    let spread = |axis: &usize| {
        let mut starts: Vec<u64> =
            boxes.iter().map(|sides| (sides[*axis].low / gap).round().to_bits()).collect();
        starts.sort_unstable();
        starts.dedup();
        starts.len()
    };
    let Some(axis) = (0..boxes.first().map_or(0, Vec::len)).max_by_key(spread) else { return boxes };
    boxes.sort_by(|a, b| a[axis].low.total_cmp(&b[axis].low));
    let (mut open, mut closed) = (Vec::<Vec<Interval>>::new(), Vec::new());
    for mut next in boxes {
        closed.extend(open.extract_if(.., |sides| !is_near(sides[axis], next[axis], gap)));
        open.retain(|sides| {
            if !sides.iter().zip(&next).all(|(a, b)| is_near(*a, *b, gap)) {
                return true;
            }
            // A solution that has been set apart is not covered up again.
            let joined = join(sides, &next);
            let covers =
                |point: &Vec<_>| overlap(&joined, point) && !overlap(sides, point) && !overlap(&next, point);
            let stays_apart = unique.iter().any(covers);
            if !stays_apart {
                next = joined;
            }
            stays_apart
        });
        open.push(next);
    }
    closed.append(&mut open);
    closed
}
