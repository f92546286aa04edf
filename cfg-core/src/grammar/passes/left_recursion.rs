//! Removing left recursion as the textbook does, by Paull's algorithm.
//!
//! The nonterminals that can begin with one another are taken in order. In each, the earlier ones
//! that begin a rule give way to their right sides. What recursion is left is immediate:
//!
//! ```text
//! A -> A α | β    becomes    A -> β A'    A' -> α A' | ε
//! ```

use std::collections::HashSet;

use itertools::Itertools;

use super::Pipeline;
use super::rewriting::Rewriting;
use super::steps::{Pass, Reason};
use crate::grammar::analysis::{
    cycles, left_recursive_groups, left_recursive_places, steps_that_read_nothing,
};
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol, TooManyRules};

impl Pipeline<'_> {
    /// Afterwards no nonterminal can begin with itself. The result can be exponential in the number
    /// of those that begin with one another.
    pub(super) fn remove_left_recursion(self) -> Result<Self, TooManyRules> {
        let ready = self.clean().expose_left_recursion()?;
        let mut groups = left_recursive_groups(&ready.grammar);
        if groups.is_empty() {
            return Ok(ready.end(Pass::LeftRecursion));
        }
        groups.sort();
        let mut rewriting = Rewriting::new(ready, "removing left recursion")?;
        let mut place = 0;
        while !groups.is_empty() {
            let mut has_changed = false;
            for group in &groups {
                has_changed |= rewriting.substitute(&group[..place], group[place])?;
            }
            if std::mem::take(&mut has_changed) {
                rewriting.end_round(Pass::IndirectRecursion)?;
            }
            for group in &groups {
                has_changed |= rewriting.turn_recursion(group[place])?;
            }
            if has_changed {
                rewriting.end_round(Pass::LeftRecursion)?;
            }
            place += 1;
            groups.retain(|group| group.len() > place);
        }
        Ok(rewriting.finish().remove_unreachable())
    }

    /// The algorithm fails on recursion behind a nullable symbol, and on `A ⇒+ A`. Only if there is
    /// any do the ε-rules or the unit rules go.
    fn expose_left_recursion(mut self) -> Result<Self, TooManyRules> {
        const MOST_NULLABLE: usize = 6;
        let is_hidden = left_recursive_places(&self.grammar).iter().any(|it| it.1 > 0);
        let has_empty_rule = self.grammar.rules.iter().any(|rule| rule.body.is_empty());
        if is_hidden || (has_empty_rule && has_cycle(&self.grammar)) {
            self = self.isolate_nullable_entries();
            let multiplies = self.has_more_nullable_than(MOST_NULLABLE);
            if self.grammar.rules.iter().any(&multiplies) {
                self = self.binarize(multiplies)?;
            }
            self = self.remove_empty_rules()?.clean();
        }
        Ok(if has_cycle(&self.grammar) { self.remove_unit_rules()?.reduce() } else { self })
    }
}

fn has_cycle(grammar: &Grammar) -> bool {
    !cycles(&steps_that_read_nothing(grammar, |_| true)).is_empty()
}

impl Rewriting<'_> {
    /// Afterwards no rule of `head` begins with one of `earlier`, which are sorted. Returns whether
    /// any did.
    fn substitute(
        &mut self,
        earlier: &[NonterminalId],
        head: NonterminalId,
    ) -> Result<bool, TooManyRules> {
        let corner = |body: &[Symbol]| {
            body.first()?.nonterminal().filter(|it| earlier.binary_search(it).is_ok())
        };
        if self.bodies[head.index()].iter().all(|body| corner(body).is_none()) {
            return Ok(false);
        }
        let mut seen = HashSet::new();
        for old in self.take(head) {
            if let Some(first) = corner(&old) {
                self.explain(head, &old, || Reason::BeginsWithEarlier(first));
            }
            let mut pending = vec![old.clone()];
            while let Some(body) = pending.pop() {
                if let Some(first) = corner(&body) {
                    for inner in self.bodies[first.index()].iter().rev() {
                        self.budget.spend(1, inner.len() + body.len())?;
                        pending.push([inner, &body[1..]].concat());
                    }
                } else if seen.insert(body.clone()) {
                    self.add(head, body, || Reason::Substituted(Rule { head, body: old.clone() }));
                }
            }
        }
        Ok(true)
    }

    /// Turns the immediate left recursion of `head` to the right. Returns whether it had any.
    fn turn_recursion(&mut self, head: NonterminalId) -> Result<bool, TooManyRules> {
        let itself = [head.into()];
        if !self.bodies[head.index()].iter().any(|body| body.starts_with(&itself)) {
            return Ok(false);
        }
        self.budget.spend(1, 1)?;
        let tail = self.add_primed(head);
        for old in self.take(head) {
            let (owner, kept, reason) = match old.strip_prefix(&itself) {
                Some(rest) => (tail, rest, Reason::LeftRecursive),
                None => (head, &old[..], Reason::BeginsRecursion),
            };
            self.explain(head, &old, || reason);
            let body = kept.iter().copied().chain([tail.into()]).collect_vec();
            self.add(owner, body, || Reason::Replaces(Rule { head, body: old }));
        }
        self.add(tail, Vec::new(), || Reason::EndsRecursion);
        Ok(true)
    }
}
