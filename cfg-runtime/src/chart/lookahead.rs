//! What one letter of lookahead rules out. It keeps ordinary grammars linear.

use alloc::vec::Vec;

use crate::collections::{BitSet, Lists};
use crate::rules::Rules;
use crate::tables::Pair;

/// The rules and symbols that matter when a given class comes next.
#[derive(Clone)]
pub(super) struct Lookahead {
    /// The symbols that the class can follow.
    pub can_end: BitSet,
    /// By left child, the rules whose right child the class can begin.
    pub by_left: Lists<Pair>,
}

impl Lookahead {
    pub fn before(rules: &Rules, class: u32) -> Self {
        let can_begin = closure(rules, rules.leaf_heads[class].iter().copied(), |symbol| {
            let units = rules.unit_heads[symbol].iter().copied();
            rules.by_left[symbol].iter().map(|pair| pair.head).chain(units)
        });
        let pairs: Vec<_> =
            all_pairs(rules).filter(|pair| can_begin.contains(pair.right)).collect();
        Self {
            can_end: right_corners(rules, pairs.iter().map(|pair| pair.left)),
            by_left: Lists::group(rules.symbol_count, pairs.iter().map(|&pair| (pair.left, pair))),
        }
    }

    pub fn before_the_end(rules: &Rules) -> Self {
        Self {
            can_end: right_corners(rules, rules.entries.iter().map(|entry| entry.symbol)),
            by_left: Lists::group(rules.symbol_count, []),
        }
    }

    /// Rules nothing out.
    pub fn before_anything(rules: &Rules) -> Self {
        Self {
            can_end: right_corners(rules, 0..rules.symbol_count as u32),
            by_left: rules.by_left.clone(),
        }
    }

    pub fn bytes(&self) -> usize {
        self.can_end.bytes() + self.by_left.bytes()
    }
}

fn all_pairs(rules: &Rules) -> impl Iterator<Item = Pair> {
    (0..rules.symbol_count as u32).flat_map(|head| &rules.by_head[head]).copied()
}

/// The roots, and the symbols that can end them.
fn right_corners(rules: &Rules, roots: impl Iterator<Item = u32>) -> BitSet {
    closure(rules, roots, |symbol| {
        let units = rules.unit_children[symbol].iter().copied();
        rules.by_head[symbol].iter().map(|pair| pair.right).chain(units)
    })
}

fn closure<I: Iterator<Item = u32>>(
    rules: &Rules,
    roots: impl Iterator<Item = u32>,
    neighbours: impl Fn(u32) -> I,
) -> BitSet {
    let mut set = BitSet::new(rules.symbol_count);
    let mut pending: Vec<_> = roots.filter(|&root| set.insert(root)).collect();
    while let Some(symbol) = pending.pop() {
        pending.extend(neighbours(symbol).filter(|&next| set.insert(next)));
    }
    set
}
