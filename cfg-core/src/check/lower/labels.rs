//! What errors call terminals.

use std::collections::HashSet;

use itertools::Itertools;

use super::{Lowered, Origin, TerminalName};
use crate::grammar::{Symbol, Terminal};

/// A class with more ranges than this says less than the pattern that it came from.
const READABLE_RANGES: usize = 8;

/// A class takes the name of a rule that is only that class, such as `DIGIT`. All else is spelled
/// out. `patterns` holds the `regex!` that each terminal came from.
pub(super) fn terminal_names(lowered: &Lowered, patterns: &[Option<&str>]) -> Vec<TerminalName> {
    let grammar = &lowered.grammar;
    let by_head = grammar.rules_by_head();
    let mut rule_names = vec![None; grammar.terminals.len()];
    for head in grammar.names.ids().rev() {
        if lowered.origins[head.index()] == Origin::Definition
            && let [only] = by_head[head.0]
            && let [Symbol::Terminal(terminal)] = grammar.rules[only as usize].body[..]
        {
            rule_names[terminal.index()] = Some(&grammar.names[head]);
        }
    }

    let spellings = grammar.terminals.iter().map(spelling).collect_vec();
    let mut taken: HashSet<_> = spellings.iter().cloned().collect();
    let mut last_pattern = None;
    let name = |(index, spelling): (usize, String)| {
        let better = match &grammar.terminals[index] {
            Terminal::Class(class) | Terminal::ByteClass(class) => {
                let pattern = patterns[index].filter(|_| class.ranges().len() > READABLE_RANGES);
                // Only the first class of a pattern can be named after it.
                let pattern = pattern.filter(|_| rule_names[index].is_none());
                let pattern =
                    pattern.filter(|it| last_pattern.replace(it.as_ptr()) != Some(it.as_ptr()));
                let pattern = pattern.map(|pattern| format!("regex!({pattern:?})"));
                rule_names[index].map(String::from).or(pattern)
            }
            _ => None,
        };
        match better.filter(|name| taken.insert(name.clone())) {
            Some(text) => TerminalName { text, is_of_rule: rule_names[index].is_some() },
            None => TerminalName { text: spelling, is_of_rule: false },
        }
    };
    spellings.into_iter().enumerate().map(name).collect_vec()
}

pub(super) fn spelling(terminal: &Terminal) -> String {
    match terminal {
        Terminal::Caseless(text) => format!("{text:?} in any case"),
        Terminal::Class(_) if terminal.to_string() == "_" => "any character".into(),
        _ => terminal.to_string(),
    }
}
