//! Text for a grammar that takes tokens: words between white space.

use alloc::{string::String, vec::Vec};

use hashbrown::HashMap;

use super::Tokens;
use crate::limits::{Exceeded, Limits};
use crate::text;

pub(crate) struct Words {
    /// The word of each terminal.
    pub all: Vec<String>,
    pub longest: usize,
    terminals: HashMap<Vec<u8>, u32>,
}

impl Words {
    pub fn new(all: Vec<String>) -> Self {
        // Of two terminals with one word, the first wins.
        let terminals =
            all.iter().enumerate().rev().map(|(it, word)| (word.as_bytes().into(), it as u32));
        Self {
            terminals: terminals.collect(),
            longest: all.iter().map(String::len).max().unwrap_or(0),
            all,
        }
    }

    pub fn terminal(&self, word: &[u8]) -> Option<u32> {
        self.terminals.get(word).copied()
    }

    /// The terminals whose words begin with `text`.
    pub fn completions(&self, text: &[u8]) -> Vec<u32> {
        self.all
            .iter()
            .zip(0..)
            .filter(|(word, _)| word.as_bytes().starts_with(text))
            .map(|it| it.1)
            .collect()
    }

    /// Stops after the first word that is no token, which gets the class `unknown`.
    pub(super) fn split(
        &self,
        text: &[u8],
        unknown: u32,
        limits: &Limits,
        tokens: &mut Tokens,
    ) -> Result<(), Exceeded> {
        for span in text::words(text) {
            limits.check(span.start, 0, tokens.bytes())?;
            let terminal = self.terminal(&text[span.clone()]);
            tokens.push(terminal.unwrap_or(unknown), span);
            if terminal.is_none() {
                break;
            }
        }
        Ok(())
    }
}
