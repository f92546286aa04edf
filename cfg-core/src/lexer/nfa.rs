//! A nondeterministic automaton over bytes for regular rules.

use cfg_runtime::collections::Lists;

use super::regular::Recursion;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::limits::TooManyRules;
use crate::tables::{ByteSets, Spelling};

pub(super) const STEP: &str = "building the lexer";

/// State 0 is the start, and state `1 + p` accepts pattern `p`.
pub(super) struct Nfa {
    pub pattern_count: u32,
    pub byte_sets: ByteSets,
    /// For each state, the number of a byte set and the state that it leads to.
    pub steps: Lists<(u32, u32)>,
    pub empty_steps: Lists<u32>,
}

impl Nfa {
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
            spellings: std::iter::repeat_with(|| None).take(grammar.terminals.len()).collect(),
            state_count: 1 + pattern_count,
            byte_sets: ByteSets::default(),
            steps: Vec::new(),
            empty_steps: Vec::new(),
            pending: patterns.iter().zip(1..).map(|(&symbol, to)| (0, symbol, to)).collect(),
        };
        while let Some((from, symbol, to)) = builder.pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => builder.add_terminal(from, terminal, to),
                Symbol::Nonterminal(nonterminal) => builder.add_group(from, nonterminal, to),
            }
            TooManyRules::check(builder.steps.len() + builder.empty_steps.len(), limit, STEP)?;
        }
        let count = builder.state_count as usize;
        let steps = Lists::group(count, builder.steps);
        let empty_steps = Lists::group(count, builder.empty_steps);
        Ok(Self { pattern_count, byte_sets: builder.byte_sets, steps, empty_steps })
    }
}

struct Builder<'g> {
    grammar: &'g Grammar,
    recursion: &'g Recursion,
    by_head: Lists<u32>,
    spellings: Vec<Option<Spelling>>,
    state_count: u32,
    byte_sets: ByteSets,
    steps: Vec<(u32, (u32, u32))>,
    empty_steps: Vec<(u32, u32)>,
    /// Symbols that are yet to be spelled out between two states.
    pending: Vec<(u32, Symbol, u32)>,
}

impl Builder<'_> {
    fn add_states(&mut self, count: usize) -> u32 {
        self.state_count += count as u32;
        self.state_count - count as u32
    }

    fn add_terminal(&mut self, from: u32, terminal: TerminalId, to: u32) {
        let known = self.spellings[terminal.index()].take();
        let spelling =
            known.unwrap_or_else(|| Spelling::of(&self.grammar.terminals[terminal.index()]));
        let first_rest = self.add_states(spelling.rests.len());
        for (steps, state) in
            spelling.rests.iter().zip(first_rest..).chain([(&spelling.first, from)])
        {
            for step in steps {
                let next = step.rest.map_or(to, |rest| first_rest + rest);
                self.steps.push((state, (self.byte_sets.number(step.bytes), next)));
            }
        }
        self.spellings[terminal.index()] = Some(spelling);
    }

    /// Gives each member of the recursive group a state: where it has just ended if the group is
    /// left-linear, and else where it begins.
    fn add_group(&mut self, from: u32, symbol: NonterminalId, to: u32) {
        let (grammar, recursion) = (self.grammar, self.recursion);
        let members = recursion.group(symbol);
        let first_state = self.add_states(members.len());
        let state_of =
            |member| recursion.place_in_group(symbol, member).map(|it| first_state + it as u32);
        let is_left_linear = recursion.is_left_linear(symbol);
        for (member, state) in members.iter().zip(first_state..) {
            if *member == symbol {
                self.empty_steps.push(if is_left_linear { (state, to) } else { (from, state) });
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
            return self.empty_steps.push((from, to));
        };
        for &symbol in others {
            let between = self.add_states(1);
            self.pending.push((from, symbol, between));
            from = between;
        }
        self.pending.push((from, last, to));
    }
}
