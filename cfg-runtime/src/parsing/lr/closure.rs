//! LR(1) items and their closure.

use alloc::{collections::BTreeMap, vec, vec::Vec};

use crate::collections::{BitSet, Lists};
use crate::tree::Grammar;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Item {
    /// After the grammar's own productions comes one for each entry.
    pub production: u32,
    pub dot: u32,
    /// The numbers of the terminals that may follow, and [`Closer::end`].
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
    /// The terminals that can begin each symbol.
    first: Vec<BitSet>,
    /// Stands for the end of the input in a lookahead.
    pub end: u32,
}

impl Closer {
    /// About how much the sets of one would take.
    pub fn bytes(grammar: &Grammar) -> usize {
        grammar.symbols.len().saturating_mul(grammar.terminal_names.len() / 8)
    }

    pub fn new(grammar: &Grammar, entries: &[u32]) -> Self {
        let mut bodies = Lists::default();
        let written = grammar.productions.iter().map(|production| &production.body[..]);
        for body in written.chain(entries.chunks(1)) {
            bodies.push(body);
        }
        let end = grammar.terminal_names.len() as u32;
        Self { bodies, entry_count: entries.len(), first: first_sets(grammar, end), end }
    }

    pub fn start(&self, entry: usize) -> Item {
        let mut lookahead = self.nothing();
        lookahead.insert(self.end);
        Item {
            production: (self.bodies.count() - self.entry_count + entry) as u32,
            dot: 0,
            lookahead,
        }
    }

    fn nothing(&self) -> BitSet {
        BitSet::new(self.end as usize + 1)
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: &Item) -> &[u32] {
        &self.bodies[item.production][item.dot as usize..]
    }

    /// The kernel, and an item for each production of each symbol that it predicts.
    pub fn close(&self, grammar: &Grammar, mut kernel: Vec<Item>) -> Vec<Item> {
        let mut predicted: BTreeMap<u32, BitSet> = BTreeMap::new();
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
            let lookahead = predicted.entry(symbol).or_insert_with(|| self.nothing());
            let nullable =
                after.iter().take_while(|&&it| grammar.symbols[it as usize].nullable).count();
            let firsts = after.iter().take(nullable + 1).map(|&it| &self.first[it as usize]);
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

fn first_sets(grammar: &Grammar, end: u32) -> Vec<BitSet> {
    let count = grammar.symbols.len();
    let begins = grammar.productions.iter().flat_map(|production| {
        let body = production.body.iter();
        let nullable =
            body.clone().take_while(|&&it| grammar.symbols[it as usize].nullable).count();
        body.take(nullable + 1).map(|&symbol| (symbol, production.head))
    });
    let begins = Lists::group(count, begins);
    let mut first = vec![BitSet::new(end as usize + 1); count];
    for terminal in 0..count as u32 {
        let Some(number) = grammar.terminal_number(terminal) else { continue };
        let mut pending = vec![terminal];
        while let Some(symbol) = pending.pop() {
            if first[symbol as usize].insert(number) {
                pending.extend_from_slice(&begins[symbol]);
            }
        }
    }
    first
}
