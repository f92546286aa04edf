//! Writing down what the passes do.
//!
//! A pass only gives reasons. What came and went is found by comparing its rules before and after,
//! so the record cannot differ from what happened.

use std::collections::HashMap;

use itertools::Itertools;

use super::steps::{Change, FixedPoint, Pass, Property, Reason, Step};
use crate::grammar::{Grammar, NonterminalId, Rule};

/// It does nothing, and calls no closure, if no steps are wanted.
pub(super) struct Recorder<'s>(Option<Draft<'s>>);

struct Draft<'s> {
    steps: &'s mut Vec<Step>,
    before: Vec<Rule>,
    sets: Vec<FixedPoint>,
    reasons: HashMap<Rule, Reason>,
}

impl<'s> Recorder<'s> {
    pub fn new(grammar: &Grammar, steps: Option<&'s mut Vec<Step>>) -> Self {
        Self(steps.map(|steps| Draft {
            steps,
            before: grammar.rules.clone(),
            sets: Vec::new(),
            reasons: HashMap::new(),
        }))
    }

    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    pub fn set(&mut self, property: Property, rounds: impl FnOnce() -> Vec<Vec<NonterminalId>>) {
        if let Some(draft) = &mut self.0 {
            draft.sets.push(FixedPoint { property, rounds: rounds() });
        }
    }

    /// Says why `rule` comes or goes, if it turns out to. The first reason counts.
    pub fn explain(&mut self, rule: &Rule, reason: impl FnOnce() -> Reason) {
        if let Some(draft) = &mut self.0 {
            draft.reasons.entry(rule.clone()).or_insert_with(reason);
        }
    }

    pub fn end(&mut self, pass: Pass, grammar: &Grammar) {
        let Some(Draft { steps, before, sets, reasons }) = &mut self.0 else { return };
        let reasons = std::mem::take(reasons);
        let change = |(rule, is_copy): (&Rule, bool)| {
            let reason = if is_copy { Reason::Duplicate } else { reasons[rule].clone() };
            Change { rule: rule.clone(), reason }
        };
        steps.push(Step {
            pass,
            sets: std::mem::take(sets),
            removed: surplus(before, &grammar.rules).map(change).collect_vec(),
            added: surplus(&grammar.rules, before).map(change).collect_vec(),
            grammar: grammar.clone(),
        });
        before.clone_from(&grammar.rules);
    }
}

/// The `rules` that `others` has no partner for, and whether it has an equal of each at all.
fn surplus<'r>(rules: &'r [Rule], others: &'r [Rule]) -> impl Iterator<Item = (&'r Rule, bool)> {
    let mut partners = others.iter().counts();
    rules.iter().filter_map(move |rule| match partners.get_mut(rule) {
        None => Some((rule, false)),
        Some(0) => Some((rule, true)),
        Some(count) => {
            *count -= 1;
            None
        }
    })
}
