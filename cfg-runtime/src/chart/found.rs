//! The symbols that end at the position being worked on, with their starts.

use alloc::{boxed::Box, vec, vec::Vec};

use crate::collections::ones;
use crate::rules::Rules;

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

/// A word of a row that is not zero.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub symbol: u32,
    pub word: u32,
}

#[derive(Clone, Copy, Default)]
struct Row {
    /// Where its words begin. It means nothing while there is no cell.
    first: usize,
    cell_count: u32,
    /// No long item can add to the words below this.
    saturated: u32,
    /// Whether finding the symbol can complete another.
    is_last_child: bool,
}

/// Few symbols end at any one position, so they borrow their words from a pool.
pub(super) struct Found {
    rows: Vec<Row>,
    pool: Vec<u64>,
    lent: usize,
    row_len: usize,
    cells: Vec<Cell>,
    /// Starts whose consequences are yet to be drawn.
    pub agenda: Vec<Block>,
    spare: Option<Box<Found>>,
}

impl Found {
    pub fn new(rules: &Rules, input_len: usize) -> Self {
        let row = |&is_last_child: &bool| Row { is_last_child, ..Row::default() };
        Self::with_rows(rules.is_last_child.iter().map(row).collect(), input_len / 64 + 1)
    }

    fn with_rows(rows: Vec<Row>, row_len: usize) -> Self {
        Self {
            rows,
            pool: Vec::new(),
            lent: 0,
            row_len,
            cells: Vec::new(),
            agenda: Vec::new(),
            spare: None,
        }
    }

    /// `bits` must not be zero.
    #[inline(always)]
    pub fn add(&mut self, Block { symbol, word, bits }: Block) {
        let row = &mut self.rows[symbol as usize];
        if row.cell_count == 0 {
            row.first = self.lent;
            self.lent += self.row_len;
            if self.pool.len() < self.lent {
                self.pool.resize(self.lent, 0);
            }
        }
        let known = &mut self.pool[row.first + word as usize];
        let fresh = bits & !*known;
        if fresh != 0 {
            if *known == 0 {
                row.cell_count += 1;
                self.cells.push(Cell { symbol, word });
            }
            *known |= fresh;
            if row.is_last_child {
                match self.agenda.last_mut() {
                    Some(last) if (last.symbol, last.word) == (symbol, word) => last.bits |= fresh,
                    _ => self.agenda.push(Block { symbol, word, bits: fresh }),
                }
            }
        }
    }

    /// A bit for every position of the input, if there is any start.
    #[inline]
    pub fn starts(&self, symbol: u32) -> Option<&[u64]> {
        let row = self.rows[symbol as usize];
        (row.cell_count > 0).then(|| &self.pool[row.first..][..self.row_len])
    }

    /// Skips the words from the first on, up to `end`, that have all the `candidates` they can get.
    pub fn saturated_words(&mut self, symbol: u32, candidates: &[u64], end: usize) -> usize {
        let row = &mut self.rows[symbol as usize];
        let mut word = row.saturated as usize;
        while word < end && candidates[word] & !self.pool[row.first + word] == 0 {
            word += 1;
        }
        row.saturated = word as u32;
        word
    }

    /// For when there are new candidates.
    pub fn forget_saturation(&mut self) {
        self.cells.iter().for_each(|cell| self.rows[cell.symbol as usize].saturated = 0);
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    #[inline]
    pub fn cell_count(&self, symbol: u32) -> usize {
        self.rows[symbol as usize].cell_count as usize
    }

    #[inline]
    pub fn block(&self, Cell { symbol, word }: Cell) -> Block {
        Block { symbol, word, bits: self.pool[self.rows[symbol as usize].first + word as usize] }
    }

    /// The blocks of the symbols that are `wanted`, in order.
    pub fn sorted_blocks(&self, wanted: impl Fn(u32) -> bool, blocks: &mut Vec<Block>) {
        let first = blocks.len();
        blocks.extend(self.cells.iter().filter(|it| wanted(it.symbol)).map(|&it| self.block(it)));
        sort(&mut blocks[first..]);
    }

    #[inline]
    pub fn clear(&mut self) {
        for cell in self.cells.drain(..) {
            let row = &mut self.rows[cell.symbol as usize];
            self.pool[row.first + cell.word as usize] = 0;
            (row.cell_count, row.saturated) = (0, 0);
        }
        self.lent = 0;
        self.agenda.clear();
    }

    /// An empty one of the same shape, to work something out on the side.
    pub fn take_spare(&mut self) -> Box<Self> {
        let new = || Box::new(Self::with_rows(vec![Row::default(); self.rows.len()], self.row_len));
        self.spare.take().unwrap_or_else(new)
    }

    pub fn return_spare(&mut self, mut spare: Box<Self>) {
        spare.clear();
        self.spare = Some(spare);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.pool) + self.spare.as_ref().map_or(0, |it| it.bytes())
    }
}

pub(super) fn sort(blocks: &mut [Block]) {
    blocks.sort_unstable_by_key(|it| u64::from(it.symbol) << 32 | u64::from(it.word));
}

/// Sorted blocks, split where the symbol changes or a word is left out.
pub(super) fn runs(blocks: &[Block]) -> impl Iterator<Item = &[Block]> {
    blocks.chunk_by(|a, b| (a.symbol, a.word + 1) == (b.symbol, b.word))
}
