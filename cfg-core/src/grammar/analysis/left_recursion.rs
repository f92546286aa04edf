//! The nonterminals `A` with a derivation `A ⇒+ A β`.

use cfg_runtime::collections::Lists;

use super::{cycles, nullable};
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// The groups of nonterminals that can begin with one another. Each is sorted.
pub(crate) fn left_recursive_groups(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let nullable = nullable(grammar);
    let mut edges = Vec::new();
    for rule in &grammar.rules {
        for symbol in &rule.body {
            let &Symbol::Nonterminal(corner) = symbol else { break };
            edges.push((rule.head.0, corner));
            if !nullable[corner.index()] {
                break;
            }
        }
    }
    cycles(&Lists::group(grammar.names.count(), edges))
}
