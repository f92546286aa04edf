//! LR(1) states and their actions, each worked out when first needed.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::closure::{Closer, Item};
use super::lookahead::Lookaheads;
use crate::collections::Lists;
use crate::limits::Limits;
use crate::rules::Rules;
use crate::tables::Role;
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
    goto_width: usize,
    entries: Vec<u32>,
    closer: Option<Closer>,
    cache: Cache,
}

#[derive(Clone, Default)]
struct Cache {
    starts: HashMap<usize, State>,
    by_kernel: HashMap<Vec<Item>, State>,
    states: Vec<Vec<Item>>,
    actions: Vec<Action>,
    gotos: Vec<State>,
    choices: Lists<Choice>,
    bytes: usize,
}

impl Automaton {
    pub fn new(grammar: &Grammar, rules: &Rules) -> Self {
        Self {
            action_width: rules.class_count + 1,
            goto_width: grammar.symbols.iter().take_while(|it| it.role != Role::Prefix).count(),
            entries: rules.entries.iter().map(|entry| entry.symbol).collect(),
            closer: None,
            cache: Cache::default(),
        }
    }

    pub(super) fn is_over(&self, limits: &Limits) -> bool {
        self.cache.bytes > limits.cache.min(MAX_BYTES)
    }

    /// The first state, unless the grammar is too large for the cache.
    pub(super) fn start(
        &mut self,
        grammar: &Grammar,
        entry: usize,
        limits: &Limits,
    ) -> Option<State> {
        if self.is_over(limits) {
            self.cache = Cache::default();
        }
        if let Some(&state) = self.cache.starts.get(&entry) {
            return Some(state);
        }
        if Lookaheads::bytes(grammar) > limits.cache {
            return None;
        }
        let closer = self.closer.get_or_insert_with(|| Closer::new(grammar, &self.entries));
        let kernel = vec![closer.start(entry)];
        let state = self.state(grammar, kernel);
        self.cache.starts.insert(entry, state);
        Some(state)
    }

    fn closer(&self) -> &Closer {
        self.closer.as_ref().expect("made with the first state")
    }

    fn state(&mut self, grammar: &Grammar, mut kernel: Vec<Item>) -> State {
        kernel.sort_unstable();
        if let Some(&known) = self.cache.by_kernel.get(&kernel) {
            return known;
        }
        let items = self.closer().close(grammar, kernel.clone());
        let Cache { by_kernel, states, actions, gotos, bytes, .. } = &mut self.cache;
        *bytes += items.iter().chain(&kernel).map(Item::bytes).sum::<usize>()
            + self.action_width * size_of::<Action>()
            + self.goto_width * size_of::<State>();
        let state = State { actions: actions.len() as u32, gotos: gotos.len() as u32 };
        actions.resize(actions.len() + self.action_width, Action::Unknown);
        gotos.resize(gotos.len() + self.goto_width, State::NONE);
        by_kernel.insert(kernel, state);
        states.push(items);
        state
    }

    fn items(&self, state: State) -> &[Item] {
        &self.cache.states[state.actions as usize / self.action_width]
    }

    #[inline(always)]
    pub(super) fn goto(&mut self, grammar: &Grammar, state: State, symbol: u32) -> State {
        let cell = state.gotos as usize + symbol as usize;
        if self.cache.gotos[cell].gotos == State::NONE.gotos {
            self.cache.gotos[cell] = self.advance(grammar, state, symbol);
        }
        self.cache.gotos[cell]
    }

    #[cold]
    fn advance(&mut self, grammar: &Grammar, state: State, symbol: u32) -> State {
        let items = self.items(state).iter();
        let before = items.filter(|item| self.closer().rest(item).first() == Some(&symbol));
        let kernel = before.map(|item| Item { dot: item.dot + 1, ..item.clone() }).collect();
        self.state(grammar, kernel)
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
            _ => {
                self.cache.bytes += size_of_val(&*choices);
                Action::Choose(self.cache.choices.push(&choices))
            }
        }
    }

    /// What can be done before a terminal, or before the end.
    fn actions_before(
        &mut self,
        grammar: &Grammar,
        state: State,
        terminal: Option<u32>,
    ) -> vec::IntoIter<Action> {
        let (closer, items) = (self.closer(), self.items(state));
        let number = terminal.and_then(|it| grammar.terminal_number(it));
        let due = items.iter().filter(|item| closer.is_due(grammar, item, number));
        let reduce = |&Item { production, .. }| match grammar.productions.get(production as usize) {
            Some(rule) => {
                Action::Reduce { production, head: rule.head, len: rule.body.len() as u32 }
            }
            None => Action::Accept,
        };
        let mut actions: Vec<_> = due.map(reduce).collect();
        let is_awaited =
            |terminal: &u32| items.iter().any(|it| closer.rest(it).first() == Some(terminal));
        if let Some(terminal) = terminal.filter(is_awaited) {
            actions.push(Action::Shift { terminal, next: self.goto(grammar, state, terminal) });
        }
        actions.into_iter()
    }
}
