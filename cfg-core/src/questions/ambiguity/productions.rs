//! The useful rules over sets of letters, with the shortest word of each symbol.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cfg_runtime::collections::Lists;
use cfg_runtime::lr::{Item, Items, Symbol as Next};
use itertools::Itertools;

use super::preference::without_overruled;
use crate::check::Checked;
use crate::grammar::passes::reduce;
use crate::grammar::{Symbol, analysis};
use crate::tables::Letters;

/// A length that no sentence of interest reaches. Sums of a few do not overflow.
pub(super) const FAR: u32 = 1 << 28;

pub(crate) struct Productions {
    /// The last terminal is the end of the input, and so is the last letter.
    pub items: Items,
    /// For each item, the fewest letters after the dot.
    pub rest_lens: Vec<u32>,
    /// The first item of a production `entry End` for each entry.
    pub starts: Vec<u32>,
    /// For each nonterminal, the length of its shortest word and the item that begins it.
    shortest: Vec<(u32, u32)>,
}

impl Productions {
    pub fn new(checked: &Checked, letters: &Letters) -> Self {
        let grammar = reduce(without_overruled(&checked.lowered));
        let mut count = grammar.names.count() as u32;
        let mut rules: Vec<(u32, Vec<Next>)> = Vec::new();
        // Spelling a literal in place adds no conflict. Only a class of several bytes needs rules.
        let mut spellings = Vec::new();
        for word in &letters.words {
            let states = || [&word.first].into_iter().chain(word.rests.iter().rev());
            if states().all(|steps| steps.len() == 1) {
                spellings.push(states().map(|steps| Next::Terminal(steps[0].0)).collect_vec());
                continue;
            }
            for (steps, head) in word.rests.iter().chain([&word.first]).zip(count..) {
                let body = |&(set, rest): &(u32, Option<u32>)| {
                    [Next::Terminal(set)]
                        .into_iter()
                        .chain(rest.map(|it| Next::Nonterminal(count + it)))
                        .collect_vec()
                };
                rules.extend(steps.iter().map(|step| (head, body(step))));
            }
            count += word.rests.len() as u32 + 1;
            spellings.push(vec![Next::Nonterminal(count - 1)]);
        }
        for rule in &grammar.rules {
            let body = rule.body.iter().flat_map(|&symbol| match symbol {
                Symbol::Nonterminal(it) => vec![Next::Nonterminal(it.0)],
                Symbol::Terminal(it) => {
                    spellings[checked.vocabulary.terminal_number(it) as usize].clone()
                }
            });
            rules.push((rule.head.0, body.collect_vec()));
        }
        let (entries, end) = (grammar.entries.iter().zip(count..), letters.sets.len() as u32);
        rules
            .extend(entries.map(|(entry, head)| {
                (head, vec![Next::Nonterminal(entry.0), Next::Terminal(end)])
            }));

        let heads = count..count + grammar.entries.len() as u32;
        let mut nullable = analysis::nullable(&grammar);
        nullable.resize(heads.end as usize, false);
        let mut sets = Lists::default();
        letters.sets.iter().for_each(|classes| _ = sets.push(classes));
        sets.push(&[letters.class_count]);
        let items = Items::new(rules, nullable, sets, letters.class_count + 1, |_| None);
        Self::of(items, heads)
    }

    /// `heads` are those of the productions `entry End`.
    pub fn of(items: Items, heads: impl Iterator<Item = u32>) -> Self {
        let starts = heads.map(|head| items.by_head[head][0]).collect_vec();
        let mut productions = Self { items, starts, rest_lens: Vec::new(), shortest: Vec::new() };
        productions.measure();
        productions
    }

    pub fn item(&self, number: u32) -> Item {
        self.items.all[number as usize]
    }

    /// The fewest letters of a symbol.
    pub fn len(&self, symbol: Next) -> u32 {
        match symbol {
            Next::Terminal(it) => (it as usize + 1 < self.items.letters.count()).into(),
            Next::Nonterminal(it) => self.shortest[it as usize].0,
        }
    }

    /// Knuth's generalization of Dijkstra's algorithm.
    fn measure(&mut self) {
        let count = self.items.by_head.count();
        self.shortest = vec![(FAR, u32::MAX); count];
        let firsts = (0..self.items.all.len() as u32).filter(|&it| self.item(it).dot == 0);
        let mut missing = vec![0; self.items.all.len()];
        let mut uses = Vec::new();
        for first in firsts.clone() {
            for symbol in self.items.rest(first) {
                if let Next::Nonterminal(used) = symbol {
                    missing[first as usize] += 1;
                    uses.push((used, first));
                }
            }
        }
        let uses = Lists::group(count, uses);
        let ready = |this: &Self, first| {
            Reverse((this.items.rest(first).fold(0, |sum, it| FAR.min(sum + this.len(it))), first))
        };
        let mut queue: BinaryHeap<_> =
            firsts.filter(|&it| missing[it as usize] == 0).map(|it| ready(self, it)).collect();
        while let Some(Reverse((len, first))) = queue.pop() {
            let head = self.item(first).head;
            if self.shortest[head as usize].1 != u32::MAX {
                continue;
            }
            self.shortest[head as usize] = (len, first);
            for &user in &uses[head] {
                missing[user as usize] -= 1;
                queue.extend((missing[user as usize] == 0).then(|| ready(self, user)));
            }
        }
        self.rest_lens = vec![0; self.items.all.len()];
        for (number, item) in self.items.all.iter().enumerate().rev() {
            let len = item.next.map_or(0, |it| self.len(it) + self.rest_lens[number + 1]);
            self.rest_lens[number] = len.min(FAR);
        }
    }

    /// Appends the classes of a shortest word of a nonterminal.
    pub fn spell(&self, nonterminal: u32, classes: &mut Vec<u32>) {
        let mut pending = vec![Next::Nonterminal(nonterminal)];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Next::Terminal(set) => classes.push(self.items.letters[set][0]),
                Next::Nonterminal(it) if self.len(symbol) > 0 => {
                    let first = pending.len();
                    pending.extend(self.items.rest(self.shortest[it as usize].1));
                    pending[first..].reverse();
                }
                _ => {}
            }
        }
    }
}
