//! What passes share that rewrite a few nonterminals at a time, and show each round as a step.

use itertools::Itertools;

use super::Pipeline;
use super::steps::{Pass, Reason};
use crate::grammar::{Budget, NonterminalId, Rule, Symbol, TooManyRules};

pub(super) type Body = Vec<Symbol>;

pub(super) struct Rewriting<'s> {
    pub pipeline: Pipeline<'s>,
    /// The right sides of each nonterminal. The pipeline's rules lag behind them.
    pub bodies: Vec<Vec<Body>>,
    pub budget: Budget,
    /// Each step holds a whole grammar.
    budget_of_steps: Budget,
}

impl<'s> Rewriting<'s> {
    pub fn new(pipeline: Pipeline<'s>, step: &'static str) -> Result<Self, TooManyRules> {
        let mut bodies = vec![Vec::new(); pipeline.grammar.names.count()];
        for rule in &pipeline.grammar.rules {
            bodies[rule.head.index()].push(rule.body.clone());
        }
        let mut budget = Budget::new(pipeline.rule_limit, step);
        budget.spend(pipeline.grammar.rules.len(), 1)?;
        let budget_of_steps = Budget::new(pipeline.rule_limit, "listing the steps");
        Ok(Self { pipeline, bodies, budget, budget_of_steps })
    }

    /// A nonterminal with no rule, such as `A'` for `A`.
    pub fn add_primed(&mut self, head: NonterminalId) -> NonterminalId {
        self.bodies.push(Vec::new());
        self.pipeline.grammar.names.add_primed(head)
    }

    /// Removes the right sides of a nonterminal, and returns each of them once.
    pub fn take(&mut self, head: NonterminalId) -> Vec<Body> {
        std::mem::take(&mut self.bodies[head.index()]).into_iter().unique().collect()
    }

    pub fn add(&mut self, head: NonterminalId, body: Body, reason: impl FnOnce() -> Reason) {
        self.explain(head, &body, reason);
        self.bodies[head.index()].push(body);
    }

    pub fn explain(&mut self, head: NonterminalId, body: &[Symbol], why: impl FnOnce() -> Reason) {
        if self.pipeline.recorder.is_on() {
            self.pipeline.recorder.explain(&Rule { head, body: body.to_vec() }, why);
        }
    }

    pub fn end_round(&mut self, pass: Pass) -> Result<(), TooManyRules> {
        if self.pipeline.recorder.is_on() {
            self.update_rules();
            let Pipeline { grammar, recorder, .. } = &mut self.pipeline;
            grammar.rules.iter().try_for_each(|it| self.budget_of_steps.spend(1, it.body.len()))?;
            recorder.end(pass, grammar);
        }
        Ok(())
    }

    pub fn finish(mut self) -> Pipeline<'s> {
        self.update_rules();
        self.pipeline
    }

    fn update_rules(&mut self) {
        let grammar = &mut self.pipeline.grammar;
        let heads = grammar.names.ids().sorted_by_key(|&it| grammar.rank(it));
        let rules_of = |head: NonterminalId| {
            self.bodies[head.index()].iter().map(move |body| Rule { head, body: body.clone() })
        };
        grammar.rules = heads.flat_map(rules_of).collect();
    }
}
