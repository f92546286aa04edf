//! From the rules of tokens to an automaton whose steps are whole terminals.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::nested::Calls;
use super::regular::Recursion;
use super::{ByteSets, Spelling};
use crate::grammar::{
    Grammar, Marks, NonterminalId, Repetition, Symbol, TerminalId, TooManyRules, counting,
};

pub(super) const STEP: &str = "building the lexer";

/// State `1 + p` accepts pattern `p`.
///
/// In a pattern with a lazy repetition, every choice is among the empty steps of one state, and the
/// preferred step comes first.
#[derive(Default)]
pub(super) struct Outline {
    pub pattern_count: u32,
    pub state_count: u32,
    /// The first state of each pattern, and whether it has a lazy repetition.
    pub starts: Vec<(u32, bool)>,
    pub steps: Vec<(u32, TerminalId, u32)>,
    pub empty_steps: Vec<(u32, u32)>,
    /// The steps that read nothing, and only at the end of the input.
    pub end_steps: Vec<(u32, u32)>,
    /// The states in which a lazy repetition chooses whether to go on.
    pub lazy_choices: Vec<u32>,
}

impl Outline {
    /// No nonterminal under `patterns` may nest, and `None` matches nothing. `limit` bounds the steps.
    pub fn new(
        grammar: &Grammar,
        marks: &Marks,
        recursion: &Recursion,
        patterns: &[Option<Symbol>],
        limit: usize,
    ) -> Result<Self, TooManyRules> {
        let mut builder = Builder::new(grammar, marks, recursion, limit);
        builder.outline.pattern_count = patterns.len() as u32;
        let first = builder.outline.add_states(patterns.len());
        for (&symbol, to) in patterns.iter().zip(first..) {
            builder.add_pattern(symbol, to)?;
        }
        Ok(builder.outline)
    }

    /// Returns the first of them.
    pub fn add_states(&mut self, count: usize) -> u32 {
        self.state_count += count as u32;
        self.state_count - count as u32
    }

    /// Takes the steps, and returns them as steps of one byte each.
    pub fn spell(
        &mut self,
        grammar: &Grammar,
        limit: usize,
    ) -> Result<(Vec<ByteStep>, ByteSets), TooManyRules> {
        let mut spellings = grammar.terminals.iter().map(|_| None).collect_vec();
        let (mut steps, mut byte_sets) = (Vec::new(), ByteSets::default());
        for (from, terminal, to) in std::mem::take(&mut self.steps) {
            let spelling = spellings[terminal.index()]
                .get_or_insert_with(|| Spelling::of(&grammar.terminals[terminal.index()]));
            let first_rest = self.add_states(spelling.rests.len());
            for (choices, state) in
                spelling.rests.iter().zip(first_rest..).chain([(&spelling.first, from)])
            {
                for step in choices {
                    let next = step.rest.map_or(to, |rest| first_rest + rest);
                    steps.push((state, (byte_sets.number(step.bytes), next)));
                }
            }
            TooManyRules::check(steps.len() + self.empty_steps.len(), limit, STEP)?;
        }
        Ok((steps, byte_sets))
    }
}

/// From a state, by the set with a number, to a state.
pub(super) type ByteStep = (u32, (u32, u32));

pub(super) struct Builder<'g> {
    pub grammar: &'g Grammar,
    pub marks: &'g Marks,
    pub recursion: &'g Recursion,
    pub by_head: Lists<u32>,
    holds_lazy: Vec<bool>,
    pub outline: Outline,
    /// Symbols that are yet to be spelled out between two states.
    pub pending: Vec<(u32, Symbol, u32)>,
    /// Whether the pattern at hand has a lazy repetition.
    pub is_ordered: bool,
    /// Empty, unless the patterns nest.
    pub calls: Calls,
    limit: usize,
}

impl<'g> Builder<'g> {
    /// It has state 0, which nothing leads to yet.
    pub fn new(
        grammar: &'g Grammar,
        marks: &'g Marks,
        recursion: &'g Recursion,
        limit: usize,
    ) -> Self {
        Self {
            grammar,
            marks,
            recursion,
            by_head: grammar.rules_by_head(),
            holds_lazy: marks.holders_of_lazy(grammar),
            outline: Outline { state_count: 1, ..Outline::default() },
            pending: Vec::new(),
            is_ordered: false,
            calls: Calls::default(),
            limit,
        }
    }

    pub fn add_pattern(&mut self, symbol: Option<Symbol>, to: u32) -> Result<(), TooManyRules> {
        let root = symbol.and_then(Symbol::nonterminal);
        self.is_ordered = root.is_some_and(|it| self.holds_lazy[it.index()]);
        let from = self.outline.add_states(1);
        self.outline.starts.push((from, self.is_ordered));
        self.pending.extend(symbol.map(|symbol| (from, symbol, to)));
        while let Some((from, symbol, to)) = self.pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => self.outline.steps.push((from, terminal, to)),
                Symbol::Nonterminal(it) if self.marks.end == Some(it) => {
                    self.outline.end_steps.push((from, to))
                }
                Symbol::Nonterminal(it) => match self.repetition(it) {
                    Some(repetition) => self.add_repetition(from, repetition, to)?,
                    None if self.recursion.is_nested(it) => self.add_nested(from, it, to),
                    None => self.add_group(from, it, to),
                },
            }
            self.check(0)?;
        }
        Ok(())
    }

    fn check(&self, more: usize) -> Result<(), TooManyRules> {
        let Outline { steps, empty_steps, end_steps, .. } = &self.outline;
        let count = steps.len()
            + empty_steps.len()
            + end_steps.len()
            + self.pending.len()
            + self.calls.moves.len();
        TooManyRules::check(count.saturating_add(more), self.limit, STEP)
    }

    /// The repetition that `symbol` is, if its rules would lose the order or take more states.
    fn repetition(&self, symbol: NonterminalId) -> Option<Repetition> {
        let (is_alone, is_nested) =
            (self.recursion.group(symbol).len() == 1, self.recursion.is_nested(symbol));
        let written = *self.marks.repetitions.get(&symbol).filter(|_| is_alone || is_nested)?;
        if self.is_ordered || is_nested {
            return Some(written);
        }
        let merged = counting::merged(written, self.grammar, &self.by_head, self.marks);
        (written.is_wide() || merged.is_wide()).then_some(merged)
    }

    fn add_repetition(
        &mut self,
        mut from: u32,
        Repetition { item, min, max, is_lazy }: Repetition,
        to: u32,
    ) -> Result<(), TooManyRules> {
        let count = max.unwrap_or(min.max(1));
        self.check(count as usize)?;
        let mut before = from;
        for place in 0..count {
            // A loop must not lead back to a state that others leave from.
            if place >= min || max.is_none() && place + 1 == count {
                let more = self.outline.add_states(1);
                match place >= min {
                    true => self.add_choice(from, more, to, is_lazy),
                    false => self.outline.empty_steps.push((from, more)),
                }
                from = more;
            }
            (before, from) = (from, self.outline.add_states(1));
            match is_lazy && self.calls.must_close(item) {
                true => self.add_round(before, item, from),
                false => self.pending.push((before, item, from)),
            }
        }
        match max {
            Some(_) => self.outline.empty_steps.push((from, to)),
            None => self.add_choice(from, before, to, is_lazy),
        }
        Ok(())
    }

    fn add_choice(&mut self, from: u32, more: u32, stop: u32, is_lazy: bool) {
        let ways = if is_lazy { [stop, more] } else { [more, stop] };
        self.outline.empty_steps.extend(ways.map(|to| (from, to)));
        self.outline.lazy_choices.extend(is_lazy.then_some(from));
    }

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
            let mut rules = self.by_head[member.0].to_vec();
            // An option in a recursion. Its first rule is the empty one.
            match self.marks.repetitions.get(member).filter(|_| self.is_ordered) {
                Some(option) if option.is_lazy => self.outline.lazy_choices.push(state),
                Some(_) => rules.reverse(),
                None => {}
            }
            for rule in rules {
                let body = &grammar.rules[rule as usize].body[..];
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
        // Last, so that left recursion prefers to go on.
        let state = state_of(symbol.into()).expect("a member of its own group");
        self.outline.empty_steps.push(if is_left_linear { (state, to) } else { (from, state) });
    }

    fn add_sequence(&mut self, from: u32, symbols: &[Symbol], to: u32) {
        self.add_sequence_with(from, symbols, to, |_, from, _| from);
    }

    /// `before` may add a step before each symbol, and returns the state after that.
    pub fn add_sequence_with(
        &mut self,
        mut from: u32,
        symbols: &[Symbol],
        to: u32,
        before: impl Fn(&mut Self, u32, Symbol) -> u32,
    ) {
        let Some((&last, others)) = symbols.split_last() else {
            return self.outline.empty_steps.push((from, to));
        };
        if self.is_ordered {
            let chosen = self.outline.add_states(1);
            self.outline.empty_steps.push((from, chosen));
            from = chosen;
        }
        for &symbol in others {
            let between = self.outline.add_states(1);
            from = before(self, from, symbol);
            self.pending.push((from, symbol, between));
            from = between;
        }
        from = before(self, from, last);
        self.pending.push((from, last, to));
    }
}
