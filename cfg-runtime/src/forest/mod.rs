//! All the trees of one input, shared in a graph.

mod best;
mod count;
mod graph;
mod trees;

use alloc::sync::Arc;
use core::fmt;

pub use count::Count;
pub(crate) use graph::{Edge, Graph, NONE, Vertex};
pub use trees::Trees;

use crate::input::Source;
use crate::tree::{Grammar, Nodes, Tree};

/// All the derivations of some input. There is at least one.
///
/// Making it was charged for its count and its best tree, so neither can pass a limit.
#[derive(Clone)]
pub struct Forest<'i> {
    grammar: Arc<Grammar>,
    graph: Graph,
    /// The subtrees that all its trees have.
    built: Nodes,
    source: Source<'i>,
}

impl<'i> Forest<'i> {
    pub(crate) fn new(
        grammar: Arc<Grammar>,
        graph: Graph,
        built: Nodes,
        source: Source<'i>,
    ) -> Self {
        Self { grammar, graph, built, source }
    }

    /// How many trees there are. None is built.
    pub fn count(&self) -> Count {
        count::count(&self.graph)
    }

    /// The trees, the best first, each built when it is asked for.
    pub fn trees(&self) -> Trees<'_, 'i> {
        Trees::new(self)
    }

    /// A tree of the greatest weight.
    pub fn best(&self) -> Tree<'i> {
        self.trees().next().expect("a forest has a tree")
    }
}

impl fmt::Debug for Forest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").field("count", &self.count()).finish_non_exhaustive()
    }
}
