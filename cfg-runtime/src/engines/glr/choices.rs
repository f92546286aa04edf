//! What an LR state allows before a letter. A letter may begin several terminals, and a terminal
//! may have several letters.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::actions::{Action, Actions};
use super::policy::{Mode, Standing, settle_as_bison};
use crate::collections::Lists;
use crate::input::Letters;
use crate::tables::indexed::Rules;
use crate::tree::Grammar;

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub action: Action,
    pub standing: Standing,
    /// The terminal that must come next, if the letter only begins it.
    pub begun: Option<u32>,
}

/// A choice that the input allows, and where the terminal that it shifts ends.
pub(super) type Move = (Choice, u32);

/// What is known of a grammar, whatever the mode.
#[derive(Clone)]
pub(super) struct ChoiceCache {
    pub actions: Actions,
    known: HashMap<(Mode, u32, u32), u32>,
    lists: Lists<Choice>,
    /// Grows when a lookahead gains a letter that some choice was made without.
    generation: u64,
    /// Whether yacc's rules have had a conflict. Its standings rest on all the lookaheads.
    pub has_yacc_conflict: bool,
    /// For each symbol, whether only the chart can pick among its derivations.
    pub is_beyond_pick: Vec<bool>,
}

impl ChoiceCache {
    pub fn new(actions: Actions, is_beyond_pick: Vec<bool>) -> Self {
        let (known, lists) = Default::default();
        Self { actions, known, lists, generation: 0, has_yacc_conflict: false, is_beyond_pick }
    }

    /// The choices of earlier generations are void.
    pub fn generation(&mut self) -> u64 {
        if self.actions.automaton.take_surprise() {
            (self.known, self.lists) = Default::default();
            self.generation += 1;
        }
        self.generation
    }

    pub fn bytes(&self) -> usize {
        self.actions.automaton.bytes() + self.lists.bytes() + 32 * self.known.len()
    }
}

pub(super) struct Chooser<'a> {
    pub grammar: &'a Grammar,
    pub rules: &'a Rules,
    pub mode: Mode,
    pub cache: &'a mut ChoiceCache,
}

impl Chooser<'_> {
    pub fn goto(&mut self, state: u32, symbol: u32) -> u32 {
        self.cache.actions.goto(state, symbol)
    }

    pub fn choices(&mut self, state: u32, class: u32) -> &[Choice] {
        let key = (self.mode, state, class);
        let list = self.cache.known.get(&key).copied().unwrap_or_else(|| {
            let choices = self.work_out(state, class);
            let list = self.cache.lists.push(&choices);
            self.cache.known.insert(key, list);
            list
        });
        &self.cache.lists[list]
    }

    /// Puts the choices whose terminal is at `position` into `moves`. Returns the letters it read.
    pub fn moves(
        &mut self,
        state: u32,
        (class, position): (u32, u32),
        bytes: Option<Letters<'_>>,
        moves: &mut Vec<Move>,
    ) -> u64 {
        let (rules, mut work) = (self.rules, 0);
        moves.clear();
        for &choice in self.choices(state, class) {
            let (is_next, end) = match choice.begun.zip(bytes) {
                Some((terminal, bytes)) => read_terminal(rules, terminal, bytes, position),
                None => (true, position + 1),
            };
            work += u64::from(end - position);
            if is_next && moves.iter().all(|it| it.0.action != choice.action) {
                moves.push((choice, end));
            }
        }
        work
    }

    fn work_out(&mut self, state: u32, class: u32) -> Vec<Choice> {
        let Self { grammar, rules, mode, .. } = *self;
        let terminals = match class as usize == rules.class_count {
            true => vec![None],
            false => {
                // A terminal reads the letter itself, or through a symbol for its first byte.
                let readers = &rules.leaf_heads[class];
                let begun = readers.iter().flat_map(|&it| &rules.by_left[it]).map(|pair| pair.head);
                let symbols = readers.iter().copied().chain(begun);
                symbols.filter(|&it| grammar.terminal_number(it).is_some()).map(Some).collect()
            }
        };
        let mut choices: Vec<Choice> = Vec::new();
        for terminal in terminals {
            let actions = self.cache.actions.before(grammar, state, terminal, !mode.wants_all);
            let mut actions: Vec<_> = actions.into_iter().map(|it| (it, Standing::Taken)).collect();
            if grammar.has_yacc_rules && actions.len() > 1 {
                let Actions { automaton, end, .. } = &self.cache.actions;
                let number = terminal.and_then(|it| grammar.terminal_number(it)).unwrap_or(*end);
                self.cache.has_yacc_conflict |=
                    settle_as_bison(grammar, automaton, number, &mut actions);
            }
            let begun = terminal.filter(|&it| !rules.reads(it, class));
            let allowed = actions.into_iter().filter(|it| it.1 <= mode.worst);
            choices.extend(allowed.map(|(action, standing)| Choice { action, standing, begun }));
        }
        // If no terminal is next after all, a later state will notice.
        if let [first @ Choice { action: Action::Reduce { .. }, .. }, ..] = choices[..]
            && choices.iter().all(|it| it.action == first.action)
        {
            return vec![Choice { begun: None, ..first }];
        }
        choices
    }
}

/// Whether a terminal is at `position`, and the end of the letters that were looked at.
fn read_terminal(
    rules: &Rules,
    mut symbol: u32,
    bytes: Letters<'_>,
    mut position: u32,
) -> (bool, u32) {
    while let Some(class) = bytes.class(position as usize) {
        position += 1;
        if rules.reads(symbol, class) {
            return (true, position);
        }
        match rules.by_head[symbol].iter().find(|it| rules.reads(it.left, class)) {
            Some(pair) => symbol = pair.right,
            None => break,
        }
    }
    (false, position)
}
