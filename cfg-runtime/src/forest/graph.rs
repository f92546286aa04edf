//! The graph of a forest: a vertex for each symbol over each stretch of input that some tree has,
//! and an edge for each way to derive it. Long rules go through their prefixes, so an edge has at
//! most two children and the graph is at most cubic.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{best, count};
use crate::limits::{Budget, Exceeded};
use crate::tree::Grammar;

pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone)]
pub(crate) struct Vertex {
    pub symbol: u32,
    pub start: u32,
    pub end: u32,
    /// None for a leaf.
    pub edges: Range<u32>,
}

impl Vertex {
    /// The symbol of a leaf that is a finished subtree. Its span is that of its loose records.
    pub const BUILT: u32 = u32::MAX;
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// [`NONE`] for the edge of a prefix.
    pub production: u32,
    pub children: [u32; 2],
}

impl Edge {
    pub const LEAF: Self = Self { production: NONE, children: [NONE; 2] };

    pub fn children(self) -> impl DoubleEndedIterator<Item = usize> {
        self.children.into_iter().filter(|&child| child != NONE).map(|child| child as usize)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Graph {
    /// The root is first.
    pub vertices: Vec<Vertex>,
    /// The first edge of each vertex is its best, and those edges make no cycle.
    pub edges: Vec<Edge>,
    /// The vertices, children before parents as far as cycles allow.
    pub(super) bottom_up: Vec<u32>,
    pub(super) has_cycle: bool,
}

impl Graph {
    /// The graph of one finished tree.
    pub fn of_one_tree() -> Self {
        let root = Vertex { symbol: Vertex::BUILT, start: 1, end: 2, edges: 0..0 };
        Self { vertices: vec![root], ..Self::default() }
    }

    /// Makes it ready for a forest, once it has all its vertices and edges.
    pub fn finish(mut self, grammar: &Grammar, budget: &mut Budget) -> Result<Self, Exceeded> {
        if grammar.productions.iter().any(|it| it.is_preferred) {
            self.keep_preferred(grammar);
        }
        self.sort();
        best::put_best_edges_first(&mut self, grammar, budget)?;
        count::pay_in_advance(&self, budget)?;
        Ok(self)
    }

    /// Where a vertex has edges of preferred productions, which come first, drops its others.
    fn keep_preferred(&mut self, grammar: &Grammar) {
        let is_preferred = |edge: &&Edge| {
            grammar.productions.get(edge.production as usize).is_some_and(|it| it.is_preferred)
        };
        for vertex in 0..self.vertices.len() {
            if let count @ 1.. = self.edges_of(vertex).iter().take_while(is_preferred).count() {
                let edges = &mut self.vertices[vertex].edges;
                edges.end = edges.start + count as u32;
            }
        }
    }

    pub(super) fn edges_of(&self, vertex: usize) -> &[Edge] {
        let edges = &self.vertices[vertex].edges;
        &self.edges[edges.start as usize..edges.end as usize]
    }

    /// A depth-first search, which also notices cycles.
    fn sort(&mut self) {
        let mut is_entered = vec![false; self.vertices.len()];
        let mut is_left = is_entered.clone();
        // Each vertex on the path, and how many children of its edges have been looked at.
        let mut path = vec![(0, 0)];
        is_entered[0] = true;
        while let Some((vertex, seen)) = path.last_mut() {
            let Some(edge) = self.edges_of(*vertex).get(*seen / 2) else {
                is_left[*vertex] = true;
                self.bottom_up.push(*vertex as u32);
                path.pop();
                continue;
            };
            let child = edge.children[*seen % 2];
            *seen += 1;
            if child == NONE {
                continue;
            }
            if core::mem::replace(&mut is_entered[child as usize], true) {
                self.has_cycle |= !is_left[child as usize];
            } else {
                path.push((child as usize, 0));
            }
        }
        // Only trees that a preferred one overrules have them.
        for (vertex, _) in self.vertices.iter_mut().zip(is_entered).filter(|it| !it.1) {
            vertex.edges = 0..0;
        }
    }

    pub fn bytes(&self) -> usize {
        // Past what a vertex can number, no limit is enough.
        if self.edges.len() > u32::MAX as usize / 4 {
            return usize::MAX / 2;
        }
        size_of_val(&*self.vertices) + size_of_val(&*self.edges) + size_of_val(&*self.bottom_up)
    }
}
