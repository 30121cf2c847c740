//! Choosing the instruction set at run time.

/// Runs `work` compiled for the best vector instructions that this processor has.
///
/// Mark the closure, and all that it calls, `#[inline(always)]`: what is not inlined stays on the
/// baseline set. The `FnOnce` bound matters too, since a closure of another kind is called through
/// a shim that is not inlined.
#[inline(always)]
pub(crate) fn dispatch<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
