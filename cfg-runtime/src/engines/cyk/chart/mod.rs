//! CYK from left to right, on rows of bits.
//!
//! For each end position and symbol, the starts are a set of bits. For `A -> B C`, a position
//! where B ends keeps B's starts as an item that awaits C; when C is found from there, they all
//! become starts of A at once. Only symbols that are predicted, and that the next letter can
//! follow, are built.

mod found;
mod items;
mod lookahead;
mod masks;
mod predictions;
mod recording;
mod replays;
mod scans;
mod sweep;
mod table;

use alloc::{vec, vec::Vec};

use lookahead::Lookahead;
use predictions::Predictions;
pub(crate) use recording::Recording;
use scans::Scans;
use table::Table;

use crate::engines::cyk::frontier::Failure;
use crate::engines::cyk::vector::VectorWidth;
use crate::input::Letters;
use crate::limits::{Exceeded, Limit, Limits};
use crate::tables::indexed::{Rules, corners::CornerCache};

/// How many steps are taken between checks of the limits.
const STRIDE: u64 = 512;

/// What the chart has learnt of a grammar, whatever the input.
#[derive(Clone)]
pub(crate) struct ChartCache {
    /// For each class, and then for the end of the input.
    lookaheads: Vec<Option<Lookahead>>,
    lookahead_bytes: usize,
    predictions: Predictions,
    scans: Scans,
    corners: Option<CornerCache>,
}

impl ChartCache {
    pub fn new(rules: &Rules) -> Self {
        Self {
            lookaheads: vec![None; rules.class_count + 1],
            lookahead_bytes: 0,
            predictions: Predictions::default(),
            scans: Scans::default(),
            corners: None,
        }
    }

    fn bytes(&self) -> usize {
        let corners = self.corners.as_ref().map_or(0, CornerCache::bytes);
        self.lookahead_bytes + self.predictions.bytes() + self.scans.bytes() + corners
    }
}

pub(crate) struct Chart<'a> {
    cache: &'a mut ChartCache,
    table: Table<'a>,
    limits: &'a Limits,
}

impl<'a> Chart<'a> {
    pub fn new(
        rules: &'a Rules,
        cache: &'a mut ChartCache,
        entry: usize,
        letters: Letters<'a>,
        vectors: VectorWidth,
        limits: &'a Limits,
    ) -> Self {
        Self { cache, table: Table::new(rules, entry, letters, vectors, limits.memory), limits }
    }

    /// Judges the letters. `settle` may move a rejection back. Also returns the steps it took.
    ///
    /// Now and then `stops` gets the position and the steps so far. If it says so, there is no verdict.
    pub fn recognize(
        mut self,
        settle: &dyn Fn(usize) -> usize,
        stops: &mut dyn FnMut(usize, u64) -> bool,
    ) -> (Result<(), Failure>, u64) {
        (self.judge(None, settle, stops), self.table.work)
    }

    /// The same, keeping the spans of the symbols below `symbol_count`. Also returns the steps it took.
    pub fn record(
        mut self,
        symbol_count: u32,
        settle: &dyn Fn(usize) -> usize,
    ) -> Result<(Recording, u64), Failure> {
        let mut recording = Recording::new(symbol_count);
        self.judge(Some(&mut recording), settle, &mut |_, _| false)?;
        recording.last_split = self.table.last_splits();
        Ok((recording, self.table.work))
    }

    fn judge(
        &mut self,
        recording: Option<&mut Recording>,
        settle: &dyn Fn(usize) -> usize,
        stops: &mut dyn FnMut(usize, u64) -> bool,
    ) -> Result<(), Failure> {
        let Some(position) = self.fill(recording, stops)?.map(settle) else { return Ok(()) };
        let frontier =
            self.table.frontier(position, &mut self.cache.predictions, &mut self.cache.scans);
        Err(match self.table.found.has_overflowed {
            true => Exceeded { limit: Limit::Memory, position }.into(),
            false => Failure::Rejected(frontier),
        })
    }

    /// Returns `None` for a sentence or if it `stops`, and else the length of the longest prefix of one.
    fn fill(
        &mut self,
        mut recording: Option<&mut Recording>,
        stops: &mut dyn FnMut(usize, u64) -> bool,
    ) -> Result<Option<usize>, Exceeded> {
        let Self { cache, table, limits } = self;
        let rules = table.rules;
        if cache.bytes() > limits.cache {
            **cache = ChartCache::new(rules);
        }
        let inherited_bytes = cache.bytes();
        let len = table.letters.len();
        table.begin(recording.is_some(), &mut cache.predictions);
        let (mut next_check, mut next_sweep) = (0, limits.cache.min(limits.memory) / 8);
        for end in 1..len + 1 {
            if end == u32::MAX as usize {
                return Err(Exceeded { limit: Limit::Memory, position: end });
            }
            let next = table.letters.class(end);
            let slot =
                &mut cache.lookaheads[next.map_or(rules.class_count, |class| class as usize)];
            let lookahead = slot.get_or_insert_with(|| {
                let lookahead = match next {
                    Some(class) => Lookahead::before(rules, class, table.is_recording),
                    None => Lookahead::before_the_end(rules),
                };
                table.work += (rules.symbol_count + rules.pair_count()) as u64 / 2;
                cache.lookahead_bytes += lookahead.bytes();
                lookahead
            });
            if !table.advance(end, lookahead, &mut cache.predictions, &mut cache.scans) {
                return Ok(Some(end - 1));
            }
            if let Some(recording) = &mut recording {
                recording.add_position(&table.found);
            }
            if table.work >= next_check || end == len || table.found.has_overflowed {
                next_check = table.work + STRIDE;
                if recording.is_none() && end < len && table.sweepable_bytes() > next_sweep {
                    table.sweep(end, cache.corners.get_or_insert_with(|| CornerCache::new(rules)));
                    next_sweep = next_sweep.max(table.sweepable_bytes().saturating_mul(2));
                }
                if stops(end, table.work) {
                    return Ok(None);
                }
                let recorded = recording.as_ref().map_or(0, |it| it.bytes());
                let learnt = cache.bytes() - inherited_bytes;
                limits.check(
                    end,
                    table.work,
                    table.bytes().saturating_add(learnt).saturating_add(recorded),
                )?;
            }
        }
        Ok((!table.is_complete(len)).then_some(len))
    }
}
