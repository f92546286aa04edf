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
    /// The right sides of each symbol's unit rules.
    pub unit_children: Lists<u32>,
    /// The left sides of the unit rules for each symbol.
    pub unit_heads: Lists<u32>,
    pub leaves: Vec<Leaf>,
    /// For each class, the symbols that derive it, sorted.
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
            unit_children: Lists::group(
                symbol_count,
                table.units.iter().map(|it| (it.head, it.child)),
            ),
            unit_heads: Lists::group(
                symbol_count,
                table.units.iter().map(|it| (it.child, it.head)),
            ),
            leaves: table.leaves.clone(),
            leaf_heads: Lists::group(class_count, leaf_heads),
        }
    }

    /// Whether `symbol` derives a single letter of `class`.
    pub fn reads(&self, symbol: u32, class: u32) -> bool {
        self.leaf_heads[class].binary_search(&symbol).is_ok()
    }
}
