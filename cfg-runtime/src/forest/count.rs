//! Counting trees without listing them.

use alloc::vec;
use core::cell::Cell;
use core::fmt;

use num_bigint::BigUint;

use super::graph::{Edge, Graph};
use crate::limits::{Budget, Exceeded};
use crate::wide::Wide;

/// A number of trees: exact however large, or infinite.
///
/// It displays in decimal, or as `infinite`, and compares with `u64`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(Amount);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Amount {
    Finite(BigUint),
    Infinite,
}

impl Count {
    /// Whether a cycle gives trees without end.
    pub fn is_infinite(&self) -> bool {
        self.0 == Amount::Infinite
    }

    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Amount::Finite(count) => count.try_into().ok(),
            Amount::Infinite => None,
        }
    }
}

impl PartialEq<u64> for Count {
    fn eq(&self, other: &u64) -> bool {
        self.to_u64() == Some(*other)
    }
}

impl PartialOrd<u64> for Count {
    fn partial_cmp(&self, other: &u64) -> Option<core::cmp::Ordering> {
        Some(self.to_u64().map_or(core::cmp::Ordering::Greater, |count| count.cmp(other)))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Amount::Finite(count) => fmt::Display::fmt(count, f),
            Amount::Infinite => f.pad("infinite"),
        }
    }
}

impl fmt::Debug for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

pub(super) fn count(graph: &Graph) -> Count {
    if graph.has_cycle {
        return Count(Amount::Infinite);
    }
    if has_one_tree(graph) {
        return Count(Amount::Finite(BigUint::ONE));
    }
    let one = BigUint::ONE;
    let count_of = |edges: &[Edge], counts: &[BigUint]| {
        let mut sum = BigUint::default();
        for edge in edges {
            match factors(edge, &one, |child| &counts[child]) {
                [only, right] if *right == one => sum += only,
                [left, right] => sum += left * right,
            }
        }
        sum
    };
    Count(Amount::Finite(evaluate(graph, count_of, drop)))
}

/// Charges for [`count`] and for displaying its result, since neither has a way to fail.
///
/// Rules for ε can square a count at each level, so no bound follows from the size of the graph.
pub(super) fn pay_in_advance(graph: &Graph, budget: &mut Budget) -> Result<(), Exceeded> {
    /// Products of two digits that take as long as a step of the chart.
    const PRODUCTS_A_STEP: u64 = 8;
    /// What [`evaluate`] holds.
    const A_VERTEX: usize = size_of::<BigUint>() + size_of::<u32>();
    if graph.has_cycle || has_one_tree(graph) {
        return Ok(());
    }
    let digits = |count: Wide| count.exponent() as u64 / 64 + 1;
    let (mut products, mut most_held, held) = (0_u64, 0, Cell::new(0_u64));
    let estimate = |edges: &[Edge], counts: &[Wide]| {
        let mut sum = Wide::default();
        for edge in edges {
            let [left, right] = factors(edge, Wide::new(1.0), |child| counts[child]);
            products = products.saturating_add(digits(left).saturating_mul(digits(right)));
            sum = sum + left * right;
        }
        held.set(held.get().saturating_add(digits(sum)));
        most_held = most_held.max(held.get());
        sum
    };
    let release = |count| held.set(held.get().saturating_sub(digits(count)));
    let length = digits(evaluate(graph, estimate, release));
    let steps = (products / PRODUCTS_A_STEP).saturating_add(length.saturating_mul(length) / 2);
    budget.work = budget.work.saturating_add(steps);
    let counts = usize::try_from(most_held.saturating_mul(8)).unwrap_or(usize::MAX);
    budget.check(counts.saturating_add(graph.bytes() + graph.vertices.len() * A_VERTEX))
}

fn has_one_tree(graph: &Graph) -> bool {
    graph.vertices.iter().all(|vertex| vertex.edges.len() < 2)
}

fn factors<N: Copy>(edge: &Edge, one: N, of: impl Fn(usize) -> N) -> [N; 2] {
    let mut children = edge.children();
    [children.next().map_or(one, &of), children.next().map_or(one, &of)]
}

/// The value of the root of a graph that has no cycle. `value_of` gives that of a vertex from its
/// edges, of which a leaf has one with no child, and from the values of all vertices.
///
/// A count can be as long as the input, so each value goes to `release` after its last use.
fn evaluate<N: Clone + Default>(
    graph: &Graph,
    mut value_of: impl FnMut(&[Edge], &[N]) -> N,
    release: impl Fn(N),
) -> N {
    let mut uses = vec![0_u32; graph.vertices.len()];
    for child in graph.edges.iter().flat_map(|edge| edge.children()) {
        uses[child] += 1;
    }
    let mut values = vec![N::default(); graph.vertices.len()];
    for &vertex in &graph.bottom_up {
        let edges = graph.edges_of(vertex as usize);
        values[vertex as usize] =
            value_of(if edges.is_empty() { &[Edge::LEAF] } else { edges }, &values);
        for child in edges.iter().flat_map(|edge| edge.children()) {
            uses[child] -= 1;
            if uses[child] == 0 {
                release(core::mem::take(&mut values[child]));
            }
        }
    }
    values.swap_remove(0)
}
