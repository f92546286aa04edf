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

/// The work that may go into the automaton while the chart could do instead: so much at first, and
/// then about what the chart would have taken for each byte or token.
const FIRST_ALLOWANCE: u64 = 1 << 18;
const ALLOWANCE_PER_LETTER: u64 = 128;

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
    /// For each class that has been met, what it can begin.
    terminals: Vec<Option<Vec<Option<u32>>>>,
    found: Vec<Choice>,
    rivals: Vec<(Action, Standing)>,
    /// Grows when a lookahead gains a letter that some choice was made without.
    generation: u64,
    /// Whether yacc's rules have had a conflict. Its standings rest on all the lookaheads.
    pub has_yacc_conflict: bool,
    /// For each symbol, whether only the chart can pick among its derivations.
    pub is_beyond_pick: Vec<bool>,
    allowance: u64,
}

impl ChoiceCache {
    pub fn new(actions: Actions, is_beyond_pick: Vec<bool>) -> Self {
        let (known, lists, terminals, found, rivals) = Default::default();
        Self {
            actions,
            known,
            lists,
            terminals,
            found,
            rivals,
            generation: 0,
            has_yacc_conflict: false,
            is_beyond_pick,
            allowance: FIRST_ALLOWANCE,
        }
    }

    pub fn earn(&mut self, letters: usize) {
        self.allowance = self.allowance.saturating_add(ALLOWANCE_PER_LETTER * letters as u64);
    }

    /// Whether new states have cost more than they are likely to save. Those of a natural language
    /// are large, and seldom met again.
    pub fn is_in_debt(&self) -> bool {
        !self.actions.is_complete && self.actions.automaton.work() > self.allowance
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

    fn choices(&mut self, state: u32, class: u32) -> &[Choice] {
        let key = (self.mode, state, class);
        let list = self.cache.known.get(&key).copied().unwrap_or_else(|| {
            self.work_out(state, class);
            let list = self.cache.lists.push(&self.cache.found);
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

    /// The choices, which are not kept.
    pub fn work_out(&mut self, state: u32, class: u32) -> &[Choice] {
        let Self { grammar, rules, mode, .. } = *self;
        let ChoiceCache { actions, terminals, found, rivals, has_yacc_conflict, .. } = self.cache;
        terminals.resize(rules.class_count + 1, None);
        let terminals =
            terminals[class as usize].get_or_insert_with(|| terminals_at(grammar, rules, class));
        found.clear();
        if let Some(action) = actions.only_reduction(grammar, state, terminals) {
            found.push(Choice { action, standing: Standing::Taken, begun: None });
            return found;
        }
        for &terminal in &*terminals {
            rivals.clear();
            actions.before(grammar, state, terminal, !mode.wants_all, |it| {
                rivals.push((it, Standing::Taken))
            });
            if grammar.has_yacc_rules && rivals.len() > 1 {
                let letter = actions.letter(grammar, terminal);
                *has_yacc_conflict |= settle_as_bison(grammar, &actions.automaton, letter, rivals);
            }
            let begun = terminal.filter(|&it| !rules.reads(it, class));
            let allowed = rivals.iter().filter(|it| it.1 <= mode.worst);
            found.extend(allowed.map(|&(action, standing)| Choice { action, standing, begun }));
        }
        // If no terminal is next after all, a later state will notice.
        if let [first @ Choice { action: Action::Reduce { .. }, .. }, ..] = found[..]
            && found.iter().all(|it| it.action == first.action)
        {
            found.truncate(1);
            found[0].begun = None;
        }
        found
    }
}

/// The symbols of the terminals that a class can begin, or `None` for the end of the input.
fn terminals_at(grammar: &Grammar, rules: &Rules, class: u32) -> Vec<Option<u32>> {
    if class as usize == rules.class_count {
        return vec![None];
    }
    // A terminal reads the letter itself, or through a symbol for its first byte.
    let readers = &rules.leaf_heads[class];
    let begun = readers.iter().flat_map(|&it| &rules.by_left[it]).map(|pair| pair.head);
    let symbols = readers.iter().copied().chain(begun);
    symbols.filter(|&it| grammar.terminal_number(it).is_some()).map(Some).collect()
}

/// What is left of a terminal or of its rest after a letter, which may be nothing, if it goes on so.
pub(super) fn spell(rules: &Rules, symbol: u32, class: u32) -> Option<Option<u32>> {
    if rules.reads(symbol, class) {
        return Some(None);
    }
    rules.by_head[symbol].iter().find(|it| rules.reads(it.left, class)).map(|it| Some(it.right))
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
        match spell(rules, symbol, class) {
            Some(Some(rest)) => symbol = rest,
            outcome => return (outcome.is_some(), position),
        }
    }
    (false, position)
}
