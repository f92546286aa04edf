//! LR(1) items and their closure.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::lookahead::Lookaheads;
use crate::collections::{BitSet, Lists};
use crate::tree::Grammar;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Item {
    /// After the grammar's own productions comes one for each entry.
    pub production: u32,
    pub dot: u32,
    /// What may follow. See [`Lookaheads`].
    pub lookahead: BitSet,
}

impl Item {
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.lookahead.bytes()
    }
}

#[derive(Clone)]
pub(super) struct Closer {
    bodies: Lists<u32>,
    entry_count: usize,
    lookaheads: Lookaheads,
}

impl Closer {
    pub fn new(grammar: &Grammar, entries: &[u32]) -> Self {
        let mut bodies = Lists::default();
        let written = grammar.productions.iter().map(|production| &production.body[..]);
        for body in written.chain(entries.chunks(1)) {
            bodies.push(body);
        }
        Self { bodies, entry_count: entries.len(), lookaheads: Lookaheads::new(grammar) }
    }

    pub fn start(&self, entry: usize) -> Item {
        let mut lookahead = self.lookaheads.nothing();
        lookahead.insert(self.lookaheads.end());
        Item {
            production: (self.bodies.count() - self.entry_count + entry) as u32,
            dot: 0,
            lookahead,
        }
    }

    /// Whether an item can be reduced before the terminal with this number, or before the end.
    pub fn is_due(&self, grammar: &Grammar, item: &Item, terminal: Option<u32>) -> bool {
        self.rest(item).is_empty()
            && self.lookaheads.allow(
                grammar,
                &self.bodies[item.production],
                &item.lookahead,
                terminal,
            )
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: &Item) -> &[u32] {
        &self.bodies[item.production][item.dot as usize..]
    }

    /// The kernel, and an item for each production of each symbol that it predicts.
    pub fn close(&self, grammar: &Grammar, mut kernel: Vec<Item>) -> Vec<Item> {
        let (mut predicted, mut places) = (Vec::new(), HashMap::new());
        let items_of = |symbol: u32, lookahead: BitSet| {
            let productions = grammar.by_head[symbol].iter();
            productions.map(move |&production| Item {
                production,
                dot: 0,
                lookahead: lookahead.clone(),
            })
        };
        let mut pending = kernel.clone();
        while let Some(item) = pending.pop() {
            let Some((&symbol, after)) = self.rest(&item).split_first() else { continue };
            let place = *places.entry(symbol).or_insert_with(|| {
                predicted.push((symbol, self.lookaheads.nothing()));
                predicted.len() - 1
            });
            let lookahead = &mut predicted[place].1;
            let nullable =
                after.iter().take_while(|&&it| grammar.symbols[it as usize].nullable).count();
            let firsts =
                after.iter().take(nullable + 1).map(|&it| &self.lookaheads.first[it as usize]);
            let sets = firsts.chain((nullable == after.len()).then_some(&item.lookahead));
            if sets.fold(false, |has_grown, set| lookahead.absorb(set) | has_grown) {
                pending.extend(items_of(symbol, lookahead.clone()));
            }
        }
        kernel.extend(
            predicted.into_iter().flat_map(|(symbol, lookahead)| items_of(symbol, lookahead)),
        );
        kernel
    }
}
