//! The longest match at one place. Reading the text and choosing among the matches are apart, so
//! reading can go on when there is more text, and the choice can be made again.

use alloc::{boxed::Box, vec::Vec};

use super::nested::{Match, Matcher};
use super::{DEAD, Lexer, NOTHING};
use crate::collections::ByteSet;
use crate::limits::{Exceeded, Limits};
use crate::tables::{Outcome, Pattern};

/// A pattern, and the length of some text of it.
#[derive(Clone, Copy)]
pub(super) struct Hit {
    pub pattern: u32,
    pub len: usize,
}

/// Offsets are from the start of the token.
#[derive(Clone, Default)]
pub(super) struct Scan {
    mode: u32,
    row: usize,
    /// How far the automaton has read.
    reach: usize,
    /// The latest row in which a pattern ended, and where.
    last: (usize, usize),
    /// Whether the automaton has stopped, and whether that was at the end of the input.
    stop: Option<bool>,
    /// The index of the nested token that is being tried, and whether it has been begun.
    trying: (usize, bool),
    matcher: Option<Box<Matcher>>,
    /// What the earlier ones found, each with its pattern.
    nested: Vec<(u32, Match)>,
    nested_work: u64,
}

impl Scan {
    pub fn begin(&mut self, lexer: &Lexer, mode: u32) {
        (self.mode, self.row, self.reach, self.last) = (mode, lexer.start(mode), 0, (DEAD, 0));
        (self.stop, self.trying, self.nested_work) = (None, (0, false), 0);
        self.nested.clear();
    }

    /// Reads on in `text`, which begins with the token and is not empty. Returns whether more text
    /// could change nothing. The input ends with `text` if that `is_last`.
    #[inline]
    pub fn advance(
        &mut self,
        lexer: &Lexer,
        text: &[u8],
        is_last: bool,
        limits: &Limits,
    ) -> Result<bool, Exceeded> {
        if self.stop.is_none() {
            self.stop = self.walk(lexer, text, is_last);
        }
        let table = &lexer.nested.table;
        while let Some(token) = table.tokens.get(self.trying.0) {
            if lexer.nested.may_begin(self.trying.0, self.mode, text[0]) {
                let matcher = self.matcher.get_or_insert_default();
                if !core::mem::replace(&mut self.trying.1, true) {
                    matcher.begin(token);
                }
                if !matcher.advance((table, token), text, is_last, limits)? {
                    return Ok(false);
                }
                self.nested.push((token.pattern, matcher.found));
                self.nested_work += matcher.work;
            }
            self.trying = (self.trying.0 + 1, false);
        }
        Ok(self.stop.is_some())
    }

    #[inline]
    fn walk(&mut self, lexer: &Lexer, text: &[u8], is_last: bool) -> Option<bool> {
        while let Some(&byte) = text.get(self.reach) {
            let next = lexer.after(self.row, byte);
            if next == DEAD {
                return Some(false);
            }
            self.row = next;
            self.reach = lexer.run(next).map_or(self.reach + 1, |it| it.skip(text, self.reach + 1));
            if lexer.best(next) != NOTHING {
                self.last = (next, self.reach);
            }
        }
        if !is_last {
            return lexer.leads_nowhere(self.row).then_some(false);
        }
        if let Some(end) = lexer.end_state(lexer.state(self.row)) {
            self.last = (lexer.row(end), self.reach);
        }
        Some(true)
    }

    /// The steps that a match of this length did not need.
    pub fn waste(&self, len: usize) -> u64 {
        self.reach.saturating_sub(len) as u64 + self.nested_work
    }

    /// How far any pattern could go.
    pub fn reach(&self) -> usize {
        self.nested.iter().map(|it| it.1.reach).fold(self.reach, usize::max)
    }

    /// The longest match of the patterns that `allows` takes, and on a tie the earliest.
    #[inline]
    pub fn winner(
        &self,
        lexer: &Lexer,
        text: &[u8],
        mut allows: impl FnMut(u32, &Pattern) -> bool,
    ) -> Option<Hit> {
        let mut allows = |it: u32| lexer.competes(it) && allows(it, &lexer.patterns[it as usize]);
        let mut winner = match lexer.best(self.last.0) {
            NOTHING => None,
            pattern if allows(pattern) => Some(Hit { pattern, len: self.last.1 }),
            _ => self.look_back(lexer, text, &mut allows),
        };
        for &(pattern, found) in &self.nested {
            let wins = |&len: &usize| {
                len > 0 && winner.is_none_or(|it| (len, it.pattern) > (it.len, pattern))
            };
            if let Some(len) = found.len.filter(wins).filter(|_| allows(pattern)) {
                winner = Some(Hit { pattern, len });
            }
        }
        winner
    }

    /// The rows that the automaton went through, each with the length that led there.
    fn path(&self, lexer: &Lexer, text: &[u8]) -> impl Iterator<Item = (usize, usize)> {
        let rows = text[..self.reach].iter().scan(lexer.start(self.mode), |row, &byte| {
            *row = lexer.after(*row, byte);
            Some(*row)
        });
        rows.zip(1..).map(|(row, len)| if len == self.last.1 { self.last } else { (row, len) })
    }

    fn look_back(
        &self,
        lexer: &Lexer,
        text: &[u8],
        allows: &mut dyn FnMut(u32) -> bool,
    ) -> Option<Hit> {
        let ending = |row: usize| &lexer.accepts[lexer.state(row)];
        // Nothing longer can rule these out.
        if let Some(&pattern) = ending(self.last.0).iter().find(|&&it| allows(it)) {
            return Some(Hit { pattern, len: self.last.1 });
        }
        let matches = || self.path(lexer, text).filter(|it| lexer.best(it.0) != NOTHING);
        let reserving = |pattern: u32| match lexer.patterns[pattern as usize].outcome {
            Outcome::Reserved(from) => Some(from),
            _ => None,
        };
        let is_word =
            |row| ending(row).iter().any(|&it| Some(reserving(it).unwrap_or(it)) == lexer.word);
        let (mut voided, mut word_len) = (Vec::new(), 0);
        for (row, len) in matches() {
            voided.retain(|it| !ending(row).contains(it));
            voided.extend(ending(row).iter().filter_map(|&it| reserving(it)));
            word_len = if is_word(row) { len } else { word_len };
        }
        let hit = |(row, len): (usize, usize)| {
            let splits_word = len < word_len && is_word(row);
            let is_void = |it: u32| {
                voided.contains(&it) || splits_word && lexer.patterns[it as usize].is_literal
            };
            let pattern = *ending(row).iter().find(|&&it| !is_void(it) && allows(it))?;
            Some(Hit { pattern, len })
        };
        matches().filter_map(hit).last()
    }

    /// The length of the longest match, if that is only a reserved word.
    pub fn reserved_word(&self, lexer: &Lexer) -> Option<usize> {
        let best = lexer.best(self.last.0);
        (best != NOTHING && !lexer.competes(best)).then_some(self.last.1)
    }

    /// A nested token that has no match, though a recursion in it opened after `len` bytes.
    pub fn broken_off(&self, len: usize) -> impl Iterator<Item = Hit> {
        let is_broken = move |it: &Match| it.len.is_none() && it.opened.is_some_and(|at| at > len);
        let broken = self.nested.iter().filter(move |it| is_broken(&it.1));
        broken.map(|&(pattern, found)| Hit { pattern, len: found.reach })
    }

    /// The pattern of a string or a comment whose opening text is longer than `len`, and which the
    /// end of the input leaves open. If there is no match at all, the end of a line will do.
    pub fn unclosed(&self, lexer: &Lexer, text: &[u8], len: usize) -> Option<u32> {
        let is_open = |it: &Match| it.is_cut_short && it.inside.is_some_and(|at| at > len);
        if let Some(nested) = self.nested.iter().find(|it| it.1.len.is_none() && is_open(&it.1)) {
            return Some(nested.0);
        }
        let is_at_line_end = text.get(self.reach).is_some_and(|&it| super::layout::ends_line(it));
        if self.reach <= self.last.1 || !(self.stop == Some(true) || len == 0 && is_at_line_end) {
            return None;
        }
        let is_inside = |row: usize| {
            let mut stays = ByteSet::default();
            (0..0x80)
                .filter(|&it| lexer.after(row, it) == row)
                .for_each(|it| stays.insert(it.into()));
            row != DEAD && stays.is_wide()
        };
        let mut earlier = DEAD;
        let mut rows =
            self.path(lexer, text).filter(|it| core::mem::replace(&mut earlier, it.0) != it.0);
        // A loop may come to its own state only with its first character.
        let (_, inside) = rows.find(|it| is_inside(it.0) || is_inside(lexer.after(it.0, b'x')))?;
        (inside > len.max(self.last.1))
            .then(|| lexer.winners_from(lexer.state(self.row)).first().copied())?
    }

    /// The patterns that the text so far is the beginning of.
    pub fn completions(&self, lexer: &Lexer) -> Vec<u32> {
        let mut patterns = match self.stop {
            None => lexer.winners_from(lexer.state(self.row)),
            Some(_) => Vec::new(),
        };
        let trying = lexer.nested.table.tokens.get(self.trying.0).filter(|_| self.trying.1);
        patterns.extend(trying.map(|it| it.pattern));
        patterns
    }
}
