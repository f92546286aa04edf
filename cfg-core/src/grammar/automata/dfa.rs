//! The subset construction.

use std::collections::HashMap;

use super::Recursion;
use super::nfa::{Nfa, Outline, STEP};
use crate::grammar::{Grammar, Symbol, TooManyRules};

/// A deterministic automaton over classes of bytes. State 0 is dead, and state 1 is the start.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The class of each of the 256 bytes.
    pub class_of: Vec<u8>,
    /// Classes are the numbers below this.
    pub class_count: u32,
    /// For each state and then each class, the next state.
    pub next: Vec<u32>,
    /// For each state, the patterns that end there, sorted.
    pub accepts: Vec<Vec<u32>>,
}

impl Dfa {
    /// It accepts with an index into `patterns`, under which no nonterminal may nest.
    pub(crate) fn of(
        grammar: &Grammar,
        recursion: &Recursion,
        patterns: &[Symbol],
        limit: usize,
    ) -> Result<Self, TooManyRules> {
        let outline = Outline::new(grammar, recursion, patterns, limit)?;
        let (nfa, class_of) = Nfa::over_bytes(outline, grammar, limit)?;
        Self::over(&nfa, class_of, limit)
    }

    /// `limit` bounds the transitions, each of which is a rule of a regular grammar.
    /// The classes are the letters of `nfa`.
    pub(super) fn over(nfa: &Nfa, class_of: Vec<u8>, limit: usize) -> Result<Self, TooManyRules> {
        let mut subsets = Subsets {
            nfa,
            all: vec![Vec::new()],
            numbers: HashMap::from([(Vec::new(), 0)]),
            is_in_closure: vec![false; nfa.steps.count()],
            size: 0,
        };
        subsets.number(&[0]);
        let mut dfa =
            Self { class_of, class_count: nfa.letter_count, next: Vec::new(), accepts: Vec::new() };
        let mut targets = vec![Vec::new(); nfa.letter_count as usize];
        while let Some(subset) = subsets.all.get_mut(dfa.accepts.len()).map(std::mem::take) {
            let mut accepts = Vec::new();
            for state in subset {
                if (1..=nfa.pattern_count).contains(&state) {
                    accepts.push(state - 1);
                }
                for &(set, next) in &nfa.steps[state] {
                    for &class in &nfa.sets[set as usize] {
                        targets[class as usize].push(next);
                    }
                }
            }
            dfa.accepts.push(accepts);
            for targets in &mut targets {
                dfa.next.push(if targets.is_empty() { 0 } else { subsets.number(targets) });
                targets.clear();
            }
            TooManyRules::check(dfa.next.len().max(subsets.size), limit, STEP)?;
        }
        Ok(dfa)
    }
}

struct Subsets<'n> {
    nfa: &'n Nfa,
    all: Vec<Vec<u32>>,
    /// By the states that steps lead to, so that a closure is worked out once.
    numbers: HashMap<Vec<u32>, u32>,
    is_in_closure: Vec<bool>,
    /// The states in all closures.
    size: usize,
}

impl Subsets<'_> {
    fn number(&mut self, targets: &[u32]) -> u32 {
        let mut kernel = targets.to_vec();
        kernel.sort_unstable();
        kernel.dedup();
        if let Some(&known) = self.numbers.get(&kernel) {
            return known;
        }
        let mut closure = Vec::new();
        let mut pending = kernel.clone();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut self.is_in_closure[state as usize], true) {
                closure.push(state);
                pending.extend_from_slice(&self.nfa.empty_steps[state]);
            }
        }
        for &state in &closure {
            self.is_in_closure[state as usize] = false;
        }
        closure.sort_unstable();
        self.size += closure.len();
        self.all.push(closure);
        self.numbers.insert(kernel, self.all.len() as u32 - 1);
        self.all.len() as u32 - 1
    }
}
