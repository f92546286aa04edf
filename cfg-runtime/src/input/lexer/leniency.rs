//! Lexing that goes on past errors, and past the edits that mend them.

use super::lexing::{Lexing, Push};
use super::scan::{Hit, Scan};
use super::{DEAD, Lexer, layout};
use crate::limits::Limits;
use crate::tables::{ModeAction, Outcome, Pattern};
use crate::text;

/// Each trial of a repair copies the pushes. Those beyond these pop to the default mode.
const MOST_PUSHES: usize = 64;

/// How recovery's lexing differs from a parse's.
#[derive(Clone, Copy, Default)]
pub(crate) struct Leniency {
    /// Whether a string or a comment that is never closed is no token, though it could be several.
    pub refuses_unclosed: bool,
    /// Whether the next token is deleted, and so opens and closes nothing.
    pub(super) is_deleting: bool,
    pub(super) forgotten_pushes: usize,
}

impl Lexing {
    pub fn lenient(lexer: &Lexer, entry: usize, refuses_unclosed: bool) -> Self {
        let mut lexing = Self::new(lexer, entry);
        lexing.leniency = Some(Leniency { refuses_unclosed, ..Leniency::default() });
        lexing
    }

    pub fn set_deleting(&mut self, is_deleting: bool) {
        self.leniency.iter_mut().for_each(|it| it.is_deleting = is_deleting);
    }

    /// Does what a token would do before the next one. Those of the layout have no pattern.
    pub fn pretend(&mut self, terminal: u32, pattern: Option<&Pattern>) {
        if let Some(layout) = &mut self.layout {
            layout.note_inserted(terminal);
            pattern
                .and_then(|it| it.opens_bracket)
                .into_iter()
                .for_each(|it| layout.count_bracket(it));
        }
        self.act(pattern.map_or(&[], |it| &it.actions), 0);
        self.is_scanning = false;
    }

    /// After a deleted `Indent`, its block makes no `Dedent`.
    pub fn note_deleted(&mut self, terminal: u32) {
        self.layout.iter_mut().for_each(|it| it.note_deleted(terminal));
    }

    /// Changes the mode for a match of `len` bytes. Returns false if there is nothing to pop.
    pub(super) fn act(&mut self, actions: &[ModeAction], len: usize) -> bool {
        for &action in actions {
            self.mode = match action {
                ModeAction::Push(mode) => {
                    if let Some(it) =
                        self.leniency.as_mut().filter(|_| self.pushes.len() == MOST_PUSHES)
                    {
                        it.forgotten_pushes += self.pushes.drain(..MOST_PUSHES / 2).len();
                    }
                    let span = self.offset..self.offset + len;
                    self.pushes.push(Push { outer: self.mode, span, kept: None });
                    mode
                }
                ModeAction::Switch(mode) => mode,
                ModeAction::Pop => match (self.pushes.pop(), &mut self.leniency) {
                    (Some(push), _) => push.outer,
                    (None, Some(Leniency { forgotten_pushes: count @ 1.., .. })) => {
                        *count -= 1;
                        0
                    }
                    (None, _) => return false,
                },
            };
        }
        true
    }
}

impl Lexer {
    /// Whether its tokens depend on those before them.
    pub fn has_state(&self) -> bool {
        self.is_contextual
            || self.layout.is_some()
            || self.patterns.iter().any(|it| !it.actions.is_empty())
    }

    /// The end of the characters from `start` on that can begin nothing.
    pub(super) fn end_of_strays(&self, mode: u32, text: &[u8], mut start: usize) -> usize {
        let nested = self.nested.first_bytes(mode);
        let can_begin = |byte: u8| {
            self.after(self.start(mode), byte) != DEAD
                || nested.contains(byte.into())
                || self.layout.is_some() && layout::ends_line(byte)
        };
        while text.get(start).is_some_and(|&it| !can_begin(it)) {
            start += text::first_char(&text[start..]).map_or(1, char::len_utf8);
        }
        start
    }

    /// Whether a token's text and a byte after it could be read as a longer one.
    pub fn would_join(&self, token: &[u8], next: u8) -> bool {
        token.iter().chain([&next]).fold(self.start(0), |row, &it| self.after(row, it)) != DEAD
    }

    /// The length and the rule of the first piece of some text between two tokens. A tree does not
    /// keep its modes, so it is that of the first mode which has one.
    pub fn first_skipped(&self, text: &[u8]) -> (usize, Option<&str>) {
        let mut scan = Scan::default();
        let mut skip_in = |mode| {
            scan.begin(self, mode);
            scan.advance(self, text, true, &Limits::new()).ok()?;
            scan.winner(self, text, |_, it| it.outcome == Outcome::Skip).filter(|it| it.len > 0)
        };
        let blanks = text.len() - text.trim_ascii_start().len();
        match (0..self.mode_count()).find_map(&mut skip_in) {
            Some(Hit { pattern, len }) => (len, Some(&self.patterns[pattern as usize].name)),
            None if blanks > 0 => (blanks, None),
            None => (text.len(), None),
        }
    }
}
