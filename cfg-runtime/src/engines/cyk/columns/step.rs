//! One step of CYK: from a column and a class to the next column.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::joins::Joins;
use super::store::{ColumnId, Context, Item, Place, Store};
use crate::collections::{BitSet, ByteSet, Lists};
use crate::tables::indexed::{Rules, corners::CornerCache};

pub(super) enum Step {
    Next(ColumnId),
    /// No sentence continues with the class.
    Dead,
    /// A symbol was found at a hole, or a hole is to be joined: pop a frame and try again.
    NeedsFrame,
}

/// Takes steps among the columns of one store.
#[derive(Clone)]
pub(super) struct Stepper {
    corners: CornerCache,
    /// For a symbol and the column where it began, the number of its list in `siblings`, and the
    /// latest step that took the list.
    known: HashMap<(u32, ColumnId), (u32, u64)>,
    step_count: u64,
    siblings: Lists<Item>,
    /// The column of the latest step, and what can begin its awaited symbols.
    latest: Option<ColumnId>,
    begun: BitSet,
    found: Vec<(u32, ColumnId)>,
    next: Vec<Item>,
    narrowed: Vec<Item>,
    joins: Joins,
}

impl Stepper {
    pub fn new(rules: &Rules) -> Self {
        Self {
            corners: CornerCache::new(rules),
            known: HashMap::new(),
            step_count: 0,
            siblings: Lists::default(),
            latest: None,
            begun: BitSet::new(rules.first_bound as usize),
            found: Vec::new(),
            next: Vec::new(),
            narrowed: Vec::new(),
            joins: Joins::default(),
        }
    }

    pub fn step(
        &mut self,
        rules: &Rules,
        store: &mut Store,
        (column, class): (ColumnId, u32),
        work: &mut u64,
    ) -> Step {
        self.step_count += 1;
        self.next.clear();
        self.found.clear();
        if self.latest.replace(column) != Some(column) {
            self.begun.clear();
            for items in by_awaited(store.items(column)) {
                *work += 2 + self.begun.bytes() as u64 / 64;
                self.begun.absorb(self.corners.of(rules, items[0].awaited, work));
            }
        }
        for items in by_awaited(store.items(column)) {
            for item in if rules.reads(items[0].awaited, class) { items } else { &[] } {
                match item.context.place() {
                    Place::Column(origin) => self.found.push((item.completes, origin)),
                    Place::Hole(_) => return Step::NeedsFrame,
                    Place::Sentence => self.next.push(Item::ACCEPTING),
                }
            }
        }
        let leaves = &rules.leaf_heads[class];
        let leaves = &leaves[..leaves.partition_point(|&it| it < rules.first_bound)];
        *work += leaves.len() as u64 / 2;
        for &leaf in leaves {
            if self.begun.contains(leaf) {
                self.await_siblings(rules, store, (leaf, column), work);
            }
        }
        for index in 0..self.found.len() {
            self.complete(rules, store, self.found[index], work);
        }
        *work += 4 * self.next.len() as u64;
        if self.next.is_empty() {
            return Step::Dead;
        }
        self.joins.join(&mut self.next, store, work);
        // Holes that are left apart would pile up, and each of their pops would copy them all.
        let is_apart = |it: &[Item]| {
            it[0].differs_only_in_context(it[1]) && matches!(it[1].context.place(), Place::Hole(_))
        };
        if self.next.windows(2).any(is_apart) {
            return Step::NeedsFrame;
        }
        Step::Next(store.intern_sorted(&self.next))
    }

    /// The classes that the column of the latest step cannot tell from `class`.
    pub fn classes_like(
        &self,
        (rules, store): (&Rules, &Store),
        class: u32,
        work: &mut u64,
    ) -> Option<ByteSet> {
        let classes_of = rules.byte_classes.as_ref()?;
        let mut alike = ByteSet::below(rules.class_count);
        let mut part = |symbol: u32| {
            *work += 1;
            alike = alike.on_the_side_of(class, classes_of[symbol as usize]);
        };
        by_awaited(store.items(self.latest?)).for_each(|it| part(it[0].awaited));
        self.begun.members().for_each(part);
        Some(alike)
    }

    /// [`await_siblings`](Self::await_siblings) of a symbol that other columns may find too.
    fn complete(
        &mut self,
        rules: &Rules,
        store: &mut Store,
        found: (u32, ColumnId),
        work: &mut u64,
    ) {
        *work += 4;
        if let Some((list, step)) = self.known.get_mut(&found) {
            if core::mem::replace(step, self.step_count) != self.step_count {
                self.next.extend_from_slice(&self.siblings[*list]);
            }
            return;
        }
        let first = self.next.len();
        self.await_siblings(rules, store, found, work);
        self.known.insert(found, (self.siblings.push(&self.next[first..]), self.step_count));
    }

    /// Adds an item for each rule `head -> left right` whose head is predicted at `origin`.
    fn await_siblings(
        &mut self,
        rules: &Rules,
        store: &mut Store,
        (left, origin): (u32, ColumnId),
        work: &mut u64,
    ) {
        let Self { corners, next, narrowed, latest, begun, .. } = self;
        let all = &rules.by_left[left];
        *work += 4 + store.items(origin).len() as u64;
        // A tail call: the head is itself awaited, so right recursion leaves no trail.
        for items in by_awaited(store.items(origin)) {
            let later = &all[all.partition_point(|it| it.head < items[0].awaited)..];
            for pair in later.iter().take_while(|it| it.head == items[0].awaited) {
                next.extend(items.iter().map(|&it| Item { awaited: pair.right, ..it }));
            }
        }
        let heads = all.chunk_by(|a, b| a.head == b.head);
        for pairs in heads.take_while(|it| it[0].head < rules.first_bound) {
            let head = pairs[0].head;
            if *latest == Some(origin) && !begun.contains(head) {
                *work += 1;
                continue;
            }
            // Forgetting the items that the head cannot begin makes equal situations equal columns.
            narrowed.clear();
            *work += store.items(origin).len() as u64;
            for items in by_awaited(store.items(origin)) {
                if corners.of(rules, items[0].awaited, work).contains(head) {
                    narrowed.extend_from_slice(items);
                }
            }
            if !narrowed.is_empty() {
                *work += 4 + 2 * narrowed.len() as u64;
                let context = Context::column(store.intern_sorted(narrowed));
                next.extend(pairs.iter().map(|it| Item {
                    awaited: it.right,
                    completes: head,
                    context,
                }));
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.corners.bytes() + self.siblings.bytes() + self.joins.bytes() + 32 * self.known.len()
    }
}

fn by_awaited(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    items.chunk_by(|a, b| a.awaited == b.awaited)
}
