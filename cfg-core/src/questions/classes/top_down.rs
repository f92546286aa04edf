//! LL(1): the table, and its first cell with two rules.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use cfg_runtime::collections::BitSet;
use cfg_runtime::lr::{Label, Symbol as Next};
use itertools::Itertools;

use super::Verdict;
use super::augmented::{Augmented, Clash, Kind};
use super::spelling::Spelling;
use crate::grammar::{NonterminalId, Symbol};

/// Which rules to expand, by nonterminal and next letter.
pub struct Table {
    /// The letters.
    pub columns: Vec<String>,
    /// Each nonterminal, with the indices into `rules` of each cell.
    pub rows: Vec<(String, Vec<Vec<usize>>)>,
    /// The rules of those nonterminals.
    pub rules: Vec<String>,
    /// How many rows and columns the whole table has.
    pub size: [usize; 2],
}

/// The nonterminals that have a row.
fn heads(rules: &Augmented) -> Vec<NonterminalId> {
    let has_row = |it: &NonterminalId| {
        rules.items().by_head[it.0].first().is_some_and(|&item| !rules.is_added(item))
    };
    rules.grammar.nonterminals().into_iter().filter(has_row).collect()
}

/// The first item of each rule of `head`, with the letters on which it is chosen.
fn choices(rules: &Augmented, head: NonterminalId) -> Vec<(u32, BitSet)> {
    let follow = rules.follow(head.0);
    let choice = |&item: &u32| {
        let (mut letters, is_nullable) = rules.first(item);
        if is_nullable {
            letters.absorb(&follow);
        }
        (item, letters)
    };
    rules.items().by_head[head.0].iter().map(choice).collect()
}

pub(super) fn table(rules: &Augmented, spelling: &Spelling, most: [usize; 2]) -> Table {
    let (heads, letters) = (heads(rules), &rules.alphabet.letters);
    let columns = letters.iter().take(most[1]).map(|&it| spelling.symbol(Symbol::Terminal(it)));
    let size = [heads.len(), letters.len()];
    let mut table = Table { columns: columns.collect(), rows: Vec::new(), rules: Vec::new(), size };
    for &head in heads.iter().take(most[0]) {
        let mut cells = vec![Vec::new(); table.columns.len()];
        for (item, letters) in choices(rules, head) {
            for letter in letters.members().take_while(|&it| (it as usize) < most[1]) {
                cells[letter as usize].push(table.rules.len());
            }
            table.rules.push(spelling.rule(rules.whole_rule(item), None));
        }
        table.rows.push((spelling.symbol(head.into()), cells));
    }
    table
}

pub(super) fn judge(rules: &Augmented) -> Verdict<Clash> {
    let clash = heads(rules).into_iter().find_map(|head| {
        let mut chosen = HashMap::new();
        let (items, letter) = choices(rules, head).iter().find_map(|(item, letters)| {
            letters.members().find_map(|it| Some(([chosen.insert(it, *item)?, *item], it)))
        })?;
        let firsts = items.map(|it| rules.first(it));
        let needs_follow = firsts.iter().any(|it| !it.0.contains(letter));
        let both_are_nullable = firsts.iter().all(|it| it.1);
        let kind =
            if needs_follow && !both_are_nullable { Kind::FirstFollow } else { Kind::FirstFirst };
        let way = way_to(rules, head.0, needs_follow.then_some(letter));
        Some(Clash { kind, items, letter: Some(letter), way, is_spurious: false })
    });
    clash.map_or(Verdict::Holds, Verdict::Fails)
}

/// The shortest way to a place where `goal` is awaited, and where `next`, if any, can follow it.
fn way_to(rules: &Augmented, goal: u32, next: Option<u32>) -> Vec<Label> {
    let items = rules.items();
    let label = |item: u32| match items.all[item as usize].next? {
        Next::Terminal(it) => Some(Label::Letter(items.letters[it][0])),
        Next::Nonterminal(it) => Some(Label::Nonterminal(it)),
    };
    // A place is a nonterminal, and whether `next` can follow it. An item of another place leads there.
    let starts = rules.productions.starts.iter().map(|&it| items.all[it as usize].head);
    let mut queue: BinaryHeap<_> =
        starts.map(|it| Reverse((0, (it, next.is_none()), None))).collect();
    let mut parents = HashMap::new();
    while let Some(Reverse((distance, place, parent))) = queue.pop() {
        if parents.contains_key(&place) {
            continue;
        }
        parents.insert(place, parent);
        if place == (goal, true) {
            break;
        }
        for &first in &items.by_head[place.0] {
            let mut cost: u64 = distance;
            for (item, label) in (first..).map_while(|item| Some((item, label(item)?))) {
                if let Label::Nonterminal(child) = label {
                    let is_followed = next.is_none_or(|letter| {
                        let (letters, is_nullable) = rules.first(item + 1);
                        letters.contains(letter) || (is_nullable && place.1)
                    });
                    queue.push(Reverse((cost, (child, is_followed), Some((place, item)))));
                }
                cost += rules.cost(label);
            }
        }
    }
    let steps = std::iter::successors(parents[&(goal, true)], |(place, _)| parents[place]);
    let before_dots = steps.collect_vec().into_iter().rev();
    before_dots
        .flat_map(|(_, item)| item - items.all[item as usize].dot..item)
        .filter_map(label)
        .collect()
}
