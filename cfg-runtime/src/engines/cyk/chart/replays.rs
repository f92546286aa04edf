//! What a block completes, worked out once. In ambiguous input the same block is found at position
//! after position, and this makes it a step for the whole word, not for each start.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use super::found::{Block, Found, runs};
use super::items::{Item, Items};

#[derive(Default)]
pub(super) struct Replays {
    /// The items of several positions that await one symbol, merged by head.
    merged: Vec<Item>,
    merges: HashMap<Block, Range<usize>>,
    /// The starts in its own word that a block leads to by rules such as `A -> B A`.
    chains: HashMap<Block, u64>,
    bytes: usize,
    /// What merging has added to the items.
    item_bytes: usize,
}

impl Replays {
    /// Finds the heads that a block completes. Returns the steps it took.
    #[inline]
    pub fn complete(
        &mut self,
        items: &mut Items,
        block: Block,
        wanted: impl Fn(u32) -> bool,
        found: &mut Found,
    ) -> u64 {
        let mut steps = 0;
        let has_four_starts = (0..3).fold(block.bits, |bits, _| bits & bits.wrapping_sub(1)) != 0;
        if has_four_starts && let Some(merged) = self.merge(items, block, found, &mut steps) {
            let merged = self.merged[merged].iter().filter(|item| wanted(item.head));
            return steps + merged.map(|item| items.complete_item(item, found)).sum::<u64>();
        }
        for start in block.starts() {
            steps += items.complete(block.symbol, start, &wanted, found);
        }
        steps
    }

    /// Finds at once the starts that right recursion would find one by one. Returns the steps.
    #[inline]
    pub fn unwind(&mut self, items: &Items, block: Block, found: &mut Found) -> u64 {
        if !items.is_past(block.word)
            || found.starts(block.symbol).is_some_and(|it| it[block.word as usize] == u64::MAX)
        {
            return 0;
        }
        self.unwind_closed(items, block, found)
    }

    #[inline(never)]
    fn unwind_closed(&mut self, items: &Items, block: Block, found: &mut Found) -> u64 {
        if let Some(&bits) = self.chains.get(&block) {
            found.add(Block { bits, ..block });
            return 2;
        }
        if self.is_full(items) {
            return 2;
        }
        let (mut bits, mut pending, mut steps) = (block.bits, block.bits, 8);
        while let Some(place) = pending.checked_ilog2() {
            let start = (block.word * 64 + place) as usize;
            let awaiting = items.perhaps_awaiting(block.symbol, start, &mut steps).iter();
            let own = awaiting.filter(|it| (it.awaited, it.head) == (block.symbol, block.symbol));
            let fresh = own.fold(0, |all, item| all | items.word(item, block.word)) & !bits;
            (bits, pending) = (bits | fresh, pending ^ 1 << place | fresh);
            steps += 2;
        }
        self.chains.insert(block, bits);
        self.bytes += 2 * size_of::<(Block, u64)>();
        found.add(Block { bits, ..block });
        steps
    }

    /// Where the merged items of a block are, if it is worth having them.
    #[inline]
    fn merge(
        &mut self,
        items: &mut Items,
        block: Block,
        found: &mut Found,
        steps: &mut u64,
    ) -> Option<Range<usize>> {
        if !items.is_past(block.word) {
            return None;
        }
        *steps += 8;
        self.merges.get(&block).cloned().or_else(|| self.merge_anew(items, block, found, steps))
    }

    #[inline(never)]
    fn merge_anew(
        &mut self,
        items: &mut Items,
        block: Block,
        found: &mut Found,
        steps: &mut u64,
    ) -> Option<Range<usize>> {
        if self.is_full(items) {
            return None;
        }

        let mut heads = found.take_spare();
        for start in block.starts() {
            *steps += items.complete(block.symbol, start, |_| true, &mut heads);
        }
        let mut blocks = Vec::new();
        heads.sorted_blocks(|_| true, &mut blocks);
        let (first, bytes_before) = (self.merged.len(), items.bytes());
        self.merged.extend(items.set_aside(|items| {
            for run in runs(&blocks) {
                let Block { symbol: head, word, .. } = run[0];
                let words = &heads.starts(head).expect("a block")[word as usize..][..run.len()];
                items.push_run([block.symbol, head], word, words);
                found.forget_saturation(head);
            }
        }));
        found.return_spare(heads);

        self.merges.insert(block, first..self.merged.len());
        self.bytes += size_of_val(&self.merged[first..]) + 2 * size_of::<(Block, Range<usize>)>();
        self.item_bytes += items.bytes() - bytes_before;
        Some(first..self.merged.len())
    }

    /// What is remembered stays below half of all.
    fn is_full(&self, items: &Items) -> bool {
        self.bytes + 2 * self.item_bytes > items.bytes()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
