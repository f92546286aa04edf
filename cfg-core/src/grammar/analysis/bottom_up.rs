//! Nullable and generating symbols: a head has the property if a whole right side has it.

use cfg_runtime::collections::Lists;

use super::Rounds;
use crate::grammar::{Grammar, NonterminalId, Rule};

/// Whether each nonterminal derives ε.
pub fn nullable(grammar: &Grammar) -> Vec<bool> {
    BottomUp::new(grammar, false).holds
}

/// Whether each nonterminal derives some word.
pub fn generating(grammar: &Grammar) -> Vec<bool> {
    BottomUp::new(grammar, true).holds
}

/// A least fixed point, which can be made to grow further.
#[derive(Clone)]
pub struct BottomUp<'g> {
    grammar: &'g Grammar,
    mentions: Lists<u32>,
    /// For each rule, how many of its symbols are not yet known to have the property.
    missing: Vec<u32>,
    /// Whether each nonterminal has the property.
    pub holds: Vec<bool>,
    /// Those that have it, as they gained it.
    pub rounds: Rounds,
}

impl<'g> BottomUp<'g> {
    /// The fixed point of a property that terminals have, or have not.
    pub fn new(grammar: &'g Grammar, holds_of_terminals: bool) -> Self {
        let lacking = |rule: &Rule| match holds_of_terminals {
            true => rule.nonterminals().count() as u32,
            false => rule.body.len() as u32,
        };
        let missing: Vec<_> = grammar.rules.iter().map(lacking).collect();
        let complete = grammar.rules.iter().zip(&missing).filter(|(_, count)| **count == 0);
        let first_round = complete.map(|(rule, _)| rule.head).collect();
        let holds = vec![false; grammar.names.count()];
        let mentions = grammar.rules_by_mention();
        let mut fixed_point = Self { grammar, mentions, missing, holds, rounds: Rounds::default() };
        fixed_point.assume(first_round);
        fixed_point
    }

    /// Grants the property to `roots`. Returns all that gain it, nearest first.
    pub fn assume(&mut self, roots: Vec<NonterminalId>) -> Vec<NonterminalId> {
        let known = self.rounds.members().len();
        roots.into_iter().for_each(|root| self.rounds.add(root, &mut self.holds));
        while let Some(symbol) = self.rounds.take() {
            for &rule in &self.mentions[symbol.0] {
                self.missing[rule as usize] -= 1;
                if self.missing[rule as usize] == 0 {
                    self.rounds.add(self.grammar.rules[rule as usize].head, &mut self.holds);
                }
            }
        }
        self.rounds.members()[known..].to_vec()
    }

    /// Whether the whole right side of the rule with this index has the property.
    pub fn holds_of_rule(&self, rule: u32) -> bool {
        self.missing[rule as usize] == 0
    }
}
