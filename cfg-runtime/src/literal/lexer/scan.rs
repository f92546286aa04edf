//! The longest match at one place.

use super::layout::ends_line;
use super::nested::{Match, Matcher, NO_MATCH, WIDE};
use crate::literal::budget::Budget;
use crate::literal::chart::Chart;
use crate::literal::scratch::Stack;
use crate::literal::table::{Lexer, NONE};
use crate::tables::Outcome;

const DEAD: u32 = 0;

/// A pattern, and where some text of it ends.
#[derive(Clone, Copy)]
pub(super) struct Hit {
    pub pattern: u32,
    pub end: usize,
}

/// The patterns that compete.
#[derive(Clone, Copy)]
pub(super) enum Among {
    All,
    Skips,
    /// All, unless the lexer is contextual.
    Expected,
}

pub(super) struct Scan<'t> {
    lexer: &'t Lexer<'t>,
    text: &'t [u8],
    mode: u32,
    start: usize,
    /// The last state of the automaton that is not the dead one, and where it is in that.
    stop: (u32, usize),
    /// The same for the last state in which a pattern ends.
    last: (u32, usize),
    /// The nested tokens that took any text.
    nested: Stack<Match, 32>,
}

impl<'t> Scan<'t> {
    pub const fn new(lexer: &'t Lexer<'t>, text: &'t [u8]) -> Self {
        let (stop, last, nested) = ((DEAD, 0), (DEAD, 0), Stack::new(NO_MATCH));
        Self { lexer, text, mode: 0, start: 0, stop, last, nested }
    }

    pub const fn run(
        &mut self,
        mode: u32,
        start: usize,
        matcher: &mut Matcher,
        budget: &mut Budget,
    ) {
        let (lexer, text, len) = (self.lexer, self.text, self.text.len());
        let Lexer { class_count, class_of, next, accepts, .. } = *lexer;
        let (mut state, mut at) = (1 + mode as usize, start);
        (self.mode, self.start, self.last) = (mode, start, (DEAD, start));
        while at < len {
            state = match next[state * class_count + class_of[text[at] as usize] as usize] {
                DEAD => break,
                state => state as usize,
            };
            at += 1;
            if accepts.bounds[state] != accepts.bounds[state + 1] {
                self.last = (state as u32, at);
            }
        }
        self.stop = (state as u32, at);
        if at == len && lexer.ends[state] != DEAD {
            self.last = (lexer.ends[state], at);
        }
        budget.spend(at - start);

        self.nested.len = 0;
        let (mut token, end) = lexer.nested.span(mode);
        while token < end && budget.spend(20) {
            let found = matcher.run(lexer, lexer.nested.items[token], (text, start), budget);
            if found.reach > start {
                self.nested.push(found, budget);
            }
            token += 1;
        }
    }

    /// How far any pattern could go.
    pub const fn reach(&self) -> usize {
        let (mut reach, mut at) = (self.stop.1, 0);
        while at < self.nested.len {
            if self.nested.items[at].reach > reach {
                reach = self.nested.items[at].reach;
            }
            at += 1;
        }
        reach
    }

    const fn competes(&self, pattern: u32, among: Among, chart: &mut Chart<'_>) -> bool {
        let can_go_on = chart.budget.spend(6);
        match (self.lexer.pattern(pattern).outcome, among) {
            (Outcome::Skip, _) => true,
            (Outcome::Reserved(_), _) | (Outcome::Token(_) | Outcome::More, Among::Skips) => false,
            (Outcome::Token(terminal), Among::Expected) if self.lexer.is_contextual => {
                can_go_on && chart.can_read(terminal)
            }
            (Outcome::Token(_) | Outcome::More, Among::All | Among::Expected) => true,
        }
    }

    /// The longest match, and on a tie the earliest pattern.
    pub const fn winner(&self, among: Among, chart: &mut Chart<'_>) -> Option<Hit> {
        let mut winner = self.regular_winner(among, chart);
        let mut at = 0;
        while at < self.nested.len {
            let Match { pattern, end, .. } = self.nested.items[at];
            let wins = match winner {
                Some(rival) => end > rival.end || end == rival.end && pattern < rival.pattern,
                None => end > self.start,
            };
            if wins && self.competes(pattern, among, chart) {
                winner = Some(Hit { pattern, end });
            }
            at += 1;
        }
        winner
    }

    const fn regular_winner(&self, among: Among, chart: &mut Chart<'_>) -> Option<Hit> {
        let accepts = &self.lexer.accepts;
        // Nothing longer can rule these out.
        let (mut at, end) = accepts.span(self.last.0);
        while at < end {
            let [pattern] = accepts.items[at];
            if self.competes(pattern, among, chart) {
                return Some(Hit { pattern, end: self.last.1 });
            }
            at += 1;
        }
        self.look_back(among, chart)
    }

    /// The state after the byte at an offset, on the way that the automaton took.
    const fn retrace(&self, state: u32, at: usize) -> u32 {
        if at + 1 == self.last.1 && at + 1 == self.stop.1 {
            return self.last.0;
        }
        self.lexer.after(state, self.text[at])
    }

    /// The longest of the shorter matches that is not void.
    const fn look_back(&self, among: Among, chart: &mut Chart<'_>) -> Option<Hit> {
        let (lexer, mut voided) = (self.lexer, Stack::<u32, 64>::new(NONE));
        let (mut state, mut end, mut word_end) = (1 + self.mode, self.start, 0);
        while end < self.last.1 && chart.budget.spend(8) {
            (state, end) = (self.retrace(state, end), end + 1);
            self.void(state, &mut voided, &mut chart.budget);
            if self.is_word(state, &mut chart.budget) {
                word_end = end;
            }
        }

        let (mut state, mut end, mut winner) = (1 + self.mode, self.start, None);
        // A loop of the automaton asks the same again and again.
        let (mut asked, mut pattern) = ((DEAD, false), NONE);
        while end < self.last.1 && chart.budget.spend(8) {
            (state, end) = (self.retrace(state, end), end + 1);
            let splits_word = end < word_end && self.is_word(state, &mut chart.budget);
            if asked.0 != state || asked.1 != splits_word {
                (asked, pattern) = ((state, splits_word), NONE);
                let (mut at, last) = lexer.accepts.span(state);
                while at < last && pattern == NONE && chart.budget.spend(6) {
                    let [it] = lexer.accepts.items[at];
                    let is_void = voided.position(it, &mut chart.budget).is_some()
                        || splits_word && lexer.pattern(it).is_literal;
                    if !is_void && self.competes(it, among, chart) {
                        pattern = it;
                    }
                    at += 1;
                }
            }
            if pattern != NONE {
                winner = Some(Hit { pattern, end });
            }
        }
        winner
    }

    /// A reserved word voids its token, until that matches something longer. Such words come last.
    const fn void(&self, state: u32, voided: &mut Stack<u32, 64>, budget: &mut Budget) {
        let (mut at, end) = self.lexer.accepts.span(state);
        while at < end && budget.spend(5) {
            let [pattern] = self.lexer.accepts.items[at];
            if let Outcome::Reserved(from) = self.lexer.pattern(pattern).outcome {
                if voided.position(from, budget).is_none() {
                    voided.push(from, budget);
                }
            } else if let Some(place) = voided.position(pattern, budget) {
                voided.len -= 1;
                voided.items[place] = voided.items[voided.len];
            }
            at += 1;
        }
    }

    const fn is_word(&self, state: u32, budget: &mut Budget) -> bool {
        let (word, (mut at, end)) = (self.lexer.word, self.lexer.accepts.span(state));
        while word != NONE && at < end && budget.spend(3) {
            let [pattern] = self.lexer.accepts.items[at];
            if pattern == word
                || matches!(self.lexer.pattern(pattern).outcome, Outcome::Reserved(it) if it == word)
            {
                return true;
            }
            at += 1;
        }
        false
    }

    /// What the best pattern that ends in a state is.
    pub const fn best(&self, state: u32) -> Option<(u32, Outcome)> {
        let (at, end) = self.lexer.accepts.span(state);
        if at == end {
            return None;
        }
        let [pattern] = self.lexer.accepts.items[at];
        Some((pattern, self.lexer.pattern(pattern).outcome))
    }

    /// The end of the longest match, if that is only a reserved word.
    pub const fn reserved_word(&self) -> Option<usize> {
        match self.best(self.last.0) {
            Some((_, Outcome::Reserved(_))) => Some(self.last.1),
            _ => None,
        }
    }

    /// A nested token that has no match, though a recursion in it opened after `end`.
    pub const fn broken_off(&self, end: usize, among: Among, chart: &mut Chart<'_>) -> Option<Hit> {
        let mut at = 0;
        while at < self.nested.len {
            let found = self.nested.items[at];
            if found.end == 0 && found.opened > end && self.competes(found.pattern, among, chart) {
                return Some(Hit { pattern: found.pattern, end: found.reach });
            }
            at += 1;
        }
        None
    }

    /// The pattern of a string or a comment whose opening text goes past `end`, and which the end of
    /// the input leaves open. If there is no match at all, the end of a line will do.
    pub const fn unclosed(&self, end: usize, budget: &mut Budget) -> Option<u32> {
        let mut at = 0;
        while at < self.nested.len {
            if let Match { pattern, end: 0, is_cut_short: true, inside: Some(inside), .. } =
                self.nested.items[at]
                && inside > end
            {
                return Some(pattern);
            }
            at += 1;
        }
        let reach = self.stop.1;
        if reach <= self.last.1
            || !(reach == self.text.len() || end == self.start && ends_line(self.text[reach]))
        {
            return None;
        }
        let (mut state, mut at) = (1 + self.mode, self.start);
        while at < reach && budget.spend(4) {
            let earlier = if at == self.start { DEAD } else { state };
            (state, at) = (self.lexer.after(state, self.text[at]), at + 1);
            // A loop may come to its own state only with its first character.
            if state != earlier
                && (self.is_inside(state, budget)
                    || self.is_inside(self.lexer.after(state, b'x'), budget))
            {
                let is_open = at > end && at > self.last.1;
                return if is_open { self.nearest_winner(budget) } else { None };
            }
        }
        None
    }

    const fn is_inside(&self, state: u32, budget: &mut Budget) -> bool {
        let (mut byte, mut staying) = (0, 0);
        while state != DEAD && byte < 0x80 {
            staying += (self.lexer.after(state, byte) == state) as u32;
            byte += 1;
        }
        budget.spend(4 + 2 * byte as usize);
        staying >= WIDE
    }

    /// The pattern that the least further text would complete.
    const fn nearest_winner(&self, budget: &mut Budget) -> Option<u32> {
        const MOST_STATES: usize = 256;
        let Lexer { class_count, next, ends, .. } = *self.lexer;
        let (mut states, mut at) = (Stack::<u32, MOST_STATES>::new(self.stop.0), 0);
        states.len = 1;
        while at < states.len && budget.spend(8 + 3 * class_count) {
            let state = states.items[at] as usize;
            match self.best(state as u32) {
                None | Some((_, Outcome::Reserved(_))) => {}
                Some((pattern, _)) => return Some(pattern),
            }
            let mut class = 0;
            while class <= class_count && states.len < MOST_STATES {
                let target = if class < class_count {
                    next[state * class_count + class]
                } else {
                    ends[state]
                };
                if target != DEAD && states.position(target, budget).is_none() {
                    states.push(target, budget);
                }
                class += 1;
            }
            at += 1;
        }
        None
    }
}
