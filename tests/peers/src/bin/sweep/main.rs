//! A seeded sweep over shapes, sizes and rings against FLINT, which also checks every result.
//!
//! Arguments select the cases whose names hold them all, such as `sum t=1`.

mod operations;
mod shapes;

use std::sync::Mutex;

use operations::{Operation, Rival};
use peers::timing::{geometric_mean, print_header, print_row, selected, with_threads};
use ringwork::prelude::*;
use shapes::{Coefficients, Shape};

static RATIOS: Mutex<Vec<(usize, f64)>> = Mutex::new(Vec::new());

fn case<C: Rival, const N: usize>(operation: Operation, shapes: [Shape; 2], coefficients: Coefficients<C>) {
    let name =
        format!("{}, {N} var., {}, {}", operation.name(), operation.describe(shapes), coefficients.name);
    for threads in [1, 2].into_iter().filter(|threads| selected(&format!("{name} t={threads}"))) {
        let mut rng = fastrand::Rng::with_seed(name.bytes().map(u64::from).sum());
        let times = with_threads(threads, || {
            let factors = shapes.map(|shape| shape.polynomial::<C, N>(&coefficients, &mut rng));
            operation.race(&factors, shapes[0].shift().max(shapes[1].shift()))
        });
        print_row(&name, threads, times);
        RATIOS.lock().unwrap().push((threads, times.ratio()));
    }
}

type Two = ModP<3>;
type Sixteen = ModP<65_521>;
type Thirty = ModP<998_244_353>;
type Fifty = ModP<1_125_899_906_842_597>;
type SixtyFour = ModP<{ u64::MAX - 58 }>;

fn products() {
    use Operation::{Product, Square};
    use Shape::{Cube, Few, Homogeneous, Laurent, Random, Simplex};
    let (integers, fractions) = (Coefficients::integers, Coefficients::fractions);

    case::<_, 1>(Product, [Cube(10); 2], integers(8));
    case::<_, 1>(Product, [Cube(100); 2], integers(64));
    case::<_, 1>(Product, [Cube(1000); 2], integers(2000));
    case::<_, 1>(Product, [Cube(100_000); 2], integers(30));
    case::<Thirty, 1>(Product, [Cube(100_000); 2], Coefficients::residues());
    case::<SixtyFour, 1>(Square, [Cube(3000); 2], Coefficients::residues());
    case::<_, 1>(Product, [Cube(10), Cube(100_000)], integers(20));
    case::<_, 1>(Product, [Random(2000, 300_000); 2], integers(30));
    case::<Thirty, 1>(Product, [Random(500, 1_000_000_000); 2], Coefficients::residues());
    case::<_, 1>(Product, [Cube(1000); 2], fractions(20));

    case::<_, 2>(Product, [Cube(100); 2], integers(16));
    case::<_, 2>(Square, [Simplex(60); 2], integers(200));
    case::<Two, 2>(Product, [Simplex(100); 2], Coefficients::residues());
    case::<_, 2>(Product, [Random(10, 20); 2], integers(8));
    case::<_, 2>(Product, [Laurent(1000, 100); 2], integers(62));
    case::<_, 2>(Product, [Homogeneous(2000); 2], integers(100));
    case::<_, 2>(Product, [Random(300, 1_000_000_000); 2], integers(8));

    case::<_, 3>(Product, [Simplex(2); 2], integers(8));
    case::<_, 3>(Product, [Simplex(5); 2], integers(30));
    case::<_, 3>(Product, [Simplex(12); 2], integers(2000));
    case::<Fifty, 3>(Product, [Simplex(30); 2], Coefficients::residues());
    case::<_, 3>(Product, [Cube(20); 2], integers(40));
    case::<_, 3>(Product, [Simplex(2), Simplex(80)], integers(20));
    case::<_, 3>(Product, [Homogeneous(60); 2], integers(8));
    case::<_, 3>(Product, [Simplex(15); 2], fractions(10));
    case::<_, 3>(Square, [Random(1000, 40); 2], integers(128));
    case::<_, 3>(Product, [Random(200, 1000); 2], integers(2000));
    case::<_, 3>(Product, [Random(200, 1000); 2], fractions(16));

    case::<_, 5>(Product, [Simplex(10); 2], integers(8));
    case::<SixtyFour, 5>(Square, [Simplex(10); 2], Coefficients::residues());
    case::<_, 5>(Product, [Homogeneous(12); 2], integers(500));
    case::<_, 5>(Product, [Cube(5); 2], integers(32));
    case::<_, 5>(Product, [Random(30, 10); 2], integers(64));
    case::<Sixteen, 5>(Product, [Random(2000, 10); 2], Coefficients::residues());
    case::<_, 5>(Product, [Laurent(1000, 50); 2], integers(20));
    case::<_, 5>(Product, [Random(10, 100), Random(100_000, 100)], integers(30));
    case::<_, 5>(Product, [Random(300, 1_000_000_000); 2], integers(100));

    case::<_, 10>(Product, [Simplex(4); 2], integers(16));
    case::<Thirty, 10>(Product, [Homogeneous(5); 2], Coefficients::residues());
    case::<_, 10>(Product, [Cube(2); 2], integers(256));
    case::<_, 10>(Product, [Random(10, 5); 2], integers(8));
    case::<_, 10>(Square, [Random(700, 5); 2], integers(40));
    case::<_, 10>(Product, [Simplex(1), Simplex(9)], integers(8));
    case::<_, 10>(Product, [Laurent(300, 1_000_000); 2], integers(8));

    case::<_, 20>(Product, [Simplex(3); 2], integers(20));
    case::<Two, 20>(Product, [Few(700, 3); 2], Coefficients::residues());
    case::<_, 20>(Product, [Random(30, 8), Random(10_000, 8)], integers(70));

    case::<_, 40>(Product, [Simplex(2); 2], integers(8));
    case::<SixtyFour, 40>(Product, [Few(400, 4); 2], Coefficients::residues());
    case::<_, 40>(Product, [Random(300, 3); 2], integers(30));
    case::<_, 40>(Product, [Few(10, 3); 2], integers(1000));
}

fn others() {
    use Operation::{Evaluate, PartialEvaluate, Substitute, Sum};
    use Shape::{Cube, Few, Random, Simplex};
    let integers = Coefficients::integers;

    case::<_, 1>(Sum, [Cube(100_000); 2], integers(30));
    case::<_, 3>(Sum, [Random(10, 5); 2], integers(8));
    case::<_, 3>(Sum, [Simplex(30); 2], integers(2000));
    case::<_, 3>(Sum, [Simplex(30); 2], Coefficients::fractions(10));
    case::<Sixteen, 5>(Sum, [Random(100_000, 20); 2], Coefficients::residues());
    case::<_, 20>(Sum, [Few(10_000, 5); 2], integers(100));

    case::<_, 1>(Evaluate, [Cube(1000); 2], integers(30));
    case::<Thirty, 1>(Evaluate, [Cube(100_000); 2], Coefficients::residues());
    case::<_, 3>(Evaluate, [Simplex(40); 2], integers(30));
    case::<SixtyFour, 5>(Evaluate, [Random(10_000, 100); 2], Coefficients::residues());
    case::<_, 20>(Evaluate, [Few(10_000, 5); 2], integers(20));

    case::<_, 3>(PartialEvaluate, [Simplex(40); 2], integers(30));
    case::<Sixteen, 5>(PartialEvaluate, [Random(100_000, 20); 2], Coefficients::residues());

    case::<_, 2>(Substitute, [Simplex(30), Simplex(2)], integers(8));
    case::<_, 3>(Substitute, [Simplex(12), Simplex(1)], integers(100));
    case::<Sixteen, 5>(Substitute, [Random(300, 6), Random(4, 3)], Coefficients::residues());
}

fn main() {
    print_header("FLINT");
    products();
    others();
    for threads in [1, 2] {
        let ratios: Vec<f64> =
            RATIOS.lock().unwrap().iter().filter(|row| row.0 == threads).map(|row| row.1).collect();
        if let Some(worst) = ratios.iter().copied().reduce(f64::max) {
            let (count, mean) = (ratios.len(), geometric_mean(&ratios));
            println!("\n{threads} thread(s), {count} cases: geometric mean {mean:.2}, worst {worst:.2}");
        }
    }
}
