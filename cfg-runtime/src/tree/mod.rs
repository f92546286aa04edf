//! Flat trees, for any grammar. The [`typed`](crate::typed) ones wrap these.
//!
//! Each item of an alternative is one *part* of its node, so typed views can go by position. The
//! parts for groups, options and lists are hidden from [`Node::children`].

mod builder;
mod display;
mod grammar;
mod node;
mod record;
mod search;
mod tokens;
mod walk;

use alloc::{sync::Arc, vec};
use core::hash::{Hash, Hasher};
use core::ops::Range;

pub(crate) use builder::{Builder, Frame, Room};
pub(crate) use grammar::{Grammar, Join};
pub use node::Node;
pub(crate) use record::{ListHead, Nodes, Record, ShapeBook};
pub use tokens::{Token, TokenKind, Tokens};
pub use walk::{Children, Visit, Walk};

use crate::input::Source;
use crate::tables::Production;

/// One derivation of some input.
#[derive(Clone)]
pub struct Tree<'i> {
    grammar: Arc<Grammar>,
    nodes: Nodes,
    source: Source<'i>,
}

impl<'i> Tree<'i> {
    pub(crate) fn new(grammar: Arc<Grammar>, nodes: Nodes, source: Source<'i>) -> Self {
        Self { grammar, nodes, source }
    }

    /// The same derivation, of the input whose repair it was parsed from.
    pub(crate) fn with_source(self, source: Source<'_>) -> Tree<'_> {
        Tree { grammar: self.grammar, nodes: self.nodes, source }
    }

    /// The same tree with a copy of its input.
    pub fn into_owned(self) -> Tree<'static> {
        Tree { grammar: self.grammar, nodes: self.nodes, source: self.source.into_owned() }
    }

    /// The borrowed input at a span, if that is UTF-8.
    pub fn lend_text(&self, span: Range<usize>) -> Option<&'i str> {
        self.source.lend(span)
    }

    /// The node of the entry point.
    pub fn root(&self) -> Node<'_> {
        Node::root(self, self.nodes.roots[1])
    }

    /// The product of the weights of its alternatives.
    pub fn weight(&self) -> f64 {
        let each = self.uses().flat_map(|(it, count)| core::iter::repeat_n(it.weight, count));
        each.product()
    }

    /// The natural logarithm of [`weight`](Self::weight), which does not underflow.
    pub fn log_weight(&self) -> f64 {
        // A running sum would round once for each node.
        self.uses().fold(0.0, |sum, (production, count)| sum + production.log_weight * count as f64)
    }

    /// The productions that have a weight, each with the number of its nodes.
    fn uses(&self) -> impl Iterator<Item = (&Production, usize)> {
        let productions = &self.grammar.productions;
        let mut counts = vec![0; self.grammar.labels.len()];
        if productions.iter().any(|it| it.weight != 1.0) {
            self.outline().flatten().for_each(|(label, _)| counts[label as usize] += 1);
        }
        let counts = counts.into_iter().skip(Grammar::label_of_production(0) as usize);
        productions.iter().zip(counts).filter(|it| it.1 > 0)
    }

    /// The label and end of each node where it is entered, however it is stored.
    fn outline(&self) -> impl Iterator<Item = Option<(u32, usize)>> {
        self.root().walk_parts().map(|visit| match visit {
            Visit::Enter(node) => Some((node.label_number().max(Record::LIST), node.span().end)),
            Visit::Leave(_) => None,
        })
    }
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.source.bytes() == other.source.bytes() && self.outline().eq(other.outline())
    }
}

impl Eq for Tree<'_> {}

impl Hash for Tree<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.outline().for_each(|step| step.hash(state));
    }
}
