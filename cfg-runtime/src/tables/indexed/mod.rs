//! A rule table, indexed the ways that the engines ask.

pub(crate) mod corners;

use alloc::{string::String, vec, vec::Vec};

use crate::collections::{ByteSet, Lists};
use crate::tables::{Entry, Leaf, Pair, RuleTable};

/// Why a symbol may be predicted. If there is one reason, nobody need ask which holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It begins nothing, so it is awaited.
    Awaited,
    /// It is never awaited and begins one symbol, so that one is predicted too.
    BeginsOne,
    Several,
}

#[derive(Clone)]
pub(crate) struct Rules {
    pub symbol_count: usize,
    pub class_count: usize,
    pub entries: Vec<Entry>,
    pub by_head: Lists<Pair>,
    /// Each list is sorted by head.
    pub by_left: Lists<Pair>,
    /// The distinct first children of each symbol.
    pub firsts: Lists<u32>,
    /// They are all below this.
    pub first_bound: u32,
    /// The distinct last children of each symbol.
    pub lasts: Lists<u32>,
    /// For each symbol, whether it is among those.
    pub is_last_child: Vec<bool>,
    /// For each symbol, whether it has a rule such as `A -> B A`.
    pub is_right_recursive: Vec<bool>,
    /// The distinct symbols that each is a first child of.
    pub begins: Lists<u32>,
    pub roles: Vec<Role>,
    /// The left sides of the unit rules for each symbol.
    pub unit_heads: Lists<u32>,
    pub leaves: Vec<Leaf>,
    pub class_sets: Vec<Vec<u32>>,
    pub labels: Vec<String>,
    /// For each class, the symbols that derive it, sorted.
    pub leaf_heads: Lists<u32>,
    /// For each symbol, the classes that it derives, unless there are too many classes.
    pub byte_classes: Option<Vec<ByteSet>>,
}

impl Rules {
    pub fn new(table: &RuleTable) -> Self {
        let symbol_count = table.symbol_count as usize;
        let class_count = table.class_count as usize;
        let leaf_heads = table.leaves.iter().flat_map(|leaf| {
            let classes = &table.class_sets[leaf.class_set as usize];
            classes.iter().map(|&class| (class, leaf.head))
        });
        let byte_classes = (class_count <= ByteSet::BOUND).then(|| {
            let mut sets = vec![ByteSet::default(); symbol_count];
            leaf_heads.clone().for_each(|(class, head)| sets[head as usize].insert(class));
            sets
        });
        let units = table.units.iter().map(|unit| (unit.head, unit.child));
        let firsts = table.pairs.iter().map(|pair| (pair.head, pair.left)).chain(units.clone());
        let lasts = table.pairs.iter().map(|pair| (pair.head, pair.right)).chain(units);
        let mut is_last_child = vec![false; symbol_count];
        lasts.clone().for_each(|(_, child)| is_last_child[child as usize] = true);
        let mut is_right_recursive = vec![false; symbol_count];
        for pair in &table.pairs {
            is_right_recursive[pair.head as usize] |= pair.head == pair.right;
        }
        let begins = distinct(symbol_count, firsts.clone().map(|(head, child)| (child, head)));
        Self {
            symbol_count,
            class_count,
            entries: table.entries.clone(),
            labels: table.labels.clone(),
            by_head: Lists::group(symbol_count, table.pairs.iter().map(|&pair| (pair.head, pair))),
            by_left: Lists::group(symbol_count, table.pairs.iter().map(|&pair| (pair.left, pair))),
            roles: roles(table, &begins),
            begins,
            first_bound: firsts.clone().map(|it| it.1 + 1).max().unwrap_or(0),
            firsts: distinct(symbol_count, firsts),
            lasts: distinct(symbol_count, lasts),
            is_last_child,
            is_right_recursive,
            unit_heads: Lists::group(
                symbol_count,
                table.units.iter().map(|it| (it.child, it.head)),
            ),
            leaves: table.leaves.clone(),
            class_sets: table.class_sets.clone(),
            byte_classes,
            leaf_heads: Lists::group(class_count, leaf_heads),
        }
    }

    pub fn pair_count(&self) -> usize {
        self.by_head.value_count()
    }

    /// Whether `symbol` derives a single letter of `class`.
    pub fn reads(&self, symbol: u32, class: u32) -> bool {
        match &self.byte_classes {
            Some(sets) => sets[symbol as usize].contains(class),
            None => self.leaf_heads[class].binary_search(&symbol).is_ok(),
        }
    }
}

fn roles(table: &RuleTable, begins: &Lists<u32>) -> Vec<Role> {
    let mut can_be_awaited = vec![false; begins.count()];
    let rights = table.pairs.iter().map(|pair| pair.right);
    for symbol in rights.chain(table.entries.iter().map(|entry| entry.symbol)) {
        can_be_awaited[symbol as usize] = true;
    }
    let role = |symbol: u32| match begins[symbol].len() {
        0 => Role::Awaited,
        1 if !can_be_awaited[symbol as usize] => Role::BeginsOne,
        _ => Role::Several,
    };
    (0..table.symbol_count).map(role).collect()
}

fn distinct(count: usize, edges: impl Iterator<Item = (u32, u32)>) -> Lists<u32> {
    let (all, mut lists) = (Lists::group(count, edges), Lists::default());
    let mut latest_source = vec![u32::MAX; count];
    let mut targets = Vec::new();
    for source in 0..count as u32 {
        targets.clear();
        targets.extend(
            all[source].iter().filter(|&&it| {
                core::mem::replace(&mut latest_source[it as usize], source) != source
            }),
        );
        lists.push(&targets);
    }
    lists
}
