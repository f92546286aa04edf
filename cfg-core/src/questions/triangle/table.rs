//! The textbook's CYK table. The engines keep far less than this, so it is filled apart from them.

use std::collections::BTreeSet;

use cfg_runtime::collections::Lists;

use super::Stretch;
use super::letters::Letters;
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol};

/// A cell for each stretch of the letters.
pub struct Table {
    len: usize,
    cells: Vec<Cell>,
    /// For each `B`, the indices of the rules `A -> B C`.
    by_left: Lists<u32>,
    /// The indices of the rules that put some symbol in some cell.
    pub used_rules: BTreeSet<u32>,
}

/// What derives one stretch.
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
        let rules = || cnf.rules.iter().zip(0..);
        let lefts = rules().filter_map(|(rule, index)| Some((pair(rule)?.0.0, index)));
        let by_left = Lists::group(cnf.names.count(), lefts);
        let terminals = rules().filter_map(|(rule, index)| match rule.body[..] {
            [Symbol::Terminal(terminal)] => Some((terminal.0, index)),
            _ => None,
        });
        let by_terminal = Lists::group(cnf.terminals.len(), terminals);
        let terminals = cnf.used_terminals();
        let mut table = Self { len, cells, by_left, used_rules: BTreeSet::new() };
        for (start, end) in stretches(len) {
            let mut cell = Cell::default();
            for &terminal in &terminals {
                if letters.spell((start, end), terminal, cnf) {
                    cell.terminal_rules.extend(&by_terminal[terminal.0]);
                }
            }
            let splits = table.splits((start, end), cnf).map(|it| it.1);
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
        for (start, end) in stretches(self.len).rev() {
            let heads = &self.cell((start, end)).in_parse;
            let splits = self.splits((start, end), cnf);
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
    fn splits(&self, (start, end): Stretch, cnf: &Grammar) -> impl Iterator<Item = (usize, u32)> {
        (start + 1..end).flat_map(move |middle| {
            let rights = &self.cell((middle, end)).symbols;
            let lefts = self.cell((start, middle)).symbols.iter();
            let rules = lefts.flat_map(|left| &self.by_left[left.0]);
            rules.filter_map(move |&rule| {
                rights.contains(&pair(&cnf.rules[rule as usize])?.1).then_some((middle, rule))
            })
        })
    }

    /// The cell of a stretch.
    pub fn cell(&self, (start, end): Stretch) -> &Cell {
        &self.cells[start * self.len + end - 1]
    }

    /// For each length from 1, the cells in the order of their starts.
    pub fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = &Cell>> {
        (1..=self.len)
            .map(move |length| (length..=self.len).map(move |end| self.cell((end - length, end))))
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
