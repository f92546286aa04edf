//! The oracle for sets and classes: the textbook's constructions, with canonical LR(1) states.

use std::collections::{BTreeMap, BTreeSet};

use cfg_core::grammar::{Grammar, NonterminalId, Rule, Symbol, TerminalId};
use itertools::Itertools;

/// `None` is ε in FIRST, and the end of the input elsewhere.
pub type Set = BTreeSet<Option<TerminalId>>;

/// A rule, a dot and a lookahead.
type Item = (usize, usize, Option<TerminalId>);

pub struct Oracle {
    /// The last one derives the start symbol.
    rules: Vec<Rule>,
    pub first: Vec<Set>,
    pub follow: Vec<Set>,
}

impl Oracle {
    /// The grammar must be reduced, and have one entry.
    pub fn new(grammar: &Grammar) -> Self {
        let head = NonterminalId(grammar.names.count() as u32);
        let start = Rule { head, body: vec![grammar.entries[0].into()] };
        let rules = [&grammar.rules[..], &[start]].concat();
        let none = vec![Set::new(); head.index() + 1];
        let mut it = Self { rules: rules.clone(), first: none.clone(), follow: none };
        it.follow[head.index()].insert(None);
        loop {
            let before = (it.first.clone(), it.follow.clone());
            for Rule { head, body } in &rules {
                let first = it.first_of(body, &Set::from([None]));
                it.first[head.index()].extend(first);
                for (place, symbol) in body.iter().enumerate() {
                    let follow = it.first_of(&body[place + 1..], &it.follow[head.index()]);
                    symbol.nonterminal().inspect(|used| it.follow[used.index()].extend(follow));
                }
            }
            if before == (it.first.clone(), it.follow.clone()) {
                return it;
            }
        }
    }

    fn first_of(&self, symbols: &[Symbol], after: &Set) -> Set {
        match symbols {
            [] => after.clone(),
            [Symbol::Terminal(it), ..] => Set::from([Some(*it)]),
            [Symbol::Nonterminal(it), rest @ ..] => {
                let mut set = self.first[it.index()].clone();
                if set.remove(&None) {
                    set.extend(self.first_of(rest, after));
                }
                set
            }
        }
    }

    /// Whether it is LL(1), LR(0), SLR(1), LALR(1) and LR(1).
    pub fn classes(&self) -> [bool; 5] {
        let follow = |rule: usize| &self.follow[self.rules[rule].head.index()];
        let cells = self.rules.iter().enumerate().flat_map(|(index, rule)| {
            self.first_of(&rule.body, follow(index)).into_iter().map(|it| (rule.head, it))
        });
        let states = self.states();
        let mut merged = BTreeMap::<_, BTreeSet<Item>>::new();
        for state in &states {
            let core = BTreeSet::from_iter(state.iter().map(|it| (it.0, it.1)));
            merged.entry(core).or_default().extend(state);
        }
        let all: Set = self.first.iter().chain(&self.follow).flatten().copied().collect();
        let all =
            self.rules.iter().flat_map(|it| &it.body).flat_map(|&it| self.first_of(&[it], &all));
        let all: Set = all.chain([None]).collect();
        let own = |it: Item| Set::from([it.2]);
        [
            cells.collect_vec().iter().all_unique(),
            self.has_no_conflict(&states, |_| all.clone()),
            self.has_no_conflict(&states, |it| follow(it.0).clone()),
            self.has_no_conflict(&merged.into_values().collect(), own),
            self.has_no_conflict(&states, own),
        ]
    }

    fn next(&self, item: Item) -> Option<Symbol> {
        self.rules[item.0].body.get(item.1).copied()
    }

    fn closure(&self, mut pending: Vec<Item>) -> BTreeSet<Item> {
        let mut state = BTreeSet::new();
        while let Some(item) = pending.pop() {
            if let (true, Some(Symbol::Nonterminal(head))) = (state.insert(item), self.next(item)) {
                let after =
                    self.first_of(&self.rules[item.0].body[item.1 + 1..], &Set::from([item.2]));
                let rules = self.rules.iter().positions(|it| it.head == head);
                pending
                    .extend(rules.cartesian_product(after.iter()).map(|(rule, &it)| (rule, 0, it)));
            }
        }
        state
    }

    fn states(&self) -> BTreeSet<BTreeSet<Item>> {
        let mut pending = vec![self.closure(vec![(self.rules.len() - 1, 0, None)])];
        let mut states = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if states.insert(state.clone()) {
                let moved =
                    state.iter().filter_map(|&it| Some((self.next(it)?, (it.0, it.1 + 1, it.2))));
                pending.extend(moved.into_group_map().into_values().map(|it| self.closure(it)));
            }
        }
        states
    }

    fn has_no_conflict(
        &self,
        states: &BTreeSet<BTreeSet<Item>>,
        reduces_on: impl Fn(Item) -> Set,
    ) -> bool {
        // An action is a lookahead and the rule to reduce by. Accepting shifts the end marker.
        let actions = |&item: &Item| match self.next(item) {
            Some(Symbol::Terminal(it)) => vec![(Some(it), None)],
            Some(Symbol::Nonterminal(_)) => Vec::new(),
            None if item.0 + 1 == self.rules.len() => vec![(None, None)],
            None => reduces_on(item).into_iter().map(|it| (it, Some(item.0))).collect(),
        };
        states
            .iter()
            .all(|state| state.iter().flat_map(actions).unique().map(|it| it.0).all_unique())
    }
}
