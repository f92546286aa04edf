//! The steps of a derivation `A ⇒+ B`.

use cfg_runtime::collections::Lists;

use super::nullable;
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// An edge from A to B for each rule of A that is B among nullable symbols. Only the rules whose
/// index `counts` takes are looked at.
pub fn steps_that_read_nothing(
    grammar: &Grammar,
    counts: impl Fn(u32) -> bool,
) -> Lists<NonterminalId> {
    let nullable = nullable(grammar);
    let reads = |symbol: &&Symbol| symbol.nonterminal().is_none_or(|it| !nullable[it.index()]);
    let mut steps = Vec::new();
    for (rule, _) in grammar.rules.iter().zip(0..).filter(|&(_, index)| counts(index)) {
        let mut readers = rule.body.iter().filter(reads);
        match (readers.next(), readers.next()) {
            (None, _) => steps.extend(rule.nonterminals().map(|it| (rule.head.0, it))),
            (Some(&Symbol::Nonterminal(only)), None) => steps.push((rule.head.0, only)),
            _ => {}
        }
    }
    Lists::group(grammar.names.count(), steps)
}
