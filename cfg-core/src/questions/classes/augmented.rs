//! The rules over letters, with a rule `S' -> S $` for each entry.

use cfg_runtime::collections::{BitSet, Lists};
use cfg_runtime::lr::{Items, Label, Symbol as Next};
use itertools::Itertools;

use super::alphabet::{Alphabet, cut};
use super::subject::Subject;
use crate::check::Checked;
use crate::grammar::analysis::{TerminalSets, nullable};
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol, TerminalId, TooManyRules};
use crate::questions::ambiguity::Productions;

pub(super) struct Augmented {
    /// The subject's rules come first, and the added ones last. The entries are still the user's.
    pub grammar: Grammar,
    /// The subject's rules with their terminals whole, and their sources.
    pub written: Vec<(Rule, usize)>,
    pub end: TerminalId,
    pub alphabet: Alphabet,
    /// The items of `grammar`.
    pub productions: Productions,
    nullable: Vec<bool>,
    follow: TerminalSets,
}

/// What conflicts, in numbers.
pub(super) struct Clash {
    pub kind: Kind,
    pub items: [u32; 2],
    /// The letter that comes next, if the parser looks at it.
    pub letter: Option<u32>,
    /// What has been read.
    pub way: Vec<Label>,
    /// Whether no one stack allows both actions, so that LR(1) has no such conflict.
    pub is_spurious: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    FirstFirst,
    FirstFollow,
    /// The reduction is the first item.
    ShiftReduce,
    ReduceReduce,
}

impl Augmented {
    pub fn new(subject: Subject, checked: &Checked) -> Result<Self, TooManyRules> {
        let Subject { mut grammar, sources, end } = subject;
        let written = grammar.rules.iter().cloned().zip(sources).collect();
        let alphabet = cut(&mut grammar, end, checked)?;
        let mut heads = Vec::new();
        for &entry in &grammar.entries {
            let head = grammar.names.add_primed(entry);
            grammar.rules.push(Rule { head, body: vec![entry.into(), Symbol::Terminal(end)] });
            heads.push(head);
        }
        let first = TerminalSets::first(&grammar, checked.rule_limit())?;
        let follow = TerminalSets::follow(&grammar, &first, end, checked.rule_limit())?;

        // `Productions` takes its last terminal for the end marker.
        let mut sets = Lists::default();
        alphabet.sets.iter().for_each(|set| _ = sets.push(set));
        let last = sets.push(&alphabet.sets[end.index()]);
        let next = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(it) => Next::Nonterminal(it.0),
            Symbol::Terminal(it) => Next::Terminal(if it == end { last } else { it.0 }),
        };
        let rules = grammar.rules.iter().map(|rule| (rule.head.0, rule.body.iter().map(next)));
        let nullable = nullable(&grammar);
        let items =
            Items::new(rules, nullable.clone(), sets, alphabet.letters.len() as u32, |_| None);
        let productions = Productions::of(items, heads.iter().map(|it| it.0));
        Ok(Self { grammar, written, end, alphabet, productions, nullable, follow })
    }

    pub fn items(&self) -> &Items {
        &self.productions.items
    }

    /// Whether an item belongs to a rule `S' -> S $`.
    pub fn is_added(&self, item: u32) -> bool {
        self.productions.starts.first().is_some_and(|&first| item >= first)
    }

    /// The rule of an item, with its terminals whole.
    pub fn whole_rule(&self, item: u32) -> &Rule {
        let index = self.productions.item(item).production as usize;
        self.written.get(index).map_or(&self.grammar.rules[index], |it| &it.0)
    }

    pub fn no_letters(&self) -> BitSet {
        BitSet::new(self.alphabet.letters.len())
    }

    /// FIRST of what comes after the dot, and whether that can be empty.
    pub fn first(&self, item: u32) -> (BitSet, bool) {
        let (items, mut letters) = (self.items(), self.no_letters());
        let is_nullable = items.rest(item).all(|symbol| match symbol {
            Next::Terminal(it) => {
                items.letters[it].iter().for_each(|&letter| _ = letters.insert(letter));
                false
            }
            Next::Nonterminal(it) => {
                letters.absorb(&items.first(it).to_set());
                self.nullable[it as usize]
            }
        });
        (letters, is_nullable)
    }

    pub fn follow(&self, nonterminal: u32) -> BitSet {
        let mut letters = self.no_letters();
        for terminal in self.follow.of(NonterminalId(nonterminal)).flatten() {
            self.alphabet.sets[terminal.index()].iter().for_each(|&it| _ = letters.insert(it));
        }
        letters
    }

    /// The fewest letters that a label stands for.
    pub fn cost(&self, label: Label) -> u64 {
        match label {
            Label::Letter(_) => 1,
            Label::Nonterminal(it) => self.productions.len(Next::Nonterminal(it)).into(),
        }
    }

    /// A shortest input for some labels, unless even that is too long to show.
    pub fn input(&self, way: &[Label]) -> Option<Vec<TerminalId>> {
        const LONGEST: u64 = 1000;
        (way.iter().map(|&it| self.cost(it)).sum::<u64>() <= LONGEST).then_some(())?;
        let mut letters = Vec::new();
        for &label in way {
            match label {
                Label::Letter(it) => letters.push(it),
                Label::Nonterminal(it) => self.productions.spell(it, &mut letters),
            }
        }
        let terminals = letters.iter().map(|&it| self.alphabet.letters[it as usize]);
        Some(terminals.filter(|&it| it != self.end).collect_vec())
    }
}
