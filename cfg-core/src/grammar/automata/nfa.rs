//! A nondeterministic automaton for regular rules.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::regular::Recursion;
use crate::grammar::automata::{ByteSets, Spelling};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId, TooManyRules};

pub(super) const STEP: &str = "building the lexer";

/// State 0 is the start, and state `1 + p` accepts pattern `p`.
pub(super) struct Nfa {
    pub pattern_count: u32,
    pub letter_count: u32,
    /// Sets of letters.
    pub sets: Vec<Vec<u32>>,
    /// For each state, the number of a set and the state that it leads to.
    pub steps: Lists<(u32, u32)>,
    pub empty_steps: Lists<u32>,
}

impl Nfa {
    /// Its letters are classes of bytes. Returns the class of each byte too.
    pub fn over_bytes(
        mut outline: Outline,
        grammar: &Grammar,
        limit: usize,
    ) -> Result<(Self, Vec<u8>), TooManyRules> {
        let mut spellings = grammar.terminals.iter().map(|_| None).collect_vec();
        let mut byte_sets = ByteSets::default();
        let mut steps = Vec::new();
        for (from, terminal, to) in std::mem::take(&mut outline.steps) {
            let spelling = spellings[terminal.index()]
                .get_or_insert_with(|| Spelling::of(&grammar.terminals[terminal.index()]));
            let first_rest = outline.add_states(spelling.rests.len());
            for (choices, state) in
                spelling.rests.iter().zip(first_rest..).chain([(&spelling.first, from)])
            {
                for step in choices {
                    let next = step.rest.map_or(to, |rest| first_rest + rest);
                    steps.push((state, (byte_sets.number(step.bytes), next)));
                }
            }
            TooManyRules::check(steps.len() + outline.empty_steps.len(), limit, STEP)?;
        }
        let classes = byte_sets.classes();
        Ok((outline.with_steps(steps, classes.sets, classes.count), classes.class_of))
    }
}

/// An [`Nfa`] whose steps are still whole terminals.
pub(super) struct Outline {
    pattern_count: u32,
    state_count: u32,
    pub steps: Vec<(u32, TerminalId, u32)>,
    empty_steps: Vec<(u32, u32)>,
}

impl Outline {
    /// No nonterminal under `patterns` may nest. `limit` bounds the steps.
    pub fn new(
        grammar: &Grammar,
        recursion: &Recursion,
        patterns: &[Symbol],
        limit: usize,
    ) -> Result<Self, TooManyRules> {
        let pattern_count = patterns.len() as u32;
        let mut builder = Builder {
            grammar,
            recursion,
            by_head: grammar.rules_by_head(),
            outline: Self {
                pattern_count,
                state_count: 1 + pattern_count,
                steps: Vec::new(),
                empty_steps: Vec::new(),
            },
            pending: patterns.iter().zip(1..).map(|(&symbol, to)| (0, symbol, to)).collect_vec(),
        };
        while let Some((from, symbol, to)) = builder.pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => builder.outline.steps.push((from, terminal, to)),
                Symbol::Nonterminal(nonterminal) => builder.add_group(from, nonterminal, to),
            }
            let Self { steps, empty_steps, .. } = &builder.outline;
            TooManyRules::check(steps.len() + empty_steps.len(), limit, STEP)?;
        }
        Ok(builder.outline)
    }

    /// Returns the first of them.
    pub fn add_states(&mut self, count: usize) -> u32 {
        self.state_count += count as u32;
        self.state_count - count as u32
    }

    /// The automaton in which the terminals are spelled out as `steps`.
    pub fn with_steps(
        self,
        steps: Vec<(u32, (u32, u32))>,
        sets: Vec<Vec<u32>>,
        letter_count: u32,
    ) -> Nfa {
        let count = self.state_count as usize;
        let (steps, empty_steps) =
            (Lists::group(count, steps), Lists::group(count, self.empty_steps));
        Nfa { pattern_count: self.pattern_count, letter_count, sets, steps, empty_steps }
    }
}

struct Builder<'g> {
    grammar: &'g Grammar,
    recursion: &'g Recursion,
    by_head: Lists<u32>,
    outline: Outline,
    /// Symbols that are yet to be spelled out between two states.
    pending: Vec<(u32, Symbol, u32)>,
}

impl Builder<'_> {
    /// Gives each member of the recursive group a state: where it has just ended if the group is
    /// left-linear, and else where it begins.
    fn add_group(&mut self, from: u32, symbol: NonterminalId, to: u32) {
        let (grammar, recursion) = (self.grammar, self.recursion);
        let members = recursion.group(symbol);
        let first_state = self.outline.add_states(members.len());
        let state_of =
            |member| recursion.place_in_group(symbol, member).map(|it| first_state + it as u32);
        let is_left_linear = recursion.is_left_linear(symbol);
        for (member, state) in members.iter().zip(first_state..) {
            if *member == symbol {
                self.outline.empty_steps.push(if is_left_linear {
                    (state, to)
                } else {
                    (from, state)
                });
            }
            for place in 0..self.by_head[member.0].len() {
                let body = &grammar.rules[self.by_head[member.0][place] as usize].body[..];
                let split = if is_left_linear { body.split_first() } else { body.split_last() };
                let recursive = split.and_then(|(&edge, rest)| Some((state_of(edge)?, rest)));
                match (is_left_linear, recursive) {
                    (true, Some((other, rest))) => self.add_sequence(other, rest, state),
                    (true, None) => self.add_sequence(from, body, state),
                    (false, Some((other, rest))) => self.add_sequence(state, rest, other),
                    (false, None) => self.add_sequence(state, body, to),
                }
            }
        }
    }

    fn add_sequence(&mut self, mut from: u32, symbols: &[Symbol], to: u32) {
        let Some((&last, others)) = symbols.split_last() else {
            return self.outline.empty_steps.push((from, to));
        };
        for &symbol in others {
            let between = self.outline.add_states(1);
            self.pending.push((from, symbol, between));
            from = between;
        }
        self.pending.push((from, last, to));
    }
}
