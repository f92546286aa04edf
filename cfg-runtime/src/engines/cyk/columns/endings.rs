//! The cheapest way from a column to the end of a sentence.
//!
//! An item's awaited symbol completes a first child. From there the way *climbs* through the second
//! children of the rules that this begins, to a symbol that its context awaits, and so on outwards.

use alloc::{collections::BinaryHeap, vec, vec::Vec};
use core::cmp::Reverse;

use hashbrown::HashMap;

use super::store::{ColumnId, FrameId, Item, Place, Store};
use crate::collections::Lists;
use crate::tables::Pair;
use crate::tables::indexed::Rules;

const MOST_KNOWN: usize = 1 << 15;

/// All that columns and their stacks refer to.
#[derive(Clone, Copy)]
pub(super) struct Stacks<'a> {
    pub rules: &'a Rules,
    pub store: &'a Store,
    pub stacks: &'a [(u32, FrameId)],
}

/// A column, and the stack that fills its holes.
type Origin = (ColumnId, u32);
/// A first child that has ended, and where it began.
type Ended = (u32, Origin);

#[derive(Clone, Copy)]
enum Word {
    Letter(u32),
    Pair(u32, u32),
}

#[derive(Clone)]
pub(super) struct Endings {
    /// For each symbol, its cheapest word and the price.
    words: Vec<Option<(u64, Word)>>,
    /// For an awaited symbol and each that begins it, the price of the climb and its first rule.
    climbs: HashMap<u32, HashMap<u32, (u64, Pair)>>,
    known: HashMap<Ended, Option<Way>>,
}

/// From a column to the end.
#[derive(Clone, Copy)]
struct Way {
    price: u64,
    /// A hash of its symbols. It breaks ties, as the order of items depends on what was cached when.
    print: u64,
    /// The first that it leads through.
    item: Item,
}

impl Stacks<'_> {
    /// What an item of a column on `stack` completes, unless that is the sentence or lies below a stack that was cut.
    fn ended(self, Item { completes, mut context, .. }: Item, mut stack: u32) -> Option<Ended> {
        loop {
            match context.place() {
                Place::Sentence => return None,
                Place::Hole(_) if stack == 0 => return None,
                Place::Column(column) => return Some((completes, (column, stack))),
                Place::Hole(index) => {
                    let (below, frame) = self.stacks[stack as usize];
                    (context, stack) = (self.store.frames[frame][index as usize], below);
                }
            }
        }
    }
}

impl Endings {
    /// Knuth's algorithm: a symbol's word is settled when no cheaper one is left.
    pub fn new(rules: &Rules, prices: &[u32]) -> Self {
        let pairs = (0..rules.symbol_count as u32).flat_map(|it| &rules.by_head[it]);
        let by_right = Lists::group(rules.symbol_count, pairs.map(|&it| (it.right, it)));
        let mut words = vec![None; rules.symbol_count];
        let mut queue = BinaryHeap::new();
        for leaf in &rules.leaves {
            let classes = rules.class_sets[leaf.class_set as usize].iter();
            let cheapest = classes.map(|&it| (u64::from(prices[it as usize]), it)).min();
            queue.extend(cheapest.map(|(price, it)| Reverse((price, leaf.head, it, None))));
        }
        while let Some(Reverse((price, head, first, second))) = queue.pop() {
            if words[head as usize].is_some() {
                continue;
            }
            let word = second.map_or(Word::Letter(first), |it| Word::Pair(first, it));
            words[head as usize] = Some((price, word));
            for pair in rules.by_left[head].iter().chain(&by_right[head]) {
                let [head, left, right] =
                    [pair.head, pair.left, pair.right].map(|it| words[it as usize]);
                if let (None, Some((left, _)), Some((right, _))) = (head, left, right) {
                    let price = left.saturating_add(right);
                    queue.push(Reverse((price, pair.head, pair.left, Some(pair.right))));
                }
            }
        }
        Self { words, climbs: HashMap::new(), known: HashMap::new() }
    }

    /// The stacks have new numbers.
    pub fn forget(&mut self) {
        self.known = HashMap::new();
    }

    pub fn bytes(&self) -> usize {
        64 * self.known.len()
    }

    pub fn price(&mut self, all: Stacks<'_>, origin: Origin) -> Option<u64> {
        if all.store.is_accepting(origin.0) {
            Some(0)
        } else {
            Some(self.first_item(all, origin)?.price)
        }
    }

    /// The first classes of the ending, up to `most`.
    pub fn classes(&mut self, all: Stacks<'_>, origin: Origin, most: usize) -> Vec<u32> {
        let mut classes = Vec::new();
        let first = self.first_item(all, origin).filter(|_| !all.store.is_accepting(origin.0));
        let Some(Way { item, .. }) = first else { return classes };
        self.spell(item.awaited, &mut classes, most);
        let mut next = all.ended(item, origin.1);
        while let Some(ended @ (mut symbol, (_, stack))) = next.filter(|_| classes.len() < most) {
            let item = self.known[&ended].expect("it has a price").item;
            loop {
                let (_, pair) = self.climbs[&item.awaited][&symbol];
                self.spell(pair.right, &mut classes, most);
                symbol = pair.head;
                if symbol == item.awaited {
                    break;
                }
            }
            next = all.ended(item, stack);
        }
        classes
    }

    fn spell(&self, symbol: u32, classes: &mut Vec<u32>, most: usize) {
        let mut pending = vec![symbol];
        while let Some(symbol) = pending.pop().filter(|_| classes.len() < most) {
            match self.words[symbol as usize].expect("it has a price").1 {
                Word::Letter(class) => classes.push(class),
                Word::Pair(left, right) => pending.extend([right, left]),
            }
        }
    }

    fn first_item(&mut self, all: Stacks<'_>, (column, stack): Origin) -> Option<Way> {
        if self.known.len() > MOST_KNOWN {
            self.known.clear();
        }
        let items = all.store.items(column);
        self.settle(all, items.iter().filter_map(|&it| all.ended(it, stack)).collect());
        self.cheapest(all, (column, stack), |it| Some(self.words[it as usize]?.0))
    }

    /// Of the items of a column, given the price of reaching the end of each awaited symbol.
    fn cheapest(
        &self,
        all: Stacks<'_>,
        (column, stack): Origin,
        price: impl Fn(u32) -> Option<u64>,
    ) -> Option<Way> {
        let priced = |&item: &Item| {
            let first = price(item.awaited)?;
            let rest = all.ended(item, stack).map(|it| self.known[&it]);
            let (rest, print) =
                rest.map_or(Some((0, 0)), |it| it.map(|it| (it.price, it.print)))?;
            let symbols = u64::from(item.awaited) << 32 | u64::from(item.completes);
            let print = (print.rotate_left(23) ^ symbols).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            Some(Way { price: first.saturating_add(rest), print, item })
        };
        let ways = all.store.items(column).iter().filter_map(priced);
        ways.min_by_key(|it| (it.price, it.item.awaited, it.print))
    }

    /// Contexts nest as deeply as the input, so these wait on a stack of their own.
    fn settle(&mut self, all: Stacks<'_>, mut pending: Vec<Ended>) {
        while let Some(&ended @ (symbol, origin @ (column, stack))) = pending.last() {
            let waiting = pending.len();
            if !self.known.contains_key(&ended) {
                for &item in all.store.items(column) {
                    let is_begun = self.climbs_to(all.rules, item.awaited).contains_key(&symbol);
                    let outer = all.ended(item, stack).filter(|_| is_begun);
                    pending.extend(outer.filter(|it| !self.known.contains_key(it)));
                }
                if pending.len() > waiting {
                    continue;
                }
                let best = self.cheapest(all, origin, |it| Some(self.climbs[&it].get(&symbol)?.0));
                self.known.insert(ended, best);
            }
            pending.pop();
        }
    }

    /// Dijkstra's algorithm, down the first children.
    fn climbs_to(&mut self, rules: &Rules, top: u32) -> &HashMap<u32, (u64, Pair)> {
        self.climbs.entry(top).or_insert_with(|| {
            let (mut climbs, mut queue) = (HashMap::new(), BinaryHeap::new());
            let mut reached = Some((0_u64, top));
            while let Some((price, head)) = reached {
                for pair in &rules.by_head[head] {
                    let more = self.words[pair.right as usize].map(|it| price.saturating_add(it.0));
                    queue.extend(more.map(|it| Reverse((it, pair.left, head, pair.right))));
                }
                reached = core::iter::from_fn(|| queue.pop()).find_map(|Reverse(way)| {
                    let (price, left, head, right) = way;
                    climbs.try_insert(left, (price, Pair { head, left, right })).ok()?;
                    Some((price, left))
                });
            }
            climbs
        })
    }
}
