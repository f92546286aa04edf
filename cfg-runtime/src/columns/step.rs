//! One step of CYK: from a column and a class to the next column.

use alloc::vec::Vec;

use super::store::{ColumnId, Context, Item, Store};
use crate::corners::CornerCache;
use crate::rules::Rules;

pub(super) enum Step {
    Next(ColumnId),
    /// No sentence continues with the class.
    Dead,
    /// A symbol was found at a hole: pop a frame and try again.
    NeedsFrame,
}

pub(super) struct Stepper<'a> {
    pub rules: &'a Rules,
    pub store: &'a mut Store,
    pub corners: &'a mut CornerCache,
    pub work: &'a mut u64,
}

impl Stepper<'_> {
    pub fn step(&mut self, column: ColumnId, class: u32) -> Step {
        let mut next = Vec::new();
        let mut found = Vec::new();
        let leaves = &self.rules.leaf_heads[class];
        for item in self.store.items(column) {
            *self.work += 1 + leaves.len() as u64 / 8;
            let corners = self.corners.of(self.rules, item.awaited, self.work);
            found.extend(leaves.iter().filter(|&&it| corners.contains(it)).map(|&it| (it, column)));
            if leaves.contains(&item.awaited) {
                match item.context {
                    Context::Column(origin) => found.push((item.completes, origin)),
                    Context::Hole(_) => return Step::NeedsFrame,
                    Context::Sentence => next.push(Item::ACCEPTING),
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        for (left, origin) in found {
            self.await_siblings(left, origin, &mut next);
        }
        *self.work += 4 * next.len() as u64;
        if next.is_empty() { Step::Dead } else { Step::Next(self.store.intern(&mut next)) }
    }

    /// Adds an item for each rule `head -> left right` whose head is predicted at `origin`.
    fn await_siblings(&mut self, left: u32, origin: ColumnId, next: &mut Vec<Item>) {
        let mut narrowed = Vec::new();
        for pairs in self.rules.by_left[left].chunk_by(|a, b| a.head == b.head) {
            let head = pairs[0].head;
            let awaiting = |completes, context| {
                pairs.iter().map(move |pair| Item { awaited: pair.right, completes, context })
            };
            narrowed.clear();
            for item in self.store.items(origin) {
                *self.work += 1;
                // A tail call: the head is itself awaited, so right recursion leaves no trail.
                if item.awaited == head {
                    next.extend(awaiting(item.completes, item.context));
                }
                if self.corners.of(self.rules, item.awaited, self.work).contains(head) {
                    narrowed.push(*item);
                }
            }
            // Forgetting the items that the head cannot begin makes equal situations equal columns.
            if !narrowed.is_empty() {
                *self.work += 4 * narrowed.len() as u64;
                next.extend(awaiting(head, Context::Column(self.store.intern(&mut narrowed))));
            }
        }
    }
}
