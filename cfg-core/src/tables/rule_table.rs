//! Short rules over whole terminals, as rules over classes of letters.

use cfg_runtime::tables::{Entry, Leaf, Pair, RuleTable, Unit, Weights};

use super::labels::Labels;
use super::letters::{Letters, WordStep};
use crate::check::Vocabulary;
use crate::grammar::{Grammar, Symbol, TerminalId};

/// `grammar` has only rules `A -> B C`, `A -> B` and `A -> a`, and `S -> ε` for entries. `numbers`
/// holds the symbol of each nonterminal, and `weight` gives that of the rule with an index.
pub(super) fn rule_table(
    grammar: &Grammar,
    numbers: &[u32],
    (vocabulary, labels): (&Vocabulary, &Labels),
    letters: &Letters,
    weight: impl Fn(usize) -> f64,
) -> (RuleTable, Weights) {
    let mut builder = Builder {
        letters,
        symbol_count: numbers.iter().max().map_or(0, |last| last + 1),
        pairs: Vec::new(),
        leaves: Vec::new(),
        beginnings: vec![None; grammar.terminals.len()],
    };
    let mut units = Vec::new();
    let mut empty = vec![None; numbers.len()];
    for (index, rule) in grammar.rules.iter().enumerate() {
        let head = numbers[rule.head.index()];
        match rule.body[..] {
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                let (left, right) = (numbers[left.index()], numbers[right.index()]);
                builder.pairs.push((Pair { head, left, right }, weight(index)));
            }
            [Symbol::Nonterminal(child)] => {
                units.push(Unit { head, child: numbers[child.index()] })
            }
            [Symbol::Terminal(it)] => {
                let (terminal, label) = labels.look_up(it);
                let (terminal, class_set, continues) =
                    (vocabulary.terminal_number(terminal), 0, false);
                builder.add_terminal(
                    it,
                    Leaf { head, class_set, terminal, continues, label },
                    weight(index),
                )
            }
            _ => empty[rule.head.index()] = Some(weight(index)),
        }
    }

    let Builder { symbol_count, mut pairs, mut leaves, .. } = builder;
    pairs.sort_by_key(|it| it.0.head);
    leaves.sort_by_key(|it| it.0.head);
    let ((pairs, pair_weights), (leaves, leaf_weights)) =
        (pairs.into_iter().unzip(), leaves.into_iter().unzip());
    let entries = grammar.entries.iter().map(|it| it.index());
    let table = RuleTable {
        symbol_count,
        class_count: letters.class_count,
        entries: entries
            .clone()
            .map(|it| Entry { symbol: numbers[it], nullable: empty[it].is_some() })
            .collect(),
        pairs,
        units,
        leaves,
        class_sets: letters.sets.clone(),
        labels: labels.texts.clone(),
    };
    let empty = entries.map(|entry| empty[entry].unwrap_or(0.0)).collect();
    (table, Weights { pairs: pair_weights, leaves: leaf_weights, empty })
}

struct Builder<'l> {
    letters: &'l Letters,
    symbol_count: u32,
    pairs: Vec<(Pair, f64)>,
    leaves: Vec<(Leaf, f64)>,
    /// For each terminal that has been spelled, the ways that it can begin.
    beginnings: Vec<Option<Vec<Beginning>>>,
}

#[derive(Clone, Copy)]
enum Beginning {
    /// One letter of this set is all.
    Whole(u32),
    /// A symbol for the first letter, and one for the rest.
    Split(u32, u32),
}

impl Builder<'_> {
    /// Here and below, `leaf` has all but its set of classes.
    fn add_terminal(&mut self, id: TerminalId, leaf: Leaf, weight: f64) {
        let beginnings = self.beginnings[id.index()].take().unwrap_or_else(|| self.spell(leaf));
        self.add_beginnings(leaf, &beginnings, weight);
        self.beginnings[id.index()] = Some(beginnings);
    }

    /// Gives a terminal symbols of its own, so that an error can say which terminal was begun.
    fn spell(&mut self, leaf: Leaf) -> Vec<Beginning> {
        let word = &self.letters.words[leaf.terminal as usize];
        let first_rest = self.symbol_count;
        self.symbol_count += word.rests.len() as u32;
        for (steps, head) in word.rests.iter().zip(first_rest..) {
            let rest = Leaf { head, continues: true, label: None, ..leaf };
            let beginnings = self.beginnings_of(steps, first_rest, rest);
            self.add_beginnings(rest, &beginnings, 1.0);
        }
        self.beginnings_of(&word.first, first_rest, leaf)
    }

    fn beginnings_of(&mut self, steps: &[WordStep], first_rest: u32, leaf: Leaf) -> Vec<Beginning> {
        let beginning = |&(class_set, rest): &WordStep| {
            let Some(rest) = rest else { return Beginning::Whole(class_set) };
            let head = self.symbol_count;
            self.symbol_count += 1;
            self.leaves.push((Leaf { head, class_set, ..leaf }, 1.0));
            Beginning::Split(head, first_rest + rest)
        };
        steps.iter().map(beginning).collect()
    }

    fn add_beginnings(&mut self, leaf: Leaf, beginnings: &[Beginning], weight: f64) {
        let share = weight / beginnings.len() as f64;
        for &beginning in beginnings {
            match beginning {
                Beginning::Whole(class_set) => {
                    self.leaves.push((Leaf { class_set, ..leaf }, share))
                }
                Beginning::Split(left, right) => {
                    self.pairs.push((Pair { head: leaf.head, left, right }, share))
                }
            }
        }
    }
}
