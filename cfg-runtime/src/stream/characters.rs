//! A stream's text, for a grammar that reads characters.

use super::Stream;
use crate::error::{Error, Found};
use crate::input::{Context, Letters};
use crate::text::{character_start, first_char, whole_characters};

impl Stream {
    /// Returns how much it read.
    pub(super) fn read_characters(
        &mut self,
        text: &[u8],
        class_of: &[u8; 256],
        has_raw_bytes: bool,
        is_last: bool,
    ) -> Result<usize, Error> {
        let whole = whole_characters(text);
        let (mut at, end) = (0, if is_last { text.len() } else { whole });
        while at < end {
            let bytes = &text[at.min(whole)..whole];
            let settle = |read| character_start(bytes, read, has_raw_bytes);
            at +=
                self.follower.read_cached(Letters::Bytes { bytes, class_of }, settle, &self.limits);
            let rest = &text[at..end];
            if rest.is_empty() {
                break;
            }
            let ascii = if rest.is_ascii() {
                rest.len()
            } else {
                rest.iter().take_while(|it| it.is_ascii()).count()
            };
            let letters = |len| Letters::Bytes { bytes: &rest[..len], class_of };
            // An error is never inside a character, so any other than ASCII is read as a whole.
            let outcome = match first_char(rest) {
                _ if ascii > 0 => self
                    .follower
                    .read(letters(ascii), &self.limits)
                    .map(|read| (read, (read < ascii).then(|| self.follower.frontier()))),
                None if !has_raw_bytes => Ok((0, Some(self.follower.frontier()))),
                character => {
                    let len = character.map_or(1, char::len_utf8);
                    let refusal = self.follower.read_whole(letters(len), &self.limits);
                    refusal.map(|refusal| (if refusal.is_some() { 0 } else { len }, refusal))
                }
            };
            let (read, refusal) =
                outcome.map_err(|it| self.excess(&text[..at + it.position.min(ascii)], it))?;
            at += read;
            if let Some(frontier) = refusal {
                return Err(self.rejection(
                    &text[..at],
                    &frontier,
                    Found::at_start_of(&text[at..]),
                ));
            }
        }
        Ok(end)
    }
}
