//! Merging the symbols that have the same rules, as UNIT leaves many: `S0` and `S`, for one. An
//! engine would find each of them wherever it finds another.

use cfg_runtime::collections::Interner;
use cfg_runtime::tables::{Entry, Leaf, Pair, RuleTable};
use itertools::Itertools;

/// Merging makes new twins of the symbols above, but fewer each time.
const MAX_ROUNDS: usize = 3;

/// A table without unit rules keeps its language, and what it expects after each prefix.
pub(super) fn merge_twins(mut table: RuleTable) -> RuleTable {
    for _ in 0..MAX_ROUNDS {
        let (numbers, count) = number_by_rules(&table);
        if count == table.symbol_count {
            break;
        }
        table = RuleTable { symbol_count: count, ..renumber(table, &numbers) };
    }
    table
}

/// Gives twins one number, in order of first appearance. Also returns how many numbers there are.
fn number_by_rules(table: &RuleTable) -> (Vec<u32>, u32) {
    let mut rules = vec![Vec::new(); table.symbol_count as usize];
    for &Pair { head, left, right } in &table.pairs {
        rules[head as usize].push([0, left, right]);
    }
    for &Leaf { head, class_set, terminal, continues, label } in &table.leaves {
        // Only a first letter has a label.
        let kind = label.map_or(1 + u32::from(continues), |it| 3 + it);
        rules[head as usize].push([kind, class_set, terminal]);
    }
    let mut known = Interner::default();
    let number = |rules: Vec<[u32; 3]>| {
        known.intern(rules.into_iter().sorted().dedup().collect_vec().as_flattened())
    };
    let numbers = rules.into_iter().map(number).collect_vec();
    let count = numbers.iter().max().map_or(0, |last| last + 1);
    (numbers, count)
}

/// Keeps the rules of the first symbol with each number, once each.
fn renumber(table: RuleTable, numbers: &[u32]) -> RuleTable {
    let mut firsts = Vec::new();
    for (&number, symbol) in numbers.iter().zip(0..) {
        if number as usize == firsts.len() {
            firsts.push(symbol);
        }
    }
    let number = |symbol: u32| numbers[symbol as usize];
    let is_first = |symbol: u32| firsts[number(symbol) as usize] == symbol;
    let pairs = table.pairs.iter().filter(|it| is_first(it.head));
    let pairs =
        pairs.map(|it| [it.head, it.left, it.right].map(number)).sorted().dedup().collect_vec();
    let leaves = table.leaves.iter().filter(|it| is_first(it.head));
    RuleTable {
        entries: table
            .entries
            .iter()
            .map(|it| Entry { symbol: number(it.symbol), ..*it })
            .collect(),
        pairs: pairs.into_iter().map(|[head, left, right]| Pair { head, left, right }).collect(),
        leaves: leaves.map(|it| Leaf { head: number(it.head), ..*it }).collect(),
        ..table
    }
}
