//! The order in which boxes are examined. It goes in rounds whose work is fixed beforehand and whose
//! results are gathered in order, so the answer does not depend on the number of threads.

use std::ops::ControlFlow;
use std::time::Instant;

use super::consequences::Consequences;
use super::examine::{Cell, Examiner, Verdict};
use super::interval::Interval;
use super::merge::Proofs;
use super::system::Equation;
use super::{Ending, Progress, SolveOptions};
use crate::kernel::threads;

/// The most boxes that a round starts from, each as a task for one thread.
const MAX_TASKS: usize = 64;

/// A task goes on depth first for about this many coefficients' worth of boxes: some hundred
/// microseconds, which outweighs handing it to a thread.
const TASK_COEFFICIENTS: usize = 4096;

/// A search of fewer boxes is done before threads would have started.
const MIN_PARALLEL_BOXES: u64 = 128;

/// The most boxes in one task, which keeps the rounds short for a watcher.
const MAX_TASK_LEN: usize = 32;

/// An easy system is done before this many boxes. From here on, and each time that the count doubles,
/// the consequences found so far join the equations.
const FIRST_REVIEW: u64 = 512;

/// The work on consequences that each box pays for: about as much as its own.
const ALGEBRA_PER_BOX: f64 = 30_000.0;

/// The most boxes that seem singular at one level. More show a curve, and are left unresolved.
const MAX_SINGULAR_AT_ONCE: usize = 4096;

/// The most boxes that seem singular to be examined in all.
const MAX_SINGULAR: usize = 1 << 16;

/// With more unresolved boxes than this the search stops, which bounds its memory.
const MAX_UNRESOLVED: usize = 1 << 18;

#[derive(Default)]
struct Task {
    pending: Vec<Cell>,
    verdicts: Vec<Verdict>,
    examined: u64,
    settled: f64,
}

impl Task {
    fn run(&mut self, examiner: &Examiner<'_>, quota: u64, is_late: &dyn Fn() -> bool) {
        while self.examined < quota
            && !is_late()
            && let Some(cell) = self.pending.pop()
        {
            let share = 0.5_f64.powi(cell.depth as i32);
            self.examined += 1;
            match examiner.examine(cell) {
                Verdict::Split { halves, seems_singular: false } => self.pending.extend(halves),
                singular @ Verdict::Split { .. } => self.verdicts.push(singular),
                verdict => {
                    self.settled += share;
                    self.verdicts.push(verdict);
                }
            }
        }
    }
}

enum Job<'a, 'b> {
    Algebra(&'a mut Consequences<'b>),
    Boxes(&'a mut Task),
}

pub(super) struct Findings {
    pub(super) proofs: Proofs,
    /// What could not be resolved, and what was not reached.
    pub(super) unresolved: Vec<Vec<Interval>>,
    pub(super) examined: u64,
    pub(super) ending: Ending,
}

pub(super) fn search(
    mut examiner: Examiner<'_>,
    equations: &[Equation],
    domain: Vec<Interval>,
    options: &SolveOptions,
    watch: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
) -> Findings {
    let start = Instant::now();
    let is_late = || options.time.is_some_and(|limit| start.elapsed() >= limit);
    let (mut consequences, mut next_review) = (None, FIRST_REVIEW);
    // Regular boxes go depth first, which keeps few alive. Singular ones wait, and go level by level.
    let (mut pending, mut singular, mut singular_spent) = (vec![Cell::new(domain)], Vec::new(), 0);
    let (mut proofs, mut unresolved, mut examined, mut settled) = (Proofs::default(), Vec::new(), 0, 0.0);
    let ending = loop {
        if pending.is_empty() {
            singular_spent += singular.len();
            if singular.is_empty() || singular.len() > MAX_SINGULAR_AT_ONCE || singular_spent > MAX_SINGULAR {
                break Ending::Complete;
            }
            pending.append(&mut singular);
        }
        let (waiting, allowed) = (pending.len() + singular.len(), options.boxes - examined);
        if watch(&Progress { examined, waiting, unique: proofs.len(), settled }).is_break() {
            break Ending::Cancelled;
        } else if allowed == 0 || unresolved.len() + singular.len() > MAX_UNRESOLVED {
            break Ending::BoxLimit;
        } else if is_late() {
            break Ending::TimeLimit;
        }
        let task_len = TASK_COEFFICIENTS
            .div_ceil(examiner.layout().rows.len() * examiner.layout().monomials.len())
            .min(MAX_TASK_LEN);
        let count = (pending.len().min(MAX_TASKS) as u64).min(allowed);
        // Until there is a box for each of many threads, the search goes breadth first.
        let quota = (if pending.len() < MAX_TASKS / 4 { 1 } else { task_len as u64 }).min(allowed / count);
        let chosen = pending.drain(pending.len() - count as usize..);
        let mut tasks: Vec<Task> =
            chosen.map(|cell| Task { pending: vec![cell], ..Task::default() }).collect();
        let algebra = (examined >= FIRST_REVIEW / 2)
            .then(|| consequences.get_or_insert_with(|| Consequences::new(equations)));
        let mut jobs: Vec<Job<'_, '_>> =
            algebra.map(Job::Algebra).into_iter().chain(tasks.iter_mut().map(Job::Boxes)).collect();
        threads::for_each(examined >= MIN_PARALLEL_BOXES, &mut jobs, |_, job| match job {
            Job::Algebra(consequences) => consequences.advance(examined as f64 * ALGEBRA_PER_BOX, &is_late),
            Job::Boxes(task) => task.run(&examiner, quota, &is_late),
        });
        if let Some(consequences) =
            consequences.as_mut().filter(|found| found.is_over() || examined >= next_review)
        {
            consequences.extended(examiner.square).into_iter().for_each(|layout| examiner.extend(layout));
            next_review = 2 * examined;
        }
        for task in tasks {
            (examined, settled) = (examined + task.examined, settled + task.settled);
            pending.extend(task.pending);
            for verdict in task.verdicts {
                match verdict {
                    Verdict::Empty => {}
                    Verdict::Solved(proof) => unresolved.extend(proofs.add(&examiner, proof)),
                    Verdict::Unresolved(sides) => unresolved.push(sides),
                    Verdict::Split { halves, .. } => singular.extend(halves),
                }
            }
        }
    };
    unresolved.extend(pending.into_iter().chain(singular).map(|cell| cell.sides));
    Findings { proofs, unresolved, examined, ending }
}
