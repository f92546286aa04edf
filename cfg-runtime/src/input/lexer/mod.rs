//! Splitting text at the longest matches.

mod keywords;
mod plain;
mod run;

use alloc::{vec, vec::Vec};

use plain::Shortcuts;
use run::Run;

use super::{Letters, Tokens};
use crate::collections::Lists;
use crate::limits::{Exceeded, Limits};
use crate::tables::{EndStep, LexerTable};
use crate::text;

const DEAD: usize = 0;
/// What a state accepts if no token ends there.
const NOTHING: u32 = u32::MAX;
/// The cells of a row after those of the classes.
const EXTRA: usize = 2;
/// How many bytes are read between checks of the limits.
const STRIDE: usize = 1 << 13;

/// A parse in progress, which tells a contextual lexer what is expected.
pub(crate) trait Context {
    /// Reads as many letters as some sentence goes on with, and returns how many. The position of
    /// an error is among `letters`.
    fn read(&mut self, letters: Letters<'_>, limits: &Limits) -> Result<usize, Exceeded>;

    /// Whether some sentence goes on with a letter of `class`.
    fn can_read(&mut self, class: u32, limits: &Limits) -> bool;
}

pub(crate) struct Lexer {
    class_of: [u8; 256],
    class_count: usize,
    /// A row is the offset of the next row for each class, then the state's best token, then the
    /// index of its run.
    table: Vec<u32>,
    /// Bytes that lead from a state to itself.
    runs: Vec<Run>,
    shortcuts: Shortcuts,
    /// All the tokens that end in each state, best first.
    accepts: Lists<u32>,
    ends: Vec<EndStep>,
    pub is_contextual: bool,
}

/// A search for the longest token, which can go on when there is more text. Offsets are from the
/// start of the token.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    row: usize,
    /// How far the automaton has read.
    pub reach: usize,
    token: u32,
    end: usize,
}

/// What a [`Scan`] found.
pub(crate) enum Lexeme {
    Token(u32),
    Skipped,
    Unknown,
}

impl Scan {
    /// What begins `text`, and its length. What is no token reaches to the character that spoils it.
    pub fn outcome(&self, text: &[u8]) -> (Lexeme, usize) {
        match self.token {
            NOTHING => {
                let stop = text::character_start(text, self.reach, true);
                let culprit = text::first_char(&text[stop..]).map_or(1, char::len_utf8);
                (Lexeme::Unknown, text.len().min(stop + culprit))
            }
            LexerTable::SKIP => (Lexeme::Skipped, self.end),
            terminal => (Lexeme::Token(terminal), self.end),
        }
    }
}

impl Lexer {
    pub fn new(lexer: &LexerTable) -> Self {
        let class_count = lexer.class_count as usize;
        let class_of: [u8; 256] = core::array::from_fn(|byte| lexer.class_of[byte]);
        let width = class_count + EXTRA;
        let mut table = Vec::with_capacity(width * lexer.accepts.len());
        let (mut accepts, mut runs) = (Lists::default(), Vec::new());
        for ((row, tokens), state) in lexer.next.chunks(class_count).zip(&lexer.accepts).zip(0..) {
            let stays = |byte: u8| row[usize::from(class_of[usize::from(byte)])] == state;
            let run =
                (state != DEAD as u32 && row.contains(&state)).then(|| Run::new(stays)).flatten();
            table.extend(row.iter().map(|state| state * width as u32));
            table.extend([
                tokens.first().copied().unwrap_or(NOTHING),
                run.map_or(NOTHING, |_| runs.len() as u32),
            ]);
            runs.extend(run);
            accepts.push(tokens);
        }
        let (ends, is_contextual, shortcuts) =
            (lexer.ends.clone(), lexer.is_contextual, Shortcuts::NONE);
        let mut lexer =
            Self { class_of, class_count, table, runs, shortcuts, accepts, ends, is_contextual };
        if !is_contextual {
            lexer.shortcuts = Shortcuts::of(&lexer);
        }
        lexer
    }

    #[inline(always)]
    fn class(&self, byte: u8) -> usize {
        self.class_of[usize::from(byte)].into()
    }

    /// The row that a byte leads to.
    #[inline(always)]
    fn after(&self, row: usize, byte: u8) -> usize {
        self.table[row + self.class(byte)] as usize
    }

    #[inline(always)]
    fn best(&self, row: usize) -> u32 {
        self.table[row + self.class_count]
    }

    #[inline(always)]
    fn run(&self, row: usize) -> Option<&Run> {
        self.runs.get(self.table[row + self.class_count + 1] as usize)
    }

    pub fn start(&self) -> Scan {
        Scan { row: self.class_count + EXTRA, reach: 0, token: NOTHING, end: 0 }
    }

    /// Stops after the first text that is no token, which gets the class `unknown`. A `context`
    /// reads the tokens too, and only those that it can read compete.
    pub(super) fn split(
        &self,
        text: &[u8],
        unknown: u32,
        mut context: Option<&mut impl Context>,
        limits: &Limits,
        tokens: &mut Tokens,
    ) -> Result<(), Exceeded> {
        let mut start = 0;
        // Bytes read past the end of a token are read again, which can be quadratic.
        let mut work = 0;
        while start < text.len() {
            if context.is_none() {
                start = self.split_plain(text, start, tokens);
                if start == text.len() {
                    break;
                }
            }
            let (mut scan, rest) = (self.start(), &text[start..]);
            match &mut context {
                None => _ = self.advance(&mut scan, rest, true, |_, best| best),
                Some(follower) => {
                    _ = self.advance_in_context(&mut scan, rest, *follower, limits, true)
                }
            }
            let (lexeme, len) = scan.outcome(rest);
            let class = match lexeme {
                Lexeme::Token(terminal) => Some(terminal),
                Lexeme::Skipped => None,
                Lexeme::Unknown => Some(unknown),
            };
            if let Some(class) = class {
                tokens.push(class, start..start + len);
                let read =
                    context.as_mut().map_or(Ok(1), |it| it.read(Letters::Tokens(&[class]), limits));
                if read.map_err(|exceeded| Exceeded { position: start, ..exceeded })? == 0
                    || class == unknown
                {
                    break;
                }
            }
            start += len;
            work += (scan.reach - len) as u64;
            limits.check(start, work, tokens.bytes())?;
        }
        Ok(())
    }

    /// Takes [plain tokens](Self::plain_token) from `start` on. Returns where the next one begins.
    #[inline(never)]
    fn split_plain(&self, text: &[u8], mut start: usize, tokens: &mut Tokens) -> usize {
        let text = &text[..text.len().min(start + STRIDE)];
        loop {
            match self.plain_token(text, start) {
                Ok((terminal, span)) => {
                    start = span.end;
                    tokens.push(terminal, span);
                }
                Err(next) => return next,
            }
        }
    }

    /// Reads on in `text`, which begins with the token. Returns whether the automaton has stopped.
    /// The input ends with `text` if that `is_last`. `choose` picks among the tokens that end in a
    /// row, given the best.
    #[inline]
    pub fn advance(
        &self,
        scan: &mut Scan,
        text: &[u8],
        is_last: bool,
        mut choose: impl FnMut(usize, u32) -> u32,
    ) -> bool {
        while let Some(&byte) = text.get(scan.reach) {
            let next = self.after(scan.row, byte);
            if next == DEAD {
                return true;
            }
            scan.row = next;
            scan.reach =
                self.run(next).map_or(scan.reach + 1, |run| run.skip(text, scan.reach + 1));
            let token = choose(next, self.best(next));
            if token != NOTHING {
                (scan.token, scan.end) = (token, scan.reach);
            }
        }
        if let Some(end) = self.end_state(self.state(scan.row)) {
            let row = end as usize * (self.class_count + EXTRA);
            let token = if is_last { choose(row, self.best(row)) } else { NOTHING };
            if token != NOTHING {
                (scan.token, scan.end) = (token, scan.reach);
            }
            return false;
        }
        self.leads_nowhere(scan.row)
    }

    /// Whether neither a byte nor the end of the input leads on from a row.
    fn leads_nowhere(&self, row: usize) -> bool {
        self.table[row..][..self.class_count].iter().all(|&next| next as usize == DEAD)
            && self.end_state(self.state(row)).is_none()
    }

    /// Whether the best of a row is a token, and not skipped text.
    fn ends_token(&self, row: usize) -> bool {
        ![NOTHING, LexerTable::SKIP].contains(&self.best(row))
    }

    /// [`advance`](Self::advance), among the tokens that `context` can read. If none matches, the
    /// error will want to name the token that is there.
    pub fn advance_in_context(
        &self,
        scan: &mut Scan,
        text: &[u8],
        context: &mut impl Context,
        limits: &Limits,
        is_last: bool,
    ) -> bool {
        let has_stopped = self.advance(scan, text, is_last, |row, _| {
            let mut tokens = self.accepts[self.state(row)].iter().copied();
            tokens
                .find(|&it| it == LexerTable::SKIP || context.can_read(it, limits))
                .unwrap_or(NOTHING)
        });
        if scan.token == NOTHING && (has_stopped || is_last) {
            *scan = self.start();
            self.advance(scan, text, is_last, |_, best| best);
        }
        has_stopped
    }

    fn state(&self, row: usize) -> u32 {
        (row / (self.class_count + EXTRA)) as u32
    }

    pub fn state_count(&self) -> usize {
        self.accepts.count()
    }

    /// The state after a byte, unless it is the dead one. The start is state 1.
    pub fn next_state(&self, state: u32, byte: u8) -> Option<u32> {
        let row = self.after(state as usize * (self.class_count + EXTRA), byte);
        (row != DEAD).then(|| self.state(row))
    }

    /// The state after the end of the input, if that completes a token.
    pub fn end_state(&self, state: u32) -> Option<u32> {
        let found = self.ends.binary_search_by_key(&state, |step| step.state);
        found.ok().map(|at| self.ends[at].next)
    }

    /// The tokens that can win in a state.
    pub fn winners(&self, state: u32) -> &[u32] {
        let tokens = &self.accepts[state];
        if self.is_contextual { tokens } else { &tokens[..tokens.len().min(1)] }
    }

    /// The tokens that `text` is the beginning of.
    pub fn completions(&self, text: &[u8]) -> Vec<u32> {
        let mut is_seen = vec![false; self.state_count()];
        let mut pending =
            Vec::from_iter(text.iter().try_fold(1, |state, &byte| self.next_state(state, byte)));
        let mut tokens = Vec::new();
        while let Some(state) = pending.pop() {
            if !core::mem::replace(&mut is_seen[state as usize], true) {
                tokens.extend_from_slice(self.winners(state));
                pending.extend((0..=u8::MAX).filter_map(|byte| self.next_state(state, byte)));
                pending.extend(self.end_state(state));
            }
        }
        tokens
    }
}
