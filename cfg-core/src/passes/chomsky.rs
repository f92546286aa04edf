//! Chomsky normal form.

use super::{
    binarize, clean, isolate_entries, isolate_terminals, reduce, remove_empty_rules,
    remove_unit_rules,
};
use crate::grammar::Grammar;
use crate::limits::TooManyRules;

/// A grammar whose rules are all `A -> B C` or `A -> a`, but for `S -> ε` on an entry.
///
/// No entry occurs on a right side, no other symbol is useless, and the rules of one head are
/// together.
#[derive(Clone, Debug)]
pub struct Cnf(Grammar);

impl Cnf {
    /// The rules.
    pub fn grammar(&self) -> &Grammar {
        &self.0
    }
}

/// Converts a grammar. BIN comes before DEL, which keeps the result at most quadratic in size.
pub fn chomsky(grammar: Grammar, rule_limit: usize) -> Result<Cnf, TooManyRules> {
    let grammar = clean(grammar);
    let grammar = isolate_entries(grammar);
    let grammar = isolate_terminals(grammar);
    let grammar = binarize(grammar, rule_limit)?;
    let grammar = remove_empty_rules(grammar, rule_limit)?;
    let grammar = remove_unit_rules(grammar, rule_limit)?;
    Ok(Cnf(reduce(grammar)))
}
