//! Flat trees, for any grammar. The [`typed`](crate::typed) ones wrap these.
//!
//! Each item of an alternative is one *part* of its node, so typed views can go by position. The
//! parts for groups, options and lists are hidden from [`Node::children`].

mod builder;
mod display;
mod grammar;
mod walk;

use alloc::{sync::Arc, vec::Vec};
use core::hash::{Hash, Hasher};
use core::ops::Range;

pub(crate) use builder::Builder;
pub(crate) use grammar::Grammar;
use grammar::Label;
pub use walk::{Children, Visit, Walk};

use crate::input::SourceText;
use crate::tables::Role;

/// A node as it is stored. Its parts lie side by side, before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Record {
    /// An index into [`Grammar::labels`], or [`Self::LIST`] plus the number of parts.
    label: u32,
    start: u32,
    end: u32,
    first_part: u32,
}

impl Record {
    const LIST: u32 = 1 << 31;

    fn leaf(label: u32, Range { start, end }: Range<u32>) -> Self {
        Self { label, start, end, first_part: 0 }
    }

    fn list_label(len: usize) -> u32 {
        Self::LIST | len as u32
    }

    fn list_len(&self) -> Option<u32> {
        self.label.checked_sub(Self::LIST)
    }
}

/// One derivation of some input.
#[derive(Clone)]
pub struct Tree<'i> {
    grammar: Arc<Grammar>,
    /// The root is last.
    records: Vec<Record>,
    /// `None` for the caller's tokens.
    bytes: Option<&'i [u8]>,
    /// The same, if it is UTF-8.
    text: Option<&'i str>,
    is_lexed: bool,
}

impl<'i> Tree<'i> {
    pub(crate) fn new(grammar: Arc<Grammar>, records: Vec<Record>, source: SourceText<'i>) -> Self {
        let SourceText { bytes, checked, is_lexed } = source;
        let text = checked.or_else(|| str::from_utf8(bytes?).ok());
        Self { grammar, records, bytes, text, is_lexed }
    }

    /// The node of the entry point.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, record: &self.records[self.records.len() - 1] }
    }

    /// The product of the weights of its alternatives.
    pub fn weight(&self) -> f64 {
        let productions = &self.grammar.productions;
        let used = self.records.iter().filter_map(|record| productions.get(record.label as usize));
        used.map(|production| production.weight).product()
    }

    /// The natural logarithm of [`weight`](Self::weight), which does not underflow.
    pub fn log_weight(&self) -> f64 {
        // A running sum would round once for each node.
        let productions = &self.grammar.productions;
        let mut uses = alloc::vec![0_u32; productions.len()];
        for record in &self.records {
            uses.get_mut(record.label as usize).into_iter().for_each(|count| *count += 1);
        }
        let used = productions.iter().zip(uses).filter(|it| it.1 > 0);
        used.fold(0.0, |sum, (production, count)| sum + production.log_weight * f64::from(count))
    }
}

impl PartialEq for Tree<'_> {
    fn eq(&self, other: &Self) -> bool {
        (&self.records, self.bytes) == (&other.records, other.bytes)
    }
}

impl Eq for Tree<'_> {}

impl Hash for Tree<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.records.hash(state);
    }
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    record: &'t Record,
}

impl<'t> Node<'t> {
    /// What it is.
    pub fn role(self) -> Role {
        self.label().map_or(Role::List, |label| label.role)
    }

    /// What the grammar calls its nonterminal or terminal.
    pub fn name(self) -> Option<&'t str> {
        match self.role() {
            Role::Nonterminal(number) => {
                Some(&self.tree.grammar.nonterminal_names[number as usize])
            }
            Role::Terminal(number) => Some(&self.tree.grammar.terminal_names[number as usize]),
            _ => None,
        }
    }

    /// The place of its alternative among those that were written. It is 0 for a leaf.
    pub fn alternative(self) -> usize {
        self.label().map_or(0, |label| label.alternative as usize)
    }

    /// Its bytes in the text, or its places among the caller's tokens.
    pub fn span(self) -> Range<usize> {
        self.record.start as usize..self.record.end as usize
    }

    /// Its input, which is empty for the caller's tokens.
    pub fn bytes(self) -> &'t [u8] {
        self.tree.bytes.map_or(&[], |bytes| &bytes[self.span()])
    }

    /// Its input, if that is UTF-8.
    pub fn text(self) -> Option<&'t str> {
        let checked = self.tree.text.and_then(|text| text.get(self.span()));
        checked.or_else(|| str::from_utf8(self.bytes()).ok())
    }

    /// How many parts it has.
    pub fn part_count(self) -> usize {
        self.parts().len()
    }

    /// The node for an item of its alternative, or for an item or separator of its list.
    pub fn part(self, index: usize) -> Self {
        Self { record: &self.parts()[index], ..self }
    }

    /// `None` for a list.
    fn label(self) -> Option<&'t Label> {
        self.tree.grammar.labels.get(self.record.label as usize)
    }

    fn parts(self) -> &'t [Record] {
        &self.tree.records[self.tree.grammar.parts(self.record)]
    }

    fn is_hidden(self) -> bool {
        matches!(self.role(), Role::Group | Role::List)
    }
}
