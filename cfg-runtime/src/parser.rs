//! A grammar with its caches and limits.

use alloc::{string::String, vec::Vec};
use core::fmt;

use crate::error::{Cause, Error, Expected, Found, Place};
use crate::letters::Letters;
use crate::limits::Limits;
use crate::recognizer::{Failure, Frontier, Recognizer, Strategy};
use crate::tables::Tables;
use crate::text;

/// Parses input by one grammar, and gets faster as its cache fills.
#[derive(Clone)]
pub struct Parser {
    class_of: [u8; 256],
    has_raw_bytes: bool,
    terminal_names: Vec<String>,
    recognizer: Recognizer,
    limits: Limits,
}

impl Parser {
    /// A parser with an empty cache and the default limits.
    pub fn new(tables: &Tables, strategy: Strategy) -> Self {
        Self {
            class_of: core::array::from_fn(|byte| tables.alphabet.class_of[byte]),
            has_raw_bytes: tables.alphabet.has_raw_bytes,
            terminal_names: tables.terminal_names.clone(),
            recognizer: Recognizer::new(&tables.cnf, strategy),
            limits: Limits::new(),
        }
    }

    /// Replaces the limits.
    pub fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
    }

    /// Whether `input` is a sentence of the entry point with this index.
    pub fn recognize(&mut self, entry: usize, input: &[u8]) -> Result<(), Error> {
        let letters = Letters::Bytes { bytes: input, class_of: &self.class_of };
        let settle = |offset| text::character_start(input, offset, self.has_raw_bytes);
        let (offset, cause) = match self.recognizer.recognize(entry, letters, &self.limits, &settle)
        {
            Ok(()) => return Ok(()),
            Err(Failure::Exceeded(over)) => (settle(over.position), Cause::Limit(over.limit)),
            Err(Failure::Rejected(frontier)) => {
                let found = Found::at_start_of(&input[frontier.position..]);
                (frontier.position, self.syntax_cause(&frontier, found))
            }
        };
        Err(Error::new(Place::in_text(input, offset), cause))
    }

    fn syntax_cause(&self, frontier: &Frontier, found: Found) -> Cause {
        let leaves = self.recognizer.expected(frontier);
        let mut terminals: Vec<_> = leaves.map(|leaf| (leaf.terminal, leaf.continues)).collect();
        terminals.sort_unstable();
        terminals.dedup_by_key(|&mut (terminal, _)| terminal);
        let expected = terminals.into_iter().map(|(terminal, is_begun)| Expected {
            name: self.terminal_names[terminal as usize].clone(),
            is_begun,
        });
        Cause::Syntax { expected: expected.collect(), expects_end: frontier.is_complete, found }
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("limits", &self.limits).finish_non_exhaustive()
    }
}
