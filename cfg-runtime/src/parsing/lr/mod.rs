//! Shift-reduce parsing, for input on which the grammar is nearly deterministic.
//!
//! The automaton is canonical LR(1), built as input asks for it, so any grammar has one. At a
//! conflict every action is tried until only one way is left. So a parse that gets through has
//! found the only tree, but for those that [`lookahead`] rules out. Otherwise it just gives up.

mod automaton;
mod closure;
mod lookahead;
mod trial;

use alloc::{vec, vec::Vec};

use automaton::Action;
pub(super) use automaton::Automaton;
use trial::Trial;

use crate::input::Letters;
use crate::limits::{Exceeded, Limit, Limits};
use crate::rules::Rules;
use crate::tree::{Builder, Grammar, Record};

/// How many actions are taken between checks of the limits.
const STRIDE: u64 = 256;

/// An action, and where the terminal that it shifts ends.
type Move = (Action, usize);

/// The automaton on some input.
struct Machine<'a> {
    grammar: &'a Grammar,
    rules: &'a Rules,
    automaton: &'a mut Automaton,
    letters: Letters<'a>,
    limits: &'a Limits,
    /// What [`Machine::next_move`] left to choose from.
    rivals: Vec<Move>,
}

pub(super) fn parse(
    grammar: &Grammar,
    rules: &Rules,
    automaton: &mut Automaton,
    entry: usize,
    letters: Letters<'_>,
    limits: &Limits,
) -> Result<Option<Vec<Record>>, Exceeded> {
    if letters.len() >= u32::MAX as usize {
        return Err(Exceeded { limit: Limit::Memory, position: 0 });
    }
    let Some(mut state) = automaton.start(grammar, entry, limits) else { return Ok(None) };
    let mut machine = Machine { grammar, rules, automaton, letters, limits, rivals: Vec::new() };
    let mut trial = Trial::default();
    let mut builder = Builder::new(grammar);
    let mut states = vec![state];
    // The moves that a trial has settled on, last first.
    let mut settled = Vec::new();
    let (mut position, mut work) = (0, 0);
    loop {
        work += 1;
        if work % STRIDE == 0 {
            limits.check(position, work, builder.bytes() + size_of_val(&*states))?;
            if machine.automaton.is_over(limits) {
                return Ok(None);
            }
        }
        match settled.pop().unwrap_or_else(|| machine.next_move(state, position)) {
            (Action::Shift { terminal, next }, end) => {
                builder.shift(terminal, end as u32);
                (state, position) = (next, end);
            }
            (Action::Reduce(production), _) => {
                let rule = &grammar.productions[production as usize];
                builder.reduce(production);
                states.truncate(states.len() - rule.body.len());
                state = machine.automaton.goto(grammar, states[states.len() - 1], rule.head);
            }
            (Action::Accept, _) => return Ok(Some(builder.finish())),
            (Action::Choose(_), _) if trial.run(&mut machine, &states, position, &mut settled) => {
                continue;
            }
            _ => return Ok(None),
        }
        states.push(state);
    }
}

impl Machine<'_> {
    /// The only move. If there are several, the action is `Choose` and they are in `rivals`.
    #[inline]
    fn next_move(&mut self, state: u32, position: usize) -> Move {
        let class = self.letters.class(position).unwrap_or(self.rules.class_count as u32);
        match self.automaton.action(self.grammar, self.rules, state, class) {
            Action::Choose(choices) => self.choose(choices, position),
            action => (action, position + 1),
        }
    }

    /// Keeps the choices whose terminal is next in the input.
    fn choose(&mut self, choices: u32, position: usize) -> Move {
        self.rivals.clear();
        for choice in self.automaton.choices(choices) {
            let end =
                choice.terminal.map_or(Some(position), |it| self.end_of_terminal(it, position));
            if let Some(end) = end.filter(|_| self.rivals.iter().all(|it| it.0 != choice.action)) {
                self.rivals.push((choice.action, end));
            }
        }
        match self.rivals[..] {
            [] => (Action::Reject, position),
            [only] => only,
            _ => (Action::Choose(choices), position),
        }
    }

    fn end_of_terminal(&self, mut symbol: u32, mut position: usize) -> Option<usize> {
        let rules = self.rules;
        loop {
            let class = self.letters.class(position)?;
            position += 1;
            if rules.reads(symbol, class) {
                return Some(position);
            }
            symbol = rules.by_head[symbol].iter().find(|it| rules.reads(it.left, class))?.right;
        }
    }
}
