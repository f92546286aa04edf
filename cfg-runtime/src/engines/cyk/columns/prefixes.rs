//! Columns as the nodes of a search through all prefixes of sentences.
//!
//! Prefixes with the same future often have the same column, and a column says after how many more
//! letters a sentence can end. So a search meets no dead end, however ambiguous the grammar.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::step::{Step, Stepper};
use super::store::{ColumnId, Item, Place, Store};
use crate::collections::BitSet;
use crate::tables::indexed::Rules;

pub(crate) struct Prefixes {
    /// The lengths of each symbol's words. All sets of lengths are cut off at their bound.
    lengths: Vec<BitSet>,
    store: Store,
    stepper: Stepper,
    steps: HashMap<(ColumnId, u32), Option<ColumnId>>,
    /// For a context, the lengths that finish a sentence once a symbol that began there has ended.
    after: HashMap<ColumnId, HashMap<u32, BitSet>>,
    remaining: HashMap<ColumnId, BitSet>,
    sets: usize,
    pub work: u64,
}

impl Prefixes {
    pub fn new(rules: &Rules, lengths: Vec<BitSet>) -> Self {
        Self {
            lengths,
            store: Store::default(),
            stepper: Stepper::new(rules),
            steps: HashMap::new(),
            after: HashMap::new(),
            remaining: HashMap::new(),
            sets: 0,
            work: 0,
        }
    }

    /// Forgets every column.
    pub fn clear(&mut self, rules: &Rules) {
        *self = Self::new(rules, core::mem::take(&mut self.lengths));
    }

    pub fn start(&mut self, rules: &Rules, entry: usize) -> ColumnId {
        self.store.intern_start(rules.entries[entry])
    }

    pub fn step(&mut self, rules: &Rules, column: ColumnId, class: u32) -> Option<ColumnId> {
        let Self { store, stepper, work, steps, .. } = self;
        *work += 4;
        *steps.entry((column, class)).or_insert_with(|| {
            match stepper.step(rules, store, (column, class), work) {
                Step::Next(next) => Some(next),
                Step::Dead | Step::NeedsFrame => None,
            }
        })
    }

    /// After how many more letters a sentence can end.
    pub fn remaining(&mut self, rules: &Rules, column: ColumnId) -> &BitSet {
        if !self.remaining.contains_key(&column) {
            self.prepare_contexts(rules, column);
            let mut remaining = self.lengths[0].emptied();
            if self.store.is_accepting(column) {
                remaining.insert(0);
            }
            for item in self.store.items(column) {
                self.work += remaining
                    .absorb_sums(&self.lengths[item.awaited as usize], &self.after_item(item))
                    .1;
            }
            self.sets += 1;
            self.remaining.insert(column, remaining);
        }
        &self.remaining[&column]
    }

    fn after_item(&self, item: &Item) -> BitSet {
        if let Place::Column(context) = item.context.place() {
            return self.after[&context][&item.completes].clone();
        }
        let mut nothing_more = self.lengths[0].emptied();
        nothing_more.insert(0);
        nothing_more
    }

    /// Fills in `after` for all that a column reaches.
    fn prepare_contexts(&mut self, rules: &Rules, column: ColumnId) {
        let mut path = vec![column];
        while let Some(&top) = path.last() {
            let missing =
                self.store.items(top).iter().find_map(|item| match item.context.place() {
                    Place::Column(context) if !self.after.contains_key(&context) => Some(context),
                    _ => None,
                });
            self.work += self.store.items(top).len() as u64;
            if let Some(context) = missing {
                path.push(context);
            } else if path.pop() != Some(column) {
                self.prepare(rules, top);
            }
        }
    }

    fn prepare(&mut self, rules: &Rules, context: ColumnId) {
        let mut after: HashMap<u32, BitSet> = HashMap::new();
        let mut pending = Vec::new();
        for item in self.store.items(context) {
            after
                .entry(item.awaited)
                .or_insert_with(|| self.lengths[0].emptied())
                .absorb(&self.after_item(item));
            pending.push(item.awaited);
        }
        while let Some(head) = pending.pop() {
            let after_head = after[&head].clone();
            for pair in &rules.by_head[head] {
                let is_new = !after.contains_key(&pair.left);
                let after_left = after.entry(pair.left).or_insert_with(|| after_head.emptied());
                let (has_grown, steps) =
                    after_left.absorb_sums(&self.lengths[pair.right as usize], &after_head);
                self.work += 8 + steps;
                pending.extend((is_new || has_grown).then_some(pair.left));
            }
        }
        self.sets += after.len();
        self.after.insert(context, after);
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes()
            + self.stepper.bytes()
            + 32 * self.steps.len()
            + self.sets * (64 + self.lengths[0].bytes())
    }
}
