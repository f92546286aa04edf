//! One step of CYK: from a column and a class to the next column.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::store::{ColumnId, Context, Item, Place, Store};
use crate::collections::{BitSet, ByteSet, Lists};
use crate::tables::indexed::{Rules, corners::CornerCache};

pub(super) enum Step {
    Next(ColumnId),
    /// No sentence continues with the class.
    Dead,
    /// A symbol was found at a hole: pop a frame and try again.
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
    /// The column of the latest step, what can begin its awaited symbols, and that with those symbols.
    latest: Option<ColumnId>,
    begun: BitSet,
    predicted: BitSet,
    found: Vec<(u32, ColumnId)>,
    next: Vec<Item>,
    narrowed: Vec<Item>,
}

impl Stepper {
    pub fn new(rules: &Rules) -> Self {
        Self {
            corners: CornerCache::new(rules),
            known: HashMap::new(),
            step_count: 0,
            siblings: Lists::default(),
            latest: None,
            begun: BitSet::new(rules.symbol_count),
            predicted: BitSet::new(rules.symbol_count),
            found: Vec::new(),
            next: Vec::new(),
            narrowed: Vec::new(),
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
        let awaiting = || store.items(column).chunk_by(|a, b| a.awaited == b.awaited);
        if self.latest.replace(column) != Some(column) {
            self.begun.clear();
            self.predicted.clear();
            for items in awaiting() {
                *work += 2 + self.begun.bytes() as u64 / 64;
                self.begun.absorb(self.corners.of(rules, items[0].awaited, work));
                self.predicted.insert(items[0].awaited);
            }
            self.predicted.absorb(&self.begun);
        }
        let leaves = &rules.leaf_heads[class];
        *work += leaves.len() as u64 / 2;
        let begun = leaves.iter().filter(|&&leaf| self.begun.contains(leaf));
        self.found.extend(begun.map(|&leaf| (leaf, column)));

        let mut needs_frame = false;
        for items in awaiting() {
            for item in if rules.reads(items[0].awaited, class) { items } else { &[] } {
                match item.context.place() {
                    Place::Column(origin) => self.found.push((item.completes, origin)),
                    Place::Hole(_) => needs_frame = true,
                    Place::Sentence => self.next.push(Item::ACCEPTING),
                }
            }
        }
        if needs_frame {
            return Step::NeedsFrame;
        }
        for index in 0..self.found.len() {
            self.await_siblings(rules, store, self.found[index], work);
        }
        *work += 4 * self.next.len() as u64;
        if self.next.is_empty() { Step::Dead } else { Step::Next(store.intern(&mut self.next)) }
    }

    /// The classes that the column of the latest step cannot tell from `class`.
    pub fn classes_like(&self, rules: &Rules, class: u32, work: &mut u64) -> Option<ByteSet> {
        let classes_of = rules.byte_classes.as_ref()?;
        let mut alike = ByteSet::below(rules.class_count);
        for symbol in self.predicted.members() {
            *work += 1;
            alike = alike.on_the_side_of(class, classes_of[symbol as usize]);
        }
        Some(alike)
    }

    /// Adds an item for each rule `head -> left right` whose head is predicted at `origin`.
    fn await_siblings(
        &mut self,
        rules: &Rules,
        store: &mut Store,
        (left, origin): (u32, ColumnId),
        work: &mut u64,
    ) {
        let Self {
            corners, known, step_count, siblings, next, narrowed, latest, predicted, ..
        } = self;
        *work += 4;
        if let Some((list, step)) = known.get_mut(&(left, origin)) {
            if core::mem::replace(step, *step_count) != *step_count {
                next.extend_from_slice(&siblings[*list]);
            }
            return;
        }
        let first = next.len();
        let is_latest = *latest == Some(origin);
        for pairs in rules.by_left[left].chunk_by(|a, b| a.head == b.head) {
            let head = pairs[0].head;
            if is_latest && !predicted.contains(head) {
                *work += 1;
                continue;
            }
            let awaiting = |completes, context| {
                pairs.iter().map(move |pair| Item { awaited: pair.right, completes, context })
            };
            narrowed.clear();
            *work += store.items(origin).len() as u64;
            for items in store.items(origin).chunk_by(|a, b| a.awaited == b.awaited) {
                // A tail call: the head is itself awaited, so right recursion leaves no trail.
                if items[0].awaited == head {
                    items.iter().for_each(|it| next.extend(awaiting(it.completes, it.context)));
                }
                if corners.of(rules, items[0].awaited, work).contains(head) {
                    narrowed.extend_from_slice(items);
                }
            }
            // Forgetting the items that the head cannot begin makes equal situations equal columns.
            if !narrowed.is_empty() {
                *work += 4 + 2 * narrowed.len() as u64;
                next.extend(awaiting(head, Context::column(store.intern_sorted(narrowed))));
            }
        }
        known.insert((left, origin), (siblings.push(&next[first..]), *step_count));
    }

    pub fn bytes(&self) -> usize {
        self.corners.bytes() + self.siblings.bytes() + 32 * self.known.len()
    }
}
