//! Derivations, with the symbol that each step rewrites marked.

use std::io::{self, Write};

use cfg_core::check::Checked;
use cfg_core::grammar::{Symbol, Terminal};
use cfg_core::questions::derivation::{self, Order, SententialForm};
use cfg_core::write::Speller;
use cfg_runtime::tables::Role;
use cfg_runtime::tree::{Node, Tree};
use itertools::Itertools;
use serde_json::{Value, json};

use super::rules;
use super::steps::handout::Handout;
use super::steps::{Part, Phrase, words};
use crate::console::escape;
use crate::console::json::with_bytes;
use crate::console::message::counted;
use crate::load::loaded::Loaded;

pub struct Derivations<'a> {
    checked: &'a Checked,
    speller: Speller,
    order: Order,
}

impl<'a> Derivations<'a> {
    pub fn new(Loaded { checked, notation, .. }: &'a Loaded, order: Order) -> Self {
        Self { checked, speller: Speller::new(&checked.lowered.grammar, *notation), order }
    }

    /// Such as `Leftmost derivation of "ab", in 2 steps`. `subject` stands before the comma.
    pub fn title(&self, subject: &str, tree: &Tree<'_>) -> String {
        let (initial, rest) = self.order.name().split_at(1);
        let steps = counted(derivation::step_count(tree.root()), "step");
        format!("{}{rest} derivation{subject}, in {steps}", initial.to_uppercase())
    }

    /// A line for each form.
    pub fn lines(&self, tree: &Tree<'_>) -> impl Iterator<Item = Phrase> {
        derivation::forms(tree.root(), self.order).enumerate().map(|(number, form)| {
            let mut line = vec![words(if number > 0 { "⇒ " } else { "  " })];
            line.extend(self.phrase(&form));
            line
        })
    }

    /// Writes form by form, since together they can have the square of the input's size.
    pub fn write(
        &self,
        title: &str,
        tree: &Tree<'_>,
        handout: &mut Handout,
        out: &mut impl Write,
    ) -> io::Result<()> {
        handout.heading(title, out)?;
        let last = derivation::step_count(tree.root());
        self.lines(tree)
            .zip(0..)
            .try_for_each(|(line, number)| handout.item([number, last], &line, out))
    }

    /// Each form as a list of symbols.
    pub fn json(&self, tree: &Tree<'_>) -> impl Iterator<Item = Value> {
        let symbol = |node: Node<'_>| match self.symbol(node) {
            Some(symbol) => rules::symbol(symbol, &self.checked.lowered.grammar),
            None => with_bytes(json!({}), "terminal", node.bytes()),
        };
        let forms = derivation::forms(tree.root(), self.order);
        forms.map(move |form| form.symbols.into_iter().map(symbol).collect())
    }

    /// It is `None` for the leaf of a pattern.
    fn symbol(&self, node: Node<'_>) -> Option<Symbol> {
        let vocabulary = &self.checked.vocabulary;
        match node.role() {
            Role::Nonterminal(it) => Some(vocabulary.nonterminals[it as usize].into()),
            Role::Terminal(it) => Some(Symbol::Terminal(vocabulary.terminals[it as usize])),
            _ => None,
        }
    }

    /// A class or a pattern shows the text that it matched.
    fn spell(&self, node: Node<'_>) -> String {
        let terminals = &self.checked.lowered.grammar.terminals;
        let is_exact = |symbol: &Symbol| match symbol {
            Symbol::Terminal(it) => {
                matches!(terminals[it.index()], Terminal::Text(_) | Terminal::Token(_))
            }
            Symbol::Nonterminal(_) => true,
        };
        match (self.symbol(node).filter(|it| is_exact(it) || node.bytes().is_empty()), node.text())
        {
            (Some(symbol), _) => self.speller.symbol(symbol),
            (None, Some(text)) => format!("{text:?}"),
            (None, None) => format!("\"{}\"", escape::visible_bytes(node.bytes())),
        }
    }

    fn phrase(&self, SententialForm { symbols, rewritten }: &SententialForm<'_>) -> Phrase {
        let code =
            |nodes: &[Node<'_>]| Part::Code(nodes.iter().map(|&it| self.spell(it)).join(" "));
        let Some(place) = *rewritten else {
            return vec![if symbols.is_empty() { Part::Code("ε".into()) } else { code(symbols) }];
        };
        let (before, after) = (&symbols[..place], &symbols[place + 1..]);
        let before = (!before.is_empty()).then(|| [code(before), words(" ")]);
        let after = (!after.is_empty()).then(|| [words(" "), code(after)]);
        let marked = Part::Marked(self.spell(symbols[place]));
        before.into_iter().flatten().chain([marked]).chain(after.into_iter().flatten()).collect()
    }
}
