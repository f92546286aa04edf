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
mod vector;

use alloc::{vec, vec::Vec};

use found::{Block, Found};
use items::Items;
use lookahead::Lookahead;
use predictions::{PositionMasks, Predictions};
pub(crate) use recording::Recording;
pub use vector::VectorWidth;

use crate::collections::ones;
use crate::input::Letters;
use crate::limits::{Exceeded, Limit, Limits};
use crate::recognizer::{Failure, Frontier};
use crate::rules::Rules;
use crate::tables::Entry;

/// Starts that fill this many adjacent words are kept as one item, for the vector loop.
const LONG_RUN: usize = 3;

/// What the chart has learnt of a grammar, whatever the input.
#[derive(Clone)]
pub(crate) struct ChartCache {
    /// For each class, and then for the end of the input.
    lookaheads: Vec<Option<Lookahead>>,
    lookahead_bytes: usize,
    predictions: Predictions,
}

impl ChartCache {
    pub fn new(rules: &Rules) -> Self {
        Self {
            lookaheads: vec![None; rules.class_count + 1],
            lookahead_bytes: 0,
            predictions: Predictions::default(),
        }
    }

    fn bytes(&self) -> usize {
        self.lookahead_bytes + self.predictions.bytes()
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
    /// The number of each position's prediction.
    prediction_at: Vec<u32>,
    awaited_at: PositionMasks,
    predicted_at: PositionMasks,
    found: Found,
    /// The symbols awaited at the latest position.
    awaited: Vec<u32>,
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
        let table = Table {
            rules,
            entry,
            letters,
            items: Items::new(rules.symbol_count, vectors),
            prediction_at: Vec::new(),
            awaited_at: PositionMasks::new(rules.symbol_count),
            predicted_at: PositionMasks::new(rules.symbol_count),
            found: Found::new(rules.symbol_count, letters.len()),
            awaited: vec![entry.symbol],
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
        table.predict(&mut cache.predictions);
        for end in 1..=len {
            if end == u32::MAX as usize {
                return Err(Exceeded { limit: Limit::Memory, position: end });
            }
            let next = table.letters.class(end);
            let slot =
                &mut cache.lookaheads[next.map_or(rules.class_count, |class| class as usize)];
            let lookahead = slot.get_or_insert_with(|| {
                let lookahead = match next {
                    Some(class) => Lookahead::before(rules, class),
                    None => Lookahead::before_the_end(rules),
                };
                cache.lookahead_bytes += lookahead.bytes();
                lookahead
            });
            if !table.advance(end, lookahead, &mut cache.predictions) {
                return Ok(Some(end - 1));
            }
            let mut memory = table.bytes().saturating_add(cache.bytes() - inherited_bytes);
            if let Some(recording) = &mut recording {
                recording.add_position(&mut table.found);
                memory = memory.saturating_add(recording.bytes());
            }
            limits.check(end, table.work, memory)?;
        }
        Ok((!table.is_complete(len)).then_some(len))
    }

    /// The state at a position that [`fill`](Self::fill) reached, as if any letter might follow.
    pub fn frontier(self, position: usize) -> Frontier {
        let Self { cache, mut table } = self;
        if position == 0 {
            table.awaited = vec![table.entry.symbol];
        } else {
            table.items.truncate(position);
            table.prediction_at.truncate(position);
            let lookahead = Lookahead::before_anything(table.rules);
            table.advance(position, &lookahead, &mut cache.predictions);
        }
        Frontier { position, is_complete: table.is_complete(position), awaited: table.awaited }
    }
}

impl Table<'_> {
    /// Reads the letter before `end`. Returns false if no sentence continues with it.
    fn advance(
        &mut self,
        end: usize,
        lookahead: &Lookahead,
        predictions: &mut Predictions,
    ) -> bool {
        self.found.clear();
        if !self.scan(end - 1, lookahead, predictions) {
            return false;
        }
        self.complete(lookahead, predictions);
        self.await_siblings(lookahead, predictions);
        self.awaited.clear();
        self.awaited.extend(self.items.close_position().iter().map(|item| item.awaited));
        self.awaited.dedup();
        self.predict(predictions);
        true
    }

    fn predict(&mut self, predictions: &mut Predictions) {
        self.work += 8 + self.awaited.len() as u64;
        self.prediction_at.push(predictions.number(self.rules, &self.awaited, &mut self.work));
    }

    fn scan(&mut self, start: usize, lookahead: &Lookahead, predictions: &Predictions) -> bool {
        let class = self.letters.class(start).expect("a letter before the end");
        let predicted = &predictions.get(self.prediction_at[start]).predicted;
        let leaves = &self.rules.leaf_heads[class];
        self.work += leaves.len() as u64 / 4;
        let mut is_viable = false;
        for &symbol in leaves.iter().filter(|&&symbol| predicted.contains(symbol)) {
            is_viable = true;
            if lookahead.can_end.contains(symbol) {
                self.found.add(Block { symbol, word: start as u32 / 64, bits: 1 << (start % 64) });
            }
        }
        is_viable
    }

    /// Finds everything that the symbols found so far complete.
    fn complete(&mut self, lookahead: &Lookahead, predictions: &Predictions) {
        while let Some(Block { symbol, word, bits }) = self.found.agenda.pop() {
            self.work += 2;
            let is_awaited =
                |at: usize| predictions.get(self.prediction_at[at]).awaited.contains(symbol);
            for bit in ones(self.awaited_at.filter(symbol, word, bits, is_awaited)) {
                let start = (word * 64 + bit) as usize;
                let can_end = |head| lookahead.can_end.contains(head);
                self.work += self.items.complete(symbol, start, can_end, &mut self.found);
            }
            for &head in &self.rules.unit_heads[symbol] {
                self.work += 1;
                if lookahead.can_end.contains(head) {
                    let is_predicted = |at: usize| {
                        predictions.get(self.prediction_at[at]).predicted.contains(head)
                    };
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
        let mut long = Vec::new();
        for row in self.found.rows() {
            let pairs = &lookahead.by_left[row.symbol];
            if pairs.is_empty() {
                continue;
            }
            self.work += (pairs.len() * row.words.len()) as u64;
            row.words.sort_unstable();
            for run in row.words.chunk_by(|a, b| a + 1 == *b) {
                for &pair in pairs {
                    let is_predicted = |at: usize| {
                        predictions.get(self.prediction_at[at]).predicted.contains(pair.head)
                    };
                    let starts = run.iter().map(|&word| {
                        let bits = row.starts[word as usize];
                        (word, self.predicted_at.filter(pair.head, word, bits, is_predicted))
                    });
                    if run.len() < LONG_RUN {
                        for (word, bits) in starts.filter(|&(_, bits)| bits != 0) {
                            self.items.push_short(pair, word, bits);
                        }
                        continue;
                    }
                    long.clear();
                    long.extend(starts.map(|(_, bits)| bits));
                    self.items.push_run(pair, run[0], &long);
                }
            }
        }
    }

    fn is_complete(&self, position: usize) -> bool {
        match position {
            0 => self.entry.nullable,
            _ => self.found.spans_from_the_start(self.entry.symbol),
        }
    }

    fn bytes(&self) -> usize {
        let small = size_of_val(&*self.prediction_at)
            + self.awaited_at.bytes()
            + self.predicted_at.bytes()
            + self.found.bytes();
        self.items.bytes().saturating_add(small)
    }
}
