//! The graph of all the trees in a chart.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::spans::Spans;
use crate::forest::{Edge, Graph, NONE, Vertex};
use crate::limits::{Budget, Exceeded};
use crate::tables::Role;

/// Finds the vertices and edges.
pub(crate) fn graph(spans: &Spans<'_>, budget: &mut Budget) -> Result<Graph, Exceeded> {
    let mut explorer = Explorer {
        spans,
        graph: Graph::default(),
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
