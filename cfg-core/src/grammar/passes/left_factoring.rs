//! Left factoring: `A -> α β | α γ` becomes `A -> α A'` and `A' -> β | γ`.

use itertools::Itertools;

use super::Pipeline;
use super::rewriting::{Body, Rewriting};
use super::steps::{Pass, Reason};
use crate::grammar::{NonterminalId, Rule, TooManyRules};

impl Pipeline<'_> {
    /// Afterwards no two rules of a nonterminal begin with the same symbol, and none is there twice.
    /// Each round factors the nonterminals that the one before it made.
    pub(super) fn factor(self) -> Result<Self, TooManyRules> {
        let mut rewriting = Rewriting::new(self.clean(), "left factoring")?;
        let mut due = rewriting.pipeline.grammar.nonterminals();
        let mut is_first = true;
        while !due.is_empty() {
            for head in std::mem::take(&mut due) {
                rewriting.factor(head, &mut due)?;
            }
            if std::mem::take(&mut is_first) || !due.is_empty() {
                rewriting.end_round(Pass::LeftFactoring)?;
            }
        }
        Ok(rewriting.finish())
    }
}

impl Rewriting<'_> {
    fn factor(
        &mut self,
        head: NonterminalId,
        made: &mut Vec<NonterminalId>,
    ) -> Result<(), TooManyRules> {
        let bodies = self.take(head);
        let firsts = bodies.iter().map(|body| body.first().copied()).unique().collect_vec();
        let mut by_first = bodies.into_iter().into_group_map_by(|body| body.first().copied());
        for mut alike in firsts.iter().filter_map(|first| by_first.remove(first)) {
            if alike.len() == 1 {
                self.bodies[head.index()].append(&mut alike);
                continue;
            }
            let shared =
                |body: &Body| body.iter().zip(&alike[0]).take_while(|(a, b)| a == b).count();
            let len = alike.iter().map(shared).min().unwrap_or(0);
            self.budget.spend(1, len)?;
            let rest = self.add_primed(head);
            made.push(rest);
            self.add(head, [&alike[0][..len], &[rest.into()]].concat(), || Reason::CommonPrefix);
            // The textbook writes ε last.
            alike.sort_by_key(|body| body.len() == len);
            for body in alike {
                self.explain(head, &body, || Reason::BeginsLikeAnother);
                self.add(rest, body[len..].to_vec(), || Reason::RestOf(Rule { head, body }));
            }
        }
        Ok(())
    }
}
