//! Nullable and generating symbols: a head has the property if a whole right side has it.

use cfg_runtime::collections::Lists;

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
        let mut fixed_point =
            Self { grammar, mentions: grammar.rules_by_mention(), missing, holds };
        fixed_point.assume(first_round);
        fixed_point
    }

    /// Grants the property to `roots`. Returns all that gain it, nearest first.
    pub fn assume(&mut self, mut roots: Vec<NonterminalId>) -> Vec<NonterminalId> {
        roots.retain(|root| !std::mem::replace(&mut self.holds[root.index()], true));
        let mut gained = roots;
        let mut next = 0;
        while let Some(&symbol) = gained.get(next) {
            next += 1;
            for &rule in &self.mentions[symbol.0] {
                self.missing[rule as usize] -= 1;
                let head = self.grammar.rules[rule as usize].head;
                if self.missing[rule as usize] == 0 && !self.holds[head.index()] {
                    self.holds[head.index()] = true;
                    gained.push(head);
                }
            }
        }
        gained
    }

    /// Whether the whole right side of the rule with this index has the property.
    pub fn holds_of_rule(&self, rule: u32) -> bool {
        self.missing[rule as usize] == 0
    }
}
