//! The quick way, for tokens that end just where the automaton stops, as nearly all do.

use alloc::boxed::Box;
use core::ops::Range;

use super::keywords::Keywords;
use super::{DEAD, Lexer, NOTHING};
use crate::tables::LexerTable;

pub(super) struct Shortcuts {
    /// The row after each first byte.
    first_rows: [u32; 256],
    /// 1 for a byte that can be skipped on its own, whatever follows it.
    blanks: [u8; 256],
    keywords: Option<Keywords>,
}

impl Shortcuts {
    pub fn none() -> Box<Self> {
        Box::new(Self { first_rows: [0; 256], blanks: [0; 256], keywords: None })
    }

    pub fn of(lexer: &Lexer) -> Box<Self> {
        let first_row = |byte: u8| lexer.after(lexer.start().row, byte);
        // All that it can go on with would begin it again.
        let is_blank = |row: usize| {
            let is_again = |byte| [DEAD, first_row(byte)].contains(&lexer.after(row, byte));
            let stays = |byte| [DEAD, row].contains(&lexer.after(row, byte));
            lexer.best(row) == LexerTable::SKIP && (0..=u8::MAX).all(|it| is_again(it) && stays(it))
        };
        Box::new(Self {
            first_rows: core::array::from_fn(|byte| first_row(byte as u8) as u32),
            blanks: core::array::from_fn(|byte| is_blank(first_row(byte as u8)).into()),
            keywords: Keywords::new(lexer),
        })
    }
}

impl Lexer {
    /// The next token from `start` on, if it and what is skipped before it are plain. The error is
    /// where the first other thing begins.
    #[inline(always)]
    pub fn plain_token(&self, text: &[u8], mut start: usize) -> Result<(u32, Range<usize>), usize> {
        let Shortcuts { first_rows, blanks, keywords } = &*self.shortcuts;
        // Whether one space comes first is a toss-up, so it takes no branch.
        start += usize::from(blanks[usize::from(*text.get(start).ok_or(start)?)]);
        loop {
            let first = usize::from(*text.get(start).ok_or(start)?);
            if let Some(keywords) = keywords.as_ref().filter(|it| it.begins[first])
                && let Some((token, len)) =
                    text[start..].first_chunk().and_then(|it| keywords.word_in(it))
            {
                return Ok((token, start..start + len));
            }
            let (mut row, mut end) = (first_rows[first] as usize, start + 1);
            loop {
                end = self.run(row).map_or(end, |run| run.skip(text, end));
                match self.after(row, *text.get(end).ok_or(start)?) {
                    DEAD => break,
                    next => (row, end) = (next, end + 1),
                }
            }
            match self.best(row) {
                NOTHING => return Err(start),
                LexerTable::SKIP => start = end,
                token => return Ok((token, start..end)),
            }
        }
    }
}
