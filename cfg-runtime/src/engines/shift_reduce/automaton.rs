//! LR(1) states and their actions, each worked out when first needed.

use alloc::{vec, vec::Vec};

use super::actions::Actions;
use crate::collections::Lists;
use crate::limits::Limits;
use crate::lr::Label;
use crate::tables::indexed::Rules;
use crate::tree::Grammar;

/// Where a state's two rows begin. Each look-up waits for the one before, so none multiplies.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct State {
    actions: u32,
    gotos: u32,
}

impl State {
    pub const NONE: Self = Self { actions: u32::MAX, gotos: u32::MAX };
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    Unknown,
    Shift {
        terminal: u32,
        next: State,
    },
    Reduce {
        production: u32,
        head: u32,
        len: u32,
    },
    Accept,
    Reject,
    /// One letter does not decide between these choices.
    Choose(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    /// `None` for the end of the input.
    pub terminal: Option<u32>,
    pub action: Action,
}

/// Keeps every row within what a [`State`] can number.
const MAX_BYTES: usize = 1 << 30;

#[derive(Clone)]
pub(crate) struct Automaton {
    /// The classes, and then the end of the input.
    action_width: usize,
    entries: Vec<u32>,
    source: Option<Actions>,
    cache: Cache,
}

#[derive(Clone, Default)]
struct Cache {
    actions: Vec<Action>,
    gotos: Vec<State>,
    choices: Lists<Choice>,
    bytes: usize,
}

impl Automaton {
    pub fn new(rules: &Rules) -> Self {
        Self {
            action_width: rules.class_count + 1,
            entries: rules.entries.iter().map(|entry| entry.symbol).collect(),
            source: None,
            cache: Cache::default(),
        }
    }

    pub(super) fn is_over(&self, limits: &Limits) -> bool {
        self.cache.bytes + self.source.as_ref().map_or(0, |it| it.automaton.bytes())
            > limits.cache.min(MAX_BYTES)
    }

    /// The first state, unless the grammar is too large for the cache.
    pub(super) fn start(
        &mut self,
        grammar: &Grammar,
        entry: usize,
        limits: &Limits,
    ) -> Option<State> {
        if self.is_over(limits) {
            (self.cache, self.source) = (Cache::default(), None);
        }
        if Actions::least_bytes(grammar) > limits.cache {
            return None;
        }
        let start =
            self.source.get_or_insert_with(|| Actions::new(grammar, &self.entries)).start(entry);
        Some(self.rows(start))
    }

    fn source(&mut self) -> &mut Actions {
        self.source.as_mut().expect("made with the first state")
    }

    /// The rows of a state that has just been reached. Forgets the actions if its lookaheads say so.
    fn rows(&mut self, number: u32) -> State {
        let source = self.source.as_mut().expect("made with the first state");
        let Cache { actions, gotos, choices, bytes } = &mut self.cache;
        if source.automaton.take_surprise() {
            actions.fill(Action::Unknown);
        }
        let (count, goto_width) = (source.automaton.states.len(), source.symbol_count);
        actions.resize(count * self.action_width, Action::Unknown);
        gotos.resize(count * goto_width as usize, State::NONE);
        *bytes = size_of_val(&**actions) + size_of_val(&**gotos) + choices.bytes();
        State { actions: number * self.action_width as u32, gotos: number * goto_width }
    }

    #[inline(always)]
    pub(super) fn goto(&mut self, state: State, symbol: u32) -> State {
        let cell = state.gotos as usize + symbol as usize;
        if self.cache.gotos[cell].gotos == State::NONE.gotos {
            self.cache.gotos[cell] = self.advance(state, symbol);
        }
        self.cache.gotos[cell]
    }

    #[cold]
    fn advance(&mut self, state: State, symbol: u32) -> State {
        let number = state.actions / self.action_width as u32;
        let target = self.source().goto(number, symbol);
        self.rows(target)
    }

    #[inline(always)]
    pub(super) fn known_action(&self, state: State, class: u32) -> Action {
        self.cache.actions[state.actions as usize + class as usize]
    }

    #[inline]
    pub(super) fn action(
        &mut self,
        grammar: &Grammar,
        rules: &Rules,
        state: State,
        class: u32,
    ) -> Action {
        let cell = state.actions as usize + class as usize;
        if matches!(self.cache.actions[cell], Action::Unknown) {
            self.cache.actions[cell] = self.decide(grammar, rules, state, class);
        }
        self.cache.actions[cell]
    }

    pub(super) fn choices(&self, choices: u32) -> &[Choice] {
        &self.cache.choices[choices]
    }

    #[cold]
    fn decide(&mut self, grammar: &Grammar, rules: &Rules, state: State, class: u32) -> Action {
        let mut choices = Vec::new();
        if class as usize == rules.class_count {
            choices.extend(
                self.actions_before(grammar, state, None)
                    .map(|action| Choice { terminal: None, action }),
            );
        } else {
            // A terminal reads the letter itself, or through a symbol for its first byte.
            let readers = &rules.leaf_heads[class];
            let begun = readers.iter().flat_map(|&it| &rules.by_left[it]).map(|pair| pair.head);
            let terminals = readers.iter().copied().chain(begun);
            for terminal in terminals.filter(|&it| grammar.terminal_number(it).is_some()) {
                let actions = self.actions_before(grammar, state, Some(terminal));
                choices.extend(actions.map(|action| Choice { terminal: Some(terminal), action }));
            }
        }
        match choices[..] {
            [] => Action::Reject,
            [Choice { terminal, action }] if terminal.is_none_or(|it| rules.reads(it, class)) => {
                action
            }
            [Choice { action: action @ Action::Reduce { .. }, .. }, ..]
                if choices.iter().all(|it| it.action == action) =>
            {
                action
            }
            _ => Action::Choose(self.cache.choices.push(&choices)),
        }
    }

    /// What can be done before a terminal, or before the end.
    fn actions_before(
        &mut self,
        grammar: &Grammar,
        state: State,
        terminal: Option<u32>,
    ) -> vec::IntoIter<Action> {
        let (number, source) = (state.actions / self.action_width as u32, self.source());
        let letter = terminal.and_then(|it| grammar.terminal_number(it)).unwrap_or(source.end);
        let target = source.automaton.goto(number, Label::Letter(letter));
        let reduce = |production: u32| {
            let rule = &grammar.productions[production as usize];
            Action::Reduce { production, head: rule.head, len: rule.body.len() as u32 }
        };
        let mut actions: Vec<_> =
            source.reductions(grammar, number, letter).into_iter().map(reduce).collect();
        actions.extend(target.map(|it| self.rows(it)).map(|next| match terminal {
            Some(terminal) => Action::Shift { terminal, next },
            None => Action::Accept,
        }));
        actions.into_iter()
    }
}
