//! Removing useless symbols and unnecessary rules.

use crate::analysis::{BottomUp, reachable};
use crate::grammar::Grammar;

/// Afterwards every symbol in a rule is useful.
///
/// Non-generating symbols go first, since their rules may be all that reaches another symbol.
pub fn reduce(grammar: Grammar) -> Grammar {
    remove_unreachable(remove_non_generating(grammar))
}

/// Afterwards the grammar is reduced, and has no rule `U -> U`.
pub fn clean(grammar: Grammar) -> Grammar {
    let mut grammar = reduce(grammar);
    grammar.rules.retain(|rule| rule.unit() != Some(rule.head));
    grammar
}

fn remove_non_generating(mut grammar: Grammar) -> Grammar {
    let generating = BottomUp::new(&grammar, true);
    let rules = 0..grammar.rules.len() as u32;
    let mut kept = rules.map(|rule| generating.holds_of_rule(rule)).collect::<Vec<_>>().into_iter();
    grammar.rules.retain(|_| kept.next() == Some(true));
    grammar
}

fn remove_unreachable(mut grammar: Grammar) -> Grammar {
    let reachable = reachable(&grammar);
    grammar.rules.retain(|rule| reachable[rule.head.index()]);
    grammar
}
