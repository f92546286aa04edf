//! Productions with a dot in them, and what can come first after it.

use alloc::vec::Vec;

use super::flow::{Flow, Letters};
use crate::collections::Lists;

/// A symbol of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A letter of the set with this number.
    Terminal(u32),
    /// The nonterminal with this number.
    Nonterminal(u32),
}

/// A production with a dot in it. Those of one production have adjacent numbers.
#[derive(Clone, Copy)]
pub struct Item {
    /// The place of its production among those that were given.
    pub production: u32,
    /// The left side.
    pub head: u32,
    /// How many symbols lie before the dot.
    pub dot: u32,
    /// The symbol after it.
    pub next: Option<Symbol>,
}

/// The items of a grammar.
#[derive(Clone)]
pub struct Items {
    /// By number.
    pub all: Vec<Item>,
    /// The first item of each production of each nonterminal.
    pub by_head: Lists<u32>,
    /// The letters of each terminal, sorted.
    pub letters: Lists<u32>,
    pub(super) letter_count: u32,
    /// The terminals that have each letter.
    pub(super) terminals: Lists<u32>,
    /// The first items that await each terminal, and each nonterminal.
    pub(super) beginning_with: [Lists<u32>; 2],
    /// The first items of each nonterminal that await a nonterminal.
    pub(super) corners: Lists<u32>,
    nullable: Vec<bool>,
    first: Flow,
}

impl Items {
    /// `nullable` has a place for each nonterminal. If `stand_in` gives one a letter, that letter
    /// alone is its FIRST set, so a lookahead shows what would begin it.
    pub fn new<Body: IntoIterator<Item = Symbol>>(
        productions: impl IntoIterator<Item = (u32, Body)>,
        nullable: Vec<bool>,
        letters: Lists<u32>,
        letter_count: u32,
        stand_in: impl Fn(u32) -> Option<u32>,
    ) -> Self {
        let (mut all, mut firsts) = (Vec::new(), Vec::new());
        for ((head, body), production) in productions.into_iter().zip(0..) {
            firsts.push((head, all.len() as u32));
            let nexts = body.into_iter().map(Some).chain([None]);
            all.extend(nexts.zip(0..).map(|(next, dot)| Item { production, head, dot, next }));
        }
        let (mut at_terminals, mut at_nonterminals) = (Vec::new(), Vec::new());
        for &(_, item) in &firsts {
            match all[item as usize].next {
                Some(Symbol::Terminal(it)) => at_terminals.push((it, item)),
                Some(Symbol::Nonterminal(it)) => at_nonterminals.push((it, item)),
                None => {}
            }
        }
        let count = nullable.len();
        let corners = at_nonterminals.iter().map(|&(_, item)| (all[item as usize].head, item));
        let members = (0..letters.count() as u32)
            .flat_map(|terminal| letters[terminal].iter().map(move |&letter| (letter, terminal)));
        let mut items = Self {
            corners: Lists::group(count, corners),
            all,
            by_head: Lists::group(count, firsts),
            terminals: Lists::group(letter_count as usize, members),
            beginning_with: [
                Lists::group(letters.count(), at_terminals),
                Lists::group(count, at_nonterminals),
            ],
            letters,
            letter_count,
            nullable,
            first: Flow::new(letter_count),
        };
        items.first = items.first_sets(stand_in);
        items
    }

    fn first_sets(&self, stand_in: impl Fn(u32) -> Option<u32>) -> Flow {
        let (mut first, mut links) = (Flow::new(self.letter_count), Vec::new());
        first.add_sets(self.nullable.len());
        for head in 0..self.nullable.len() as u32 {
            if let Some(letter) = stand_in(head) {
                first.insert(head, &[letter]);
                continue;
            }
            for symbol in self.by_head[head].iter().flat_map(|&item| self.leading(item)) {
                match symbol {
                    Symbol::Terminal(it) => first.insert(head, &self.letters[it]),
                    Symbol::Nonterminal(it) => links.push((it, head)),
                }
            }
        }
        links.into_iter().rev().for_each(|(from, to)| first.link(from, to));
        first.settle(u64::MAX);
        first
    }

    /// The letters that a nonterminal can begin with.
    pub fn first(&self, nonterminal: u32) -> Letters<'_> {
        self.first.get(nonterminal)
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: u32) -> impl Iterator<Item = Symbol> {
        self.all[item as usize..].iter().map_while(|item| item.next)
    }

    /// Those of them that only nullable symbols come before.
    fn leading(&self, item: u32) -> impl Iterator<Item = Symbol> {
        let mut goes_on = true;
        self.rest(item)
            .take_while(move |&it| core::mem::replace(&mut goes_on, self.is_nullable(it)))
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(it) if self.nullable[it as usize])
    }

    /// Adds what can come first after the dot to a set. Returns whether that can be nothing.
    pub(super) fn add_first(&self, item: u32, flow: &mut Flow, set: u32) -> bool {
        for symbol in self.rest(item) {
            match symbol {
                Symbol::Terminal(it) => flow.insert(set, &self.letters[it]),
                Symbol::Nonterminal(it) => flow.absorb(set, self.first(it)),
            }
            if !self.is_nullable(symbol) {
                return false;
            }
        }
        true
    }
}
