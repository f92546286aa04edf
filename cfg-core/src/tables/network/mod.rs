//! The normal form that columns run on, in which only true nesting leaves a trail.
//!
//! Each nonterminal becomes a minimal automaton. It has copies of the small ones that it uses, and its
//! recursion on the left and on the right as loops. The rest are *calls*. An edge from `P` to `Q` is then the
//! rule `P -> X Q`, which columns take as a tail call. So they have few items, and few of them differ.

mod automaton;
mod rules;

use std::collections::HashMap;

use automaton::{Automaton, END, Edge, Label, Reads, START, Sketch};
use cfg_runtime::collections::{Interner, Lists};
use cfg_runtime::tables::{Leaf, RuleTable};
use itertools::Itertools;

use super::labels::Labels;
use super::letters::{Letters, WordStep};
use crate::check::Vocabulary;
use crate::grammar::analysis::{nullable, users};
use crate::grammar::passes::reduce;
use crate::grammar::{Budget, Grammar, NonterminalId, Symbol, TerminalId, TooManyRules};

/// The steps that it may take. The macro is not optimized, and a subset construction can explode.
const MOST_STEPS: usize = 1_000_000;
/// An automaton of so many edges is always copied, and one of more than the most never.
const FEW_EDGES: usize = 8;
const MOST_EDGES: usize = 512;
/// Any other is copied if all its copies add no more than these.
const MOST_ADDED: usize = 256;

/// `None` if it would be too large, or take too long to make.
pub(super) fn table(
    grammar: Grammar,
    (vocabulary, labels): (&Vocabulary, &Labels),
    letters: &Letters,
) -> Option<RuleTable> {
    let grammar = reduce(grammar);
    let reads_terminal =
        grammar.rules.iter().filter(|it| it.nonterminals().count() < it.body.len());
    let mut network = Network {
        grammar: &grammar,
        vocabulary,
        labels,
        letters,
        by_head: grammar.rules_by_head(),
        mentions: grammar.rules_by_mention(),
        is_nullable: nullable(&grammar),
        has_words: users(&grammar, reads_terminal.map(|it| it.head).collect()),
        automata: grammar.names.ids().map(|_| None).collect(),
        is_copied: vec![false; grammar.names.count()],
        spellings: HashMap::new(),
        leaves: Vec::new(),
        choices: Interner::default(),
        budget: Budget::new(MOST_STEPS, "making automata"),
    };
    for head in network.children_first() {
        network.define(head).ok()?;
    }
    network.into_table().ok()
}

struct Network<'g> {
    grammar: &'g Grammar,
    vocabulary: &'g Vocabulary,
    labels: &'g Labels,
    letters: &'g Letters,
    by_head: Lists<u32>,
    mentions: Lists<u32>,
    is_nullable: Vec<bool>,
    /// Whether each derives more than ε.
    has_words: Vec<bool>,
    automata: Vec<Option<Automaton>>,
    is_copied: Vec<bool>,
    spellings: HashMap<TerminalId, Automaton>,
    /// The letters of the terminals. They have no head.
    leaves: Vec<Leaf>,
    /// Sorted lists of those.
    choices: Interner<u32>,
    budget: Budget,
}

impl Network<'_> {
    /// The order in which a search from the entries leaves them. One that it comes back to before
    /// that is where a recursion is cut.
    fn children_first(&self) -> Vec<NonterminalId> {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.automata.len()]);
        let mut pending = self.grammar.entries.iter().rev().map(|&it| (it, false)).collect_vec();
        while let Some((head, is_left)) = pending.pop() {
            if is_left {
                order.push(head);
            } else if !std::mem::replace(&mut is_seen[head.index()], true) {
                pending.push((head, true));
                let rules = self.by_head[head.0].iter().map(|&it| &self.grammar.rules[it as usize]);
                let first = pending.len();
                pending.extend(rules.flat_map(|it| it.nonterminals()).map(|it| (it, false)));
                pending[first..].reverse();
            }
        }
        order
    }

    fn define(&mut self, head: NonterminalId) -> Result<(), TooManyRules> {
        let (grammar, mut sketch, mut own_mentions) = (self.grammar, Sketch::new(), 0);
        for place in 0..self.by_head[head.0].len() {
            let rule = self.by_head[head.0][place];
            let mut state = START;
            for &symbol in &grammar.rules[rule as usize].body {
                let next = sketch.add_states(1);
                self.add_symbol(&mut sketch, state, symbol, next)?;
                own_mentions += usize::from(symbol == head.into());
                state = next;
            }
            sketch.link(state, None, END);
        }
        let (own, mut automaton) = (Label::call(head), sketch.finish(&mut self.budget)?);
        if automaton.has(own) {
            automaton = automaton.with_loops(own, &mut self.budget)?;
        }
        let automaton = self.with_letters_joined(&automaton)?;
        let more_copies = (self.mentions[head.0].len() - own_mentions).saturating_sub(1);
        let size = automaton.edge_count();
        let is_small = size <= FEW_EDGES || size <= MOST_EDGES && size * more_copies <= MOST_ADDED;
        self.is_copied[head.index()] = is_small && !automaton.has(own);
        self.automata[head.index()] = Some(automaton);
        Ok(())
    }

    fn add_symbol(
        &mut self,
        sketch: &mut Sketch,
        from: u32,
        symbol: Symbol,
        to: u32,
    ) -> Result<(), TooManyRules> {
        let copied = match symbol {
            Symbol::Terminal(terminal) => Some(self.spelling(terminal)),
            Symbol::Nonterminal(it) if self.is_copied[it.index()] => {
                self.automata[it.index()].as_ref()
            }
            Symbol::Nonterminal(callee) => {
                if self.has_words[callee.index()] {
                    sketch.link(from, Some(Label::call(callee)), to);
                }
                if self.is_nullable[callee.index()] {
                    sketch.link(from, None, to);
                }
                None
            }
        };
        let size = copied.inspect(|it| sketch.embed(from, it, to)).map_or(1, Automaton::edge_count);
        self.budget.spend(size, 0)
    }

    fn spelling(&mut self, id: TerminalId) -> &Automaton {
        let Self { vocabulary, labels, letters, spellings, leaves, choices, .. } = self;
        spellings.entry(id).or_insert_with(|| {
            let (terminal, label) = labels.look_up(id);
            let terminal = vocabulary.terminal_number(terminal);
            let (word, mut automaton) = (&letters.words[terminal as usize], Automaton::default());
            let end = 1 + word.rests.len() as u32;
            for (steps, state) in [&word.first].into_iter().chain(&word.rests).zip(0..) {
                let (continues, label) = (state > 0, label.filter(|_| state == 0));
                let edge = |&(class_set, rest): &WordStep| {
                    leaves.push(Leaf { head: 0, class_set, terminal, continues, label });
                    let choice = choices.intern(&[leaves.len() as u32 - 1]);
                    (Label::letter(choice), rest.map_or(end, |it| 1 + it))
                };
                automaton.add_state(&steps.iter().map(edge).collect_vec(), false);
            }
            automaton.add_state(&[], true);
            automaton
        })
    }

    /// All the letters that lead from one state to another become one edge.
    fn with_letters_joined(&mut self, automaton: &Automaton) -> Result<Automaton, TooManyRules> {
        let mut joined = Automaton::default();
        for state in 0..automaton.state_count() {
            let (mut edges, mut letters): (Vec<Edge>, _) = (Vec::new(), Vec::new());
            for &(label, next) in &automaton.edges[state] {
                match label.reads() {
                    Reads::Letter(it) => {
                        self.budget.spend(self.choices[it].len() / 4, 0)?;
                        letters.extend(self.choices[it].iter().map(|&leaf| (next, leaf)))
                    }
                    Reads::Word(_) => edges.push((label, next)),
                }
            }
            letters.sort_unstable();
            for alike in letters.chunk_by(|a, b| a.0 == b.0) {
                let choice =
                    self.choices.intern(&alike.iter().map(|it| it.1).dedup().collect_vec());
                edges.push((Label::letter(choice), alike[0].0));
            }
            joined.add_state(&edges, automaton.is_final[state as usize]);
        }
        Ok(joined)
    }
}
