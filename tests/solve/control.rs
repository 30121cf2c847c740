//! Limits, progress, cancelling and threads.

use std::ops::ControlFlow;
use std::time::Duration;

use ringwork::prelude::*;
use ringwork::solve::{Ending, Solutions};

use super::{counts, holds, points, system};

/// It has the 81 solutions at which x + y and x − y are integers from −4 to 4.
fn grid() -> System {
    let equation = |form: &str| (-4..=4).map(|k| format!("({form} + {k})")).collect::<String>() + " = 0";
    system(&format!("x, y in [-50, 60] | {} | {}", equation("x + y"), equation("x - y")))
}

fn assert_none_lost(solutions: &Solutions) {
    for (a, b) in (-4..=4).flat_map(|a| (-4..=4).map(move |b| (a, b))) {
        let point = &points(&format!("({a} + {b})/2, ({a} - {b})/2"))[0];
        assert!(solutions.boxes().iter().any(|found| holds(found, point)), "{point:?}");
    }
}

#[test]
fn a_run_that_is_cut_short_returns_what_is_left() {
    for boxes in [0, 1, 300] {
        let solutions = grid().solve_with(&SolveOptions::new().max_boxes(boxes)).unwrap();
        assert_eq!((solutions.ending(), solutions.examined()), (Ending::BoxLimit, boxes));
        assert_none_lost(&solutions);
    }
    let solutions = grid().solve_with(&SolveOptions::new().max_time(Duration::ZERO)).unwrap();
    assert_eq!(
        (solutions.ending(), solutions.boxes()[0].sides()),
        (Ending::TimeLimit, &[(-50.0, 60.0); 2][..])
    );
}

#[test]
fn a_watcher_sees_progress_and_cancels() {
    let mut seen = Vec::new();
    let watch = |progress: &ringwork::solve::Progress| {
        seen.push((progress.examined(), progress.fraction_done()));
        if progress.unique() > 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let solutions = grid().solve_watching(&SolveOptions::new(), watch).unwrap();
    assert!(
        seen.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 <= pair[1].1)
            && seen[seen.len() - 1].1 > 0.0
    );
    assert_eq!(solutions.ending(), Ending::Cancelled);
    assert!((1..81).contains(&counts(&solutions).0));
    assert_none_lost(&solutions);
}

#[cfg(feature = "parallel")]
#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    let on = |threads: usize, boxes: u64| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| grid().solve_with(&SolveOptions::new().max_boxes(boxes)).unwrap())
    };
    let whole = on(1, u64::MAX);
    assert_eq!(counts(&whole), (81, 0));
    assert_eq!(on(5, u64::MAX), whole);
    assert_eq!(on(3, whole.examined() * 2 / 3), on(1, whole.examined() * 2 / 3));
}
