//! Splitting text at the longest matches.

use alloc::vec::Vec;

use super::{Tokens, text};
use crate::limits::{Exceeded, Limits};
use crate::tables::LexerTable;

const DEAD: usize = 0;

#[derive(Clone)]
pub(super) struct Lexer {
    class_of: [u8; 256],
    class_count: usize,
    /// A row is the offset of the next row for each class, then what the state accepts.
    table: Vec<u32>,
}

struct Match {
    accepts: u32,
    end: usize,
    /// Where the automaton stopped.
    reach: usize,
}

impl Lexer {
    pub fn new(lexer: &LexerTable) -> Self {
        let class_count = lexer.class_count as usize;
        let mut table = Vec::with_capacity(lexer.next.len() + lexer.accepts.len());
        for (row, &accepts) in lexer.next.chunks(class_count).zip(&lexer.accepts) {
            table.extend(row.iter().map(|state| state * (lexer.class_count + 1)));
            table.push(accepts);
        }
        Self { class_of: core::array::from_fn(|byte| lexer.class_of[byte]), class_count, table }
    }

    /// Stops after the first text that is no token, which gets the class `unknown`.
    pub fn split(
        &self,
        text: &[u8],
        unknown: u32,
        limits: &Limits,
        tokens: &mut Tokens,
    ) -> Result<(), Exceeded> {
        let mut start = 0;
        // Bytes read past the end of a token are read again, which can be quadratic.
        let mut work = 0;
        while start < text.len() {
            let Match { accepts, end, reach } = self.longest(text, start);
            match accepts {
                LexerTable::NOTHING => {
                    let stop = text::character_start(text, reach, true).max(start);
                    let culprit = text::first_char(&text[stop..]).map_or(1, char::len_utf8);
                    tokens.push(unknown, start..text.len().min(stop + culprit));
                    break;
                }
                LexerTable::SKIP => {}
                _ => tokens.push(accepts - LexerTable::FIRST_TERMINAL, start..end),
            }
            work += (reach - end) as u64;
            limits.check(end, work, tokens.bytes())?;
            start = end;
        }
        Ok(())
    }

    #[inline]
    fn longest(&self, text: &[u8], start: usize) -> Match {
        let class = |byte: u8| usize::from(self.class_of[usize::from(byte)]);
        let mut best = Match { accepts: LexerTable::NOTHING, end: start, reach: start };
        let mut state = self.class_count + 1;
        while let Some(&byte) = text.get(best.reach) {
            state = self.table[state + class(byte)] as usize;
            if state == DEAD {
                break;
            }
            let row = &self.table[state..];
            best.reach += 1;
            // In a run, no look-up waits for the one before.
            while text.get(best.reach).is_some_and(|&byte| row[class(byte)] as usize == state) {
                best.reach += 1;
            }
            if row[self.class_count] != LexerTable::NOTHING {
                (best.accepts, best.end) = (row[self.class_count], best.reach);
            }
        }
        best
    }
}
