//! UNIT: no rules `A -> B`.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;

use super::Pipeline;
use super::steps::{Pass, Property, Reason};
use crate::grammar::analysis::{Closures, components};
use crate::grammar::{Budget, NonterminalId, Rule, Symbol, TooManyRules};

impl Pipeline<'_> {
    /// Afterwards there is no unit rule, no rule is there twice, and the rules of one head are
    /// together. A nonterminal has the other right sides of all that it reached by unit rules.
    ///
    /// `A -> B | A B` and `B -> "b" B | "b"` give `A -> "b" B | "b" | A B`.
    pub(super) fn remove_unit_rules(mut self) -> Result<Self, TooManyRules> {
        let old_rules = &self.grammar.rules;
        let count = self.grammar.names.count();
        let units = old_rules.iter().filter_map(|rule| Some((rule.head.0, rule.unit()?)));
        let units = Lists::group(count, units);
        // The members of a cycle end up with the same right sides.
        let cycles = components(&units);
        let by_head = self.grammar.rules_by_head();
        let first_with_body = first_with_equal_body(old_rules);

        let mut budget = Budget::new(self.rule_limit, "removing unit rules");
        let mut cycle_of = vec![u32::MAX; count];
        let mut sources = Lists::default();
        let mut taken_by = vec![u32::MAX; old_rules.len()];
        for cycle in 0..cycles.count() as u32 {
            let members = &cycles[cycle];
            let mut gathered = Vec::new();
            for member in members {
                for rule in &by_head[member.0] {
                    let offered = match old_rules[*rule as usize].unit() {
                        None => std::slice::from_ref(rule),
                        Some(target) if cycle_of[target.index()] == u32::MAX => continue,
                        Some(target) => &sources[cycle_of[target.index()]],
                    };
                    for &source in offered {
                        let body = first_with_body[source as usize] as usize;
                        if std::mem::replace(&mut taken_by[body], cycle) != cycle {
                            budget.spend(members.len(), old_rules[body].body.len())?;
                            gathered.push(source);
                        }
                    }
                }
            }
            sources.push(&gathered);
            for member in members {
                cycle_of[member.index()] = cycle;
            }
        }

        let mut rules = Vec::new();
        for head in self.grammar.names.ids() {
            for &source in &sources[cycle_of[head.index()]] {
                let source = &old_rules[source as usize];
                let rule = Rule { head, body: source.body.clone() };
                self.recorder.explain(&rule, || Reason::Inherited(source.clone()));
                rules.push(rule);
            }
        }
        if self.recorder.is_on() {
            self.record_units(&units)?;
        }
        self.grammar.rules = rules;
        Ok(self.end(Pass::UnitRules))
    }

    /// The pass hands right sides along the unit rules and never lists the pairs that they join,
    /// which on a long chain are quadratic in number. Only the record spells them out.
    fn record_units(&mut self, units: &Lists<NonterminalId>) -> Result<(), TooManyRules> {
        for rule in self.grammar.rules.iter().filter(|rule| rule.unit().is_some()) {
            self.recorder.explain(rule, || Reason::Unit);
        }
        let mut budget = Budget::new(self.rule_limit, "listing the unit pairs for the steps");
        let mut closures = Closures::new(units);
        for head in self.grammar.nonterminals().into_iter().filter(|it| !units[it.0].is_empty()) {
            let closure = closures.of([head]);
            budget.spend(closure.members().len(), 1)?;
            self.recorder.set(Property::UnitsOf(head), || closure.to_vec());
        }
        Ok(())
    }
}

/// For each rule, the index of the first rule with its right side.
fn first_with_equal_body(rules: &[Rule]) -> Vec<u32> {
    let mut first: HashMap<&[Symbol], u32> = HashMap::new();
    rules.iter().zip(0..).map(|(rule, index)| *first.entry(&rule.body).or_insert(index)).collect()
}
