//! The graph of a forest: a vertex for each symbol over each stretch of input that some tree has,
//! and an edge for each way to derive it. Long rules go through their prefixes, so an edge has at
//! most two children and the graph is at most cubic.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use hashbrown::HashMap;

use super::{best, count};
use crate::limits::{Budget, Exceeded};
use crate::parsing::Spans;
use crate::tables::Role;

pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone)]
pub(super) struct Vertex {
    pub symbol: u32,
    pub start: u32,
    pub end: u32,
    /// None for a leaf.
    pub edges: Range<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// [`NONE`] for the edge of a prefix.
    pub production: u32,
    children: [u32; 2],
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
    pub(super) vertices: Vec<Vertex>,
    /// The first edge of each vertex is its best, and those edges make no cycle.
    pub(super) edges: Vec<Edge>,
    /// The vertices, children before parents as far as cycles allow.
    pub(super) bottom_up: Vec<u32>,
    pub(super) has_cycle: bool,
}

impl Graph {
    pub fn new(spans: &Spans<'_>, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut graph = Self::explore(spans, budget)?;
        graph.sort();
        best::put_best_edges_first(&mut graph, spans.grammar, budget)?;
        count::pay_in_advance(&graph, budget)?;
        Ok(graph)
    }

    /// Finds the vertices and edges. The table that numbers them is freed before the later steps.
    fn explore(spans: &Spans<'_>, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut explorer = Explorer {
            spans,
            graph: Self::default(),
            numbers: HashMap::new(),
            seen_ending_at: vec![NONE; spans.grammar.symbols.len()],
        };
        explorer.vertex(spans.root, 0, spans.len);
        let mut next = 0;
        while next < explorer.graph.vertices.len() {
            budget.work += explorer.add_edges(next);
            budget.check(
                explorer.graph.bytes() + 2 * size_of::<([u32; 3], u32)>() * explorer.numbers.len(),
            )?;
            next += 1;
        }
        Ok(explorer.graph)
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
    }

    pub(super) fn bytes(&self) -> usize {
        // Past what a vertex can number, no limit is enough.
        if self.edges.len() > u32::MAX as usize / 4 {
            return usize::MAX / 2;
        }
        size_of_val(&*self.vertices) + size_of_val(&*self.edges) + size_of_val(&*self.bottom_up)
    }
}

struct Explorer<'s> {
    spans: &'s Spans<'s>,
    graph: Graph,
    numbers: HashMap<[u32; 3], u32>,
    /// For each symbol, the latest position that it was seen to end at.
    seen_ending_at: Vec<u32>,
}

impl Explorer<'_> {
    fn vertex(&mut self, symbol: u32, start: u32, end: u32) -> u32 {
        *self.numbers.entry([symbol, start, end]).or_insert_with(|| {
            self.graph.vertices.push(Vertex { symbol, start, end, edges: 0..0 });
            self.graph.vertices.len() as u32 - 1
        })
    }

    /// Returns the steps it took.
    fn add_edges(&mut self, vertex: usize) -> u64 {
        let spans = self.spans;
        let Vertex { symbol, start, end, .. } = self.graph.vertices[vertex];
        let first = self.graph.edges.len();
        let mut steps = 0;
        match spans.grammar.role(symbol) {
            Role::Terminal(_) | Role::Regex => {}
            Role::Prefix => {
                steps += self.add_splits(NONE, spans.grammar.halves[symbol as usize], start, end)
            }
            _ => {
                let productions = &spans.grammar.by_head[symbol];
                // Of hundreds of alternatives, few have a last symbol that ends here.
                let ending = spans.recording.symbols_ending_at(end);
                let is_sifted = 8 * productions.len() > ending.len();
                ending
                    .take_while(|_| is_sifted)
                    .for_each(|it| self.seen_ending_at[it as usize] = end);
                for &production in productions {
                    let last = spans.grammar.productions[production as usize].body.last();
                    let is_absent = |&last: &u32| {
                        self.seen_ending_at[last as usize] != end && !spans.derives(last, end, end)
                    };
                    steps += 4;
                    if !(is_sifted && last.is_some_and(is_absent)) {
                        steps += self.add_production(production, start, end);
                    }
                }
            }
        }
        self.graph.vertices[vertex].edges = first as u32..self.graph.edges.len() as u32;
        steps + 16 * (self.graph.edges.len() - first) as u64
    }

    fn add_production(&mut self, production: u32, start: u32, end: u32) -> u64 {
        let rule = &self.spans.grammar.productions[production as usize];
        let child = match (rule.prefixes.last(), rule.body.last()) {
            (Some(&prefix), Some(&last)) => {
                return self.add_splits(production, [prefix, last], start, end);
            }
            (None, Some(&only)) if self.spans.derives(only, start, end) => {
                self.vertex(only, start, end)
            }
            (None, None) if start == end => NONE,
            _ => return 0,
        };
        self.graph.edges.push(Edge { production, children: [child, NONE] });
        0
    }

    fn add_splits(
        &mut self,
        production: u32,
        [left, right]: [u32; 2],
        start: u32,
        end: u32,
    ) -> u64 {
        self.spans.splits([left, right], start, end, |split| {
            let children = [self.vertex(left, start, split), self.vertex(right, split, end)];
            self.graph.edges.push(Edge { production, children });
        })
    }
}
