//! DEL: no ε-rules.

use std::collections::HashSet;

use crate::analysis::nullable;
use crate::grammar::{Grammar, Rule, Symbol};
use crate::limits::TooManyRules;

const STEP: &str = "removing ε-rules";

/// Afterwards the only ε-rules are those of the nullable entries, and no rule is there twice.
/// Every other nonterminal derives what it did, less ε.
///
/// With `A` nullable, `B -> C A D` becomes `B -> C A D | C D`. A rule with k nullable symbols
/// gives up to 2^k rules.
pub fn remove_empty_rules(
    mut grammar: Grammar,
    rule_limit: usize,
) -> Result<Grammar, TooManyRules> {
    let nullable = nullable(&grammar);
    let is_nullable = |symbol: Symbol| symbol.nonterminal().is_some_and(|it| nullable[it.index()]);
    let mut seen = HashSet::new();
    for Rule { head, body } in std::mem::take(&mut grammar.rules) {
        let mut variants = vec![Vec::new()];
        for symbol in body {
            let without = if is_nullable(symbol) { variants.clone() } else { Vec::new() };
            for variant in &mut variants {
                variant.push(symbol);
            }
            variants.extend(without);
            TooManyRules::check(variants.len(), rule_limit, STEP)?;
        }
        for body in variants {
            let rule = Rule { head, body };
            if !rule.body.is_empty() && seen.insert(rule.clone()) {
                grammar.rules.push(rule);
            }
        }
        TooManyRules::check(grammar.rules.len(), rule_limit, STEP)?;
    }
    let nullable_entries = grammar.entries.iter().filter(|entry| nullable[entry.index()]);
    grammar.rules.extend(nullable_entries.map(|&head| Rule { head, body: Vec::new() }));
    Ok(grammar)
}
