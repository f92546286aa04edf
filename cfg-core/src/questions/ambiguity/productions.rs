//! The useful rules over sets of letters, with the shortest word of each symbol.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use crate::check::Checked;
use crate::grammar::Symbol;
use crate::grammar::passes::reduce;
use crate::tables::Letters;

/// A length that no sentence of interest reaches. Sums of a few do not overflow.
pub(super) const FAR: u32 = 1 << 28;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Next {
    /// A letter of the set with this number.
    Set(u32),
    Nonterminal(u32),
    /// The end of the input, which follows each entry.
    End,
}

/// A production with a dot in it. Those of one production are adjacent.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub head: u32,
    pub dot: u32,
    pub next: Option<Next>,
    /// The fewest letters after the dot.
    pub rest_len: u32,
}

pub(super) struct Productions {
    pub items: Vec<Item>,
    /// The first item of each production of each nonterminal.
    pub by_head: Lists<u32>,
    /// The first item of a production `entry End` for each entry.
    pub starts: Vec<u32>,
    /// A class of each set.
    pub samples: Vec<u32>,
    /// For each nonterminal, the length of its shortest word and the item that begins it.
    shortest: Vec<(u32, u32)>,
}

impl Productions {
    pub fn new(checked: &Checked, letters: &Letters) -> Self {
        let grammar = reduce(checked.lowered.grammar.clone());
        let mut count = grammar.names.count() as u32;
        let mut rules: Vec<(u32, Vec<Next>)> = Vec::new();
        // Spelling a literal in place adds no conflict. Only a class of several bytes needs rules.
        let mut spellings = Vec::new();
        for word in &letters.words {
            let states = || [&word.first].into_iter().chain(word.rests.iter().rev());
            if states().all(|steps| steps.len() == 1) {
                spellings.push(states().map(|steps| Next::Set(steps[0].0)).collect_vec());
                continue;
            }
            for (steps, head) in word.rests.iter().chain([&word.first]).zip(count..) {
                let body = |&(set, rest): &(u32, Option<u32>)| {
                    [Next::Set(set)]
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
        let entries = grammar.entries.iter().zip(count..);
        rules.extend(
            entries.map(|(entry, head)| (head, vec![Next::Nonterminal(entry.0), Next::End])),
        );

        let (mut items, mut firsts) = (Vec::new(), Vec::new());
        for (head, body) in rules {
            firsts.push((head, items.len() as u32));
            let nexts = body.into_iter().map(Some).chain([None]);
            items.extend(nexts.zip(0..).map(|(next, dot)| Item { head, dot, next, rest_len: 0 }));
        }
        let starts =
            firsts[firsts.len() - grammar.entries.len()..].iter().map(|it| it.1).collect_vec();
        let by_head = Lists::group(count as usize + grammar.entries.len(), firsts);
        let samples = letters.sets.iter().map(|classes| classes[0]).collect_vec();
        let mut productions = Self { items, by_head, starts, samples, shortest: Vec::new() };
        productions.measure();
        productions
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: u32) -> impl Iterator<Item = Next> {
        self.items[item as usize..].iter().map_while(|item| item.next)
    }

    /// The fewest letters of a symbol.
    pub fn len(&self, symbol: Next) -> u32 {
        match symbol {
            Next::Set(_) => 1,
            Next::Nonterminal(it) => self.shortest[it as usize].0,
            Next::End => 0,
        }
    }

    /// Knuth's generalization of Dijkstra's algorithm.
    fn measure(&mut self) {
        let count = self.by_head.count();
        self.shortest = vec![(FAR, u32::MAX); count];
        let firsts = (0..self.items.len() as u32).filter(|&it| self.items[it as usize].dot == 0);
        let mut missing = vec![0; self.items.len()];
        let mut uses = Vec::new();
        for first in firsts.clone() {
            for symbol in self.rest(first) {
                if let Next::Nonterminal(used) = symbol {
                    missing[first as usize] += 1;
                    uses.push((used, first));
                }
            }
        }
        let uses = Lists::group(count, uses);
        let ready = |this: &Self, first| {
            Reverse((this.rest(first).fold(0, |sum, it| FAR.min(sum + this.len(it))), first))
        };
        let mut queue: BinaryHeap<_> =
            firsts.filter(|&it| missing[it as usize] == 0).map(|it| ready(self, it)).collect();
        while let Some(Reverse((len, first))) = queue.pop() {
            let head = self.items[first as usize].head;
            if self.shortest[head as usize].1 != u32::MAX {
                continue;
            }
            self.shortest[head as usize] = (len, first);
            for &user in &uses[head] {
                missing[user as usize] -= 1;
                queue.extend((missing[user as usize] == 0).then(|| ready(self, user)));
            }
        }
        for item in (0..self.items.len()).rev() {
            let rest_len =
                self.items[item].next.map_or(0, |it| self.len(it) + self.items[item + 1].rest_len);
            self.items[item].rest_len = rest_len.min(FAR);
        }
    }

    /// Appends the classes of a shortest word of a nonterminal.
    pub fn spell(&self, nonterminal: u32, classes: &mut Vec<u32>) {
        let mut pending = vec![Next::Nonterminal(nonterminal)];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Next::Set(set) => classes.push(self.samples[set as usize]),
                Next::Nonterminal(it) if self.len(symbol) > 0 => {
                    let first = pending.len();
                    pending.extend(self.rest(self.shortest[it as usize].1));
                    pending[first..].reverse();
                }
                _ => {}
            }
        }
    }
}
