//! A stream's text, for a grammar that reads tokens.

use alloc::{string::String, vec::Vec};

use super::Stream;
use crate::error::{Cause, Error, Found};
use crate::input::{Context, Letters, Lexer, Method, Sequel, Window, Words};
use crate::limits::Exceeded;
use crate::text::{whole_characters, words};

impl Stream {
    /// Returns how much of the text is no longer needed.
    pub(super) fn read_tokens(
        &mut self,
        text: &[u8],
        lexer: &Lexer,
        sequel: Sequel,
    ) -> Result<usize, Error> {
        let Self { lexing, follower, limits, terminal_names, place, .. } = self;
        let lexing = lexing.as_mut().expect("it has a lexer");
        let text = if sequel == Sequel::Unknown { &text[..whole_characters(text)] } else { text };
        let window = Window { text, base: place.offset, sequel };
        let excess = |offset: usize, exceeded: Exceeded| {
            Error::new(place.after(window.at(window.base..offset)), Cause::Limit(exceeded.limit))
        };
        let refused = loop {
            let next = lexing.next(
                lexer,
                window,
                Some(&mut *follower).filter(|_| lexer.is_contextual),
                limits,
            );
            let Some(token) = next.map_err(|it| excess(it.position, it))? else {
                if sequel == Sequel::End && !follower.frontier().is_complete {
                    break None;
                }
                lexing.keep_pushes(window, *place);
                return Ok(lexing.needed_from() - window.base);
            };
            let class = token.terminal.unwrap_or(terminal_names.len() as u32);
            let read = follower.read(Letters::Tokens(&[class]), limits);
            if read.map_err(|it| excess(token.span.start, it))? == 0 {
                break Some(token);
            }
        };
        let (place, found) = lexing.blame((lexer, terminal_names), (window, *place), refused);
        Err(Error::new(
            place,
            follower.frontier().rejection(&follower.rules, terminal_names, found),
        ))
    }

    /// Returns how much it read.
    pub(super) fn read_words(
        &mut self,
        text: &[u8],
        known: &Words,
        is_last: bool,
    ) -> Result<usize, Error> {
        /// Past the longest word by more than an error shows of it.
        const SLACK: usize = 128;
        let text = if is_last { text } else { &text[..whole_characters(text)] };
        for span in words(text) {
            if span.end == text.len() && !is_last && span.len() < known.longest + SLACK {
                return Ok(span.start);
            }
            let (before, word) = (&text[..span.start], &text[span]);
            let class = known.terminal(word).unwrap_or(self.reader.unknown);
            let read = self.follower.read(Letters::Tokens(&[class]), &self.limits);
            if read.map_err(|exceeded| self.excess(before, exceeded))? == 0 {
                let name = self.terminal_names.get(class as usize).map(String::as_str);
                let found = Found::token(name, Some(word));
                return Err(self.rejection(before, &self.follower.frontier(), found));
            }
        }
        Ok(text.len())
    }

    /// The terminals that the pending text is the beginning of.
    pub(super) fn begun_terminals(&self) -> Vec<u32> {
        let classes = match &self.reader.method {
            Method::Bytes { .. } => Vec::new(),
            Method::Lexed(lexer) => {
                self.lexing.iter().flat_map(|it| it.completions(lexer)).collect()
            }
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
