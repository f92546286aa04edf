//! A stream's text, for a grammar that reads tokens.

use alloc::{string::String, vec::Vec};

use super::Stream;
use crate::error::{Error, Found};
use crate::input::{Context, Letters, Lexeme, Lexer, Method, Reader, Words};
use crate::text::{whole_characters, words};

impl Stream {
    /// Returns how much it read.
    pub(super) fn read_tokens(
        &mut self,
        text: &[u8],
        reader: &Reader,
        is_last: bool,
    ) -> Result<usize, Error> {
        let text = if is_last { text } else { &text[..whole_characters(text)] };
        let mut start = 0;
        while start < text.len() {
            let rest = &text[start..];
            let next = match &reader.method {
                Method::Lexed(lexer) => self.next_lexeme(lexer, rest, is_last),
                Method::Words(known) => next_word(known, rest, is_last),
                Method::Bytes { .. } => unreachable!("bytes are no tokens"),
            };
            let Some((lexeme, len)) = next else { break };
            let class = match lexeme {
                Lexeme::Token(terminal) => Some(terminal),
                Lexeme::Skipped => None,
                Lexeme::Unknown => Some(reader.unknown),
            };
            if let Some(class) = class {
                let read = self.follower.read(Letters::Tokens(&[class]), &self.limits);
                if read.map_err(|exceeded| self.excess(&text[..start], exceeded))? == 0 {
                    let name = self.terminal_names.get(class as usize).map(String::as_str);
                    let found = Found::token(name, Some(&rest[..len]));
                    return Err(self.rejection(&text[..start], &self.follower.frontier(), found));
                }
            }
            start += len;
            let within = self.limits.check(self.place.offset + start, self.lexer_work, 0);
            within.map_err(|exceeded| self.excess(&text[..start], exceeded))?;
        }
        Ok(start)
    }

    /// What begins `text` and its length, unless more text could make it longer.
    fn next_lexeme(
        &mut self,
        lexer: &Lexer,
        text: &[u8],
        is_last: bool,
    ) -> Option<(Lexeme, usize)> {
        let scan = self.scan.get_or_insert_with(|| lexer.start());
        let has_stopped = match lexer.is_contextual {
            true => lexer.advance_in_context(scan, text, &mut self.follower, &self.limits, is_last),
            false => lexer.advance(scan, text, is_last, |_, best| best),
        };
        let scan = self.scan.take_if(|_| has_stopped || is_last)?;
        let (lexeme, len) = scan.outcome(text);
        self.lexer_work += scan.reach.saturating_sub(len) as u64;
        Some((lexeme, len))
    }

    /// The terminals that the pending text is the beginning of.
    pub(super) fn begun_terminals(&self) -> Vec<u32> {
        let classes = match &self.reader.method {
            Method::Bytes { .. } => Vec::new(),
            Method::Lexed(lexer) => lexer.completions(&self.pending),
            Method::Words(known) => known.completions(&self.pending),
        };
        // One text can be two literals.
        let rules = &self.follower.rules;
        let terminals = rules.leaves.iter().filter(|leaf| {
            rules.class_sets[leaf.class_set as usize].iter().any(|class| classes.contains(class))
        });
        terminals.map(|leaf| leaf.terminal).collect()
    }
}

fn next_word(known: &Words, text: &[u8], is_last: bool) -> Option<(Lexeme, usize)> {
    /// Past the longest word by more than an error shows of it.
    const SLACK: usize = 128;
    match words(text).next() {
        None => Some((Lexeme::Skipped, text.len())),
        Some(span) if span.start > 0 => Some((Lexeme::Skipped, span.start)),
        Some(span) if span.end == text.len() && !is_last && span.end < known.longest + SLACK => {
            None
        }
        Some(span) => Some((
            known.terminal(&text[..span.end]).map_or(Lexeme::Unknown, Lexeme::Token),
            span.end,
        )),
    }
}
