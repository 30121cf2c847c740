//! The weights of a sum of geometric sequences with known ratios.

use super::field::Field;

/// For each sequence `v`, the weights `w` with `v[j] = Σ w[i]·nodes[i]^j`. O(n²) for each.
///
/// A sequence is at least as long as `nodes`, and one more entry is used as a check. `None` if that
/// fails, or two nodes are equal.
pub(super) fn solve(field: &impl Field, nodes: &[u64], sequences: &[&[u64]]) -> Option<Vec<Vec<u64>>> {
    let nodes: Vec<u64> = nodes.iter().map(|&node| field.prepare(node)).collect();
    // The product of all z − node, from its top coefficient down at first.
    let mut master = vec![1];
    for &node in &nodes {
        master.push(0);
        for index in (1..master.len()).rev() {
            master[index] = field.sub(master[index], field.times(master[index - 1], node));
        }
    }
    master.reverse();
    if sequences.iter().any(|values| values.len() > nodes.len() && field.dot(&master, values) != 0) {
        return None;
    }
    // Without one of its factors, the product cancels every sequence but that node's.
    let (mut cofactor, mut scales) = (vec![0; nodes.len()], Vec::with_capacity(nodes.len()));
    let mut weights = vec![Vec::with_capacity(nodes.len()); sequences.len()];
    for &node in &nodes {
        let (mut coefficient, mut at_node) = (0, 0);
        for (place, &above) in cofactor.iter_mut().zip(&master[1..]).rev() {
            coefficient = field.add(field.times(coefficient, node), above);
            at_node = field.add(field.times(at_node, node), coefficient);
            *place = coefficient;
        }
        scales.push((at_node != 0).then_some(at_node)?);
        weights
            .iter_mut()
            .zip(sequences)
            .for_each(|(weights, values)| weights.push(field.dot(&cofactor, values)));
    }
    field.invert_all(&mut scales);
    for weights in &mut weights {
        weights.iter_mut().zip(&scales).for_each(|(weight, &scale)| *weight = field.mul(*weight, scale));
    }
    Some(weights)
}
