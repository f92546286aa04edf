//! Counting trees without listing them.

use alloc::vec;
use core::fmt;

use num_bigint::BigUint;

use super::graph::Graph;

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
    // A count can be as long as the input, so each is dropped after its last use.
    let mut uses = vec![0_u32; graph.vertices.len()];
    for child in graph.edges.iter().flat_map(|edge| edge.children()) {
        uses[child] += 1;
    }
    let mut counts = vec![BigUint::ZERO; graph.vertices.len()];
    for &vertex in &graph.bottom_up {
        let edges = graph.edges_of(vertex as usize);
        let mut sum = BigUint::from(edges.is_empty());
        for edge in edges {
            let mut children = edge.children();
            match (children.next(), children.next()) {
                (Some(left), Some(right)) => sum += &counts[left] * &counts[right],
                (Some(only), None) => sum += &counts[only],
                _ => sum += 1_u32,
            }
            for child in edge.children() {
                uses[child] -= 1;
                if uses[child] == 0 {
                    counts[child] = BigUint::ZERO;
                }
            }
        }
        counts[vertex as usize] = sum;
    }
    Count(Amount::Finite(counts.swap_remove(0)))
}
