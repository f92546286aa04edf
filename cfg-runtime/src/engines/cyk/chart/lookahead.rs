//! What one letter of lookahead rules out. It keeps ordinary grammars linear.

use alloc::vec::Vec;

use crate::collections::{BitSet, Lists};
use crate::tables::Pair;
use crate::tables::indexed::{Rules, corners::closure};

/// The rules and symbols that matter when a given class comes next.
#[derive(Clone)]
pub(super) struct Lookahead {
    /// The class, or a number past the classes.
    pub number: u32,
    /// The symbols that the class can follow.
    pub can_end: BitSet,
    /// By left child, the rules whose right child the class can begin.
    pub by_left: Lists<Pair>,
    /// The symbols that derive the class and no longer word. A rule that awaits one is as good as
    /// complete, and needs no item.
    pub certain: BitSet,
}

impl Lookahead {
    /// A recording needs every item, so nothing is certain for it.
    pub fn before(rules: &Rules, class: u32, is_recording: bool) -> Self {
        let mut certain = BitSet::new(rules.symbol_count);
        let readers = if is_recording { &[] } else { &rules.leaf_heads[class] };
        for &symbol in readers.iter().filter(|&&it| rules.firsts[it].is_empty()) {
            certain.insert(symbol);
        }
        let can_begin = closure(&rules.begins, rules.leaf_heads[class].to_vec(), &mut 0);
        let by_left = rules.by_left.filtered(|pair| can_begin.contains(pair.right));
        let lefts = (0..rules.symbol_count as u32).filter(|&left| !by_left[left].is_empty());
        Self {
            number: class,
            can_end: closure(&rules.lasts, lefts.collect(), &mut 0),
            by_left,
            certain,
        }
    }

    pub fn before_the_end(rules: &Rules) -> Self {
        let entries: Vec<_> = rules.entries.iter().map(|entry| entry.symbol).collect();
        Self {
            number: rules.class_count as u32,
            can_end: closure(&rules.lasts, entries, &mut 0),
            by_left: Lists::group(rules.symbol_count, []),
            certain: BitSet::new(rules.symbol_count),
        }
    }

    /// Rules nothing out.
    pub fn before_anything(rules: &Rules) -> Self {
        let mut can_end = BitSet::new(rules.symbol_count);
        for symbol in 0..rules.symbol_count as u32 {
            can_end.insert(symbol);
        }
        Self {
            number: u32::MAX,
            can_end,
            by_left: rules.by_left.clone(),
            certain: BitSet::new(rules.symbol_count),
        }
    }

    pub fn bytes(&self) -> usize {
        2 * self.can_end.bytes() + self.by_left.bytes()
    }
}
