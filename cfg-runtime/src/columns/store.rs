//! Columns and frames, interned by content.

use alloc::vec::Vec;

use crate::collections::Interner;
use crate::tables::Entry;

/// A column's number. Its contexts have lower numbers, so ascending order is bottom-up.
pub(super) type ColumnId = u32;
pub(super) type FrameId = u32;

/// Where the symbol that an item completes began.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Context {
    Column(ColumnId),
    /// Stands for the context at this index of the top frame.
    Hole(u32),
    /// Nowhere: the item completes the sentence.
    Sentence,
}

/// "`awaited` comes next, and completes a left child `completes` that began at `context`."
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Item {
    pub awaited: u32,
    pub completes: u32,
    pub context: Context,
}

impl Item {
    /// The accepting flag, which is interned as an item that sorts last.
    pub const ACCEPTING: Self = Self::sentence(u32::MAX);

    pub const fn sentence(awaited: u32) -> Self {
        Self { awaited, completes: 0, context: Context::Sentence }
    }
}

#[derive(Clone, Default)]
pub(super) struct Store {
    columns: Interner<Item>,
    /// Whether a hole can be reached from each column.
    has_holes: Vec<bool>,
    pub frames: Interner<Context>,
}

impl Store {
    pub fn intern(&mut self, items: &mut Vec<Item>) -> ColumnId {
        items.sort_unstable();
        items.dedup();
        let column = self.columns.intern(items);
        if column as usize == self.has_holes.len() {
            self.has_holes.push(items.iter().any(|item| self.has_holes(item.context)));
        }
        column
    }

    /// The column before the first letter.
    pub fn intern_start(&mut self, entry: Entry) -> ColumnId {
        let flag = entry.nullable.then_some(Item::ACCEPTING);
        self.intern(&mut [Item::sentence(entry.symbol)].into_iter().chain(flag).collect())
    }

    pub fn items(&self, column: ColumnId) -> &[Item] {
        let items = self.items_and_flag(column);
        items.strip_suffix(&[Item::ACCEPTING]).unwrap_or(items)
    }

    pub fn items_and_flag(&self, column: ColumnId) -> &[Item] {
        &self.columns[column]
    }

    pub fn is_accepting(&self, column: ColumnId) -> bool {
        self.columns[column].last() == Some(&Item::ACCEPTING)
    }

    pub fn has_holes(&self, context: Context) -> bool {
        match context {
            Context::Column(column) => self.has_holes[column as usize],
            Context::Hole(_) => true,
            Context::Sentence => false,
        }
    }

    pub fn bytes(&self) -> usize {
        self.columns.bytes() + self.has_holes.len() + self.frames.bytes()
    }
}
