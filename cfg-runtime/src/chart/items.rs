//! What each position awaits, and from which starts.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use hashbrown::HashMap;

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

/// Starts that fill this many adjacent words are kept as one item, for the vector loop.
pub(super) const LONG_RUN: usize = 3;
/// More items than this at a position are sorted by awaited symbol, and searched.
const SCAN_LIMIT: usize = 12;
/// From this many starts in one word on, what they complete together is remembered.
const MANY_STARTS: u32 = 4;

pub(super) struct Items {
    all: Vec<Item>,
    /// The items of position `p` are `all[bounds[p]..bounds[p + 1]]`.
    bounds: Vec<u32>,
    long_starts: Vec<u64>,
    /// The items of several positions that await one symbol, merged by head.
    merged: Vec<Item>,
    merges: HashMap<Block, Range<usize>>,
    /// What merging has added, beside `long_starts` and in them. It stays below half of all.
    merged_bytes: usize,
    merged_words: usize,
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
            merged: Vec::new(),
            merges: HashMap::new(),
            merged_bytes: 0,
            merged_words: 0,
            candidates: vec![Vec::new(); symbol_count],
            candidate_words: 0,
            vectors,
        }
    }

    #[inline]
    pub fn push_short(&mut self, pair: Pair, word: u32, bits: u64) {
        let (awaited, head) = (pair.right, pair.head);
        self.all.push(Item { awaited, head, first_word: word, word_count: 1, starts: bits });
    }

    /// Adds items for the starts in adjacent words, leaving out the empty ones.
    pub fn push_run(&mut self, pair: Pair, mut word: u32, words: &[u64]) {
        for run in words.split(|&bits| bits == 0) {
            if run.len() >= LONG_RUN {
                self.push_long(pair, word, run);
            } else {
                (word..).zip(run).for_each(|(word, &bits)| self.push_short(pair, word, bits));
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
        let mut items = self.at(start);
        let mut steps = 0;
        if items.len() > SCAN_LIMIT {
            steps += u64::from(items.len().ilog2()) / 2;
            items = &items[items.partition_point(|item| item.awaited < symbol)..];
            items = &items[..items.iter().take_while(|item| item.awaited == symbol).count()];
        }
        for item in items {
            if item.awaited == symbol && wanted(item.head) {
                steps += self.complete_item(item, found);
            }
        }
        steps + items.len() as u64 / 2
    }

    /// [`complete`](Self::complete), for each start of a block.
    ///
    /// On dense input the same block is found at position after position. Merging its items once
    /// makes that a step for the whole word, not for each start.
    #[inline]
    pub fn complete_block(
        &mut self,
        block: Block,
        wanted: impl Fn(u32) -> bool,
        found: &mut Found,
    ) -> u64 {
        let mut steps = 0;
        if block.bits & (block.bits - 1) != 0
            && let Some(merged) = self.merge(block, found, &mut steps)
        {
            let items = self.merged[merged].iter().filter(|item| wanted(item.head));
            return steps + items.map(|item| self.complete_item(item, found)).sum::<u64>();
        }
        for start in block.starts() {
            steps += self.complete(block.symbol, start, &wanted, found);
        }
        steps
    }

    /// Where the merged items of a block are, if it is worth having them.
    fn merge(&mut self, block: Block, found: &mut Found, steps: &mut u64) -> Option<Range<usize>> {
        // The latest word gains starts as positions pass, so its blocks will not come again.
        let is_past = (block.word as usize + 1) * 64 < self.bounds.len();
        if !is_past || block.bits.count_ones() < MANY_STARTS {
            return None;
        }
        *steps += 2;
        if let Some(known) = self.merges.get(&block) {
            return Some(known.clone());
        }
        if self.merged_bytes + size_of::<u64>() * self.merged_words > self.bytes() / 2 {
            return None;
        }

        let words_before = self.long_starts.len();
        let mut heads = found.take_spare();
        for start in block.starts() {
            *steps += self.complete(block.symbol, start, |_| true, &mut heads);
        }
        let (first_open, first) = (self.all.len(), self.merged.len());
        for row in heads.rows() {
            let pair = Pair { head: row.symbol, left: 0, right: block.symbol };
            row.words.sort_unstable();
            for run in row.words.chunk_by(|a, b| a + 1 == *b) {
                self.push_run(pair, run[0], &row.starts[run[0] as usize..][..run.len()]);
            }
        }
        self.merged.extend(self.all.drain(first_open..));
        found.return_spare(heads);
        // The merged items may have added candidates.
        for row in found.rows() {
            row.saturated = 0;
        }
        self.merges.insert(block, first..self.merged.len());
        self.merged_bytes +=
            size_of_val(&self.merged[first..]) + 2 * size_of::<(Block, Range<usize>)>();
        self.merged_words += self.long_starts.len() - words_before;
        Some(first..self.merged.len())
    }

    #[inline]
    fn complete_item(&self, item: &Item, found: &mut Found) -> u64 {
        if item.word_count > 1 {
            return 1 + self.complete_long(item, found);
        }
        found.add(Block { symbol: item.head, word: item.first_word, bits: item.starts });
        1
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
            + self.merged_bytes
            + size_of_val(&*self.bounds)
            + size_of::<u64>() * (self.long_starts.len() + self.candidate_words)
    }
}
