//! Names and keywords, each taken whole.
//!
//! The automaton reads a keyword letter by letter, and a name too for as long as it begins like one.
//! Where that ends cannot be foreseen, which costs more than the reading. So where a word is one
//! token however it goes on, its end is found as a run's is, and a table tells whether it is a keyword.

use alloc::{vec, vec::Vec};

use super::{DEAD, Lexer, NOTHING};
use crate::input::run::{Chunk, Run};

/// Keywords that may be in any case have more beginnings than are worth listing.
const MOST_PREFIXES: usize = 128;
const MOST_KEYWORDS: usize = 255;

pub(super) struct Keywords {
    letters: Run,
    /// The token of a word that is no keyword.
    name: u32,
    /// For each byte, whether words can be taken whole that begin with it, and that end before it.
    pub begins: [bool; 256],
    ends: [bool; 256],
    /// Each as a number, with its token. The first is none.
    all: Vec<(u128, u32)>,
    /// By hash, an index into those.
    slots: Vec<u8>,
    multiplier: u64,
}

impl Keywords {
    /// `start` is the first row of a mode.
    pub fn new(lexer: &Lexer, start: usize) -> Option<Self> {
        // Names are the tokens that end in a run, and that most bytes can begin.
        let is_name = |&row: &usize| lexer.ends_token(row) && lexer.run(row).is_some();
        let rows = || (0..0x80).map(|byte| lexer.after(start, byte)).filter(is_name);
        let mut sorted: Vec<_> = rows().collect();
        sorted.sort_unstable();
        let name_row = sorted.chunk_by(PartialEq::eq).max_by_key(|it| it.len())?[0];
        let letters = *lexer.run(name_row).filter(|it| !it.contains(0))?;
        let mut keywords = Self {
            letters,
            name: lexer.plain(name_row),
            begins: [false; 256],
            ends: core::array::from_fn(|byte| lexer.after(name_row, byte as u8) == DEAD),
            all: vec![(0, NOTHING)],
            slots: Vec::new(),
            multiplier: 0,
        };
        let (letters, others): (Vec<_>, Vec<_>) =
            (0..=u8::MAX).partition(|&it| letters.contains(it));
        let mut others: Vec<_> = others.into_iter().map(|it| (lexer.class(it), it)).collect();
        others.sort_unstable();
        let others: Vec<_> = others.chunk_by(|a, b| a.0 == b.0).collect();
        let classes: Vec<_> = letters.iter().map(|&it| (it, lexer.class(it))).collect();
        for &first in &letters {
            let known = keywords.all.len();
            let Some(rows) = keywords.add_words(lexer, [start, name_row], first, &classes) else {
                keywords.all.truncate(known);
                continue;
            };
            keywords.begins[usize::from(first)] = true;
            for class in
                others.iter().filter(|it| rows.iter().any(|&row| lexer.after(row, it[0].1) != DEAD))
            {
                class.iter().for_each(|it| keywords.ends[usize::from(it.1)] = false);
            }
        }
        (keywords.all.len() > 1 && keywords.fill_slots()).then_some(keywords)
    }

    /// Adds the keywords that begin with a letter. Returns the rows of their prefixes, if every word
    /// that begins so is a token.
    fn add_words(
        &mut self,
        lexer: &Lexer,
        [start, name_row]: [usize; 2],
        first: u8,
        letters: &[(u8, usize)],
    ) -> Option<Vec<usize>> {
        let mut pending = vec![(lexer.after(start, first), u128::from(first), 1)];
        pending.retain(|it| it.0 != name_row);
        let mut rows = Vec::new();
        while let Some((row, word, len)) = pending.pop() {
            rows.push(row);
            let token = lexer.plain(row);
            self.all.extend((token != self.name).then_some((word, token)));
            let is_small = rows.len() <= MOST_PREFIXES && self.all.len() <= MOST_KEYWORDS;
            (lexer.ends_token(row) && is_small && len < size_of::<Chunk>()).then_some(())?;
            let cells = &lexer.table[row..];
            for &(letter, class) in letters.iter().filter(|it| cells[it.1] as usize != name_row) {
                let next = cells[class] as usize;
                pending.push((next, word | u128::from(letter) << (8 * len), len + 1));
            }
        }
        Some(rows)
    }

    /// Looks for a hash that tells the keywords apart. With so many slots, few are tried.
    fn fill_slots(&mut self) -> bool {
        self.slots = vec![0; (self.all.len().pow(2) / 4).max(2).next_power_of_two()];
        (1..200_u64).any(|attempt| {
            self.multiplier = 0x9E37_79B9_7F4A_7C15_u64.wrapping_mul(2 * attempt - 1);
            self.slots.fill(0);
            (1..self.all.len()).all(|index| {
                let slot = self.slot(self.all[index].0);
                core::mem::replace(&mut self.slots[slot], index as u8) == 0
            })
        })
    }

    #[inline(always)]
    fn slot(&self, word: u128) -> usize {
        let product = u128::from(word as u64 ^ (word >> 63) as u64) * u128::from(self.multiplier);
        ((product >> 40) as usize ^ (product >> 72) as usize) & (self.slots.len() - 1)
    }

    /// The token of the word that begins a chunk, and its length, if it is sure to end there.
    #[inline(always)]
    pub fn word_in(&self, chunk: &Chunk) -> Option<(u32, usize)> {
        let len = self.letters.len_in(chunk);
        self.ends[usize::from(*chunk.get(len)?)].then_some(())?;
        let word = u128::from_le_bytes(*chunk) & !(u128::MAX << (8 * len));
        let (keyword, token) = self.all[usize::from(self.slots[self.slot(word)])];
        Some((core::hint::select_unpredictable(keyword == word, token, self.name), len))
    }
}
