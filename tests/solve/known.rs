//! Systems whose solutions are known, each chosen for one hazard.

use ringwork::prelude::*;

use super::{Q, assert_certified, counts, holds, is_narrow, points, solve, system};

#[track_caller]
fn certifies(system: &str, solutions: &str) {
    assert_certified(&solve(system), &points(solutions));
}

#[test]
fn roots_that_floating_point_subdivision_loses_are_certified() {
    certifies("x in [0, 1] | (x - 0.1)(x - 0.6)(x - 0.7) = 0", "0.1 | 0.6 | 0.7");
    certifies("x in [0, 1] | 1e-200(x - 0.3) = 0", "0.3");
    let roots: Vec<String> = (1..=20).map(|k| format!("{k}/21")).collect();
    for range in ["[0, 1]", "[-1e8, 1e8]"] {
        certifies(&format!("x in {range} | (x - {}) = 0", roots.join(")(x - ")), &roots.join("|"));
    }
    certifies("x in [0, 1] | 52 - 304x^3 - 23x^8 = 52 - 304/8 - 23/256", "1/2");
}

#[test]
fn solutions_on_splitting_planes_come_once() {
    certifies("x, y in [-1, 1] | x^3 - x/4 = y/1000 | y(1 + x^2) = 0", "-1/2, 0 | 0, 0 | 1/2, 0");
    certifies(
        "x, y, z in [-1, 1] | x + y*z/3 + x^3 = 0 | y + x*z/3 + y^3 = 0 | z + x*y/3 + z^3 = 0",
        "0, 0, 0",
    );
}

#[test]
fn solutions_on_the_boundary_are_reported_and_marked() {
    let solutions = solve("x in [0.1, 1] | y in [0, 1] | (x - 0.1)(x - 0.5)(x - 1) = 0 | y = (x - 0.1)/0.9");
    assert_certified(&solutions, &points("0.1, 0 | 0.5, 4/9 | 1, 1"));
    let marks: Vec<bool> = solutions.unique().map(|found| found.crosses_boundary()).collect();
    assert_eq!(marks, [true, false, true]);
    assert_eq!(counts(&solve("x in [0, 1] | (x - 1 - 1e-14)(x + 1e-14) = 0")), (0, 0));
    certifies("x in [1/3, 1/3] | y in [0, 9] | 3x = y | y^2 = 1", "1/3, 1");
}

#[test]
fn wide_boxes_and_bad_scales_work() {
    certifies("x, y in [-1e8, 1e8] | x^2 + y^2 = 25 | x*y = 12", "3, 4 | 4, 3 | -3, -4 | -4, -3");
    certifies(
        "x, y in [-1e300, 1e300] | 1e-400(x^2 - 4e-20) = 0 | 1e400(x*y - 1e90) = 0",
        "2e-10, 5e99 | -2e-10, -5e99",
    );
    certifies(
        "x in [-1e8, 1e8] | (x - 12345678.9)(x - 12345679)(x - 1e-9) = 0",
        "12345678.9 | 12345679 | 1e-9",
    );
    certifies("x in [-1e8, 1e8] | x^200 - 3x = -2 | y in [0, 1] | y(x - 0.9) = 0.1", "1, 1");
    certifies("x, y in [-9, 9] | x + y = 2 | x + 1.00000000001y = 2.00000000001", "1, 1");
}

#[test]
fn solutions_closer_than_the_tolerance_are_parted() {
    let system = "x, y in [-9, 9] | (x - 1)(x - 1 - 1e-12) = 0 | (y - 1e-30)(y + 2e-30) = 0";
    certifies(system, "1, 1e-30 | 1, -2e-30 | 1 + 1e-12, 1e-30 | 1 + 1e-12, -2e-30");
    assert_eq!(counts(&solve("x in [0, 9] | (x - 1)^2 = -1e-24")), (0, 0));
    // No two floats lie between these, so neither may be called unique.
    assert_eq!(counts(&solve("x in [0, 9] | (x - 1/3)^2 = 1e-40")), (0, 1));
}

#[test]
fn many_unknowns_work() {
    // The product has too many variables for one tensor, and there are more equations than lanes.
    let names: Vec<String> = (1..=10).map(|k| format!("x{k}")).collect();
    let chain: String = names.windows(2).map(|pair| format!("{} = {} |", pair[0], pair[1])).collect();
    let system = format!("{} in [-1e8, 1e8] | {chain} {} = 1", names.join(", "), names.join("*"));
    certifies(&system, &format!("{} | {}", ["1"; 10].join(","), ["-1"; 10].join(",")));
}

#[test]
fn curves_to_infinity_do_not_slow_a_wide_box() {
    // Gauss's rule with two nodes. Without consequences of the equations it takes over 500,000 boxes.
    let moments = "v + w = 1 | v*x + w*y = 0 | v*x^2 + w*y^2 = 4 | v*x^3 + w*y^3 = 0";
    let system = system(&format!("x, y, v, w in [-1e8, 1e8] | {moments}"));
    let solutions = system.solve_with(&SolveOptions::new().max_boxes(2000)).unwrap();
    assert_certified(&solutions, &points("2, -2, 1/2, 1/2 | -2, 2, 1/2, 1/2"));
}

#[test]
fn a_system_without_solutions_gives_no_box() {
    for text in
        ["x in [-9, 9] | x^2 = -1", "x in [0, 1] | 1 = 0", "x, y in [-1e8, 1e8] | x + y = 1 | x + y = 2"]
    {
        assert_eq!(counts(&solve(text)), (0, 0));
    }
}

#[test]
fn multiple_solutions_are_enclosed_and_not_called_unique() {
    let solutions = solve("x in [-10, 11] | (x^2 - 2)^2 = 0");
    assert_eq!(counts(&solutions), (0, 2));
    for found in solutions.unresolved() {
        let excess = |x: f64| Q::try_from(x).unwrap().power(2) - Q::from(2);
        assert!(excess(found.sides()[0].0) * excess(found.sides()[0].1) < 0 && is_narrow(found, 1e-8));
    }
    let solutions = solve("x, y in [-2, 2] | y = x^2 | y(x - 1) = 0");
    assert_eq!(counts(&solutions), (1, 1));
    assert!(solutions.boxes().iter().zip(points("1, 1 | 0, 0")).all(|(found, point)| holds(found, &point)));
}

#[test]
fn a_curve_ends_as_merged_boxes_and_spares_the_solution_beside_it() {
    let solutions =
        solve("x, y in [-1e8, 1e8] | (x^2 + y^2 - 1)(x - 0.1) = 0 | (x^2 + y^2 - 1)(y - 0.2) = 0");
    let inside = &points("0.1, 0.2")[0];
    assert!(counts(&solutions).0 == 1 && counts(&solutions).1 <= 8, "{solutions:?}");
    assert_eq!(solutions.boxes().iter().filter(|found| holds(found, inside)).count(), 1);
    for k in -40..40_i64 {
        let point = [Q::from_signeds(100 - k * k, 100 + k * k), Q::from_signeds(20 * k, 100 + k * k)];
        assert!(solutions.unresolved().any(|found| holds(found, &point)));
    }
    let everything = solve("x in [-1, 2] | 0 = 0");
    assert_eq!(
        everything.boxes().iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["unresolved -1.0 2.0"]
    );
}

#[test]
fn the_tolerance_is_met_or_refused() {
    let system = system("x in [0, 1e8] | (x^2 - 2)(x^2 - 2e12)(x - 1.4142) = 0");
    for tolerance in [1e-14, 10.0] {
        let solutions = system.solve_with(&SolveOptions::new().tolerance(tolerance)).unwrap();
        assert_eq!(counts(&solutions), (3, 0));
        assert!(solutions.unique().all(|found| is_narrow(found, tolerance)));
    }
    for tolerance in [0.0, 1e-15, f64::NAN, f64::INFINITY] {
        assert!(system.solve_with(&SolveOptions::new().tolerance(tolerance)).is_err());
    }
}
