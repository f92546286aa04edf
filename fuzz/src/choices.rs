//! Grammars and words from a fuzzer's bytes, one byte a choice.

use std::ops::{Bound, RangeBounds};

use cfg_core::grammar::{Grammar, NonterminalId, Rule, Symbol, Terminal, TerminalId};

use crate::support::written::Choose;

/// After the last byte, each choice is the first.
pub struct Choices<'a>(pub &'a [u8]);

impl Choose for Choices<'_> {
    fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let first = if let Bound::Included(&first) = range.start_bound() { first } else { 0 };
        let count = (first..=255).take_while(|it| range.contains(it)).count();
        first + self.0.split_off_first().map_or(0, |&byte| usize::from(byte) % count)
    }
}

impl Choices<'_> {
    pub fn grammar(&mut self, terminals: Vec<Terminal>) -> Grammar {
        let mut grammar = Grammar { terminals, ..Grammar::default() };
        let count = self.usize(1..=6);
        for number in 0..count {
            let head = grammar.names.add(&format!("N{number}"));
            for _ in 0..self.usize(..5) {
                let symbol = |number: usize| match number.checked_sub(count) {
                    Some(terminal) => Symbol::Terminal(TerminalId(terminal as u32)),
                    None => NonterminalId(number as u32).into(),
                };
                let symbols = count + grammar.terminals.len();
                let body = (0..self.usize(..5)).map(|_| symbol(self.usize(..symbols))).collect();
                grammar.rules.push(Rule { head, body });
            }
        }
        grammar.entries = (0..self.usize(1..=2).min(count) as u32).map(NonterminalId).collect();
        grammar
    }

    pub fn word(&mut self, letters: &str, max_len: usize) -> String {
        let letters: Vec<_> = letters.chars().collect();
        (0..self.usize(..=max_len)).map(|_| letters[self.usize(..letters.len())]).collect()
    }

    /// A few short words, some of them many times over.
    pub fn runs(&mut self, letters: &str) -> String {
        let run = |choices: &mut Self| {
            let most = [1, 1, 8, 80][choices.usize(..4)];
            choices.word(letters, 3).repeat(choices.usize(1..=most))
        };
        (0..self.usize(..8)).map(|_| run(self)).collect()
    }
}
