//! What a nonterminal can begin with: itself, as in `A ⇒+ A β`, or some terminal.

use std::collections::BTreeSet;

use cfg_runtime::collections::Lists;

use super::{cycles, nullable};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};

/// The groups of nonterminals that can begin with one another. Each is sorted.
pub(crate) fn left_recursive_groups(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let edges = corners(grammar).into_iter().map(|(rule, _, it)| (grammar.rules[rule].head.0, it));
    cycles(&Lists::group(grammar.names.count(), edges))
}

/// The index of each rule by which its head can begin with itself, and the place of the symbol that
/// leads back.
#[cfg(feature = "tools")]
pub(crate) fn left_recursive_places(grammar: &Grammar) -> Vec<(usize, usize)> {
    let mut groups = vec![None; grammar.names.count()];
    for (number, members) in left_recursive_groups(grammar).iter().enumerate() {
        members.iter().for_each(|it| groups[it.index()] = Some(number));
    }
    let places = corners(grammar).into_iter().filter(|&(rule, _, corner)| {
        let group = groups[grammar.rules[rule].head.index()];
        group.is_some() && group == groups[corner.index()]
    });
    places.map(|(rule, place, _)| (rule, place)).collect()
}

/// Each nonterminal that only nullable ones come before, after the index of its rule and its place.
fn corners(grammar: &Grammar) -> Vec<(usize, usize, NonterminalId)> {
    let nullable = nullable(grammar);
    let mut corners = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        for (place, symbol) in rule.body.iter().enumerate() {
            let &Symbol::Nonterminal(corner) = symbol else { break };
            corners.push((index, place, corner));
            if !nullable[corner.index()] {
                break;
            }
        }
    }
    corners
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
