//! The symbols that end at the position being worked on, with their starts.

use alloc::{boxed::Box, vec, vec::Vec};

use crate::collections::ones;

/// Up to 64 start positions of a symbol: `64 * word` plus the places of `bits`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Block {
    pub symbol: u32,
    pub word: u32,
    pub bits: u64,
}

impl Block {
    pub fn single(symbol: u32, start: usize) -> Self {
        Self { symbol, word: start as u32 / 64, bits: 1 << (start % 64) }
    }

    pub fn starts(self) -> impl Iterator<Item = usize> {
        ones(self.bits).map(move |bit| self.word as usize * 64 + bit as usize)
    }
}

pub(super) struct Row {
    pub symbol: u32,
    /// A bit for every position of the input.
    pub starts: Vec<u64>,
    /// The indices of the words of `starts` that are not zero.
    pub words: Vec<u32>,
    /// No long item can add to the words below this.
    pub saturated: usize,
}

const NO_ROW: u32 = u32::MAX;

/// Few symbols end at any one position, so they borrow rows from a pool.
pub(super) struct Found {
    row_of: Vec<u32>,
    rows: Vec<Row>,
    used: usize,
    row_len: usize,
    /// Starts whose consequences are yet to be drawn.
    pub agenda: Vec<Block>,
    spare: Option<Box<Found>>,
}

impl Found {
    pub fn new(symbol_count: usize, input_len: usize) -> Self {
        Self {
            row_of: vec![NO_ROW; symbol_count],
            rows: Vec::new(),
            used: 0,
            row_len: input_len / 64 + 1,
            agenda: Vec::new(),
            spare: None,
        }
    }

    #[inline(always)]
    pub fn row(&mut self, symbol: u32) -> &mut Row {
        if self.row_of[symbol as usize] == NO_ROW {
            if self.used == self.rows.len() {
                self.grow();
            }
            self.rows[self.used].symbol = symbol;
            self.row_of[symbol as usize] = self.used as u32;
            self.used += 1;
        }
        &mut self.rows[self.row_of[symbol as usize] as usize]
    }

    #[cold]
    fn grow(&mut self) {
        let starts = vec![0; self.row_len];
        self.rows.push(Row { symbol: 0, starts, words: Vec::new(), saturated: 0 });
    }

    #[inline(always)]
    pub fn add(&mut self, Block { symbol, word, bits }: Block) {
        let row = self.row(symbol);
        let known = &mut row.starts[word as usize];
        let fresh = bits & !*known;
        if fresh != 0 {
            if *known == 0 {
                row.words.push(word);
            }
            *known |= fresh;
            self.agenda.push(Block { symbol, word, bits: fresh });
        }
    }

    pub fn spans_from_the_start(&self, symbol: u32) -> bool {
        let row = self.rows.get(self.row_of[symbol as usize] as usize);
        row.is_some_and(|row| row.starts[0] & 1 != 0)
    }

    pub fn rows(&mut self) -> &mut [Row] {
        &mut self.rows[..self.used]
    }

    pub fn clear(&mut self) {
        for row in &mut self.rows[..self.used] {
            self.row_of[row.symbol as usize] = NO_ROW;
            row.saturated = 0;
            for &word in &row.words {
                row.starts[word as usize] = 0;
            }
            row.words.clear();
        }
        self.used = 0;
        self.agenda.clear();
    }

    /// An empty one of the same shape, to work something out on the side.
    pub fn take_spare(&mut self) -> Box<Self> {
        let new = || Box::new(Self::new(self.row_of.len(), 64 * (self.row_len - 1)));
        self.spare.take().unwrap_or_else(new)
    }

    pub fn return_spare(&mut self, mut spare: Box<Self>) {
        spare.clear();
        self.spare = Some(spare);
    }

    pub fn bytes(&self) -> usize {
        let rows = self.rows.len() + self.spare.as_ref().map_or(0, |it| it.rows.len());
        rows * self.row_len * size_of::<u64>()
    }
}
