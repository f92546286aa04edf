//! A node, as read from its record.

use core::ops::Range;

use super::Tree;
use super::grammar::Label;
use super::record::{ListHead, Record};
use crate::tables::Role;

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) tree: &'t Tree<'t>,
    record: Record,
    /// In letters.
    start: u32,
    /// Where its record is stored. The nodes of a chain or a run share one.
    slot: u32,
    /// Whether the nearest node above it that has tokens has none before it.
    is_leading: bool,
}

impl<'t> Node<'t> {
    pub(super) fn root(tree: &'t Tree<'t>, record: Record) -> Self {
        Self { tree, record, start: 0, slot: u32::MAX, is_leading: false }
    }

    /// What it is.
    pub fn role(self) -> Role {
        self.label().role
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
        self.label().alternative as usize
    }

    /// Its bytes in the text, or its places among the caller's tokens.
    pub fn span(self) -> Range<usize> {
        let (start, end) = (self.start as usize, self.record.end as usize);
        let Some(tokens) = &self.tree.source.token_spans else { return start..end };
        if start < end {
            // Something may have been deleted between the letters of a missing leaf.
            let last = if self.tree.source.repairs.is_some() && self.is_missing() {
                start
            } else {
                end - 1
            };
            return tokens[start].start as usize..tokens[last].end as usize;
        }
        // An empty node follows the token before it, but stays in its parent.
        let place = match self.is_leading {
            true => tokens[start].start,
            false => start.checked_sub(1).map_or(0, |before| tokens[before].end),
        };
        place as usize..place as usize
    }

    /// Its input, which is empty for the caller's tokens.
    pub fn bytes(self) -> &'t [u8] {
        self.tree.source.bytes_at(self.span())
    }

    /// Its input, if that is UTF-8.
    pub fn text(self) -> Option<&'t str> {
        self.tree.source.text_at(self.span())
    }

    /// Whether it is a terminal or a `regex!`.
    pub fn is_leaf(self) -> bool {
        matches!(self.role(), Role::Terminal(_) | Role::Regex)
    }

    /// Whether it is a leaf that a repair put in.
    pub fn is_missing(self) -> bool {
        self.is_leaf() && !self.letters().is_empty() && !self.has_input()
    }

    /// Whether an edit lies within it. All lie within the root.
    pub fn has_error(self) -> bool {
        let (source, letters) = (&self.tree.source, self.letters());
        let deleted = source.deleted();
        let next = deleted.get(deleted.partition_point(|it| it.0 <= letters.start));
        next.is_some_and(|it| it.0 < letters.end)
            || source.count_missing(letters) > 0
            || source.repairs.is_some() && self.is(self.tree.root())
    }

    /// Whether it has a letter that no repair put in.
    pub(super) fn has_input(self) -> bool {
        self.tree.source.count_missing(self.letters()) < self.letters().len()
    }

    pub(crate) fn letters(self) -> Range<u32> {
        self.start..self.record.end
    }

    /// Whether both are one node, if they are of one tree.
    pub(super) fn is(self, other: Self) -> bool {
        (self.slot, self.record.label, self.start) == (other.slot, other.record.label, other.start)
    }

    /// How many parts it has.
    pub fn part_count(self) -> usize {
        (match self.label_number() {
            Record::RUN => self.record.end - self.start,
            Record::LIST => self.list_head().item_count,
            number => self.tree.grammar.labels[number as usize].part_count,
        }) as usize
    }

    /// The node for an item of its alternative, or for an item or separator of its list.
    pub fn part(self, index: usize) -> Self {
        assert!(index < self.part_count(), "a node has no part {index}");
        if let Some((_, rest)) = self.chain() {
            let label = self.record.label & ((1 << self.tree.grammar.chain_shift) - 1) | rest;
            return self.child(Record { label, ..self.record }, self.start);
        }
        match self.record.label {
            Record::RUN => self.run_item(self.record.link, self.start + index as u32),
            Record::LIST => self.list_item(index as u32),
            _ => self.stored(self.record.link, index),
        }
    }

    fn child(self, record: Record, start: u32) -> Self {
        let has_tokens = self.start < self.record.end;
        let is_leading = if has_tokens { start == self.start } else { self.is_leading };
        Self { record, start, is_leading, ..self }
    }

    fn stored(self, first: u32, index: usize) -> Self {
        let parts = &self.tree.nodes.records[first as usize..];
        let start = index.checked_sub(1).map_or(self.start, |it| parts[it].end);
        Self { slot: first + index as u32, ..self.child(parts[index], start) }
    }

    fn list_head(self) -> ListHead {
        self.tree.nodes.records[self.record.link as usize].into()
    }

    fn list_item(self, index: u32) -> Self {
        let ListHead { record_count, item_ends, .. } = self.list_head();
        let first = self.record.link + 1;
        let Some(ends) = item_ends else { return self.stored(first, index as usize) };
        let ends = &self.tree.nodes.item_ends[ends as usize..][..record_count as usize];
        let place = ends.partition_point(|&end| end <= index);
        let item = self.stored(first, place);
        match item.record {
            Record { label: Record::RUN, end, link } => {
                Self { slot: item.slot, ..self.run_item(link, end - (ends[place] - index)) }
            }
            _ => item,
        }
    }

    fn run_item(self, link: u32, start: u32) -> Self {
        let byte = self.tree.source.letters()[start as usize];
        let label = self.tree.nodes.shapes.run_items[link as usize][usize::from(byte)];
        self.child(Record { label, end: start + 1, link: 0 }, start)
    }

    /// Its label and the rest of the chain, if it is in one.
    fn chain(self) -> Option<(u32, u32)> {
        let number = (self.record.label >> self.tree.grammar.chain_shift).checked_sub(1)?;
        Some(self.tree.nodes.shapes.chains[number as usize])
    }

    pub(super) fn label_number(self) -> u32 {
        self.chain().map_or(self.record.label, |top| top.0)
    }

    fn label(self) -> &'t Label {
        &self.tree.grammar.labels[self.label_number() as usize]
    }

    pub(super) fn is_hidden(self) -> bool {
        matches!(self.role(), Role::Group | Role::List)
    }
}
