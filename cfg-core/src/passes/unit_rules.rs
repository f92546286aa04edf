//! UNIT: no rules `A -> B`.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;

use crate::analysis::components;
use crate::grammar::{Grammar, Rule, Symbol};
use crate::limits::TooManyRules;

const STEP: &str = "removing unit rules";

/// Afterwards there is no unit rule, no rule is there twice, and the rules of one head are
/// together. A nonterminal has the other right sides of all that it reached by unit rules.
///
/// `A -> B | A B` and `B -> "b" B | "b"` give `A -> "b" B | "b" | A B`.
pub fn remove_unit_rules(mut grammar: Grammar, rule_limit: usize) -> Result<Grammar, TooManyRules> {
    let count = grammar.names.count();
    let units = grammar.rules.iter().filter_map(|rule| Some((rule.head.0, rule.unit()?)));
    // The members of a cycle end up with the same right sides.
    let cycles = components(&Lists::group(count, units));
    let by_head = grammar.rules_by_head();
    let first_with_body = first_with_equal_body(&grammar.rules);

    let mut cycle_of = vec![u32::MAX; count];
    let mut bodies = Lists::default();
    let mut taken_by = vec![u32::MAX; grammar.rules.len()];
    let mut total = 0;
    for cycle in 0..cycles.count() as u32 {
        let mut gathered = Vec::new();
        for member in &cycles[cycle] {
            for &rule in &by_head[member.0] {
                let offered = match grammar.rules[rule as usize].unit() {
                    None => std::slice::from_ref(&first_with_body[rule as usize]),
                    Some(target) if cycle_of[target.index()] == u32::MAX => continue,
                    Some(target) => &bodies[cycle_of[target.index()]],
                };
                for &body in offered {
                    if std::mem::replace(&mut taken_by[body as usize], cycle) != cycle {
                        gathered.push(body);
                    }
                }
            }
        }
        total += gathered.len() * cycles[cycle].len();
        TooManyRules::check(total, rule_limit, STEP)?;
        bodies.push(&gathered);
        for member in &cycles[cycle] {
            cycle_of[member.index()] = cycle;
        }
    }

    let mut rules = Vec::with_capacity(total);
    for head in grammar.names.ids() {
        for &body in &bodies[cycle_of[head.index()]] {
            rules.push(Rule { head, body: grammar.rules[body as usize].body.clone() });
        }
    }
    grammar.rules = rules;
    Ok(grammar)
}

/// For each rule, the index of the first rule with its right side.
fn first_with_equal_body(rules: &[Rule]) -> Vec<u32> {
    let mut first: HashMap<&[Symbol], u32> = HashMap::new();
    rules.iter().zip(0..).map(|(rule, index)| *first.entry(&rule.body).or_insert(index)).collect()
}
