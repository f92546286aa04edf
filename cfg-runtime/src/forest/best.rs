//! The cheapest derivation of each vertex.

use alloc::vec;

use super::graph::Graph;
use crate::limits::{Budget, Exceeded};
use crate::tables::Production;
use crate::tree::{Grammar, Record};

#[derive(Clone, Copy)]
struct Derivation {
    cost: u128,
    edge: usize,
    /// No fewer than the nodes of its tree.
    size: usize,
}

/// Among equally good edges the earliest wins, unless it would go round a cycle.
pub(super) fn put_best_edges_first(
    graph: &mut Graph,
    grammar: &Grammar,
    budget: &mut Budget,
) -> Result<(), Exceeded> {
    budget.check(
        graph.bytes() + graph.vertices.len() * (size_of::<Option<Derivation>>() + size_of::<u32>()),
    )?;
    let mut order = graph.bottom_up.clone();
    let span = |vertex: &u32| {
        let vertex = &graph.vertices[*vertex as usize];
        (vertex.end - vertex.start, vertex.start)
    };
    if graph.has_cycle {
        // A cycle stays within one span. Its vertices are then together, after all that they need.
        order.sort_by_key(span);
    }

    let mut best: vec::Vec<Option<Derivation>> = vec![None; graph.vertices.len()];
    for group in order.chunk_by(|a, b| graph.has_cycle && span(a) == span(b)) {
        // Taking only strict improvements keeps the chosen edges free of cycles.
        while group.iter().fold(false, |has_improved, &vertex| {
            budget.work += 4 * graph.edges_of(vertex as usize).len() as u64;
            improve(vertex as usize, graph, grammar, &mut best) | has_improved
        }) && graph.has_cycle
        {
            budget.check(0)?;
        }
    }

    for (vertex, best) in graph.vertices.iter().zip(&best) {
        if let Some(Derivation { edge: edge @ 1.., .. }) = *best {
            graph.edges[vertex.edges.start as usize..][..=edge].rotate_right(1);
        }
    }
    // Rules for ε can make a tree far larger than its forest, and `best` has no way to fail.
    let size = best[0].map_or(0, |root| root.size);
    budget.check(size.saturating_mul(size_of::<Record>()))
}

fn improve(
    vertex: usize,
    graph: &Graph,
    grammar: &Grammar,
    best: &mut [Option<Derivation>],
) -> bool {
    let edges = graph.edges_of(vertex);
    if edges.is_empty() {
        return best[vertex].replace(Derivation { cost: 0, edge: 0, size: 1 }).is_none();
    }
    let derivations = edges.iter().enumerate().filter_map(|(index, edge)| {
        let cost =
            grammar.productions.get(edge.production as usize).map_or(0, |it| cost(it).into());
        edge.children().try_fold(Derivation { cost, edge: index, size: 1 }, |sum, child| {
            let Derivation { cost, size, .. } = best[child]?;
            Some(Derivation {
                cost: sum.cost.saturating_add(cost),
                size: sum.size.saturating_add(size),
                ..sum
            })
        })
    });
    let cheapest = derivations.min_by_key(|derivation| derivation.cost);
    let better = cheapest.filter(|new| best[vertex].is_none_or(|old| new.cost < old.cost));
    best[vertex] = better.or(best[vertex]);
    better.is_some()
}

/// The negative logarithm in fixed point. Sums of these do not depend on their order.
fn cost(production: &Production) -> u64 {
    /// Past the logarithm of any positive `f64`, by enough that a possible tree wins.
    const IMPOSSIBLE: f64 = 1e7;
    ((-production.log_weight).min(IMPOSSIBLE) * (1_u64 << 40) as f64 + 0.5) as u64
}
