//! What an LR state allows before a terminal, and one kind of ambiguity that is settled in advance.
//!
//! Standards let two stretches of optional white space meet, as in `ws "]" ws ws ","`. Where a
//! list of some item is followed directly by `item*`, moving an item from the second to the first
//! keeps every alternative and makes an earlier child longer. So in the tree that `parse` picks,
//! the second is empty. In lookaheads a letter of its own therefore stands in for each `item*`, and
//! a list never ends only for that letter.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use crate::collections::Lists;
use crate::lr::{Automaton, Items, Label, State, Symbol};
use crate::tables::{Role, Turn};
use crate::tree::Grammar;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    /// The symbol of a terminal, and the state after it.
    Shift {
        terminal: u32,
        target: u32,
    },
    Reduce {
        item: u32,
        production: u32,
    },
    Accept,
}

/// The letters are the terminals, then the end of the input, then those that stand in for stars.
#[derive(Clone)]
pub(super) struct Actions {
    pub automaton: Automaton,
    pub end: u32,
    /// The symbols below this are in productions. The heads for the entries follow them.
    symbol_count: u32,
    /// Whether the automaton has all its edges.
    pub is_complete: bool,
    /// The item of each star.
    starred: Vec<u32>,
    /// For each terminal that has been asked about, the stars that can begin with it, but for ways
    /// through the stars of some item.
    stars_before: HashMap<(u32, Option<u32>), Vec<u32>>,
}

/// The item of a list that has no separator and no upper bound.
fn repeated_item(grammar: &Grammar, list: u32) -> Option<u32> {
    let more = grammar.by_head[list].last().filter(|&&it| grammar.repeats(it))?;
    match grammar.productions[*more as usize].body[..] {
        [_, item] => Some(item),
        _ => None,
    }
}

impl Actions {
    /// About how much the FIRST sets of a grammar take.
    pub fn least_bytes(grammar: &Grammar) -> usize {
        grammar.symbols.len().saturating_mul(grammar.terminal_names.len() / 8)
    }

    pub fn new(grammar: &Grammar, entries: &[u32]) -> Self {
        let symbols = grammar.symbols.iter().take_while(|it| it.role != Role::Prefix);
        let mut nullable: Vec<_> = symbols.map(|it| it.nullable).collect();
        let (symbol_count, end) = (nullable.len() as u32, grammar.terminal_names.len() as u32);
        // With a cycle, a lazy loop or yacc's rules, moving an item might give a tree that is not preferred.
        let may_move = !grammar.has_yacc_rules
            && grammar.productions.iter().all(|it| it.turn != Some(Turn::LazyStep))
            && grammar.symbols.iter().all(|it| it.cycle.is_none());
        let (mut starred, mut stand_ins) = (Vec::new(), HashMap::new());
        for list in (0..symbol_count).filter(|&it| nullable[it as usize] && may_move) {
            if let Some(item) = repeated_item(grammar, list) {
                starred.push(item);
                stand_ins.insert(list, end + starred.len() as u32);
            }
        }
        nullable.resize(nullable.len() + entries.len(), false);

        let symbol = |&it: &u32| match grammar.terminal_number(it) {
            Some(terminal) => Symbol::Terminal(terminal),
            None => Symbol::Nonterminal(it),
        };
        let written = grammar.productions.iter().map(|it| (it.head, &it.body[..], None));
        let starts = entries.chunks(1).zip(symbol_count..);
        let productions = written
            .chain(starts.map(|(entry, head)| (head, entry, Some(Symbol::Terminal(end)))))
            .map(|(head, body, last)| (head, body.iter().map(symbol).chain(last)));
        let letters = Lists::group(end as usize + 1, (0..=end).map(|it| (it, it)));
        let letter_count = end + 1 + starred.len() as u32;
        let stand_in = |list| stand_ins.get(&list).copied();
        let items = Items::new(productions, nullable, letters, letter_count, stand_in);
        let (automaton, stars_before) = (Automaton::new(items), HashMap::new());
        Self { automaton, end, symbol_count, is_complete: false, starred, stars_before }
    }

    pub fn start(&mut self, entry: usize) -> u32 {
        self.automaton.start(self.symbol_count + entry as u32)
    }

    /// The state after a nonterminal that `state` awaits.
    pub fn goto(&mut self, state: u32, symbol: u32) -> u32 {
        self.automaton.goto(state, Label::Nonterminal(symbol)).expect("it was predicted there")
    }

    /// Takes every edge from every entry, unless that needs more than about `most_bytes`.
    pub fn complete(&mut self, most_bytes: usize) -> bool {
        for head in self.symbol_count..self.automaton.items.by_head.count() as u32 {
            self.automaton.start(head);
        }
        self.is_complete = self.automaton.complete(most_bytes as u64 / 8);
        self.is_complete
    }

    /// The letter for the symbol of a terminal, or for the end.
    pub fn letter(&self, grammar: &Grammar, terminal: Option<u32>) -> u32 {
        terminal.and_then(|it| grammar.terminal_number(it)).unwrap_or(self.end)
    }

    /// The one reduction of a state that predicts nothing and shifts none of `terminals`. It needs no
    /// lookahead: if that is wrong, a later state will notice.
    pub fn only_reduction(
        &self,
        grammar: &Grammar,
        state: u32,
        terminals: &[Option<u32>],
    ) -> Option<Action> {
        let (items, State { predicted, complete, .. }) =
            (&self.automaton.items.all, &self.automaton.states[state as usize]);
        let (&[(item, _)], []) = (&complete[..], &predicted[..]) else { return None };
        let is_shifted = |terminal: &Option<u32>| {
            let next = Some(Symbol::Terminal(self.letter(grammar, *terminal)));
            self.automaton.kernel(state).iter().any(|&it| items[it as usize].next == next)
        };
        let production = items[item as usize].production;
        (!terminals.is_empty() && !terminals.iter().any(is_shifted))
            .then_some(Action::Reduce { item, production })
    }

    /// Gives `offer` what can be done before a terminal, or before the end. If `is_greedy`, a list
    /// does not end only for a star of its item.
    pub fn before(
        &mut self,
        grammar: &Grammar,
        state: u32,
        terminal: Option<u32>,
        is_greedy: bool,
        mut offer: impl FnMut(Action),
    ) {
        let letter = self.letter(grammar, terminal);
        let Self { automaton, starred, end, .. } = self;
        if let Some(target) = automaton.goto(state, Label::Letter(letter)) {
            offer(terminal.map_or(Action::Accept, |terminal| Action::Shift { terminal, target }));
        }
        for place in 0..automaton.states[state as usize].complete.len() {
            let (item, lookahead) = automaton.states[state as usize].complete[place];
            let production = automaton.items.all[item as usize].production;
            let mut stars: &[u32] = &[];
            if !starred.is_empty() {
                let last = grammar.productions[production as usize].body.last();
                let ended = last.filter(|_| is_greedy).and_then(|&it| repeated_item(grammar, it));
                stars = self.stars_before.entry((letter, ended)).or_insert_with(|| {
                    stars_before(grammar, &automaton.items, starred, *end, letter, ended)
                });
            }
            let letters = stars.iter().copied().chain([letter]);
            if letters.clone().any(|it| automaton.lookahead(lookahead).contains(it)) {
                offer(Action::Reduce { item, production });
            } else {
                letters.for_each(|it| automaton.watch(lookahead, it));
            }
        }
    }
}

/// The letters of the stars that can begin with `terminal` without going through one of `ended`.
fn stars_before(
    grammar: &Grammar,
    items: &Items,
    starred: &[u32],
    end: u32,
    terminal: u32,
    ended: Option<u32>,
) -> Vec<u32> {
    let mut found = vec![terminal];
    let mut others: Vec<_> =
        starred.iter().zip(end + 1..).filter(|it| Some(*it.0) != ended).collect();
    let mut next = 0;
    while let Some(&letter) = found.get(next) {
        let can_begin = |item: u32| match grammar.terminal_number(item) {
            Some(only) => only == letter,
            None => items.first(item).contains(letter),
        };
        found.extend(others.extract_if(.., |it| can_begin(*it.0)).map(|it| it.1));
        next += 1;
    }
    found.split_off(1)
}
