//! A lexer at work: one token after the other, with the modes and the blocks that are open.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use super::layout::{Layout, Misfit, ends_line};
use super::leniency::Leniency;
use super::plain::NO_SHORTCUTS;
use super::scan::{Hit, Scan};
use super::{Lexer, NOTHING, Shortcuts};
use crate::error::Place;
use crate::input::Letters;
use crate::limits::{Exceeded, Limits};
use crate::tables::{LONGEST_WAY_OUT, ModeAction, Outcome, Pattern};
use crate::text;

/// A parse in progress, which tells a contextual lexer what is expected.
pub(crate) trait Context: Clone {
    /// Reads as many letters as some sentence goes on with, and returns how many. The position of
    /// an error is among `letters`.
    fn read(&mut self, letters: Letters<'_>, limits: &Limits) -> Result<usize, Exceeded>;

    /// Whether some sentence goes on with a letter of `class`.
    fn can_read(&mut self, class: u32, limits: &Limits) -> bool;
}

/// The context of a lexer that has none.
#[derive(Clone)]
pub(crate) enum NoContext {}

impl Context for NoContext {
    fn read(&mut self, _: Letters<'_>, _: &Limits) -> Result<usize, Exceeded> {
        match *self {}
    }

    fn can_read(&mut self, _: u32, _: &Limits) -> bool {
        match *self {}
    }
}

/// The part of the input that is at hand.
#[derive(Clone, Copy)]
pub(crate) struct Window<'t> {
    pub text: &'t [u8],
    /// Where it begins.
    pub base: usize,
    pub sequel: Sequel,
}

/// What follows a [`Window`].
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sequel {
    /// Perhaps more text.
    Unknown,
    /// No more of its last token.
    NextToken,
    End,
}

impl<'t> Window<'t> {
    pub fn whole(text: &'t [u8]) -> Self {
        Self { text, base: 0, sequel: Sequel::End }
    }

    pub fn at(self, span: Range<usize>) -> &'t [u8] {
        &self.text[span.start - self.base..span.end - self.base]
    }

    pub fn end(self) -> usize {
        self.base + self.text.len()
    }
}

#[derive(Clone)]
pub(crate) struct Token {
    /// `None` for text that is no token.
    pub terminal: Option<u32>,
    pub span: Range<usize>,
}

/// Why some text is no token, where there is more to say than that.
#[derive(Clone, Copy)]
pub(crate) enum Fault {
    /// Of this pattern.
    Unclosed(u32),
    Reserved,
    NoModeToPop,
    Layout(Misfit),
}

/// A push that has not been popped.
#[derive(Clone)]
pub(super) struct Push {
    /// The mode before it.
    pub outer: u32,
    pub span: Range<usize>,
    /// Its place and its text, once they are no longer at hand.
    pub kept: Option<Box<(Place, Vec<u8>)>>,
}

#[derive(Clone)]
pub(crate) struct Lexing {
    /// Where the next match begins.
    pub(super) offset: usize,
    pub(super) mode: u32,
    pub(super) pushes: Vec<Push>,
    pub(super) layout: Option<Layout>,
    scan: Scan,
    pub(super) is_scanning: bool,
    /// Where the token in progress began and with which pattern, if it has parts.
    begun: Option<(usize, u32)>,
    /// The steps that were taken past the ends of tokens, which can be quadratic.
    work: u64,
    /// That of the latest text that was no token.
    pub fault: Option<Fault>,
    /// The first string or comment that was never closed, and so was read as shorter tokens: the span
    /// of the first of those, and its own pattern.
    pub suspect: Option<(Range<usize>, u32)>,
    pub(super) leniency: Option<Leniency>,
}

enum Step {
    Found(Token),
    Again,
    NeedsText,
}

impl Lexing {
    #[inline]
    pub fn new(lexer: &Lexer, entry: usize) -> Self {
        Self {
            offset: 0,
            mode: lexer.entry_modes[entry],
            pushes: Vec::new(),
            layout: lexer.layout.as_ref().map(|table| Layout::new(table, entry)),
            scan: Scan::default(),
            is_scanning: false,
            begun: None,
            work: 0,
            fault: None,
            suspect: None,
            leniency: None,
        }
    }

    /// A copy between two tokens, without the buffers of the latest.
    pub fn fork(&self) -> Self {
        Self {
            pushes: self.pushes.clone(),
            layout: self.layout.clone(),
            scan: Scan::default(),
            is_scanning: false,
            suspect: self.suspect.clone(),
            ..*self
        }
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Where the text begins that is still needed.
    pub fn needed_from(&self) -> usize {
        let begun = self.begun.map_or(self.offset, |it| it.0);
        self.layout.as_ref().and_then(Layout::blank_line).unwrap_or(begun)
    }

    /// How much memory it holds.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.pushes) + self.layout.as_ref().map_or(0, Layout::bytes)
    }

    /// Those by which the caller may take plain tokens, until the next call of [`next`](Self::next).
    pub fn shortcuts<'l>(&self, lexer: &'l Lexer) -> &'l Shortcuts {
        match &self.layout {
            Some(layout) if !layout.is_amid_line() => &NO_SHORTCUTS,
            _ if self.begun.is_some() => &NO_SHORTCUTS,
            _ => &lexer.shortcuts[self.mode as usize],
        }
    }

    /// Whether the end of the input would bring no further token.
    pub fn is_idle(&self) -> bool {
        self.layout.is_none() && self.begun.is_none()
    }

    /// Goes on after plain tokens, at something that is not plain.
    pub fn resume(&mut self, lexer: &Lexer, offset: usize) {
        (self.offset, self.is_scanning) = (offset, true);
        self.scan.begin(lexer, self.mode);
    }

    /// The next token, unless it lies beyond the window or there is none. With a `context`, only the
    /// terminals compete that it can read, and the caller must then have it read the token.
    pub fn next(
        &mut self,
        lexer: &Lexer,
        window: Window<'_>,
        mut context: Option<&mut impl Context>,
        limits: &Limits,
    ) -> Result<Option<Token>, Exceeded> {
        loop {
            limits.check(self.offset, self.work, self.bytes())?;
            if !self.is_scanning {
                let plain = lexer.plain_token(
                    self.shortcuts(lexer),
                    window.text,
                    self.offset - window.base,
                );
                let start = match plain {
                    Ok((terminal, span))
                        if context.as_mut().is_none_or(|it| it.can_read(terminal, limits)) =>
                    {
                        self.offset = window.base + span.end;
                        let span = window.base + span.start..self.offset;
                        return Ok(Some(Token { terminal: Some(terminal), span }));
                    }
                    Ok((_, Range { start, .. })) | Err(start) => start,
                };
                self.resume(lexer, window.base + start);
            }
            match self.step(lexer, window, context.as_deref_mut(), limits)? {
                Step::Found(token) => return Ok(Some(token)),
                Step::Again => {}
                Step::NeedsText => {
                    let layout = self.layout.as_mut().filter(|_| window.sequel == Sequel::End);
                    return Ok(layout.and_then(|layout| {
                        layout.close(self.offset);
                        layout.take_due()
                    }));
                }
            }
        }
    }

    fn step(
        &mut self,
        lexer: &Lexer,
        window: Window<'_>,
        mut context: Option<&mut impl Context>,
        limits: &Limits,
    ) -> Result<Step, Exceeded> {
        let (rest, is_last) =
            (window.at(self.offset..window.end()), window.sequel != Sequel::Unknown);
        if let Some(layout) = &mut self.layout {
            if let Some(token) = layout.take_due() {
                return Ok(Step::Found(token));
            }
            if let len @ 1.. = layout.take_margin(rest, self.offset) {
                self.pass(len);
                return Ok(Step::Again);
            }
        }
        let Some(&first) = rest.first() else {
            self.is_scanning = false;
            return Ok(match self.begun.filter(|_| is_last) {
                Some((_, pattern)) => self.refuse(0, Some(Fault::Unclosed(pattern))),
                None => Step::NeedsText,
            });
        };
        let is_line_end = self.layout.is_some() && ends_line(first);
        if is_line_end && self.mode == 0 {
            return Ok(self.end_line(rest, is_last));
        }
        let left = limits.after(self.offset).less_work(self.work);
        let is_over = self.scan.advance(lexer, rest, is_last, &left);
        if !is_over.map_err(|it| Exceeded { position: self.offset, ..it })? {
            return Ok(Step::NeedsText);
        }
        if self.layout.as_ref().is_some_and(|it| it.blank_line().is_some()) && !is_line_end {
            return Ok(match self.skip_at_line_start(lexer, rest, context, limits) {
                Some(skip) => self.take(lexer, rest, skip),
                None => self.begin_line(),
            });
        }
        let mut allows = |_, it: &Pattern| can_take(it, context.as_deref_mut(), limits);
        let winner = self.scan.winner(lexer, rest, &mut allows);
        if is_line_end && self.leaves_line_end(lexer, winner) {
            return Ok(self.end_line(rest, is_last));
        }
        let broken = self
            .scan
            .broken_off(winner.map_or(0, |it| it.len))
            .find(|it| winner.is_none() || allows(0, &lexer.patterns[it.pattern as usize]));
        if let Some(Hit { pattern, len }) = broken {
            return Ok(self.refuse(len, Some(Fault::Unclosed(pattern))));
        }
        // If nothing that is expected matches, the error will want to name what is there.
        Ok(
            match winner
                .or_else(|| self.scan.winner(lexer, rest, |_, _| true))
                .or_else(|| self.way_out(lexer))
            {
                Some(hit) => self.take(lexer, rest, hit),
                None => self.refuse_unknown(lexer, rest),
            },
        )
    }

    /// A match with no text, as ANTLR's rules may have, if it leaves the mode for good: those that
    /// may follow it come to an end, or to a shorter stack of modes.
    fn way_out(&self, lexer: &Lexer) -> Option<Hit> {
        let empty_match = |mode| Some(lexer.best(lexer.start(mode))).filter(|&it| it != NOTHING);
        let pattern = empty_match(self.mode)?;
        let (mut next, mut has_pushed) = (Some(pattern), false);
        for step in 0..=LONGEST_WAY_OUT {
            let actions = next.map_or(&[][..], |it| &lexer.patterns[it as usize].actions);
            has_pushed |= actions.iter().any(|it| matches!(it, ModeAction::Push(_)));
            match actions.last() {
                Some(&(ModeAction::Push(mode) | ModeAction::Switch(mode))) => {
                    next = empty_match(mode)
                }
                Some(ModeAction::Pop) => return (!has_pushed).then_some(Hit { pattern, len: 0 }),
                None => return (step > 0).then_some(Hit { pattern, len: 0 }),
            }
        }
        None
    }

    /// Ends a token after so many more bytes.
    fn pass(&mut self, len: usize) -> Range<usize> {
        let start = self.begun.take().map_or(self.offset, |it| it.0);
        (self.offset, self.is_scanning) = (self.offset + len, false);
        start..self.offset
    }

    fn refuse(&mut self, len: usize, fault: Option<Fault>) -> Step {
        self.fault = fault;
        Step::Found(Token { terminal: None, span: self.pass(len) })
    }

    /// What is no token reaches to the character that spoils it.
    fn refuse_unknown(&mut self, lexer: &Lexer, rest: &[u8]) -> Step {
        if let Some(len) = self.scan.reserved_word(lexer) {
            return self.refuse(len, Some(Fault::Reserved));
        }
        let fault = self.scan.unclosed(lexer, rest, 0).map(Fault::Unclosed);
        let stop = text::character_start(rest, self.scan.reach(), true);
        let culprit = text::first_char(&rest[stop..]).map_or(1, char::len_utf8);
        let len = match self.leniency {
            // That character may begin a token.
            Some(_) => lexer.end_of_strays(self.mode, rest, if stop > 0 { stop } else { culprit }),
            None => stop + culprit,
        };
        self.refuse(rest.len().min(len), fault)
    }

    fn take(&mut self, lexer: &Lexer, rest: &[u8], Hit { pattern, mut len }: Hit) -> Step {
        self.work += self.scan.waste(len);
        if self.suspect.is_none() && self.scan.reach() == rest.len() && len < rest.len() {
            let unclosed = self.scan.unclosed(lexer, rest, len);
            if unclosed.is_some() && self.leniency.is_some_and(|it| it.refuses_unclosed) {
                return self.refuse(rest.len(), unclosed.map(Fault::Unclosed));
            }
            self.suspect = unclosed.map(|it| (self.offset..self.offset + len, it));
        }
        let Pattern { outcome, actions, opens_bracket, .. } = &lexer.patterns[pattern as usize];
        let acts = *outcome == Outcome::Skip || self.leniency.is_none_or(|it| !it.is_deleting);
        if let Some(layout) =
            self.layout.as_mut().filter(|_| self.mode == 0 || self.pushes.is_empty())
        {
            if let Some(opens) = opens_bracket.filter(|_| self.pushes.is_empty() && acts) {
                layout.count_bracket(opens);
            } else if *outcome == Outcome::Skip && rest[..len].iter().all(u8::is_ascii_whitespace) {
                let whole = len;
                len = rest[..len].iter().position(|&it| ends_line(it)).unwrap_or(len);
                self.work += (whole - len) as u64;
            }
        }
        if acts && !self.act(actions, len) {
            return self.refuse(len, Some(Fault::NoModeToPop));
        }
        let first = self.begun.map_or(pattern, |it| it.1);
        let span = self.pass(len);
        self.begun = (*outcome == Outcome::More).then_some((span.start, first));
        match *outcome {
            Outcome::Token(terminal) => Step::Found(Token { terminal: Some(terminal), span }),
            _ => Step::Again,
        }
    }

    /// Whether a line end in another mode than the default is the layout's. In a pushed mode, such as
    /// that of a string, it is so only if nothing takes it and spaces are skipped there too.
    fn leaves_line_end(&self, lexer: &Lexer, winner: Option<Hit>) -> bool {
        let is_skip =
            |it: u32| it != NOTHING && lexer.patterns[it as usize].outcome == Outcome::Skip;
        match winner {
            Some(hit) => self.pushes.is_empty() && is_skip(hit.pattern),
            None => {
                self.pushes.is_empty()
                    || is_skip(lexer.best(lexer.after(lexer.start(self.mode), b' ')))
            }
        }
    }

    fn end_line(&mut self, rest: &[u8], is_last: bool) -> Step {
        if rest == b"\r" && !is_last {
            return Step::NeedsText;
        }
        let span = self.pass(1 + usize::from(rest.starts_with(b"\r\n")));
        self.layout.iter_mut().for_each(|it| it.end_line(span.clone(), !self.pushes.is_empty()));
        Step::Again
    }

    /// The match on a line with no token yet, if it is skipped.
    fn skip_at_line_start(
        &self,
        lexer: &Lexer,
        rest: &[u8],
        context: Option<&mut impl Context>,
        limits: &Limits,
    ) -> Option<Hit> {
        let winner = self.scan.winner(lexer, rest, |_, _| true)?;
        let is_skip = |it: &Pattern| it.outcome == Outcome::Skip;
        if context.is_none() && !is_skip(&lexer.patterns[winner.pattern as usize]) {
            return None;
        }
        let skip = self.scan.winner(lexer, rest, |_, it| is_skip(it))?;
        let wins = |hit: Option<Hit>| hit.is_some_and(|it| it.pattern == skip.pattern);
        if self.scan.broken_off(skip.len).next().is_some() {
            return None;
        } else if wins(Some(winner)) {
            return Some(skip);
        }
        // What is expected there depends on the blocks that the line would open or close.
        let (mut context, mut layout) = (context?.clone(), self.layout.clone()?);
        _ = layout.begin_line();
        while let Some(terminal) = layout.take_due().and_then(|it| it.terminal) {
            if context.read(Letters::Tokens(&[terminal]), limits).ok() != Some(1) {
                return Some(skip);
            }
        }
        wins(self.scan.winner(lexer, rest, |_, it| can_take(it, Some(&mut context), limits)))
            .then_some(skip)
    }

    fn begin_line(&mut self) -> Step {
        let Some(Err((misfit, offset))) = self.layout.as_mut().map(Layout::begin_line) else {
            return Step::Again;
        };
        self.fault = Some(Fault::Layout(misfit));
        Step::Found(Token { terminal: None, span: offset..offset })
    }

    /// The terminals that the text since the latest token is the beginning of.
    pub fn completions(&self, lexer: &Lexer) -> Vec<u32> {
        let terminal = |it: u32| match lexer.patterns[it as usize].outcome {
            Outcome::Token(terminal) => Some(terminal),
            _ => None,
        };
        self.scan.completions(lexer).into_iter().filter_map(terminal).collect()
    }
}

fn can_take(pattern: &Pattern, context: Option<&mut impl Context>, limits: &Limits) -> bool {
    match (pattern.outcome, context) {
        (Outcome::Token(terminal), Some(context)) => context.can_read(terminal, limits),
        _ => true,
    }
}

impl Lexer {
    /// Whether a pattern takes all of `text`, in some mode and with no rival.
    pub fn matches(&self, pattern: u32, text: &[u8], limits: &Limits) -> bool {
        let mut scan = Scan::default();
        let mut matches_in = |mode| {
            scan.begin(self, mode);
            scan.advance(self, text, true, limits).is_ok()
                && scan
                    .winner(self, text, |it, _| it == pattern)
                    .is_some_and(|it| it.len == text.len())
        };
        !text.is_empty() && (0..self.mode_count()).any(&mut matches_in)
    }
}
