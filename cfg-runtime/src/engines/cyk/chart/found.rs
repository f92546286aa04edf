//! The symbols that end at the position being worked on, with their starts.

use alloc::{boxed::Box, vec, vec::Vec};
use core::hash::{Hash, Hasher};

use crate::collections::ones;
use crate::tables::indexed::Rules;

/// Up to 64 start positions of a symbol: `64 * word` plus the places of `bits`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Block {
    pub symbol: u32,
    pub word: u32,
    pub bits: u64,
}

impl Hash for Block {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u128(
            u128::from(self.bits) << 64 | u128::from(self.symbol) << 32 | u128::from(self.word),
        );
    }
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
pub(super) struct Word {
    pub symbol: u32,
    pub word: u32,
}

#[derive(Clone, Copy, Default)]
struct Row {
    /// Where its words begin. It means nothing while all are zero.
    first: usize,
    word_count: u32,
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
    /// The limit on memory is checked between positions, which is too late for the pool.
    most_words: usize,
    /// Whether something was left out for that.
    pub has_overflowed: bool,
    words: Vec<Word>,
    /// Starts whose consequences are yet to be drawn.
    pub agenda: Vec<Block>,
    spare: Option<Box<Found>>,
}

impl Found {
    pub fn new(rules: &Rules, most_bytes: usize) -> Self {
        let row = |&is_last_child: &bool| Row { is_last_child, ..Row::default() };
        Self::with_rows(
            rules.is_last_child.iter().map(row).collect(),
            most_bytes / size_of::<u64>(),
        )
    }

    fn with_rows(rows: Vec<Row>, most_words: usize) -> Self {
        Self {
            rows,
            pool: Vec::new(),
            lent: 0,
            row_len: 0,
            most_words,
            has_overflowed: false,
            words: Vec::new(),
            agenda: Vec::new(),
            spare: None,
        }
    }

    /// `bits` must not be zero.
    #[inline(always)]
    pub fn add(&mut self, Block { symbol, word, bits }: Block) {
        let row = &mut self.rows[symbol as usize];
        if row.word_count == 0 {
            let lent = self.lent + self.row_len;
            if self.pool.len() < lent {
                if lent > self.most_words {
                    self.has_overflowed = true;
                    return;
                }
                self.pool.resize(lent, 0);
            }
            (row.first, self.lent) = (self.lent, lent);
        }
        let known = &mut self.pool[row.first + word as usize];
        let fresh = bits & !*known;
        if fresh != 0 {
            if *known == 0 {
                row.word_count += 1;
                self.words.push(Word { symbol, word });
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

    /// A bit for every position so far, if there is any start.
    #[inline]
    pub fn starts(&self, symbol: u32) -> Option<&[u64]> {
        let row = self.rows[symbol as usize];
        (row.word_count > 0).then(|| &self.pool[row.first..][..self.row_len])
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

    /// Whether no long item can add to the words below `end`, as far as that is known.
    #[inline]
    pub fn is_saturated(&self, symbol: u32, end: u32) -> bool {
        self.rows[symbol as usize].saturated >= end
    }

    /// For when there are new candidates.
    pub fn forget_saturation(&mut self, symbol: u32) {
        self.rows[symbol as usize].saturated = 0;
    }

    pub fn words(&self) -> &[Word] {
        &self.words
    }

    #[inline]
    pub fn word_count(&self, symbol: u32) -> usize {
        self.rows[symbol as usize].word_count as usize
    }

    #[inline]
    pub fn block(&self, Word { symbol, word }: Word) -> Block {
        Block { symbol, word, bits: self.pool[self.rows[symbol as usize].first + word as usize] }
    }

    /// The blocks of the symbols that are `wanted`, in order.
    pub fn sorted_blocks(&self, wanted: impl Fn(u32) -> bool, blocks: &mut Vec<Block>) {
        let first = blocks.len();
        blocks.extend(self.words.iter().filter(|it| wanted(it.symbol)).map(|&it| self.block(it)));
        sort(&mut blocks[first..]);
    }

    /// Forgets everything, and takes starts below `end`.
    #[inline]
    pub fn begin(&mut self, end: usize) {
        for it in &self.words {
            let row = &mut self.rows[it.symbol as usize];
            self.pool[row.first + it.word as usize] = 0;
            (row.word_count, row.saturated) = (0, 0);
        }
        (self.lent, self.row_len) = (0, end.div_ceil(64));
        self.words.clear();
        self.agenda.clear();
    }

    /// An empty one of the same shape, to work something out on the side.
    pub fn take_spare(&mut self) -> Box<Self> {
        let new =
            || Box::new(Self::with_rows(vec![Row::default(); self.rows.len()], self.most_words));
        let mut spare = self.spare.take().unwrap_or_else(new);
        spare.begin(64 * self.row_len);
        spare
    }

    pub fn return_spare(&mut self, spare: Box<Self>) {
        self.has_overflowed |= spare.has_overflowed;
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
