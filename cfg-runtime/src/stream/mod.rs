//! Recognizing input that comes in pieces.

mod characters;
mod tokens;

use alloc::{collections::BTreeSet, string::String, sync::Arc, vec::Vec};
use core::fmt;

use crate::engines::cyk::{Follower, Frontier};
use crate::error::{Cause, Error, Found, Place};
use crate::input::{Context, Letters, Lexing, Method, Reader, Sequel};
use crate::limits::{Exceeded, Limits};

/// A chunk is taken in slices of this size, so that it is never copied whole.
const SLICE: usize = 1 << 16;

/// A recognizer that holds only what is still open, and no input but the last few bytes.
#[derive(Clone)]
pub struct Stream {
    reader: Arc<Reader>,
    terminal_names: Arc<[String]>,
    follower: Follower,
    limits: Limits,
    /// Text that cannot be judged yet: the beginning of a character or of a token.
    pending: Vec<u8>,
    /// Where `pending` begins.
    place: Place,
    lexing: Option<Lexing>,
    failure: Option<Error>,
}

impl Stream {
    pub(crate) fn new(
        reader: Arc<Reader>,
        terminal_names: Arc<[String]>,
        (entry, follower): (usize, Follower),
        limits: Limits,
    ) -> Self {
        let lexing = match &reader.method {
            Method::Lexed(lexer) => Some(Lexing::new(lexer, entry)),
            _ => None,
        };
        let place = Place::in_text(&[], 0);
        Self {
            reader,
            terminal_names,
            follower,
            limits,
            pending: Vec::new(),
            place,
            lexing,
            failure: None,
        }
    }

    /// Reads more text. After an error, every call gives that error.
    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), Error> {
        self.attempt(|stream| {
            chunk.chunks(SLICE).try_for_each(|slice| {
                if stream.pending.is_empty() {
                    let read = stream.read_text(slice, Sequel::Unknown)?;
                    stream.pending.extend_from_slice(&slice[read..]);
                    return stream.check_pending();
                }
                stream.pending.extend_from_slice(slice);
                stream.read_pending(Sequel::Unknown)
            })
        })
    }

    /// Reads more of the caller's tokens, given as the numbers of their terminals.
    pub fn feed_tokens(&mut self, tokens: &[u32]) -> Result<(), Error> {
        self.attempt(|stream| {
            stream.read_pending(Sequel::NextToken)?;
            let before = stream.follower.frontier().position;
            let read = stream.follower.read(Letters::Tokens(tokens), &stream.limits);
            let read = read.map_err(|it| {
                Error::new(Place::among_tokens(before + it.position), Cause::Limit(it.limit))
            })?;
            stream.place = Place::among_tokens(before + read);
            let Some(&refused) = tokens.get(read) else { return Ok(()) };
            let found =
                Found::token(stream.terminal_names.get(refused as usize).map(String::as_str), None);
            Err(stream.rejection(&[], &stream.follower.frontier(), found))
        })
    }

    /// Ends the input, and says whether it is a sentence.
    pub fn finish(mut self) -> Result<(), Error> {
        let verdict = self.attempt(|stream| {
            stream.read_pending(Sequel::End)?;
            let frontier = stream.follower.frontier();
            if frontier.is_complete {
                Ok(())
            } else {
                Err(stream.rejection(&[], &frontier, Found::END))
            }
        });
        self.follower.retire();
        verdict
    }

    /// Whether the input so far is a sentence.
    pub fn is_complete(&self) -> bool {
        self.frontier_before(Sequel::End).is_some_and(|frontier| frontier.is_complete)
    }

    /// The numbers of the terminals that can come next, sorted. Where the input stops inside one,
    /// those that it can become.
    pub fn expected(&self) -> Vec<u32> {
        let terminals = |frontier: Frontier| {
            let leaves = frontier.leaves(&self.follower.rules);
            leaves.map(|it| it.terminal).collect::<BTreeSet<_>>().into_iter()
        };
        match self.frontier_before(Sequel::NextToken) {
            Some(frontier) => terminals(frontier).collect(),
            None if self.failure.is_some() => Vec::new(),
            None => {
                let begun = self.begun_terminals();
                terminals(self.follower.frontier()).filter(|it| begun.contains(it)).collect()
            }
        }
    }

    /// The frontier after the pending text, unless that cannot be read as it is.
    fn frontier_before(&self, sequel: Sequel) -> Option<Frontier> {
        let has_lines = matches!(&self.reader.method, Method::Lexed(it) if it.layout.is_some());
        if self.failure.is_some() || (self.pending.is_empty() && !has_lines) {
            return self.failure.is_none().then(|| self.follower.frontier());
        }
        let mut ended = self.clone();
        match &self.reader.method {
            Method::Bytes { class_of, .. } => {
                let letters = Letters::Bytes { bytes: &self.pending, class_of };
                ended
                    .follower
                    .read(letters, &self.limits)
                    .ok()
                    .filter(|&read| read == letters.len())?;
            }
            _ => ended.read_pending(sequel).ok()?,
        }
        Some(ended.follower.frontier())
    }

    fn attempt(&mut self, job: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        if self.failure.is_none() {
            self.failure = job(self).err();
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    /// Reads as much of the pending text as more text could not change.
    fn read_pending(&mut self, sequel: Sequel) -> Result<(), Error> {
        let mut text = core::mem::take(&mut self.pending);
        let read = self.read_text(&text, sequel)?;
        text.drain(..read);
        self.pending = text;
        self.check_pending()
    }

    /// Returns how much of the text is no longer needed.
    fn read_text(&mut self, text: &[u8], sequel: Sequel) -> Result<usize, Error> {
        let (reader, is_last) = (self.reader.clone(), sequel != Sequel::Unknown);
        let read = match &reader.method {
            Method::Bytes { class_of, has_raw_bytes } => {
                self.read_characters(text, class_of, *has_raw_bytes, is_last)
            }
            Method::Lexed(lexer) => self.read_tokens(text, lexer, sequel),
            Method::Words(known) => self.read_words(text, known, is_last),
        }?;
        self.place = self.place.after(&text[..read]);
        Ok(read)
    }

    fn check_pending(&self) -> Result<(), Error> {
        let held = self.limits.check(self.place.offset, 0, self.pending.len());
        held.map_err(|exceeded| self.excess(&[], exceeded))
    }

    /// A syntax error after the pending text `before`.
    fn rejection(&self, before: &[u8], frontier: &Frontier, found: Found) -> Error {
        let cause = frontier.rejection(&self.follower.rules, &self.terminal_names, found);
        Error::new(self.place.after(before), cause)
    }

    fn excess(&self, before: &[u8], exceeded: Exceeded) -> Error {
        Error::new(self.place.after(before), Cause::Limit(exceeded.limit))
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("offset", &self.place.offset)
            .field("failure", &self.failure)
            .finish_non_exhaustive()
    }
}
