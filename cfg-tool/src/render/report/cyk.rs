//! The textbook's CYK table. The engines keep far less than this, so the report fills its own.

use std::collections::{BTreeMap, BTreeSet};

use cfg_core::grammar::{Grammar, NonterminalId, Rule, Symbol, TerminalId};

use super::letters::Letters;

/// The letters from `start` up to `end`.
pub type Stretch = (usize, usize);

pub struct Table {
    len: usize,
    cells: Vec<Cell>,
    /// The indices of the rules that put some symbol in some cell.
    pub used_rules: BTreeSet<u32>,
}

#[derive(Clone, Default)]
pub struct Cell {
    /// The nonterminals that derive the stretch.
    pub symbols: BTreeSet<NonterminalId>,
    /// The indices of the rules `A -> a` whose terminal is the whole stretch.
    pub terminal_rules: Vec<u32>,
    /// Those of `symbols` that are in a derivation of all the letters.
    pub in_parse: BTreeSet<NonterminalId>,
}

/// The right side of a rule `A -> B C`.
pub fn pair(rule: &Rule) -> Option<(NonterminalId, NonterminalId)> {
    match rule.body[..] {
        [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => Some((left, right)),
        _ => None,
    }
}

impl Table {
    /// Fills the table for the first `len` letters, short stretches first. A literal stays whole
    /// in the normal form, so a terminal may cover several letters.
    pub fn fill(cnf: &Grammar, letters: &Letters<'_>, len: usize) -> Self {
        let cells = vec![Cell::default(); len * len];
        let mut table = Self { len, cells, used_rules: BTreeSet::new() };
        let (by_left, by_terminal) = (rules_by_left(cnf), rules_by_terminal(cnf));
        for (start, end) in stretches(len) {
            let mut cell = Cell::default();
            for (&terminal, rules) in &by_terminal {
                if letters.spell((start, end), terminal, cnf) {
                    cell.terminal_rules.extend(rules);
                }
            }
            let splits = table.splits((start, end), cnf, &by_left).map(|it| it.1);
            let rules: BTreeSet<_> = splits.chain(cell.terminal_rules.iter().copied()).collect();
            cell.symbols = rules.iter().map(|&it| cnf.rules[it as usize].head).collect();
            table.used_rules.extend(rules);
            *table.cell_mut((start, end)) = cell;
        }
        table
    }

    /// Works down from the start symbol in the top cell.
    pub fn mark_parses(&mut self, cnf: &Grammar) {
        let top = self.cell_mut((0, self.len));
        top.in_parse.extend(cnf.entries.first().filter(|it| top.symbols.contains(it)));
        let by_left = rules_by_left(cnf);
        for (start, end) in stretches(self.len).rev() {
            let heads = &self.cell((start, end)).in_parse;
            let splits = self.splits((start, end), cnf, &by_left);
            let splits = splits.map(|(middle, rule)| (middle, &cnf.rules[rule as usize]));
            let wanted = splits.filter(|it| heads.contains(&it.1.head));
            let children: Vec<_> = wanted.filter_map(|it| Some((it.0, pair(it.1)?))).collect();
            for (middle, (left, right)) in children {
                self.cell_mut((start, middle)).in_parse.insert(left);
                self.cell_mut((middle, end)).in_parse.insert(right);
            }
        }
    }

    /// Each middle and rule `A -> B C` with `B` before the middle and `C` after it.
    fn splits<'a>(
        &'a self,
        (start, end): Stretch,
        cnf: &'a Grammar,
        by_left: &'a [Vec<u32>],
    ) -> impl Iterator<Item = (usize, u32)> + 'a {
        (start + 1..end).flat_map(move |middle| {
            let rights = &self.cell((middle, end)).symbols;
            let lefts = self.cell((start, middle)).symbols.iter();
            let rules = lefts.flat_map(|left| &by_left[left.index()]);
            rules.filter_map(move |&rule| {
                rights.contains(&pair(&cnf.rules[rule as usize])?.1).then_some((middle, rule))
            })
        })
    }

    pub fn cell(&self, (start, end): Stretch) -> &Cell {
        &self.cells[start * self.len + end - 1]
    }

    fn cell_mut(&mut self, (start, end): Stretch) -> &mut Cell {
        &mut self.cells[start * self.len + end - 1]
    }

    /// How many symbols all the cells hold.
    pub fn entry_count(&self) -> usize {
        self.cells.iter().map(|it| it.symbols.len()).sum()
    }
}

/// Every stretch of `len` letters, the shortest first.
pub fn stretches(len: usize) -> impl DoubleEndedIterator<Item = Stretch> {
    (1..=len).flat_map(move |length| (0..=len - length).map(move |start| (start, start + length)))
}

fn rules_by_terminal(cnf: &Grammar) -> BTreeMap<TerminalId, Vec<u32>> {
    let mut by_terminal = BTreeMap::<_, Vec<_>>::new();
    for (rule, index) in cnf.rules.iter().zip(0..) {
        if let [Symbol::Terminal(terminal)] = rule.body[..] {
            by_terminal.entry(terminal).or_default().push(index);
        }
    }
    by_terminal
}

fn rules_by_left(cnf: &Grammar) -> Vec<Vec<u32>> {
    let mut by_left = vec![Vec::new(); cnf.names.count()];
    for (rule, index) in cnf.rules.iter().zip(0..) {
        if let Some((left, _)) = pair(rule) {
            by_left[left.index()].push(index);
        }
    }
    by_left
}
