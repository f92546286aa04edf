//! Single symbols and rules, for showing.

use itertools::Itertools;

use super::layout::{Layout, Node};
use super::names;
use super::terminals::Alphabet;
use crate::grammar::passes::Piece;
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol};
use crate::read::syntax::Notation;

/// Spells parts of a grammar in a notation, under the names that the writers give them.
/// Only the names of ABNF's core rules always stay.
///
/// It cannot fail: a terminal that the notation cannot express is shown in the macro's language.
#[derive(Clone, Debug)]
pub struct Speller {
    layout: Layout,
    terminals: Vec<Node>,
}

impl Speller {
    /// It can spell the symbols of `grammar`, and of every grammar that passes made it from.
    pub fn new(grammar: &Grammar, notation: Notation) -> Self {
        let start = grammar.entries.first().copied();
        let names = names::spell_all(&grammar.names, &grammar.terminals, start, |_| true, notation);
        let layout = Layout::new(notation, names);
        let alphabet =
            Alphabet { notation, octets: false, has_words: notation == Notation::Textbook };
        let terminals = grammar.terminals.iter().map(|terminal| {
            let spelled = alphabet.spell(terminal).map(|node| layout.operand(&node));
            Node::atom(spelled.unwrap_or_else(|_| terminal.to_string()))
        });
        Self { terminals: terminals.collect(), layout }
    }

    fn node(&self, symbol: Symbol) -> Node {
        match symbol {
            Symbol::Nonterminal(nonterminal) => Node::Name(nonterminal),
            Symbol::Terminal(terminal) => self.terminals[terminal.index()].clone(),
        }
    }

    /// What stands between the sides of a rule, such as `->`.
    pub fn arrow(&self) -> &'static str {
        self.layout.arrow
    }

    /// A nonterminal or a terminal.
    pub fn symbol(&self, symbol: impl Into<Symbol>) -> String {
        self.layout.operand(&self.node(symbol.into()))
    }

    /// A right side. Where the notation leaves an empty one blank, it is `ε`.
    pub fn body(&self, body: &[Symbol]) -> String {
        if body.is_empty() && self.layout.empty.is_empty() {
            return "ε".to_owned();
        }
        self.layout.sequence(&body.iter().map(|&symbol| self.node(symbol)).collect_vec())
    }

    /// One rule, with no closing mark, such as `S -> "a" S`.
    pub fn rule(&self, rule: &Rule) -> String {
        format!("{} {} {}", self.symbol(rule.head), self.arrow(), self.body(&rule.body))
    }

    /// A line for each entry and for each other nonterminal that has rules.
    pub fn lines(&self, grammar: &Grammar) -> Vec<String> {
        let by_head = grammar.rules_by_head();
        let heads = grammar.nonterminals().into_iter().enumerate();
        let heads = heads
            .filter(|(place, head)| *place < grammar.entries.len() || !by_head[head.0].is_empty());
        let line = |(_, head): (usize, NonterminalId)| {
            let bodies =
                by_head[head.0].iter().map(|&rule| self.body(&grammar.rules[rule as usize].body));
            self.layout.line(head, &bodies.collect_vec())
        };
        heads.map(line).collect()
    }

    /// A phrase as plain text.
    pub fn phrase(&self, pieces: &[Piece<'_>]) -> String {
        let piece = |piece: &Piece<'_>| match *piece {
            Piece::Text(text) => text.to_owned(),
            Piece::Symbol(symbol) => self.symbol(symbol),
            Piece::Rule(rule) => self.rule(rule),
        };
        pieces.iter().map(piece).collect()
    }
}
