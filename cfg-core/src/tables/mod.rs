//! From a normal form to the tables that the engines read.

mod byte_classes;
mod spelling;

use cfg_runtime::tables::{Entry, Leaf, Pair, RuleTable, Tables};

use crate::grammar::{Grammar, Symbol, Terminal, TerminalId};
use crate::passes::Cnf;
use byte_classes::ByteSets;
use spelling::{Spelling, Step};

/// The tables of a grammar. `terminal_names` is what errors call each of its terminals.
pub fn tables(cnf: &Cnf, terminal_names: Vec<String>) -> Tables {
    let grammar = cnf.grammar();
    let mut builder = Builder::new(grammar);
    for rule in &grammar.rules {
        let head = builder.numbers[rule.head.index()];
        match rule.body[..] {
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                let (left, right) = (builder.numbers[left.index()], builder.numbers[right.index()]);
                builder.table.pairs.push(Pair { head, left, right });
            }
            [Symbol::Terminal(terminal)] => builder.add_terminal(head, terminal),
            // Entries are numbered first, and no other symbol has an ε-rule.
            _ => builder.table.entries[head as usize].nullable = true,
        }
    }
    let Builder { mut table, byte_sets, has_raw_bytes, .. } = builder;
    table.pairs.sort_by_key(|pair| pair.head);
    let alphabet = byte_sets.into_classes(&mut table, has_raw_bytes);
    Tables { alphabet, cnf: table, terminal_names }
}

struct Builder<'g> {
    terminals: &'g [Terminal],
    /// The symbol of each nonterminal that is left.
    numbers: Vec<u32>,
    table: RuleTable,
    byte_sets: ByteSets,
    /// For each terminal that has been spelled, the ways that it can begin.
    beginnings: Vec<Option<Vec<Beginning>>>,
    has_raw_bytes: bool,
}

#[derive(Clone, Copy)]
enum Beginning {
    /// One byte of this set is all.
    Whole(u32),
    /// A symbol for the first byte, and one for the rest.
    Split(u32, u32),
}

impl<'g> Builder<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let mut numbers = vec![u32::MAX; grammar.names.count()];
        let mut table = RuleTable::default();
        for nonterminal in grammar.nonterminals() {
            numbers[nonterminal.index()] = table.symbol_count;
            table.symbol_count += 1;
        }
        let entries = 0..grammar.entries.len() as u32;
        table.entries = entries.map(|symbol| Entry { symbol, nullable: false }).collect();
        Self {
            terminals: &grammar.terminals,
            numbers,
            table,
            byte_sets: ByteSets::default(),
            beginnings: vec![None; grammar.terminals.len()],
            has_raw_bytes: false,
        }
    }

    fn add_terminal(&mut self, head: u32, terminal: TerminalId) {
        let known = self.beginnings[terminal.index()].take();
        let beginnings = known.unwrap_or_else(|| self.spell(terminal));
        self.add_beginnings(head, &beginnings, terminal, false);
        self.beginnings[terminal.index()] = Some(beginnings);
    }

    /// Gives a terminal symbols of its own, so that an error can say which terminal was begun.
    fn spell(&mut self, terminal: TerminalId) -> Vec<Beginning> {
        let meaning = &self.terminals[terminal.index()];
        self.has_raw_bytes |= matches!(meaning, Terminal::Bytes(_) | Terminal::ByteClass(_));
        let Spelling { rests, first } = Spelling::of(meaning);
        let first_rest = self.table.symbol_count;
        self.table.symbol_count += rests.len() as u32;
        for (steps, head) in rests.iter().zip(first_rest..) {
            let beginnings = self.beginnings_of(steps, first_rest, terminal, true);
            self.add_beginnings(head, &beginnings, terminal, true);
        }
        self.beginnings_of(&first, first_rest, terminal, false)
    }

    fn beginnings_of(
        &mut self,
        steps: &[Step],
        first_rest: u32,
        TerminalId(terminal): TerminalId,
        continues: bool,
    ) -> Vec<Beginning> {
        let beginning = |step: &Step| {
            let class_set = self.byte_sets.number(step.bytes);
            let Some(rest) = step.rest else { return Beginning::Whole(class_set) };
            let head = self.table.symbol_count;
            self.table.symbol_count += 1;
            self.table.leaves.push(Leaf { head, class_set, terminal, continues });
            Beginning::Split(head, first_rest + rest)
        };
        steps.iter().map(beginning).collect()
    }

    fn add_beginnings(
        &mut self,
        head: u32,
        beginnings: &[Beginning],
        TerminalId(terminal): TerminalId,
        continues: bool,
    ) {
        for &beginning in beginnings {
            match beginning {
                Beginning::Whole(class_set) => {
                    self.table.leaves.push(Leaf { head, class_set, terminal, continues });
                }
                Beginning::Split(left, right) => self.table.pairs.push(Pair { head, left, right }),
            }
        }
    }
}
