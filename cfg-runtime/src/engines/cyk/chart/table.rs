//! One position after another: what ends there, and what is awaited next.

use alloc::{vec, vec::Vec};

use super::found::{self, Block, Found};
use super::items::{Items, LONG_RUN};
use super::lookahead::Lookahead;
use super::masks::PositionMasks;
use super::predictions::{Prediction, Predictions};
use super::replays::Replays;
use super::scans::Scans;
use super::sweep::{KEPT, sweep};
use crate::collections::Lists;
use crate::engines::cyk::frontier::Frontier;
use crate::engines::cyk::vector::VectorWidth;
use crate::input::Letters;
use crate::tables::Entry;
use crate::tables::indexed::{Role, Rules, corners::CornerCache};

/// The part of the chart that belongs to one input.
pub(super) struct Table<'a> {
    pub rules: &'a Rules,
    entry: Entry,
    pub letters: Letters<'a>,
    items: Items,
    /// For each position, what the letter after it is certain to complete, from `first_due` on.
    due: Lists<Block>,
    first_due: usize,
    replays: Replays,
    prediction_at: Vec<Prediction>,
    awaited_at: PositionMasks,
    predicted_at: PositionMasks,
    pub found: Found,
    /// Whether `found` must have the symbols of one letter too, which nothing else is built on.
    pub is_recording: bool,
    long_rows: Vec<Block>,
    long_run: Vec<u64>,
    pub work: u64,
}

impl<'a> Table<'a> {
    pub fn new(
        rules: &'a Rules,
        entry: usize,
        letters: Letters<'a>,
        vectors: VectorWidth,
        memory: usize,
    ) -> Self {
        let entry = rules.entries[entry];
        // Growing would copy what there is for each position.
        let room = letters.len().min(1 << 14) + 2;
        let mut due = Lists::with_capacity(room, 2 * room);
        due.close();
        Self {
            rules,
            entry,
            letters,
            items: Items::new(rules.symbol_count, room, vectors),
            due,
            first_due: 0,
            replays: Replays::default(),
            prediction_at: Vec::with_capacity(room),
            awaited_at: PositionMasks::new(rules.symbol_count, memory),
            predicted_at: PositionMasks::new(rules.symbol_count, memory),
            found: Found::new(rules, memory),
            is_recording: false,
            long_rows: Vec::new(),
            long_run: Vec::new(),
            work: 0,
        }
    }

    pub fn begin(&mut self, is_recording: bool, predictions: &mut Predictions) {
        self.is_recording = is_recording;
        self.prediction_at.push(predictions.of(self.rules, [self.entry.symbol], &mut self.work));
    }

    /// Reads the letter before `end`. Returns false if no sentence continues with it.
    #[inline]
    pub fn advance(
        &mut self,
        end: usize,
        lookahead: &Lookahead,
        predictions: &mut Predictions,
        scans: &mut Scans,
    ) -> bool {
        let start = end - 1;
        let letter = (self.prediction_at[start], self.letters.class(start).expect("a letter"));
        let scan = scans.get(self.rules, predictions, letter, lookahead, &mut self.work);
        let due = &self.due[(start - self.first_due) as u32];
        if !scan.is_viable && due.is_empty() {
            return false;
        }
        self.work += 8 + (scan.awaited_count + scan.pairs.len() + due.len()) as u64;
        self.found.begin(end);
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
            let role = self.rules.roles[symbol as usize];
            let awaited = match role {
                Role::Awaited => bits,
                Role::BeginsOne => 0,
                Role::Several => self.awaited_at.filter(symbol, word, bits, is_awaited),
            };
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
                    let bits = match role {
                        Role::BeginsOne => bits,
                        _ => self.predicted_at.filter(head, word, bits, is_predicted),
                    };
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
            match self.rules.roles[block.symbol as usize] {
                Role::BeginsOne => block.bits,
                _ => self.predicted_at.filter(head, block.word, block.bits, is_predicted),
            }
        };
        for &word in self.found.words() {
            let pairs = &lookahead.by_left[word.symbol];
            if pairs.is_empty() {
                continue;
            }
            let block = self.found.block(word);
            self.work += pairs.len() as u64;
            if self.found.word_count(word.symbol) >= LONG_RUN {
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

    /// How much a [`sweep`](Self::sweep) could free.
    pub fn sweepable_bytes(&self) -> usize {
        self.items.bytes().saturating_add(self.due.bytes())
    }

    /// Drops what the letters after `end` cannot need.
    pub fn sweep(&mut self, end: usize, corners: &mut CornerCache) {
        let first = end.saturating_sub(KEPT).max(self.first_due);
        let old = core::mem::take(&mut self.due);
        let latest = (first..=end).map(|it| &old[(it - self.first_due) as u32]);
        latest.clone().for_each(|blocks| _ = self.due.push(blocks));
        self.work += sweep((self.rules, corners), &mut self.items, latest.flatten().copied(), end);
        (self.first_due, self.replays) = (first, Replays::default());
    }

    /// Goes back to `position`, and works it out again without lookahead.
    pub fn frontier(
        &mut self,
        position: usize,
        predictions: &mut Predictions,
        scans: &mut Scans,
    ) -> Frontier {
        let mut awaited = vec![self.entry.symbol];
        if position > 0 {
            self.items.truncate(position);
            self.due.truncate(position - self.first_due);
            self.prediction_at.truncate(position);
            let lookahead = Lookahead::before_anything(self.rules);
            self.advance(position, &lookahead, predictions, scans);
            awaited = self.items.at(position).iter().map(|item| item.awaited).collect();
        }
        Frontier { position, is_complete: self.is_complete(position), awaited }
    }

    pub fn last_splits(&self) -> Vec<u32> {
        self.items.last_splits()
    }

    pub fn is_complete(&self, position: usize) -> bool {
        match position {
            0 => self.entry.nullable,
            _ => self.found.starts(self.entry.symbol).is_some_and(|starts| starts[0] & 1 != 0),
        }
    }

    pub fn bytes(&self) -> usize {
        // Past what `due` can number, no limit is enough.
        if self.due.value_count() > u32::MAX as usize / 2 || self.found.has_overflowed {
            return usize::MAX;
        }
        let small = size_of_val(&*self.prediction_at)
            + self.awaited_at.bytes()
            + self.predicted_at.bytes()
            + self.due.bytes()
            + self.replays.bytes()
            + self.found.bytes();
        self.items.bytes().saturating_add(small)
    }
}
