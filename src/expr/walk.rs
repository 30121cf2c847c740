//! The one traversal of a tree, with its stack on the heap.

use super::Expr;
use crate::Result;

/// Computes a value for each node from those of its operands.
///
/// `enter(node, context, index)` gives the context of an operand, or `None` to skip it and all
/// after it. `combine` gets the values of the operands that were entered.
pub(super) fn fold<C: Copy, T>(
    root: &Expr,
    context: C,
    enter: impl Fn(&Expr, C, usize) -> Option<C>,
    mut combine: impl FnMut(&Expr, C, Vec<T>) -> Result<T>,
) -> Result<T> {
    let (mut expr, mut context, mut values) = (root, context, Vec::new());
    let mut ancestors = Vec::new();
    loop {
        if let Some(operand) = expr.node().operands.get(values.len())
            && let Some(inner) = enter(expr, context, values.len())
        {
            ancestors.push((expr, context, values));
            (expr, context, values) = (operand, inner, Vec::new());
            continue;
        }
        let value = combine(expr, context, values)?;
        let Some(parent) = ancestors.pop() else { return Ok(value) };
        (expr, context, values) = parent;
        values.push(value);
    }
}
