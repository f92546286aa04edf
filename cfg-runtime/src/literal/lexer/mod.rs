//! What `input::lexer` does, file for file, for a whole text and with none of its short cuts.

mod layout;
mod nested;
mod scan;

use layout::{Due, Layout, NOTHING_DUE, ends_line};
use nested::Matcher;
use scan::{Among, Hit, Scan};

use super::chart::Chart;
use super::rejection::{Fault, Found, Rejection};
use super::scratch::Stack;
use super::table::{Lexer, Pattern};
use super::utf8::{Span, char_end};
use crate::tables::{LONGEST_WAY_OUT, ModeAction, Outcome};

/// Returns nothing for a sentence.
// Other grammars should not pay for its stack.
#[inline(never)]
pub(super) const fn read_tokens(
    lexer: &Lexer<'_>,
    entry: usize,
    text: &[u8],
    chart: &mut Chart<'_>,
) -> Option<Rejection> {
    let mut lexing = Lexing {
        lexer,
        text,
        len: text.len(),
        offset: 0,
        mode: lexer.entry_modes[entry],
        pushes: Stack::new(Push { outer: 0, span: (0, 0) }),
        layout: Layout::new(lexer, entry),
        due: NOTHING_DUE,
        scan: Scan::new(lexer, text),
        matcher: &mut Matcher::new(),
        suspect: None,
        begun: None,
    };
    loop {
        if !chart.budget.spend(48) {
            return Some(lexing.out_of_steps());
        }
        let (offset, found) = match lexing.step(chart) {
            Step::Again => continue,
            Step::Token(terminal, _) if chart.read(terminal) => continue,
            Step::End if chart.is_complete() => return None,
            Step::Token(terminal, (start, end)) if start < lexing.len => {
                (start, Found::Token { terminal, end })
            }
            Step::Token(..) | Step::End => (lexing.len, Found::End),
            Step::Refused(offset, found) => (lexing.token_start(offset), found),
        };
        return Some(lexing.blame(Rejection { offset, found }, chart));
    }
}

/// A push that has not been popped.
#[derive(Clone, Copy)]
struct Push {
    /// The mode before it.
    outer: u32,
    span: Span,
}

struct Lexing<'t> {
    lexer: &'t Lexer<'t>,
    text: &'t [u8],
    len: usize,
    /// Where the next match begins.
    offset: usize,
    mode: u32,
    pushes: Stack<Push, 1024>,
    layout: Option<Layout>,
    due: Due,
    scan: Scan<'t>,
    matcher: &'t mut Matcher,
    /// The first string or comment that was never closed, and so was read as shorter tokens.
    suspect: Option<(usize, u32)>,
    /// Where the token in progress began and with which pattern, if it has parts.
    begun: Option<(usize, u32)>,
}

enum Step {
    Token(u32, Span),
    Refused(usize, Found),
    Again,
    End,
}

impl Lexing<'_> {
    const fn step(&mut self, chart: &mut Chart<'_>) -> Step {
        if self.due.count > 0 {
            self.due.count -= 1;
            return Step::Token(self.due.terminal, self.due.span);
        }
        let (mut is_line_end, mut is_on_blank_line) = (false, false);
        if let Some(layout) = &mut self.layout {
            self.offset = layout.take_margin(self.text, self.offset, &mut chart.budget);
            if self.offset == self.len {
                self.due = layout.close(self.len);
                return if self.due.count > 0 { Step::Again } else { Step::End };
            }
            is_line_end = ends_line(self.text[self.offset]);
            is_on_blank_line = layout.is_on_blank_line();
        }
        if self.offset == self.len {
            return match self.begun {
                Some((start, pattern)) => Step::Refused(start, self.unclosed(pattern)),
                None => Step::End,
            };
        } else if is_line_end && self.mode == 0 {
            return self.end_line();
        }
        self.scan.run(self.mode, self.offset, self.matcher, &mut chart.budget);
        if is_on_blank_line && !is_line_end {
            return match self.skip_at_line_start(chart) {
                Some(skip) => self.take(skip, chart),
                None => self.begin_line(chart),
            };
        }
        let winner = self.scan.winner(Among::Expected, chart);
        if is_line_end && self.leaves_line_end(winner) {
            return self.end_line();
        }
        let broken = match winner {
            Some(hit) => self.scan.broken_off(hit.end, Among::Expected, chart),
            None => self.scan.broken_off(self.offset, Among::All, chart),
        };
        if let Some(Hit { pattern, .. }) = broken {
            return Step::Refused(self.offset, self.unclosed(pattern));
        } else if let Some(hit) = winner {
            return self.take(hit, chart);
        }
        // If nothing that is expected matches, the error will want to name what is there.
        match (self.scan.winner(Among::All, chart), self.way_out()) {
            (Some(hit), _) | (None, Some(hit)) => self.take(hit, chart),
            (None, None) => Step::Refused(self.offset, self.unknown(chart)),
        }
    }

    /// A match with no text, if it leaves the mode for good.
    const fn way_out(&self) -> Option<Hit> {
        let Some((pattern, _)) = self.scan.best(1 + self.mode) else { return None };
        let hit = Some(Hit { pattern, end: self.offset });
        let (mut next, mut has_pushed, mut step) = (Some(pattern), false, 0);
        while step <= LONGEST_WAY_OUT {
            let (mut at, last) =
                if let Some(it) = next { self.lexer.actions.span(it) } else { (0, 0) };
            if at == last {
                return if step > 0 { hit } else { None };
            }
            while at < last {
                has_pushed |= matches!(self.lexer.action(at), ModeAction::Push(_));
                at += 1;
            }
            let (ModeAction::Push(mode) | ModeAction::Switch(mode)) = self.lexer.action(last - 1)
            else {
                return if has_pushed { None } else { hit };
            };
            next = if let Some((it, _)) = self.scan.best(1 + mode) { Some(it) } else { None };
            step += 1;
        }
        None
    }

    /// Where the token begins of which a match at `offset` is a part.
    const fn token_start(&self, offset: usize) -> usize {
        if let Some((start, _)) = self.begun { start } else { offset }
    }

    const fn unclosed(&self, pattern: u32) -> Found {
        Found::Fault(Fault::Unclosed { name: self.lexer.pattern(pattern).name })
    }

    /// What is no token reaches to the character that spoils it.
    const fn unknown(&self, chart: &mut Chart<'_>) -> Found {
        if let Some(end) = self.scan.reserved_word() {
            return Found::Reserved { end };
        }
        match self.scan.unclosed(self.offset, &mut chart.budget) {
            Some(pattern) => self.unclosed(pattern),
            None => Found::NoToken { end: char_end(self.text, self.scan.reach()) },
        }
    }

    const fn take(&mut self, Hit { pattern, mut end }: Hit, chart: &mut Chart<'_>) -> Step {
        let (start, budget) = (self.offset, &mut chart.budget);
        if end < self.len
            && self.scan.reach() == self.len
            && self.suspect.is_none()
            && let Some(pattern) = self.scan.unclosed(end, budget)
        {
            self.suspect = Some((start, pattern));
        }
        let Pattern { outcome, opens_bracket, .. } = self.lexer.pattern(pattern);
        if let Some(layout) = &mut self.layout {
            if let (Some(opens), 0) = (opens_bracket, self.pushes.len) {
                layout.count_bracket(opens);
            } else if matches!(outcome, Outcome::Skip) && (self.mode == 0 || self.pushes.len == 0) {
                budget.spend(end - start);
                end = end_before_line_end(self.text, (start, end));
            }
        }
        let (mut at, last) = self.lexer.actions.span(pattern);
        while at < last && budget.spend(4) {
            self.mode = match self.lexer.action(at) {
                ModeAction::Push(mode) => {
                    self.pushes.push(Push { outer: self.mode, span: (start, end) }, budget);
                    mode
                }
                ModeAction::Switch(mode) => mode,
                ModeAction::Pop => match self.pushes.pop() {
                    Some(push) => push.outer,
                    None => return Step::Refused(start, Found::Fault(Fault::NoModeToPop { end })),
                },
            };
            at += 1;
        }
        self.offset = end;
        let begun = if let Some(begun) = self.begun.take() { begun } else { (start, pattern) };
        match outcome {
            Outcome::Token(terminal) => Step::Token(terminal, (begun.0, end)),
            Outcome::Skip | Outcome::Reserved(_) => Step::Again,
            Outcome::More => {
                self.begun = Some(begun);
                Step::Again
            }
        }
    }

    const fn is_skip(&self, hit: Hit) -> bool {
        matches!(self.lexer.pattern(hit.pattern).outcome, Outcome::Skip)
    }

    /// Whether a line end in another mode than the default is the layout's.
    const fn leaves_line_end(&self, winner: Option<Hit>) -> bool {
        let space = self.scan.best(self.lexer.after(1 + self.mode, b' '));
        match winner {
            Some(hit) => self.pushes.len == 0 && self.is_skip(hit),
            None => self.pushes.len == 0 || matches!(space, Some((_, Outcome::Skip))),
        }
    }

    const fn end_line(&mut self) -> Step {
        let (text, start) = (self.text, self.offset);
        let is_pair = text[start] == b'\r' && start + 1 < self.len && text[start + 1] == b'\n';
        self.offset += 1 + is_pair as usize;
        if let Some(layout) = &mut self.layout {
            self.due = layout.end_line((start, self.offset), self.pushes.len > 0);
        }
        Step::Again
    }

    /// The match on a line with no token yet, if it is skipped.
    const fn skip_at_line_start(&self, chart: &mut Chart<'_>) -> Option<Hit> {
        let Some(winner) = self.scan.winner(Among::All, chart) else { return None };
        if !self.lexer.is_contextual && !self.is_skip(winner) {
            return None;
        }
        let Some(skip) = self.scan.winner(Among::Skips, chart) else { return None };
        if self.scan.broken_off(skip.end, Among::All, chart).is_some() {
            return None;
        } else if winner.pattern == skip.pattern {
            return Some(skip);
        }
        let (true, Some(layout)) = (self.lexer.is_contextual, &self.layout) else { return None };
        // What is expected there depends on the blocks that the line would open or close.
        let place = chart.place;
        let mut due =
            if let Ok(due) = layout.blocks(&mut chart.budget) { due } else { NOTHING_DUE };
        while due.count > 0 && chart.read(due.terminal) {
            due.count -= 1;
        }
        let wins = due.count > 0
            || matches!(self.scan.winner(Among::Expected, chart), Some(it) if it.pattern == skip.pattern);
        chart.place = place;
        if wins { Some(skip) } else { None }
    }

    const fn begin_line(&mut self, chart: &mut Chart<'_>) -> Step {
        if let Some(layout) = &mut self.layout {
            self.due = match layout.blocks(&mut chart.budget) {
                Ok(due) => due,
                Err((fault, offset)) => return Step::Refused(offset, Found::Fault(fault)),
            };
            layout.begin_line(self.due, &mut chart.budget);
        }
        Step::Again
    }

    const fn out_of_steps(&self) -> Rejection {
        Rejection { offset: self.scan.reach(), found: Found::End }
    }

    /// What was never closed is shown where it opens.
    const fn blame(&mut self, rejection: Rejection, chart: &mut Chart<'_>) -> Rejection {
        let Rejection { offset, found } = rejection;
        if chart.budget.is_spent() {
            return self.out_of_steps();
        }
        // A `Dedent` has the place of the next token, which may be the suspect.
        if !self.lexer.is_contextual && matches!(found, Found::Token { end, .. } if end == offset) {
            self.due = NOTHING_DUE;
            self.step(chart);
        }
        if let Some((start, pattern)) = self.suspect
            && start <= offset
        {
            return Rejection { offset: start, found: self.unclosed(pattern) };
        }
        let is_cut_off = match found {
            Found::End => true,
            Found::NoToken { .. } => self.mode != 0 && ends_line(self.text[offset]),
            _ => false,
        };
        // The latest push of another mode than the default.
        while is_cut_off && let Some(Push { outer, span: (offset, end) }) = self.pushes.pop() {
            if self.mode != 0 {
                return Rejection { offset, found: Found::Fault(Fault::Unpopped { end }) };
            }
            self.mode = outer;
        }
        rejection
    }
}

/// Skipped text that is all white space leaves its line ends to the layout.
const fn end_before_line_end(text: &[u8], (start, end): Span) -> usize {
    let (mut at, mut first) = (end, end);
    while at > start {
        at -= 1;
        match text[at] {
            b'\n' | b'\r' => first = at,
            b' ' | b'\t' | b'\x0C' => {}
            _ => return end,
        }
    }
    first
}
