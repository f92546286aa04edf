//! What each position awaits, and from which starts.

use alloc::{vec, vec::Vec};

use super::found::{Block, Found};
use super::vector::VectorWidth;
use crate::collections::ones;
use crate::tables::Pair;

/// "`awaited` comes next, and completes a `head` that began at any of these starts."
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub awaited: u32,
    pub head: u32,
    first_word: u32,
    word_count: u32,
    /// The bits of a single word, or the offset of several in `long_starts`.
    starts: u64,
}

/// Beyond this many items at a position, a binary search beats a scan.
const SCAN_LIMIT: usize = 8;

pub(super) struct Items {
    all: Vec<Item>,
    /// The items of position `p` are `all[bounds[p]..bounds[p + 1]]`, sorted by awaited symbol.
    bounds: Vec<u32>,
    long_starts: Vec<u64>,
    /// For each head, the union of the starts of its long items.
    candidates: Vec<Vec<u64>>,
    candidate_words: usize,
    vectors: VectorWidth,
}

impl Items {
    pub fn new(symbol_count: usize, vectors: VectorWidth) -> Self {
        Self {
            all: Vec::new(),
            bounds: vec![0, 0],
            long_starts: Vec::new(),
            candidates: vec![Vec::new(); symbol_count],
            candidate_words: 0,
            vectors,
        }
    }

    pub fn push_short(&mut self, pair: Pair, word: u32, bits: u64) {
        let (awaited, head) = (pair.right, pair.head);
        self.all.push(Item { awaited, head, first_word: word, word_count: 1, starts: bits });
    }

    /// Adds items for the starts in adjacent words, leaving out the empty ones.
    pub fn push_run(&mut self, pair: Pair, mut word: u32, words: &[u64]) {
        for run in words.split(|&bits| bits == 0) {
            match *run {
                [] => {}
                [bits] => self.push_short(pair, word, bits),
                _ => self.push_long(pair, word, run),
            }
            word += run.len() as u32 + 1;
        }
    }

    fn push_long(&mut self, pair: Pair, first_word: u32, words: &[u64]) {
        self.all.push(Item {
            awaited: pair.right,
            head: pair.head,
            first_word,
            word_count: words.len() as u32,
            starts: self.long_starts.len() as u64,
        });
        self.long_starts.extend_from_slice(words);
        let candidates = &mut self.candidates[pair.head as usize];
        let missing = (first_word as usize + words.len()).saturating_sub(candidates.len());
        candidates.resize(candidates.len() + missing, 0);
        self.candidate_words += missing;
        for (candidate, bits) in candidates[first_word as usize..].iter_mut().zip(words) {
            *candidate |= bits;
        }
    }

    /// Ends a position, and returns its items.
    pub fn close_position(&mut self) -> &[Item] {
        let first = self.bounds[self.bounds.len() - 1] as usize;
        self.bounds.push(self.all.len() as u32);
        let items = &mut self.all[first..];
        items.sort_unstable_by_key(|item| item.awaited);
        items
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
        let mut items = &self.all[self.bounds[start] as usize..self.bounds[start + 1] as usize];
        if items.len() > SCAN_LIMIT {
            items = &items[items.partition_point(|item| item.awaited < symbol)..];
        }
        let mut steps = 0;
        for item in items.iter().take_while(|item| item.awaited <= symbol) {
            steps += 1;
            if item.awaited != symbol || !wanted(item.head) {
                continue;
            }
            if item.word_count == 1 {
                found.add(Block { symbol: item.head, word: item.first_word, bits: item.starts });
            } else {
                steps += self.complete_long(item, found);
            }
        }
        steps
    }

    fn complete_long(&self, item: &Item, found: &mut Found) -> u64 {
        // On dense input a head soon has every start that it can get, and whole rows are skipped.
        let candidates = &self.candidates[item.head as usize];
        let row = found.row(item.head);
        let (first, end) = (item.first_word as usize, (item.first_word + item.word_count) as usize);
        while row.saturated < end && candidates[row.saturated] & !row.starts[row.saturated] == 0 {
            row.saturated += 1;
        }
        let mut word = first.max(row.saturated);
        let steps = end.saturating_sub(word) as u64 / 8;
        let incoming = &self.long_starts[item.starts as usize..][..end - first];
        while word < end {
            let known = &found.row(item.head).starts;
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
                let words = match item.word_count {
                    1 => core::slice::from_ref(&item.starts),
                    count => &self.long_starts[item.starts as usize..][..count as usize],
                };
                for (&bits, word) in words.iter().zip(item.first_word as usize..) {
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
