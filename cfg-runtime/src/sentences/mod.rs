//! The sentences of a grammar: all of them, random ones, and the first that another lacks.
//!
//! Here a letter is a whole character, so lengths are as people count them. In a grammar with raw
//! bytes it is a byte, and in one with tokens a token.

mod compare;
mod lengths;
mod lexemes;
mod listing;
mod nested;
mod random;
mod sampler;

use alloc::{string::String, sync::Arc, vec::Vec};
use core::fmt;

pub use compare::{Difference, first_difference};
pub(crate) use lexemes::{Lexemes, bytes as readable_bytes};
pub use listing::Sentences;
use random::Random;
pub use sampler::Sampler;

use crate::engines::cyk::{Estate, Follower};
use crate::input::{Input, Letters, Method, Reader, Tokens};
use crate::limits::{Exceeded, Limit, Limits};
use crate::tables::indexed::Rules;
use crate::tables::{Alphabet, SentenceTables};

/// What sentences are made from.
pub struct Language {
    tables: SentenceTables,
    rules: Arc<Rules>,
    reader: Reader,
    lexemes: Option<Lexemes>,
}

/// A sentence, as text and as letters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sentence {
    /// Input that the grammar accepts.
    pub text: Vec<u8>,
    /// Its characters, its bytes, or the numbers of its terminals.
    pub letters: Vec<u32>,
}

/// Why sentences could not be generated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GenerateError(Obstacle);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Obstacle {
    Limit(Limit),
    Weights(String),
}

impl GenerateError {
    /// The limit that was passed, if that is why.
    pub fn limit(&self) -> Option<Limit> {
        match self.0 {
            Obstacle::Limit(limit) => Some(limit),
            Obstacle::Weights(_) => None,
        }
    }
}

#[doc(hidden)]
impl From<Exceeded> for GenerateError {
    fn from(exceeded: Exceeded) -> Self {
        Self(Obstacle::Limit(exceeded.limit))
    }
}

impl fmt::Display for GenerateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Obstacle::Limit(limit) => {
                write!(f, "the {limit} limit was passed; ask for shorter sentences, or raise it")
            }
            Obstacle::Weights(reason) => write!(f, "sentences cannot be drawn by weight: {reason}"),
        }
    }
}

impl core::error::Error for GenerateError {}

impl Language {
    /// `alphabet` is that of the same grammar's [`Tables`](crate::tables::Tables).
    pub fn new(tables: SentenceTables, alphabet: &Alphabet) -> Self {
        let reader = Reader::new(alphabet, tables.rules.class_count.saturating_sub(1));
        let lexemes = match &reader.method {
            Method::Lexed(lexer) => Some(Lexemes::new(lexer, reader.unknown)),
            _ => None,
        };
        Self { rules: Arc::new(Rules::new(&tables.rules)), tables, reader, lexemes }
    }

    /// Spells letters out. A token gets its shortest text, or a `random` one. `None` if the text
    /// would be read as other tokens.
    fn sentence(
        &self,
        entry: usize,
        letters: Vec<u32>,
        random: Option<&mut Random>,
    ) -> Option<Sentence> {
        let text = match (&self.reader.method, &self.lexemes) {
            (Method::Lexed(lexer), Some(lexemes)) => {
                let texts = lexemes.spellings(lexer, (entry, &letters), random)?;
                texts.into_iter().find(|text| self.is_lexed_as(entry, text, &letters))?
            }
            (Method::Words(words), _) => letters
                .iter()
                .map(|&it| &*words.all[it as usize])
                .collect::<Vec<_>>()
                .join(" ")
                .into(),
            _ => letters.iter().flat_map(|&letter| self.tables.letter.spell(letter)).collect(),
        };
        Some(Sentence { text, letters })
    }

    fn is_lexed_as(&self, entry: usize, text: &[u8], tokens: &[u32]) -> bool {
        let context =
            || Follower::new(self.rules.clone(), Default::default(), entry, Estate::default());
        let mut context = self.reader.is_contextual().then(context);
        let scanned = self.reader.scan(
            (entry, Input::Text(text)),
            context.as_mut(),
            &Limits::new(),
            Tokens::default(),
        );
        scanned.is_ok_and(|it| matches!(it.letters(), Letters::Tokens(found) if found == tokens))
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language").finish_non_exhaustive()
    }
}
