//! The subset construction.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::Recursion;
use super::nfa::Nfa;
use super::outline::{Outline, STEP};
use crate::grammar::{Grammar, Marks, Symbol, TooManyRules, counting};

/// A deterministic automaton over classes of bytes. State 0 is dead, and state `1 + m` is the start in
/// mode `m`.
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
    /// The states in which more patterns end if the input does, sorted. Each comes with a state that
    /// accepts them all, and that leads nowhere.
    pub ends: Vec<(u32, u32)>,
}

impl Dfa {
    /// It accepts with an index into `patterns`, under which no nonterminal may nest. `modes` has
    /// the indices of those in each mode.
    pub(crate) fn of(
        grammar: &Grammar,
        marks: &Marks,
        recursion: &Recursion,
        (patterns, modes): (&[Option<Symbol>], &[Vec<u32>]),
        limit: usize,
    ) -> Result<Self, TooManyRules> {
        let outline = match counting::without_empty_items(grammar, marks, limit)? {
            Some((plain, marks)) => {
                Outline::new(&plain, &marks, &Recursion::of(&plain), patterns, limit)
            }
            None => Outline::new(grammar, marks, recursion, patterns, limit),
        }?;
        let (nfa, class_of) = Nfa::over_bytes(outline, grammar, limit)?;
        let mut dfa = Self::over(&nfa, modes, class_of, limit)?;
        // Text after the end of the input leads nowhere, and an error must not lie beyond it.
        if marks.end.is_some() {
            let is_live = dfa.live(|patterns| !patterns.is_empty());
            dfa.next.iter_mut().filter(|to| !is_live[**to as usize]).for_each(|to| *to = 0);
        }
        Ok(dfa)
    }

    /// Whether each state can lead to one whose patterns `are_wanted`.
    pub(super) fn live(&self, are_wanted: impl Fn(&[u32]) -> bool) -> Vec<bool> {
        let steps = self.next.iter().zip(0..).map(|(&to, at)| (to, at / self.class_count));
        let ends = self.ends.iter().map(|&(from, to)| (to, from));
        let sources = Lists::group(self.accepts.len(), steps.chain(ends));
        let wanted = self.accepts.iter().zip(0..).filter(|it| are_wanted(it.0));
        let (mut pending, mut is_live) =
            (wanted.map(|it| it.1).collect_vec(), vec![false; self.accepts.len()]);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_live[state as usize], true) {
                pending.extend_from_slice(&sources[state]);
            }
        }
        is_live
    }

    /// The state after a byte.
    pub(crate) fn after(&self, state: u32, byte: u8) -> u32 {
        self.next[(state * self.class_count + u32::from(self.class_of[usize::from(byte)])) as usize]
    }

    /// `limit` bounds the transitions, each of which is a rule of a regular grammar.
    /// The classes are the letters of `nfa`.
    pub(super) fn over(
        nfa: &Nfa,
        modes: &[Vec<u32>],
        class_of: Vec<u8>,
        limit: usize,
    ) -> Result<Self, TooManyRules> {
        let mut subsets = Subsets {
            nfa,
            all: vec![Vec::new()],
            numbers: HashMap::from([(Vec::new(), 0)]),
            is_in_closure: vec![false; nfa.steps.count()],
            size: 0,
        };
        for patterns in modes {
            subsets.add(&patterns.iter().map(|&it| nfa.starts[it as usize]).collect_vec());
        }
        let (next, accepts, ends) = Default::default();
        let mut dfa = Self { class_of, class_count: nfa.letter_count, next, accepts, ends };
        let mut targets = vec![Vec::new(); nfa.letter_count as usize];
        while let Some(subset) = subsets.all.get_mut(dfa.accepts.len()).map(std::mem::take) {
            let (mut accepts, mut at_end) = (Vec::new(), Vec::new());
            for state in subset {
                accepts.extend(nfa.accepts(state));
                at_end.extend(nfa.accepts_at_end[state as usize]);
                for &(set, next) in &nfa.steps[state] {
                    for &class in &nfa.sets[set as usize] {
                        targets[class as usize].push(next);
                    }
                }
            }
            if at_end.iter().any(|pattern| !accepts.contains(pattern)) {
                let states = at_end.iter().map(|pattern| 1 + pattern).collect_vec();
                dfa.ends.push((dfa.accepts.len() as u32, subsets.number(&states)));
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
        let number = self.add(&kernel);
        self.numbers.insert(kernel, number);
        number
    }

    fn add(&mut self, kernel: &[u32]) -> u32 {
        let mut closure = Vec::new();
        let mut pending = kernel.to_vec();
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
        self.all.len() as u32 - 1
    }
}
