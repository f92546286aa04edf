//! CYK from left to right, on rows of bits.
//!
//! For each end position and symbol, the starts are a set of bits. For `A -> B C`, a position
//! where B ends keeps B's starts as an item that awaits C; when C is found from there, they all
//! become starts of A at once. Only symbols that are predicted, and that the next letter can
//! follow, are built.

mod found;
mod items;
mod lookahead;
mod predictions;
mod recording;
mod replays;
mod scans;
mod vector;

use alloc::{vec, vec::Vec};

use found::{Block, Found};
use items::{Items, LONG_RUN};
use lookahead::Lookahead;
use predictions::{PositionMasks, Prediction, Predictions};
pub(crate) use recording::Recording;
use replays::Replays;
use scans::Scans;
pub use vector::VectorWidth;

use crate::collections::Lists;
use crate::input::Letters;
use crate::limits::{Exceeded, Limit, Limits};
use crate::recognizer::{Failure, Frontier};
use crate::rules::Rules;
use crate::tables::Entry;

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
}

impl ChartCache {
    pub fn new(rules: &Rules) -> Self {
        Self {
            lookaheads: vec![None; rules.class_count + 1],
            lookahead_bytes: 0,
            predictions: Predictions::default(),
            scans: Scans::default(),
        }
    }

    fn bytes(&self) -> usize {
        self.lookahead_bytes + self.predictions.bytes() + self.scans.bytes()
    }
}

pub(crate) struct Chart<'a> {
    cache: &'a mut ChartCache,
    table: Table<'a>,
}

/// The part of the chart that belongs to one input.
struct Table<'a> {
    rules: &'a Rules,
    entry: Entry,
    letters: Letters<'a>,
    items: Items,
    /// For each position, what the letter after it is certain to complete.
    due: Lists<Block>,
    replays: Replays,
    prediction_at: Vec<Prediction>,
    awaited_at: PositionMasks,
    predicted_at: PositionMasks,
    found: Found,
    /// Whether `found` must have the symbols of one letter too, which nothing else is built on.
    is_recording: bool,
    long_rows: Vec<Block>,
    long_run: Vec<u64>,
    work: u64,
}

impl<'a> Chart<'a> {
    pub fn new(
        rules: &'a Rules,
        cache: &'a mut ChartCache,
        entry: usize,
        letters: Letters<'a>,
        vectors: VectorWidth,
    ) -> Self {
        let entry = rules.entries[entry];
        // Growing would copy what there is for each position.
        let room = letters.len().min(1 << 14) + 2;
        let mut due = Lists::with_capacity(room, 2 * room);
        due.close();
        let table = Table {
            rules,
            entry,
            letters,
            items: Items::new(rules.symbol_count, room, vectors),
            due,
            replays: Replays::default(),
            prediction_at: Vec::with_capacity(room),
            awaited_at: PositionMasks::new(rules.symbol_count),
            predicted_at: PositionMasks::new(rules.symbol_count),
            found: Found::new(rules, letters.len()),
            is_recording: false,
            long_rows: Vec::new(),
            long_run: Vec::new(),
            work: 0,
        };
        Self { cache, table }
    }

    /// Returns `None` for a sentence, or else the length of the longest prefix of one.
    pub fn fill(&mut self, limits: &Limits) -> Result<Option<usize>, Exceeded> {
        self.fill_into(None, limits)
    }

    /// Fills the chart, and keeps the spans of the symbols below `symbol_count`. Also returns the
    /// steps it took. `settle` may move a rejection back.
    pub fn record(
        mut self,
        symbol_count: u32,
        limits: &Limits,
        settle: &dyn Fn(usize) -> usize,
    ) -> Result<(Recording, u64), Failure> {
        let mut recording = Recording::new(symbol_count);
        if let Some(position) = self.fill_into(Some(&mut recording), limits)? {
            return Err(Failure::Rejected(self.frontier(settle(position))));
        }
        recording.last_split = self.table.items.last_splits();
        Ok((recording, self.table.work))
    }

    fn fill_into(
        &mut self,
        mut recording: Option<&mut Recording>,
        limits: &Limits,
    ) -> Result<Option<usize>, Exceeded> {
        let Self { cache, table } = self;
        let rules = table.rules;
        if cache.bytes() > limits.cache {
            **cache = ChartCache::new(rules);
        }
        let inherited_bytes = cache.bytes();
        let len = table.letters.len();
        table.is_recording = recording.is_some();
        table.prediction_at.push(cache.predictions.of(
            rules,
            [table.entry.symbol],
            &mut table.work,
        ));
        let mut next_check = 0;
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
                cache.lookahead_bytes += lookahead.bytes();
                lookahead
            });
            if !table.advance(end, lookahead, &mut cache.predictions, &mut cache.scans) {
                return Ok(Some(end - 1));
            }
            if let Some(recording) = &mut recording {
                recording.add_position(&table.found);
            }
            if table.work >= next_check || end == len {
                next_check = table.work + STRIDE;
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

    /// The state at a position that [`fill`](Self::fill) reached, as if any letter might follow.
    pub fn frontier(self, position: usize) -> Frontier {
        let Self { cache, mut table } = self;
        let mut awaited = vec![table.entry.symbol];
        if position > 0 {
            table.items.truncate(position);
            table.due.truncate(position);
            table.prediction_at.truncate(position);
            let lookahead = Lookahead::before_anything(table.rules);
            table.advance(position, &lookahead, &mut cache.predictions, &mut cache.scans);
            awaited = table.items.at(position).iter().map(|item| item.awaited).collect();
        }
        Frontier { position, is_complete: table.is_complete(position), awaited }
    }
}

impl Table<'_> {
    /// Reads the letter before `end`. Returns false if no sentence continues with it.
    fn advance(
        &mut self,
        end: usize,
        lookahead: &Lookahead,
        predictions: &mut Predictions,
        scans: &mut Scans,
    ) -> bool {
        let start = end - 1;
        let letter = (self.prediction_at[start], self.letters.class(start).expect("a letter"));
        let scan = scans.get(self.rules, predictions, letter, lookahead, &mut self.work);
        let due = &self.due[start as u32];
        if !scan.is_viable && due.is_empty() {
            return false;
        }
        self.work += 8 + (scan.awaited_count + scan.pairs.len() + due.len()) as u64;
        self.found.clear();
        for &block in due {
            if lookahead.can_end.contains(block.symbol) {
                self.found.add(block);
            }
        }
        for &symbol in &scan.found[..scan.awaited_count] {
            let can_end = |head| lookahead.can_end.contains(head);
            self.work += self.items.complete(symbol, start, can_end, &mut self.found);
        }
        self.complete(lookahead, predictions);
        self.await_siblings(lookahead, predictions);

        let awaited = self.items.open().iter().map(|item| item.awaited);
        self.prediction_at.push(predictions.with(
            self.rules,
            scan.prediction,
            awaited,
            &mut self.work,
        ));
        for &pair in &scan.pairs {
            self.items.push_short([pair.right, pair.head], start as u32 / 64, 1 << (start % 64));
        }
        self.items.close_position();
        for &head in &scan.due {
            self.due.push_value(Block::single(head, start));
        }
        self.due.close();
        if self.is_recording || start == 0 {
            for &symbol in &scan.found {
                self.found.add(Block::single(symbol, start));
            }
        }
        true
    }

    /// Finds everything that the symbols found so far complete.
    fn complete(&mut self, lookahead: &Lookahead, predictions: &Predictions) {
        let has_units = self.rules.unit_heads.value_count() > 0;
        while let Some(Block { symbol, word, bits }) = self.found.agenda.pop() {
            self.work += 2;
            let is_awaited = |at: usize| predictions.awaits(self.prediction_at[at], symbol);
            let awaited = self.awaited_at.filter(symbol, word, bits, is_awaited);
            if awaited != 0 {
                let block = Block { symbol, word, bits: awaited };
                let can_end = |head| lookahead.can_end.contains(head);
                if self.rules.is_right_recursive[symbol as usize] {
                    self.work += self.replays.unwind(&self.items, block, &mut self.found);
                }
                self.work +=
                    self.replays.complete(&mut self.items, block, can_end, &mut self.found);
            }
            if !has_units {
                continue;
            }
            for &head in &self.rules.unit_heads[symbol] {
                self.work += 1;
                if lookahead.can_end.contains(head) {
                    let is_predicted =
                        |at: usize| predictions.predicts(self.prediction_at[at], head);
                    let bits = self.predicted_at.filter(head, word, bits, is_predicted);
                    if bits != 0 {
                        self.found.add(Block { symbol: head, word, bits });
                    }
                }
            }
        }
    }

    /// Adds an item for each rule whose left child ends here and whose head is predicted.
    fn await_siblings(&mut self, lookahead: &Lookahead, predictions: &Predictions) {
        let mut starts_of = |head: u32, block: Block| {
            let is_predicted = |at: usize| predictions.predicts(self.prediction_at[at], head);
            self.predicted_at.filter(head, block.word, block.bits, is_predicted)
        };
        for &cell in self.found.cells() {
            let pairs = &lookahead.by_left[cell.symbol];
            if pairs.is_empty() {
                continue;
            }
            let block = self.found.block(cell);
            self.work += pairs.len() as u64;
            if self.found.cell_count(cell.symbol) >= LONG_RUN {
                self.long_rows.push(block);
                continue;
            }
            for &pair in pairs {
                let bits = starts_of(pair.head, block);
                if bits != 0 && lookahead.certain.contains(pair.right) {
                    self.due.push_value(Block { symbol: pair.head, bits, ..block });
                } else if bits != 0 {
                    self.items.push_short([pair.right, pair.head], block.word, bits);
                }
            }
        }
        if self.long_rows.is_empty() {
            return;
        }
        self.work += 8 * self.long_rows.len() as u64;
        found::sort(&mut self.long_rows);
        for run in found::runs(&self.long_rows) {
            for &pair in &lookahead.by_left[run[0].symbol] {
                self.long_run.clear();
                self.long_run.extend(run.iter().map(|&block| starts_of(pair.head, block)));
                self.items.push_run([pair.right, pair.head], run[0].word, &self.long_run);
            }
        }
        self.long_rows.clear();
    }

    fn is_complete(&self, position: usize) -> bool {
        match position {
            0 => self.entry.nullable,
            _ => self.found.starts(self.entry.symbol).is_some_and(|starts| starts[0] & 1 != 0),
        }
    }

    fn bytes(&self) -> usize {
        let small = size_of_val(&*self.prediction_at)
            + self.awaited_at.bytes()
            + self.predicted_at.bytes()
            + self.due.bytes()
            + self.replays.bytes()
            + self.found.bytes();
        self.items.bytes().saturating_add(small)
    }
}
