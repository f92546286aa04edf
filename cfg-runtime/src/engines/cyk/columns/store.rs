//! Columns and frames, interned by content.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use crate::collections::Interner;
use crate::tables::Entry;

/// A column's number. Its contexts have lower numbers, so ascending order is bottom-up.
pub(super) type ColumnId = u32;
pub(super) type FrameId = u32;

/// Where the symbol that an item completes began: a [`Place`] in one word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Context(u32);

pub(super) enum Place {
    Column(ColumnId),
    /// Stands for the context at this index of the top frame.
    Hole(u32),
    /// Nowhere: the item completes the sentence.
    Sentence,
}

impl Context {
    const HOLE: u32 = 1 << 31;
    pub const SENTENCE: Self = Self(u32::MAX);

    pub fn column(column: ColumnId) -> Self {
        Self(column)
    }

    pub fn hole(index: u32) -> Self {
        Self(Self::HOLE + index)
    }

    pub fn place(self) -> Place {
        match self {
            Self::SENTENCE => Place::Sentence,
            Self(hole @ Self::HOLE..) => Place::Hole(hole - Self::HOLE),
            Self(column) => Place::Column(column),
        }
    }
}

/// "`awaited` comes next, and completes a left child `completes` that began at `context`."
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Item {
    pub awaited: u32,
    pub completes: u32,
    pub context: Context,
}

impl Item {
    /// The accepting flag, which is interned as an item that sorts last.
    pub const ACCEPTING: Self = Self::sentence(u32::MAX);

    pub const fn sentence(awaited: u32) -> Self {
        Self { awaited, completes: 0, context: Context::SENTENCE }
    }

    pub fn differs_only_in_context(self, other: Self) -> bool {
        (self.awaited, self.completes) == (other.awaited, other.completes)
    }

    /// One number sorts without branches, and hashes in one step.
    fn key(&self) -> u128 {
        u128::from(self.awaited) << 64
            | u128::from(self.completes) << 32
            | u128::from(self.context.0)
    }
}

impl Ord for Item {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Item {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u128(self.key());
    }
}

/// So many items of a crowd differ only in their context from the one before.
const CROWD: usize = 2;

/// What can be reached from a column.
#[derive(Clone, Copy, Default)]
struct Reach {
    has_holes: bool,
    /// The links of the longest way to another column, up to 255. A way to a crowd counts as that.
    height: u8,
    is_crowd: bool,
}

#[derive(Clone, Default)]
pub(super) struct Store {
    columns: Interner<Item>,
    reach: Vec<Reach>,
    pub frames: Interner<Context>,
}

impl Store {
    pub fn intern(&mut self, items: &mut Vec<Item>) -> ColumnId {
        items.sort_unstable();
        items.dedup();
        self.intern_sorted(items)
    }

    pub fn intern_sorted(&mut self, items: &[Item]) -> ColumnId {
        let column = self.columns.intern(items);
        if column as usize == self.reach.len() {
            let mut reach = Reach::default();
            for item in items {
                reach.has_holes |= self.has_holes(item.context);
                if let Place::Column(inner) = item.context.place() {
                    reach.height = self.height(inner).saturating_add(1).max(reach.height);
                }
            }
            let alike = items.windows(2).filter(|it| it[0].differs_only_in_context(it[1]));
            reach.is_crowd = alike.count() >= CROWD;
            reach.height = if reach.is_crowd { u8::MAX } else { reach.height };
            self.reach.push(reach);
        }
        column
    }

    /// The column before the first letter.
    pub fn intern_start(&mut self, entry: Entry) -> ColumnId {
        let items = [Item::sentence(entry.symbol), Item::ACCEPTING];
        self.intern_sorted(&items[..1 + usize::from(entry.nullable)])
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
        match context.place() {
            Place::Column(column) => self.reach[column as usize].has_holes,
            Place::Hole(_) => true,
            Place::Sentence => false,
        }
    }

    /// Whether it joins many contexts. It will have more the next time, so it is kept out of columns
    /// that would otherwise come again.
    pub fn is_crowd(&self, context: Context) -> bool {
        matches!(context.place(), Place::Column(it) if self.reach[it as usize].is_crowd)
    }

    /// No context of the column is further away than this.
    pub fn height(&self, column: ColumnId) -> u8 {
        self.reach[column as usize].height
    }

    /// How many columns and frames it has.
    pub fn sizes(&self) -> [usize; 2] {
        [self.columns.count(), self.frames.count()]
    }

    pub fn truncate(&mut self, [columns, frames]: [usize; 2]) {
        self.columns.truncate(columns);
        self.reach.truncate(columns);
        self.frames.truncate(frames);
    }

    pub fn bytes(&self) -> usize {
        self.columns.bytes() + size_of_val(&*self.reach) + self.frames.bytes()
    }
}
