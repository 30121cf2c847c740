//! Encloses a curve f(x, y) = 0 by subdivision, and draws the cells:
//! `cargo run --release --example implicit_curve -- 'y^2 - x^3 + x' --output curve.svg`.

mod common;

use std::fmt::Write as _;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use common::Outcome;
use ringwork::prelude::*;

/// A rose with four petals. Its branches cross at the origin, where following the curve would fail.
const ROSE: &str = "(x^2 + y^2)^3 - 6(x^2 - y^2)^2";

/// Writes an SVG of cells that hold every point of a curve f(x, y) = 0.
#[derive(Parser)]
struct Arguments {
    /// The polynomial f, in x and y
    #[arg(default_value = ROSE, allow_hyphen_values = true)]
    polynomial: String,
    /// The box to draw
    #[arg(long = "box", num_args = 4, value_names = ["X0", "X1", "Y0", "Y1"], allow_negative_numbers = true)]
    #[arg(default_values_t = [-2.75, 2.75, -2.75, 2.75], action = clap::ArgAction::Set)]
    ends: Vec<f64>,
    /// How often each side is halved
    #[arg(long, default_value_t = 8, value_parser = clap::value_parser!(u32).range(0..=11))]
    depth: u32,
    /// The file to write; without it, standard output
    #[arg(long)]
    output: Option<PathBuf>,
}

/// A square, in units of the smallest cell.
#[derive(Clone, Copy)]
struct Cell {
    x: u32,
    y: u32,
    size: u32,
}

#[derive(Default)]
struct Cells {
    negative: Vec<Cell>,
    positive: Vec<Cell>,
    undecided: Vec<Cell>,
}

fn subdivide(f: &Bernstein<f64>, cell: Cell, cells: &mut Cells) -> ringwork::Result<()> {
    // The hull includes the error bound, so rounding cannot discard a piece of the curve.
    match f.hull() {
        (low, _) if low > 0.0 => cells.positive.push(cell),
        (_, high) if high < 0.0 => cells.negative.push(cell),
        _ if cell.size == 1 => cells.undecided.push(cell),
        _ => {
            let (size, (left, right)) = (cell.size / 2, f.try_split(0, &0.5)?);
            for (x, column) in [(cell.x, left), (cell.x + size, right)] {
                let (bottom, top) = column.try_split(1, &0.5)?;
                subdivide(&bottom, Cell { x, y: cell.y, size }, cells)?;
                subdivide(&top, Cell { x, y: cell.y + size, size }, cells)?;
            }
        }
    }
    Ok(())
}

fn draw(cells: &Cells, side: u32) -> Outcome<String> {
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='512' height='512' viewBox='0 0 {side} {side}'>\n"
    );
    let layers = [
        (&cells.positive, "#f7f7f4", "#c4c4bc"),
        (&cells.negative, "#d5e6f7", "#93b4d6"),
        (&cells.undecided, "#a8201a", "#a8201a"),
    ];
    for (layer, fill, stroke) in layers {
        write!(svg, "<path fill='{fill}' stroke='{stroke}' stroke-width='{}' d='", f64::from(side) / 1024.0)?;
        for Cell { x, y, size } in layer {
            write!(svg, "M{x} {}h{size}v-{size}h-{size}z", side - y)?;
        }
        svg += "'/>\n";
    }
    Ok(svg + "</svg>\n")
}

fn main() -> ExitCode {
    let Arguments { polynomial, ends, depth, output } = Arguments::parse();
    common::run(|out| {
        let f = Poly::<BigRational, Fixed<2>>::parse_with(&polynomial, &["x", "y"])?;
        let f = Bernstein::from_poly(&f, &[(0, ends[0]..=ends[1]), (1, ends[2]..=ends[3])])?;
        let mut cells = Cells::default();
        subdivide(&f, Cell { x: 0, y: 0, size: 1 << depth }, &mut cells)?;
        let svg = draw(&cells, 1 << depth)?;
        match output {
            Some(path) => {
                std::fs::write(&path, svg).map_err(|error| format!("{}: {error}", path.display()))?
            }
            None => out.write_all(svg.as_bytes())?,
        }
        Ok(())
    })
}
