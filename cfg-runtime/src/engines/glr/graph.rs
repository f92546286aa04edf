//! The graph of a forest, from the edges that have stayed ambiguous. What has one tree has been built
//! as for `parse`, and is a leaf here.
//!
//! Tasks are the ends of right sides, while a forest goes through their beginnings, as the chart
//! does. Both then list the trees in one order, but for one case: where empty rules give a state two
//! nodes at one letter within a right side, its beginnings there are two vertices, listed in turn.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::pick::Derivations;
use super::stacks::Source;
use crate::forest::{Edge, Graph, NONE, Vertex};
use crate::limits::{Budget, Exceeded};
use crate::tables::Role;

pub(super) fn graph(
    all: Derivations<'_>,
    root: u32,
    budget: &mut Budget,
) -> Result<Graph, Exceeded> {
    let vertices = vec![NONE; all.stacks.edges.len()];
    let (graph, pending, prefixes) = Default::default();
    let mut explorer = Explorer { all, graph, vertices, pending, prefixes };
    explorer.vertex(root);
    let mut edges = Vec::new();
    while let Some(edge) = explorer.pending.pop() {
        let mut sides: Vec<_> = all.stacks.right_sides(edge).collect();
        sides.sort_unstable_by_key(|&task| all.production(task));
        for task in sides {
            budget.work += explorer.add_right_side(task, &mut edges);
        }
        let vertex = explorer.vertices[edge as usize];
        explorer.give(vertex, edges.drain(..));
        budget.check(explorer.graph.bytes() + 32 * explorer.prefixes.len())?;
    }
    Ok(explorer.graph)
}

struct Explorer<'a> {
    all: Derivations<'a>,
    graph: Graph,
    /// For each edge of the stacks.
    vertices: Vec<u32>,
    pending: Vec<u32>,
    /// By the item, and the nodes that they lie between.
    prefixes: HashMap<[u32; 3], u32>,
}

impl Explorer<'_> {
    fn add_vertex(&mut self, symbol: u32, start: u32, end: u32) -> u32 {
        self.graph.vertices.push(Vertex { symbol, start, end, edges: 0..0 });
        self.graph.vertices.len() as u32 - 1
    }

    fn give(&mut self, vertex: u32, edges: impl Iterator<Item = Edge>) {
        let first = self.graph.edges.len() as u32;
        self.graph.edges.extend(edges);
        self.graph.vertices[vertex as usize].edges = first..self.graph.edges.len() as u32;
    }

    fn vertex(&mut self, number: u32) -> u32 {
        if self.vertices[number as usize] == NONE {
            let edge = self.all.stacks.edges[number as usize];
            let start = self.all.stacks.nodes[edge.below as usize].position;
            self.vertices[number as usize] = match edge.source {
                Source::Terminal(symbol) => self.add_vertex(symbol, start, edge.end),
                Source::Run(_) => unreachable!("a forest takes each item of a run"),
                Source::Built { first, end } => self.add_vertex(Vertex::BUILT, first, end),
                Source::Derived { symbol, .. } => {
                    self.pending
                        .extend((self.all.grammar.role(symbol) != Role::Regex).then_some(number));
                    self.add_vertex(symbol, start, edge.end)
                }
            };
        }
        self.vertices[number as usize]
    }

    /// Appends the edges for a task that is a whole right side. Returns the steps it took.
    fn add_right_side(&mut self, whole: u32, edges: &mut Vec<Edge>) -> u64 {
        let (stacks, production) = (self.all.stacks, self.all.production(whole));
        let rule = &self.all.grammar.productions[production as usize];
        let (bottom, mut work) = (stacks.tasks[whole as usize].node, 16);
        let position = |node: u32| stacks.nodes[node as usize].position;
        if rule.body.is_empty() {
            edges.push(Edge { production, children: [NONE; 2] });
        }
        // The tasks after so many symbols, each with the vertex of those symbols.
        let mut layer = vec![(whole, NONE)];
        for len in 1..=rule.body.len() {
            let mut ways = Vec::new();
            for (task, before) in layer.drain(..) {
                let split = position(stacks.tasks[task as usize].node);
                for way in stacks.ways(task) {
                    let last = self.vertex(way.edge);
                    ways.push((
                        way.rest,
                        split,
                        if len == 1 { [last, NONE] } else { [before, last] },
                    ));
                }
            }
            work += 16 * ways.len() as u64;
            if len == rule.body.len() {
                // They need not end in one node, as the plain stack's is apart from others of its state.
                ways.sort_unstable_by_key(|&(rest, split, _)| (!split, rest));
                edges.extend(ways.into_iter().map(|it| Edge { production, children: it.2 }));
                break;
            }
            ways.sort_unstable_by_key(|&(rest, split, _)| (rest, !split));
            for ways in ways.chunk_by(|a, b| a.0 == b.0) {
                let rest = stacks.tasks[ways[0].0 as usize];
                let key = [rest.item, bottom, rest.node];
                let known =
                    if len == 1 { Some(ways[0].2[0]) } else { self.prefixes.get(&key).copied() };
                let prefix = known.unwrap_or_else(|| {
                    let vertex = self.add_vertex(
                        rule.prefixes[len - 1],
                        position(bottom),
                        position(rest.node),
                    );
                    self.give(
                        vertex,
                        ways.iter().map(|it| Edge { production: NONE, children: it.2 }),
                    );
                    self.prefixes.insert(key, vertex);
                    vertex
                });
                layer.push((ways[0].0, prefix));
            }
        }
        work
    }
}
