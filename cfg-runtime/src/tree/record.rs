//! How a tree is stored.
//!
//! The parts of a node lie side by side in one array. A record does not say where it starts: that is
//! where the part before it ends, or where its parent starts. Two kinds of record stand for many
//! nodes, whose [`Shapes`] the parser has learnt: a *chain* of nodes with one part each, and a *run*
//! of list items of one byte each.

use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

use hashbrown::HashMap;

/// A node, and the chain of nodes above it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Record {
    /// An index into [`Grammar::labels`](super::Grammar), and in the bits above that a chain.
    pub label: u32,
    /// In letters.
    pub end: u32,
    /// Where its parts are. For a run, the index of its items in [`Shapes`].
    pub link: u32,
}

impl Record {
    /// A whole list or, among the items of a list, some of them. It may be empty.
    pub const RUN: u32 = 0;
    /// A list whose link is a [`ListHead`].
    pub const LIST: u32 = 1;
}

/// What stands before the records of a list's items, in the guise of one more record.
pub(crate) struct ListHead {
    pub item_count: u32,
    pub record_count: u32,
    /// Where its part of [`Nodes::item_ends`] begins, if it has runs.
    pub item_ends: Option<u32>,
}

impl ListHead {
    pub fn without_runs(count: u32) -> Self {
        Self { item_count: count, record_count: count, item_ends: None }
    }
}

impl From<ListHead> for Record {
    fn from(ListHead { item_count, record_count, item_ends }: ListHead) -> Self {
        Self { label: item_count, end: record_count, link: item_ends.unwrap_or(u32::MAX) }
    }
}

impl From<Record> for ListHead {
    fn from(Record { label, end, link }: Record) -> Self {
        Self { item_count: label, record_count: end, item_ends: (link != u32::MAX).then_some(link) }
    }
}

/// Finished subtrees.
#[derive(Clone, Default)]
pub(crate) struct Nodes {
    /// Those that have a parent.
    pub(super) records: Vec<Record>,
    /// For each record of a list with runs, how many items there are up to its end.
    pub(super) item_ends: Vec<u32>,
    /// Those that have none, after one that only says where the input begins.
    pub(super) roots: Vec<Record>,
    pub shapes: Arc<Shapes>,
}

impl Nodes {
    /// Those at some places among the builder's loose records.
    pub fn roots(&self, places: Range<u32>) -> &[Record] {
        &self.roots[places.start as usize..places.end as usize]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.records) + size_of_val(&*self.item_ends) + size_of_val(&*self.roots)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Shapes {
    /// From chain 1 on: the label of its top node, and the rest of it in its place in a label.
    pub(super) chains: Vec<(u32, u32)>,
    /// For each list that has had a run, the label of the item that each byte is.
    pub(super) run_items: Vec<[u32; 256]>,
}

/// The shapes that a parser has met. Its trees share them until it meets a new one.
#[derive(Clone, Default)]
pub(crate) struct ShapeBook {
    pub shapes: Arc<Shapes>,
    chains: HashMap<(u32, u32), u32>,
    runs: HashMap<u32, u32>,
}

impl ShapeBook {
    /// The chain of a node with `label` above `chain`, unless `shift` leaves too few bits for it.
    pub fn chain(&mut self, label: u32, chain: u32, shift: u32) -> Option<u32> {
        if let Some(&known) = self.chains.get(&(label, chain)) {
            return Some(known);
        }
        let longer = (self.chains.len() as u32 + 1).checked_mul(1 << shift)?;
        Arc::make_mut(&mut self.shapes).chains.push((label, chain));
        self.chains.insert((label, chain), longer);
        Some(longer)
    }

    /// Notes that each of `bytes` is an item of `list` with this label. Returns the link of its runs.
    pub fn run(&mut self, list: u32, bytes: impl Iterator<Item = usize>, label: u32) -> u32 {
        let link = *self.runs.entry(list).or_insert(self.shapes.run_items.len() as u32) as usize;
        for byte in bytes {
            if self.shapes.run_items.get(link).is_none_or(|labels| labels[byte] != label) {
                let run_items = &mut Arc::make_mut(&mut self.shapes).run_items;
                run_items.resize(self.runs.len(), [0; 256]);
                run_items[link][byte] = label;
            }
        }
        link as u32
    }

    pub fn bytes(&self) -> usize {
        4 * size_of_val(&*self.shapes.chains) + size_of_val(&*self.shapes.run_items)
    }
}
