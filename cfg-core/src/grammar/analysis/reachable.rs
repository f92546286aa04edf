//! Reachable and useful symbols: a right side has the property if its head has it.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::{BottomUp, Rounds};
use crate::grammar::{Grammar, NonterminalId};

/// Whether each nonterminal occurs in some derivation from an entry.
pub fn reachable(grammar: &Grammar) -> Vec<bool> {
    let mut search = TopDown::new(grammar);
    search.reach(grammar.entries.clone(), |_| true);
    search.reached
}

/// Whether each nonterminal occurs in the derivation of some sentence.
pub fn useful(grammar: &Grammar) -> Vec<bool> {
    let generating = BottomUp::new(grammar, true);
    let entries = grammar.entries.iter().copied().filter(|it| generating.holds[it.index()]);
    let mut search = TopDown::new(grammar);
    search.reach(entries.collect_vec(), |rule| generating.holds_of_rule(rule));
    search.reached
}

/// Whether each nonterminal is among `used`, or reaches one that is.
pub fn users(grammar: &Grammar, mut used: Vec<NonterminalId>) -> Vec<bool> {
    let mut is_user = vec![false; grammar.names.count()];
    if used.is_empty() {
        return is_user;
    }
    let mentions = grammar.rules_by_mention();
    while let Some(symbol) = used.pop() {
        if !std::mem::replace(&mut is_user[symbol.index()], true) {
            used.extend(mentions[symbol.0].iter().map(|&rule| grammar.rules[rule as usize].head));
        }
    }
    is_user
}

/// A search from heads to right sides, which can be resumed from further roots.
#[derive(Clone)]
pub struct TopDown<'g> {
    grammar: &'g Grammar,
    by_head: Lists<u32>,
    /// Whether each nonterminal has been reached.
    pub reached: Vec<bool>,
    /// Those that have been, as they were reached.
    pub rounds: Rounds,
}

impl<'g> TopDown<'g> {
    /// A search that has reached nothing.
    pub fn new(grammar: &'g Grammar) -> Self {
        let reached = vec![false; grammar.names.count()];
        Self { grammar, by_head: grammar.rules_by_head(), reached, rounds: Rounds::default() }
    }

    /// Searches from `roots`, through the rules whose index `follows` takes. Returns all that it
    /// newly reaches, nearest first.
    pub fn reach(
        &mut self,
        roots: Vec<NonterminalId>,
        follows: impl Fn(u32) -> bool,
    ) -> Vec<NonterminalId> {
        let known = self.rounds.members().len();
        roots.into_iter().for_each(|root| self.rounds.add(root, &mut self.reached));
        while let Some(head) = self.rounds.take() {
            for &rule in self.by_head[head.0].iter().filter(|&&rule| follows(rule)) {
                for child in self.grammar.rules[rule as usize].nonterminals() {
                    self.rounds.add(child, &mut self.reached);
                }
            }
        }
        self.rounds.members()[known..].to_vec()
    }
}
