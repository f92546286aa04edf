//! Shift-reduce parsing, for input on which the grammar is deterministic.
//!
//! The automaton is canonical LR(1), built as input asks for it, so any grammar has one. A parse
//! that meets no conflict has found the only tree. At a conflict or an error it just gives up.

mod automaton;
mod closure;

use alloc::{vec, vec::Vec};

pub(super) use automaton::Automaton;
use automaton::{Action, Choice};

use crate::input::Letters;
use crate::limits::{Exceeded, Limit, Limits};
use crate::rules::Rules;
use crate::tree::{Builder, Grammar, Record};

/// How many actions are taken between checks of the limits.
const STRIDE: u64 = 256;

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
    let class_at = |position| letters.class(position).unwrap_or(rules.class_count as u32);
    let mut builder = Builder::new(grammar);
    let mut states = vec![state];
    let (mut position, mut class) = (0, class_at(0));
    let mut work = 0;
    loop {
        work += 1;
        if work % STRIDE == 0 {
            limits.check(position, work, builder.bytes() + size_of_val(&*states))?;
            if automaton.is_over(limits) {
                return Ok(None);
            }
        }
        let (action, end) = match automaton.action(grammar, rules, state, class) {
            Action::Compare(choices) => {
                compare(automaton.choices(choices), rules, letters, position)
            }
            action => (action, position + 1),
        };
        match action {
            Action::Shift { terminal, next } => {
                builder.shift(terminal, end as u32);
                (state, position, class) = (next, end, class_at(end));
            }
            Action::Reduce(production) => {
                let rule = &grammar.productions[production as usize];
                builder.reduce(production);
                states.truncate(states.len() - rule.body.len());
                state = automaton.goto(grammar, states[states.len() - 1], rule.head);
            }
            Action::Accept => return Ok(Some(builder.finish())),
            _ => return Ok(None),
        }
        states.push(state);
    }
}

/// The one action whose terminal is next in the input, and where that terminal ends.
fn compare(
    choices: &[Choice],
    rules: &Rules,
    letters: Letters<'_>,
    position: usize,
) -> (Action, usize) {
    let mut matching = choices.iter().filter_map(|choice| {
        Some((choice.action, end_of_terminal(choice.terminal, rules, letters, position)?))
    });
    match matching.next() {
        Some((action, end)) if matching.all(|other| other.0 == action) => (action, end),
        _ => (Action::GiveUp, position),
    }
}

fn end_of_terminal(
    mut symbol: u32,
    rules: &Rules,
    letters: Letters<'_>,
    mut position: usize,
) -> Option<usize> {
    loop {
        let class = letters.class(position)?;
        position += 1;
        if rules.reads(symbol, class) {
            return Some(position);
        }
        symbol = rules.by_head[symbol].iter().find(|pair| rules.reads(pair.left, class))?.right;
    }
}
