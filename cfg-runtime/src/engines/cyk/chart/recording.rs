//! What the chart found at every position, kept for trees.

use alloc::{vec, vec::Vec};

use super::found::{Block, Found};

/// Up to this many blocks at a position are scanned. More are searched.
const SCAN_LIMIT: usize = 24;

pub(crate) struct Recording {
    /// Only the symbols below this are kept.
    symbol_count: u32,
    blocks: Vec<Block>,
    /// The blocks that end at position `p` are `blocks[bounds[p]..bounds[p + 1]]`.
    bounds: Vec<u32>,
    /// For each start, the last position where a left child that began there has a sibling.
    pub(super) last_split: Vec<u32>,
}

impl Recording {
    pub(super) fn new(symbol_count: u32) -> Self {
        Self { symbol_count, blocks: Vec::new(), bounds: vec![0, 0], last_split: Vec::new() }
    }

    pub(super) fn add_position(&mut self, found: &Found) {
        found.sorted_blocks(|symbol| symbol < self.symbol_count, &mut self.blocks);
        self.bounds.push(self.blocks.len() as u32);
    }

    fn blocks_at(&self, end: u32) -> &[Block] {
        &self.blocks[self.bounds[end as usize] as usize..self.bounds[end as usize + 1] as usize]
    }

    fn row(&self, symbol: u32, end: u32) -> &[Block] {
        let blocks = self.blocks_at(end);
        if blocks.len() > SCAN_LIMIT {
            let rest = &blocks[blocks.partition_point(|block| block.symbol < symbol)..];
            return &rest[..rest.partition_point(|block| block.symbol == symbol)];
        }
        let Some(first) = blocks.iter().position(|block| block.symbol == symbol) else {
            return &[];
        };
        let rest = &blocks[first..];
        &rest[..rest.iter().take_while(|block| block.symbol == symbol).count()]
    }

    /// The symbols that end at a position, some more than once.
    pub fn symbols_ending_at(&self, end: u32) -> impl ExactSizeIterator<Item = u32> {
        self.blocks_at(end).iter().map(|block| block.symbol)
    }

    /// Whether `symbol` was found from `start` to a later `end`.
    pub fn has(&self, symbol: u32, start: u32, end: u32) -> bool {
        let row = self.row(symbol, end);
        let found = row.binary_search_by_key(&(start / 64), |block| block.word);
        found.is_ok_and(|at| row[at].bits >> (start % 64) & 1 != 0)
    }

    /// The places inside `start..end`, last first, where `right` may follow something that began at
    /// `start`. Bounding them by [`last_split`](Self::last_split) keeps right recursion linear.
    pub fn candidate_splits(&self, right: u32, start: u32, end: u32) -> impl Iterator<Item = u32> {
        self.starts(right, self.last_split[start as usize], end).take_while(move |&it| it > start)
    }

    /// The places up to `last`, last first, from which `symbol` was found to a later `end`.
    pub fn starts(&self, symbol: u32, last: u32, end: u32) -> impl Iterator<Item = u32> {
        let row = self.row(symbol, end);
        let row = &row[..row.partition_point(|block| block.word <= last / 64)];
        row.iter().rev().flat_map(move |block| {
            let mut bits = block.bits;
            if block.word == last / 64 {
                bits &= u64::MAX >> (63 - last % 64);
            }
            core::iter::from_fn(move || {
                let place = bits.checked_ilog2()?;
                bits ^= 1 << place;
                Some(block.word * 64 + place)
            })
        })
    }

    pub fn bytes(&self) -> usize {
        // Past what `bounds` can number, no limit is enough.
        if self.blocks.len() > u32::MAX as usize / 2 {
            return usize::MAX;
        }
        size_of_val(&*self.blocks) + size_of_val(&*self.bounds) + size_of_val(&*self.last_split)
    }
}
