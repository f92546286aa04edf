//! A rule table, indexed the ways that the engines ask.

use alloc::vec::Vec;

use crate::collections::Lists;
use crate::tables::{Entry, Leaf, Pair, RuleTable};

#[derive(Clone)]
pub(crate) struct Rules {
    pub symbol_count: usize,
    pub class_count: usize,
    pub entries: Vec<Entry>,
    pub by_head: Lists<Pair>,
    /// Within a list, the rules of one head are together.
    pub by_left: Lists<Pair>,
    pub leaves: Vec<Leaf>,
    /// For each class, the symbols that derive it.
    pub leaf_heads: Lists<u32>,
}

impl Rules {
    pub fn new(table: &RuleTable) -> Self {
        let symbol_count = table.symbol_count as usize;
        let class_count = table.class_count as usize;
        let leaf_heads = table.leaves.iter().flat_map(|leaf| {
            let classes = &table.class_sets[leaf.class_set as usize];
            classes.iter().map(|&class| (class, leaf.head))
        });
        Self {
            symbol_count,
            class_count,
            entries: table.entries.clone(),
            by_head: Lists::group(symbol_count, table.pairs.iter().map(|&pair| (pair.head, pair))),
            by_left: Lists::group(symbol_count, table.pairs.iter().map(|&pair| (pair.left, pair))),
            leaves: table.leaves.clone(),
            leaf_heads: Lists::group(class_count, leaf_heads),
        }
    }
}
