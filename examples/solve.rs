//! Encloses the real solutions of a system: `cargo run --release --example solve -- system.txt`.

mod common;

use std::io::{IsTerminal, stderr};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use ringwork::prelude::*;
use ringwork::solve::Ending;

/// Prints a line for each box that may hold a solution: `unique` or `unresolved`, and then the lower and
/// the upper end for each variable. The exit status is 2 if a limit cut the search short.
#[derive(Parser)]
struct Arguments {
    /// Lines such as `x in [-10, 10]` and `x^2 + y^2 = 2`; without it, standard input is read
    file: Option<PathBuf>,
    /// What a unique box is narrower than: absolute up to 1, relative above [default: 1e-8]
    #[arg(long)]
    tolerance: Option<f64>,
    /// How many boxes may be examined [default: 10000000]
    #[arg(long)]
    max_boxes: Option<u64>,
    /// How many seconds the search may run
    #[arg(long, value_parser = seconds)]
    max_seconds: Option<Duration>,
    /// Report the number of boxes examined and the time on standard error
    #[arg(long)]
    statistics: bool,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds".to_owned())
}

/// How often the line of progress is redrawn.
const REDRAW: Duration = Duration::from_millis(100);

/// Returns to the start of the terminal's line, and clears it.
const CLEAR_LINE: &str = "\r\x1b[K";

fn main() -> ExitCode {
    let (arguments, mut ending) = (Arguments::parse(), Ending::Complete);
    let status = common::run(|out| {
        let system: System = match &arguments.file {
            Some(path) => {
                common::read_file(path)?.parse().map_err(|error| format!("{}: {error}", path.display()))?
            }
            None => common::argument_or_stdin(None)?.parse()?,
        };
        let mut options = SolveOptions::new();
        options = arguments.tolerance.into_iter().fold(options, SolveOptions::tolerance);
        options = arguments.max_boxes.into_iter().fold(options, SolveOptions::max_boxes);
        options = arguments.max_seconds.into_iter().fold(options, SolveOptions::max_time);

        let (start, is_terminal) = (Instant::now(), stderr().is_terminal());
        let mut drawn = start;
        let solutions = system.solve_watching(&options, |progress| {
            if is_terminal && drawn.elapsed() >= REDRAW {
                let (percent, boxes) = (100.0 * progress.fraction_done(), progress.examined());
                eprint!(
                    "{CLEAR_LINE}{percent:.1}% done, {boxes} boxes examined, {} solutions",
                    progress.unique()
                );
                drawn = Instant::now();
            }
            ControlFlow::Continue(())
        })?;
        if drawn != start {
            eprint!("{CLEAR_LINE}");
        }
        if arguments.statistics {
            eprintln!("{} boxes examined in {:.4} s", solutions.examined(), start.elapsed().as_secs_f64());
        }
        ending = solutions.ending();
        Ok(solutions.boxes().iter().try_for_each(|found| writeln!(out, "{found}"))?)
    });
    let limit = match ending {
        Ending::Complete => return status,
        Ending::TimeLimit => "time",
        _ => "boxes",
    };
    eprintln!("the search reached its limit on {limit}; what it had not settled is listed as unresolved");
    ExitCode::from(2)
}
