//! Nullable and generating symbols: a head has the property if a whole right side has it.

use cfg_runtime::collections::Lists;

use super::Rounds;
use crate::grammar::{Grammar, NonterminalId, Symbol};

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
        let mut missing = Vec::with_capacity(grammar.rules.len());
        let mut first_round = Vec::new();
        for rule in &grammar.rules {
            let mut count = 0;
            for symbol in &rule.body {
                count += u32::from(!holds_of_terminals || matches!(symbol, Symbol::Nonterminal(_)));
            }
            missing.push(count);
            if count == 0 {
                first_round.push(rule.head);
            }
        }
        let holds = vec![false; grammar.names.count()];
        let mentions = grammar.rules_by_mention();
        let mut fixed_point = Self { grammar, mentions, missing, holds, rounds: Rounds::default() };
        fixed_point.assume(first_round);
        fixed_point
    }

    /// Grants the property to `roots`. Returns all that gain it, nearest first.
    pub fn assume(&mut self, roots: Vec<NonterminalId>) -> Vec<NonterminalId> {
        let known = self.rounds.members().len();
        for root in roots {
            if !std::mem::replace(&mut self.holds[root.index()], true) {
                self.rounds.add(root);
            }
        }
        while let Some(symbol) = self.rounds.take() {
            for &rule in &self.mentions[symbol.0] {
                self.missing[rule as usize] -= 1;
                let head = self.grammar.rules[rule as usize].head;
                if self.missing[rule as usize] == 0 && !self.holds[head.index()] {
                    self.holds[head.index()] = true;
                    self.rounds.add(head);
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
