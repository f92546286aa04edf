//! Substitution: a terminal at the head of every right side.

use std::collections::HashSet;

use itertools::Itertools;

use super::Pipeline;
use super::steps::{Pass, Reason};
use crate::grammar::{Budget, Rule, TooManyRules};

impl Pipeline<'_> {
    /// A nonterminal that begins a rule must have only rules that begin with terminals, so that
    /// one round is enough. Afterwards no rule begins with a nonterminal, and none is there twice.
    ///
    /// With `B -> "a" | "b" B`, `A -> B C` becomes `A -> "a" C | "b" B C`.
    pub(super) fn substitute_first_symbols(mut self) -> Result<Self, TooManyRules> {
        let by_head = self.grammar.rules_by_head();
        let old_rules = std::mem::take(&mut self.grammar.rules);
        let rules_of = |head: u32| by_head[head].iter().map(|&rule| &old_rules[rule as usize]);

        let mut budget = Budget::new(self.rule_limit, "substituting for leading nonterminals");
        for old in &old_rules {
            match old.left_corner() {
                None => budget.spend(1, old.body.len())?,
                Some(first) => rules_of(first.0)
                    .try_for_each(|inner| budget.spend(1, inner.body.len() + old.body.len() - 1))?,
            }
        }

        for head in self.grammar.names.ids() {
            let mut seen = HashSet::new();
            for old in rules_of(head.0) {
                let bodies = match old.left_corner() {
                    None => vec![old.body.clone()],
                    Some(first) => {
                        self.recorder.explain(old, || Reason::LeadingNonterminal);
                        rules_of(first.0)
                            .map(|it| [&it.body, &old.body[1..]].concat())
                            .collect_vec()
                    }
                };
                for body in bodies.into_iter().filter(|body| seen.insert(body.clone())) {
                    let rule = Rule { head, body };
                    self.recorder.explain(&rule, || Reason::Substituted(old.clone()));
                    self.grammar.rules.push(rule);
                }
            }
        }
        Ok(self.end(Pass::Substitute))
    }
}
