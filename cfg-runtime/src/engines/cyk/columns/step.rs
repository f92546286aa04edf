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
    /// What the column of the latest step predicts.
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
        self.predicted.clear();
        let awaiting = || store.items(column).chunk_by(|a, b| a.awaited == b.awaited);
        for items in awaiting() {
            *work += 2 + self.predicted.bytes() as u64 / 64;
            self.predicted.absorb(self.corners.of(rules, items[0].awaited, work));
        }
        let leaves = &rules.leaf_heads[class];
        *work += leaves.len() as u64 / 2;
        let begun = leaves.iter().filter(|&&leaf| self.predicted.contains(leaf));
        self.found.extend(begun.map(|&leaf| (leaf, column)));

        let mut needs_frame = false;
        for items in awaiting() {
            self.predicted.insert(items[0].awaited);
            for item in items.iter().take_while(|it| rules.reads(it.awaited, class)) {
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
        let Self { corners, known, step_count, siblings, next, narrowed, .. } = self;
        *work += 4;
        if let Some((list, step)) = known.get_mut(&(left, origin)) {
            if core::mem::replace(step, *step_count) != *step_count {
                next.extend_from_slice(&siblings[*list]);
            }
            return;
        }
        let first = next.len();
        for pairs in rules.by_left[left].chunk_by(|a, b| a.head == b.head) {
            let head = pairs[0].head;
            let awaiting = |completes, context| {
                pairs.iter().map(move |pair| Item { awaited: pair.right, completes, context })
            };
            narrowed.clear();
            for item in store.items(origin) {
                *work += 1;
                // A tail call: the head is itself awaited, so right recursion leaves no trail.
                if item.awaited == head {
                    next.extend(awaiting(item.completes, item.context));
                }
                if corners.of(rules, item.awaited, work).contains(head) {
                    narrowed.push(*item);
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
