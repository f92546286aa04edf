//! Short rules over whole terminals, as rules over classes of letters.

use cfg_runtime::tables::{Entry, Leaf, Pair, RuleTable, Unit};

use super::byte_classes::ByteSets;
use super::spelling::{Spelling, Step};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::vocabulary::Vocabulary;

/// `grammar` has only rules `A -> B C`, `A -> B` and `A -> a`, and `S -> ε` for entries. `numbers`
/// holds the symbol of each nonterminal. Also returns the class of each byte, if letters are bytes.
pub(super) fn rule_table(
    grammar: &Grammar,
    numbers: &[u32],
    vocabulary: &Vocabulary,
    reads_tokens: bool,
) -> (RuleTable, Vec<u8>) {
    let symbol_count = numbers.iter().max().map_or(0, |last| last + 1);
    let entries =
        grammar.entries.iter().map(|it| Entry { symbol: numbers[it.index()], nullable: false });
    let mut builder = Builder {
        grammar,
        vocabulary,
        reads_tokens,
        table: RuleTable { symbol_count, entries: entries.collect(), ..RuleTable::default() },
        byte_sets: ByteSets::default(),
        beginnings: vec![None; grammar.terminals.len()],
    };
    for rule in &grammar.rules {
        let head = numbers[rule.head.index()];
        let table = &mut builder.table;
        match rule.body[..] {
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                table.pairs.push(Pair {
                    head,
                    left: numbers[left.index()],
                    right: numbers[right.index()],
                });
            }
            [Symbol::Nonterminal(child)] => {
                table.units.push(Unit { head, child: numbers[child.index()] })
            }
            [Symbol::Terminal(terminal)] => builder.add_terminal(head, terminal),
            _ => table.entries.iter_mut().for_each(|entry| entry.nullable |= entry.symbol == head),
        }
    }

    let Builder { mut table, byte_sets, .. } = builder;
    table.pairs.sort_by_key(|pair| pair.head);
    table.leaves.sort_by_key(|leaf| leaf.head);
    if reads_tokens {
        let count = vocabulary.terminals.len() as u32;
        // One more class stands for input that is no token.
        (table.class_count, table.class_sets) =
            (count + 1, (0..count).map(|it| vec![it]).collect());
        return (table, Vec::new());
    }
    let classes = byte_sets.classes();
    (table.class_count, table.class_sets) = (classes.count, classes.sets);
    (table, classes.class_of)
}

struct Builder<'g> {
    grammar: &'g Grammar,
    vocabulary: &'g Vocabulary,
    reads_tokens: bool,
    table: RuleTable,
    byte_sets: ByteSets,
    /// For each terminal that has been spelled, the ways that it can begin.
    beginnings: Vec<Option<Vec<Beginning>>>,
}

#[derive(Clone, Copy)]
enum Beginning {
    /// One letter of this set is all.
    Whole(u32),
    /// A symbol for the first byte, and one for the rest.
    Split(u32, u32),
}

impl Builder<'_> {
    fn add_terminal(&mut self, head: u32, id: TerminalId) {
        let terminal = self.vocabulary.terminal_number(id);
        let beginnings = match self.beginnings[id.index()].take() {
            Some(known) => known,
            None if self.reads_tokens => vec![Beginning::Whole(terminal)],
            None => self.spell(Spelling::of(&self.grammar.terminals[id.index()]), terminal),
        };
        self.add_beginnings(head, &beginnings, terminal, false);
        self.beginnings[id.index()] = Some(beginnings);
    }

    /// Gives a terminal symbols of its own, so that an error can say which terminal was begun.
    fn spell(&mut self, Spelling { rests, first }: Spelling, terminal: u32) -> Vec<Beginning> {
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
        terminal: u32,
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
        terminal: u32,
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
