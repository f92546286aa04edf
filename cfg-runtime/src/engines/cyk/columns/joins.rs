//! Items that differ only in their contexts become one, whose context has the items of all those.
//! A comment that may have begun in many places is then as cheap to read as any other.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::store::{ColumnId, Context, Item, Place, Store};

#[derive(Clone, Default)]
pub(super) struct Joins {
    /// The same contexts meet again and again, with a newer one after them.
    known: HashMap<(ColumnId, ColumnId), ColumnId>,
    items: Vec<Item>,
}

impl Joins {
    /// Sorts the items, and joins those that it can. A hole stays apart.
    pub fn join(&mut self, items: &mut Vec<Item>, store: &mut Store, work: &mut u64) {
        items.sort_unstable();
        items.dedup_by(|item, kept| match (kept.context.place(), item.context.place()) {
            (Place::Column(first), Place::Column(second))
                if kept.differs_only_in_context(*item) =>
            {
                kept.context = Context::column(self.union(store, first, second, work));
                true
            }
            _ => item == kept,
        });
    }

    fn union(
        &mut self,
        store: &mut Store,
        first: ColumnId,
        second: ColumnId,
        work: &mut u64,
    ) -> ColumnId {
        if first == second {
            return first;
        }
        *work += 8;
        *self.known.entry((first, second)).or_insert_with(|| {
            let (mut left, mut right) = (store.items(first), store.items(second));
            *work += 32 + 2 * (left.len() + right.len()) as u64;
            self.items.clear();
            while let (Some(&one), Some(&other)) = (left.first(), right.first()) {
                self.items.push(one.min(other));
                (left, right) =
                    (&left[usize::from(one <= other)..], &right[usize::from(other <= one)..]);
            }
            self.items.extend_from_slice(left);
            self.items.extend_from_slice(right);
            store.intern_sorted(&self.items)
        })
    }

    pub fn bytes(&self) -> usize {
        24 * self.known.len()
    }
}
