//! What a nonterminal can begin with: itself, as in `A ⇒+ A β`, or some terminal.

use std::collections::BTreeSet;

use cfg_runtime::collections::Lists;

use super::{cycles, nullable};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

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

/// The terminals that the derivations of a nonterminal can begin with, sorted.
pub(crate) fn first_terminals(grammar: &Grammar, root: NonterminalId) -> Vec<TerminalId> {
    let (nullable, by_head) = (nullable(grammar), grammar.rules_by_head());
    let (mut is_seen, mut pending) = (vec![false; nullable.len()], vec![root]);
    let mut terminals = BTreeSet::new();
    while let Some(head) = pending.pop() {
        if std::mem::replace(&mut is_seen[head.index()], true) {
            continue;
        }
        for &rule in &by_head[head.0] {
            for &symbol in &grammar.rules[rule as usize].body {
                match symbol {
                    Symbol::Terminal(it) => _ = terminals.insert(it),
                    Symbol::Nonterminal(it) => pending.push(it),
                }
                if !symbol.nonterminal().is_some_and(|it| nullable[it.index()]) {
                    break;
                }
            }
        }
    }
    terminals.into_iter().collect()
}
