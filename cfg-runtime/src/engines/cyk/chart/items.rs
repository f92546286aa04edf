//! What each position awaits, and from which starts.

use alloc::{vec, vec::Vec};

use super::found::{Block, Found};
use crate::collections::ones;
use crate::engines::cyk::vector::VectorWidth;

/// "`awaited` comes next, and completes a `head` that began at any of these starts."
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub awaited: u32,
    pub head: u32,
    pub first_word: u32,
    word_count: u32,
    /// The bits of a single word, or the offset of several in `long_starts`.
    starts: u64,
}

/// Starts that fill this many adjacent words are kept as one item, for the vector loop.
pub(super) const LONG_RUN: usize = 3;
/// More items than this at a position are sorted by awaited symbol, and searched.
const SCAN_LIMIT: usize = 12;

pub(super) struct Items {
    all: Vec<Item>,
    /// The items of position `p` are `all[bounds[p]..bounds[p + 1]]`.
    bounds: Vec<u32>,
    long_starts: Vec<u64>,
    /// For each head, the union of the starts of its long items.
    candidates: Vec<Vec<u64>>,
    candidate_words: usize,
    vectors: VectorWidth,
}

impl Items {
    pub fn new(symbol_count: usize, room: usize, vectors: VectorWidth) -> Self {
        let mut bounds = Vec::with_capacity(room);
        bounds.extend([0, 0]);
        Self {
            all: Vec::with_capacity(2 * room),
            bounds,
            long_starts: Vec::new(),
            candidates: vec![Vec::new(); symbol_count],
            candidate_words: 0,
            vectors,
        }
    }

    #[inline]
    pub fn push_short(&mut self, [awaited, head]: [u32; 2], word: u32, bits: u64) {
        self.all.push(Item { awaited, head, first_word: word, word_count: 1, starts: bits });
    }

    /// Adds items for the starts in adjacent words, leaving out the empty ones.
    pub fn push_run(&mut self, pair: [u32; 2], mut word: u32, words: &[u64]) {
        for run in words.split(|&bits| bits == 0) {
            if run.len() >= LONG_RUN {
                self.push_long(pair, word, run);
            } else {
                (word..).zip(run).for_each(|(word, &bits)| self.push_short(pair, word, bits));
            }
            word += run.len() as u32 + 1;
        }
    }

    fn push_long(&mut self, [awaited, head]: [u32; 2], first_word: u32, words: &[u64]) {
        self.all.push(Item {
            awaited,
            head,
            first_word,
            word_count: words.len() as u32,
            starts: self.long_starts.len() as u64,
        });
        self.long_starts.extend_from_slice(words);
        let candidates = &mut self.candidates[head as usize];
        let missing = (first_word as usize + words.len()).saturating_sub(candidates.len());
        candidates.resize(candidates.len() + missing, 0);
        self.candidate_words += missing;
        for (candidate, bits) in candidates[first_word as usize..].iter_mut().zip(words) {
            *candidate |= bits;
        }
    }

    #[inline]
    pub fn at(&self, position: usize) -> &[Item] {
        &self.all[self.bounds[position] as usize..self.bounds[position + 1] as usize]
    }

    /// The items of the position being worked on.
    pub fn open(&self) -> &[Item] {
        &self.all[self.bounds[self.bounds.len() - 1] as usize..]
    }

    pub fn close_position(&mut self) {
        let first = self.bounds[self.bounds.len() - 1] as usize;
        self.bounds.push(self.all.len() as u32);
        if self.all.len() - first > SCAN_LIMIT {
            self.all[first..].sort_unstable_by_key(|item| item.awaited);
        }
    }

    /// The items that `push` adds, which then belong to no position.
    pub fn set_aside(&mut self, push: impl FnOnce(&mut Self)) -> vec::Drain<'_, Item> {
        let first = self.all.len();
        push(self);
        self.all.drain(first..)
    }

    /// Whether all the positions of a word are closed. Until then its blocks will not come again.
    pub fn is_past(&self, word: u32) -> bool {
        (word as usize + 1) * 64 < self.bounds.len()
    }

    pub fn words<'a>(&'a self, item: &'a Item) -> &'a [u64] {
        match item.word_count {
            1 => core::slice::from_ref(&item.starts),
            count => &self.long_starts[item.starts as usize..][..count as usize],
        }
    }

    /// The starts of an item in one word.
    pub fn word(&self, item: &Item, word: u32) -> u64 {
        self.words(item).get(word.wrapping_sub(item.first_word) as usize).map_or(0, |&bits| bits)
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// Keeps the items that are live by their number. Those that were set aside become void.
    pub fn retain(&mut self, is_live: &[bool]) {
        let (mut number, mut kept, mut kept_words) = (0, 0, 0);
        for bound in &mut self.bounds {
            for (number, _) in (number..).zip(&is_live[number..*bound as usize]).filter(|it| *it.1)
            {
                self.all[kept] = self.all[number];
                kept += 1;
            }
            number = core::mem::replace(bound, kept as u32) as usize;
        }
        self.all.truncate(kept);
        // The items of a position may have been sorted since their words were stored.
        let mut long: Vec<_> = self.all.iter_mut().filter(|it| it.word_count > 1).collect();
        long.sort_unstable_by_key(|it| it.starts);
        for item in long {
            let first = core::mem::replace(&mut item.starts, kept_words as u64) as usize;
            self.long_starts.copy_within(first..first + item.word_count as usize, kept_words);
            kept_words += item.word_count as usize;
        }
        self.long_starts.truncate(kept_words);
    }

    /// Forgets the items of `position` and later ones.
    pub fn truncate(&mut self, position: usize) {
        self.bounds.truncate(position + 1);
        self.all.truncate(self.bounds[position] as usize);
    }

    /// Finds the heads that `symbol`, found at `start`, completes. Returns the steps it took.
    #[inline]
    pub fn complete(
        &self,
        symbol: u32,
        start: usize,
        wanted: impl Fn(u32) -> bool,
        found: &mut Found,
    ) -> u64 {
        let mut steps = 0;
        let items = self.perhaps_awaiting(symbol, start, &mut steps);
        for item in items {
            if item.awaited == symbol && wanted(item.head) {
                steps += self.complete_item(item, found);
            }
        }
        steps + items.len() as u64 / 2
    }

    /// Items of a position, among which are all that await `symbol`.
    #[inline]
    pub fn perhaps_awaiting(&self, symbol: u32, position: usize, steps: &mut u64) -> &[Item] {
        let items = self.at(position);
        if items.len() <= SCAN_LIMIT {
            return items;
        }
        *steps += u64::from(items.len().ilog2()) / 2;
        awaiting(items, symbol)
    }

    /// Finds the head of an item at its starts. Returns the steps it took.
    #[inline(always)]
    pub fn complete_item(&self, item: &Item, found: &mut Found) -> u64 {
        if item.word_count > 1 {
            let is_saturated = found.is_saturated(item.head, item.first_word + item.word_count);
            return 1 + if is_saturated { 0 } else { self.complete_long(item, found) };
        }
        found.add(Block { symbol: item.head, word: item.first_word, bits: item.starts });
        1
    }

    #[inline(never)]
    fn complete_long(&self, item: &Item, found: &mut Found) -> u64 {
        let (first, end) = (item.first_word as usize, (item.first_word + item.word_count) as usize);
        let incoming = &self.long_starts[item.starts as usize..][..end - first];
        found.add(Block { symbol: item.head, word: item.first_word, bits: incoming[0] });
        if found.has_overflowed {
            return 0;
        }
        // On dense input a head soon has every start that it can get, and whole rows are skipped.
        let candidates = &self.candidates[item.head as usize];
        let mut word = found.saturated_words(item.head, candidates, end).max(first + 1);
        let steps = end.saturating_sub(word) as u64 / 8;
        while word < end {
            let known = found.starts(item.head).expect("the first word");
            word += self.vectors.covered_words(&known[word..], &incoming[word - first..]);
            if let Some(&bits) = incoming.get(word - first) {
                found.add(Block { symbol: item.head, word: word as u32, bits });
                word += 1;
            }
        }
        steps
    }

    /// For each start, the last position that has an item with that start, or 0.
    pub fn last_splits(&self) -> Vec<u32> {
        let mut last = vec![0; self.bounds.len()];
        let mut seen = vec![0; last.len() / 64 + 1];
        for (position, bounds) in self.bounds.windows(2).enumerate().rev() {
            for item in &self.all[bounds[0] as usize..bounds[1] as usize] {
                for (&bits, word) in self.words(item).iter().zip(item.first_word as usize..) {
                    for bit in ones(bits & !seen[word]) {
                        last[word * 64 + bit as usize] = position as u32;
                    }
                    seen[word] |= bits;
                }
            }
        }
        last
    }

    pub fn bytes(&self) -> usize {
        // Past what `bounds` can number, no limit is enough.
        if self.all.len() > u32::MAX as usize / 2 {
            return usize::MAX;
        }
        size_of_val(&*self.all)
            + size_of_val(&*self.bounds)
            + size_of::<u64>() * (self.long_starts.len() + self.candidate_words)
    }
}

/// Those of some sorted items that await `symbol`.
#[inline(never)]
fn awaiting(items: &[Item], symbol: u32) -> &[Item] {
    let items = &items[items.partition_point(|item| item.awaited < symbol)..];
    &items[..items.iter().take_while(|item| item.awaited == symbol).count()]
}
