//! Ranges of the real line, as arguments.

use std::ops::{Bound, Range, RangeBounds, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

use crate::rings::{BigRational, ToRational};

/// A range of integers, fractions or floats, whose form says which ends are in it: `a..=b`, `a..b`,
/// `a..`, `..=b`, `..b`, `..`, or a pair of [`Bound`]s. The trait is sealed.
// `RangeBounds<T>` would leave `T` open for `..`, and so ask for a turbofish.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a range of real numbers",
    note = "write `a..=b`, `a..b`, `..` or a pair of `Bound`s, with integers, `BigRational`s or floats"
)]
pub trait RealRange: Ends {}

pub trait Ends {
    type End: ToRational;

    fn ends(&self) -> (Bound<&Self::End>, Bound<&Self::End>);
}

macro_rules! real_range {
    ($([$($generics:tt)*] $range:ty, $end:ty;)*) => {$(
        impl<$($generics)*> RealRange for $range {}

        impl<$($generics)*> Ends for $range {
            type End = $end;

            fn ends(&self) -> (Bound<&$end>, Bound<&$end>) {
                (self.start_bound(), self.end_bound())
            }
        }
    )*};
}

real_range! {
    [T: ToRational] Range<T>, T;
    [T: ToRational] RangeInclusive<T>, T;
    [T: ToRational] RangeFrom<T>, T;
    [T: ToRational] RangeTo<T>, T;
    [T: ToRational] RangeToInclusive<T>, T;
    [T: ToRational] (Bound<T>, Bound<T>), T;
    [] RangeFull, BigRational;
}
