//! Which rules are regular: those whose recursion is all on the left, or all on the right.

use cfg_runtime::collections::Lists;

use crate::grammar::analysis::{recursive_groups, users};
use crate::grammar::{Grammar, NonterminalId, Symbol};

/// The groups of nonterminals that need one another.
pub(crate) struct Recursion {
    groups: Lists<NonterminalId>,
    group_of: Vec<u32>,
    /// For each group, whether a member occurs other than first in a rule of the group.
    is_not_first: Vec<bool>,
    /// Likewise, other than last.
    is_not_last: Vec<bool>,
}

impl Recursion {
    pub fn of(grammar: &Grammar) -> Self {
        let groups = recursive_groups(grammar);
        let mut group_of = vec![0; grammar.names.count()];
        for group in 0..groups.count() as u32 {
            for member in &groups[group] {
                group_of[member.index()] = group;
            }
        }
        let flags = vec![false; groups.count()];
        let mut recursion =
            Self { groups, group_of, is_not_first: flags.clone(), is_not_last: flags };
        for rule in &grammar.rules {
            let group = recursion.group_of[rule.head.index()] as usize;
            for (place, &symbol) in rule.body.iter().enumerate() {
                if recursion.place_in_group(rule.head, symbol).is_some() {
                    recursion.is_not_first[group] |= place > 0;
                    recursion.is_not_last[group] |= place + 1 < rule.body.len();
                }
            }
        }
        recursion
    }

    /// The sorted members of the group of `symbol`.
    pub fn group(&self, symbol: NonterminalId) -> &[NonterminalId] {
        &self.groups[self.group_of[symbol.index()]]
    }

    /// The place of `symbol` in the group of `member`.
    pub fn place_in_group(&self, member: NonterminalId, symbol: Symbol) -> Option<usize> {
        self.group(member).binary_search(&symbol.nonterminal()?).ok()
    }

    /// Whether the group of `symbol` must be read as left-linear.
    pub fn is_left_linear(&self, symbol: NonterminalId) -> bool {
        self.is_not_last[self.group_of[symbol.index()] as usize]
    }

    /// Whether each nonterminal reaches one that is nested.
    pub fn holders_of_nesting(&self, grammar: &Grammar) -> Vec<bool> {
        users(grammar, grammar.names.ids().filter(|&it| self.is_nested(it)).collect())
    }

    /// Whether the group of `symbol` is neither left-linear nor right-linear.
    pub fn is_nested(&self, symbol: NonterminalId) -> bool {
        self.is_left_linear(symbol) && self.is_not_first[self.group_of[symbol.index()] as usize]
    }
}
