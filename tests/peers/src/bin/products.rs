//! The headline products and powers against FLINT, with one thread and with two.
//!
//! Arguments select the cases whose names hold them all, such as `sparse t=1`.

use std::hint::black_box;
use std::time::Duration;

use peers::mpoly::{Mpoly, Peer};
use peers::timing::{Times, print_header, print_row, race, selected, with_threads};
use ringwork::prelude::*;

type Prime = ModP<998_244_353>;

const BUDGET: Duration = Duration::from_millis(400);
/// In the order of their names, so that named and indexed variables sort alike.
const NAMES: [&str; 7] = ["a", "b", "c", "d", "e", "f", "g"];
const SPARSE: [&str; 2] = ["(1+a+b+2c^2+3d^3+5e^5)^12", "(1+e+d+2c^2+3b^3+5a^5)^12"];
const LINEAR: &str = "1 + 3a + 5b + 7c + 9d + 11e + 13f + 15g";

fn report(case: &str, times: impl Fn() -> Times + Sync) {
    for threads in [1, 2].into_iter().filter(|threads| selected(&format!("{case} t={threads}"))) {
        print_row(case, threads, with_threads(threads, &times));
    }
}

/// A polynomial for both rivals, and our variables in FLINT's order.
type Rivals<C, M, B> = (Poly<C, M, B>, <C as Peer>::Flint, Vec<<M as PowerProduct>::Variable>);

fn read<C: Peer, M: PowerProduct, B: Storage, const N: usize>(text: &str) -> Rivals<C, M, B> {
    let fixed = Poly::<C, Fixed<N>, Flat>::parse_with(text, &NAMES[..N]).unwrap();
    let variables = Poly::<C, M, B>::parse_with(&NAMES[..N].join("*"), &NAMES[..N]).unwrap().variables();
    (Poly::parse_with(text, &NAMES[..N]).unwrap(), Mpoly::shifted(&fixed, 0), variables)
}

fn product<C: Peer, M: PowerProduct, B: Storage, const N: usize>(case: &str, texts: [&str; 2]) {
    report(case, || {
        let [(a, flint_a, variables), (b, flint_b, _)] = texts.map(read::<C, M, B, N>);
        race(BUDGET, || &a * &b, || flint_a.times(&flint_b), |ours, flint| flint.equals(ours, &variables, 0))
    });
}

fn dense<C: Peer, M: PowerProduct, B: Storage>(case: &str, exponent: u32) {
    let factor = format!("(1+a+b+c+d)^{exponent}");
    product::<C, M, B, 4>(case, [&factor, &format!("{factor} + 1")]);
}

fn power<M: PowerProduct, B: Storage>(case: &str, exponent: u32) {
    report(case, || {
        let (base, flint_base, variables) = read::<BigInt, M, B, 7>(LINEAR);
        race(
            BUDGET,
            || base.pow(exponent),
            || flint_base.pow(exponent),
            |ours, flint| flint.equals(ours, &variables, 0),
        )
    });
}

fn tiny() {
    fn million<T>(work: impl Fn() -> T) -> T {
        (1..1_000_000).for_each(|_| drop(black_box(work())));
        work()
    }
    report("a million tiny products, BigInt", || {
        let [(a, flint_a, variables), (b, flint_b, _)] =
            ["1+a+b", "1-a+c"].map(read::<BigInt, Fixed<3>, Flat, 3>);
        let (ours, flint) = (|| million(|| black_box(&a) * &b), || million(|| flint_a.times(&flint_b)));
        race(BUDGET, ours, flint, |ours, flint| flint.equals(ours, &variables, 0))
    });
}

fn main() {
    print_header("FLINT");
    dense::<BigInt, Fixed<4>, Flat>("dense 20, BigInt", 20);
    dense::<Prime, Fixed<4>, Flat>("dense 20, mod p", 20);
    dense::<BigInt, Fixed<4>, Flat>("dense 30, BigInt", 30);
    product::<BigInt, Fixed<5>, Flat, 5>("sparse 12, BigInt, Flat", SPARSE);
    product::<Prime, Fixed<5>, Flat, 5>("sparse 12, mod p, Flat", SPARSE);
    product::<BigInt, Fixed<5>, BTree, 5>("sparse 12, BigInt, BTree", SPARSE);
    product::<Prime, Fixed<5>, BTree, 5>("sparse 12, mod p, BTree", SPARSE);
    power::<Fixed<7>, Flat>("power 7, BigInt", 7);
    power::<Fixed<7>, Flat>("power 20, BigInt", 20);
    tiny();
    dense::<BigInt, Named, BTree>("dense 20, default Poly", 20);
    product::<BigInt, Named, BTree, 5>("sparse 12, default Poly", SPARSE);
    power::<Named, BTree>("power 7, default Poly", 7);
    power::<Named, BTree>("power 20, default Poly", 20);
}
