//! Listing trees, like an odometer.
//!
//! A tree is the edges that it takes where there is a choice, from the top down and left to right.
//! The next tree advances the last choice that has edges left, and takes first edges after it.
//! First edges make no cycle, so every tree is finite even where their number is not.

use alloc::{vec, vec::Vec};

use super::Forest;
use super::graph::{NONE, Vertex};
use crate::tree::{Builder, Tree};

/// See [`Forest::trees`].
#[derive(Clone)]
pub struct Trees<'f, 'i> {
    forest: &'f Forest<'i>,
    /// How the next tree begins. `None` after the last.
    choices: Option<Vec<Choice>>,
}

#[derive(Clone, Copy)]
struct Choice {
    taken: usize,
    of: usize,
}

enum Task {
    Derive(usize),
    Reduce(u32),
}

impl<'f, 'i> Trees<'f, 'i> {
    pub(super) fn new(forest: &'f Forest<'i>) -> Self {
        Self { forest, choices: Some(Vec::new()) }
    }

    /// The tree that begins with `choices`. Appends its further ones.
    fn build(&self, choices: &mut Vec<Choice>) -> Tree<'i> {
        let Forest { grammar, graph, built, source } = self.forest;
        let mut builder = Builder::after(grammar, built);
        let mut tasks = vec![Task::Derive(0)];
        let mut made = 0;
        while let Some(task) = tasks.pop() {
            let vertex = match task {
                Task::Derive(vertex) => vertex,
                Task::Reduce(production) => {
                    builder.reduce(production, 0);
                    continue;
                }
            };
            let edge = match graph.edges_of(vertex) {
                [] => {
                    match graph.vertices[vertex] {
                        Vertex { symbol: Vertex::BUILT, start, end, .. } => {
                            builder.take(built.roots(start..end), 0)
                        }
                        Vertex { symbol, end, .. } => builder.shift(symbol, end, 0),
                    }
                    continue;
                }
                [only] => only,
                edges => {
                    if made == choices.len() {
                        choices.push(Choice { taken: 0, of: edges.len() });
                    }
                    made += 1;
                    &edges[choices[made - 1].taken]
                }
            };
            tasks.extend((edge.production != NONE).then_some(Task::Reduce(edge.production)));
            tasks.extend(edge.children().rev().map(Task::Derive));
        }
        Tree::new(grammar.clone(), builder.finish(built.shapes.clone()), source.clone())
    }
}

impl<'i> Iterator for Trees<'_, 'i> {
    type Item = Tree<'i>;

    fn next(&mut self) -> Option<Tree<'i>> {
        let mut choices = self.choices.take()?;
        let tree = self.build(&mut choices);
        self.choices = choices.iter().rposition(|it| it.taken + 1 < it.of).map(|last| {
            choices.truncate(last + 1);
            choices[last].taken += 1;
            choices
        });
        Some(tree)
    }
}
