//! Symbols and rules of a grammar with an end marker, for showing.

use itertools::Itertools;

use crate::grammar::{Grammar, Rule, Symbol, TerminalId};
use crate::read::syntax::Notation;
use crate::write::Speller;

pub(super) struct Spelling {
    pub speller: Speller,
    end: Symbol,
    marker: &'static str,
}

impl Spelling {
    pub fn new(grammar: &Grammar, end: TerminalId, notation: Notation) -> Self {
        let speller = Speller::new(grammar, notation);
        let mut written = (0..end.0).map(|it| speller.symbol(Symbol::Terminal(TerminalId(it))));
        let marker = if written.any(|it| it == "$") { "$end" } else { "$" };
        Self { speller, end: Symbol::Terminal(end), marker }
    }

    pub fn symbol(&self, symbol: Symbol) -> String {
        if symbol == self.end { self.marker.into() } else { self.speller.symbol(symbol) }
    }

    pub fn body(&self, body: &[Symbol]) -> String {
        match body.contains(&self.end) {
            true => body.iter().map(|&it| self.symbol(it)).join(" "),
            false => self.speller.body(body),
        }
    }

    /// A rule or, with the number of symbols before a dot, an item.
    pub fn rule(&self, Rule { head, body }: &Rule, dot: Option<usize>) -> String {
        let body = dot.map_or_else(
            || self.body(body),
            |dot| {
                let mut symbols = body.iter().map(|&it| self.symbol(it)).collect_vec();
                symbols.insert(dot, "•".into());
                symbols.join(" ")
            },
        );
        format!("{} {} {body}", self.speller.symbol(*head), self.speller.arrow())
    }
}
