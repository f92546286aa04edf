//! Names and keywords, each taken whole.
//!
//! The automaton reads a keyword letter by letter, and a name too for as long as it begins like one.
//! Where that ends cannot be foreseen, which costs more than the reading. So where a word is one
//! token however it goes on, its end is found as a run's is, and a table tells whether it is a keyword.

use alloc::{vec, vec::Vec};

use super::{DEAD, Lexer, NOTHING};
use crate::collections::BitSet;
use crate::input::run::{Chunk, Run};

/// The bit in which the two cases of a letter differ.
const CASE: u8 = 0x20;
const MOST_WORDS: usize = 1 << 12;
/// Words that share their rows are those of a pattern, and too many to list.
const MOST_SHARING: usize = 128;
const MOST_SLOTS: usize = 1 << 14;
/// The slot of several words, or of one that only the automaton can read.
const DOUBT: u16 = u16::MAX;
/// For each length, the bits of so many bytes. A shift takes several times as long as this look-up.
const MASKS: [u128; size_of::<Chunk>()] = {
    let (mut masks, mut len) = ([0; _], 1);
    while len < masks.len() {
        (masks[len], len) = (masks[len - 1] << 8 | 0xFF, len + 1);
    }
    masks
};

pub(super) struct Keywords {
    letters: Run,
    /// The token of a word that is no keyword.
    name: u32,
    /// For each byte, whether words can be taken whole that begin with it, and that end before it.
    pub begins: [bool; 256],
    ends: [bool; 256],
    /// [`CASE`] in each byte, if that makes no difference to any word.
    ignored: u128,
    /// Each as a number, with its token, or with [`NOTHING`] if it may go on. The first is none.
    all: Vec<(u128, u32)>,
    /// By hash, an index into those.
    slots: Vec<u16>,
    multiplier: u64,
    shift: u32,
}

/// The part of an automaton that reads words.
struct Speller<'a> {
    lexer: &'a Lexer,
    start: usize,
    /// Where a word is sure to be no keyword.
    name_row: usize,
    /// Each letter, with the byte that must do the same as it.
    letters: Vec<[u8; 2]>,
    /// Those that end a name.
    ending_classes: Vec<usize>,
}

/// Names are the tokens that end in a run, and that most pairs of letters lead to.
fn name_row(lexer: &Lexer, start: usize) -> Option<usize> {
    let firsts = (0..0x80).filter(u8::is_ascii_alphabetic).map(|it| lexer.after(start, it));
    let rows = firsts.flat_map(|row| b"qzQZ".map(|it| lexer.after(row, it)));
    let mut rows: Vec<_> =
        rows.filter(|&it| lexer.ends_token(it) && lexer.run(it).is_some()).collect();
    rows.sort_unstable();
    Some(rows.chunk_by(PartialEq::eq).max_by_key(|it| it.len())?[0])
}

impl Keywords {
    /// `start` is the first row of a mode.
    pub fn new(lexer: &Lexer, start: usize) -> Option<Self> {
        let name_row = name_row(lexer, start)?;
        let letters = *lexer.run(name_row).filter(|it| !it.contains(0))?;
        let listed = [CASE, 0].map(|it| Self::list(lexer, [start, name_row], letters, it));
        let count = |it: &Self| it.begins.iter().filter(|&&it| it).count();
        let mut keywords = listed.into_iter().max_by_key(count).filter(|it| it.all.len() > 1)?;
        keywords.choose_hash();
        Some(keywords)
    }

    fn list(lexer: &Lexer, [start, name_row]: [usize; 2], letters: Run, ignored: u8) -> Self {
        let ends: [_; 256] = core::array::from_fn(|byte| lexer.after(name_row, byte as u8) == DEAD);
        let twin = |byte: u8| Some(byte ^ ignored).filter(|&it| letters.contains(it));
        let members = (0..0x80).filter(|&it| letters.contains(it));
        let pairs = members.map(|it| [it, twin(it).unwrap_or(it)]);
        let speller = Speller {
            lexer,
            start,
            name_row,
            letters: pairs.filter(|[letter, twin]| letter >= twin).collect(),
            ending_classes: (0..lexer.class_count)
                .filter(|it| lexer.table[name_row + it] as usize == DEAD)
                .collect(),
        };
        let (mut all, mut begins) = (vec![(0, NOTHING)], [false; 256]);
        for &first in &speller.letters {
            let known = all.len();
            match speller.add_words(first, ignored, &mut all) {
                Some(()) => first.iter().for_each(|&it| begins[usize::from(it)] = true),
                None => all.truncate(known),
            }
        }
        let (name, ignored) = (lexer.plain(name_row), u128::from_le_bytes([ignored; 16]));
        Self {
            letters,
            name,
            begins,
            ends,
            ignored,
            all,
            slots: Vec::new(),
            multiplier: 0,
            shift: 0,
        }
    }

    /// Looks for a hash that tells the words apart, or as many as it can.
    fn choose_hash(&mut self) {
        let count = self.all.len();
        self.slots = vec![0; (count.pow(2) / 4).clamp(2, MOST_SLOTS).next_power_of_two()];
        self.shift = u64::BITS - self.slots.len().ilog2();
        let mut best = (usize::MAX, 0);
        for attempt in 1..=(MOST_WORDS / count).max(4) as u64 {
            let multiplier = 0x9E37_79B9_7F4A_7C15_u64.wrapping_mul(2 * attempt - 1);
            best = best.min((self.fill_slots(multiplier), multiplier));
            if best.0 == 0 {
                return;
            }
        }
        self.fill_slots(best.1);
    }

    /// Returns how many words found their slot taken.
    fn fill_slots(&mut self, multiplier: u64) -> usize {
        self.multiplier = multiplier;
        self.slots.fill(0);
        let mut clashes = 0;
        for (index, &(word, token)) in (0..).zip(&self.all).skip(1) {
            let slot = self.slot(word);
            let is_taken = self.slots[slot] != 0;
            self.slots[slot] = if is_taken || token == NOTHING { DOUBT } else { index };
            clashes += usize::from(is_taken);
        }
        clashes
    }

    #[inline(always)]
    fn slot(&self, word: u128) -> usize {
        ((word as u64 ^ ((word >> 64) as u64).rotate_left(7)).wrapping_mul(self.multiplier)
            >> self.shift) as usize
    }

    /// The token of the word that begins a chunk, and its length, if it is sure to end there.
    #[inline(always)]
    pub fn word_in(&self, chunk: &Chunk) -> Option<(u32, usize)> {
        let len = self.letters.len_in(chunk);
        self.ends[usize::from(*chunk.get(len)?)].then_some(())?;
        let word = (u128::from_le_bytes(*chunk) | self.ignored) & MASKS[len];
        let &(keyword, token) = self.all.get(usize::from(self.slots[self.slot(word)]))?;
        Some((core::hint::select_unpredictable(keyword == word, token, self.name), len))
    }
}

impl Speller<'_> {
    /// Adds the words that begin with a letter and are no plain names. `None` if they are too many,
    /// or if some word that begins so is no token.
    fn add_words(&self, first: [u8; 2], ignored: u8, all: &mut Vec<(u128, u32)>) -> Option<()> {
        let Self { lexer, name_row, .. } = *self;
        let after = |row, [letter, twin]: [u8; 2]| {
            Some(lexer.after(row, letter)).filter(|&it| it == lexer.after(row, twin))
        };
        let mut pending = vec![(after(self.start, first)?, u128::from(first[0] | ignored), 1)];
        pending.retain(|it| it.0 != name_row);
        let (mut rows, mut count) = (BitSet::new(lexer.state_count()), 0);
        while let Some((row, word, len)) = pending.pop() {
            count += usize::from(!rows.insert(lexer.state(row)));
            (count <= MOST_SHARING).then_some(())?;
            (lexer.ends_token(row) && lexer.run(row).is_none()).then_some(())?;
            let goes_on =
                self.ending_classes.iter().any(|it| lexer.table[row + it] as usize != DEAD);
            let token = if goes_on { NOTHING } else { lexer.plain(row) };
            all.extend((token != lexer.plain(name_row)).then_some((word, token)));
            (all.len() <= MOST_WORDS).then_some(())?;
            // A word that fills a chunk is left to the automaton.
            for &letter in self.letters.iter().filter(|_| len + 1 < size_of::<Chunk>()) {
                let longer = word | u128::from(letter[0] | ignored) << (8 * len);
                match after(row, letter)? {
                    next if next == name_row => {}
                    next => pending.push((next, longer, len + 1)),
                }
            }
        }
        Some(())
    }
}
