//! A plain context-free grammar, with the textbook's analyses and passes. It knows no notation.

pub mod analysis;
pub(crate) mod automata;
mod budget;
mod class;
pub(crate) mod counting;
mod marks;
mod names;
pub mod passes;
mod terminal;
pub mod weights;

use std::fmt;

pub(crate) use budget::Budget;
pub use budget::TooManyRules;
use cfg_runtime::collections::Lists;
pub use class::Class;
pub use counting::Repetition;
use itertools::Itertools;
pub use marks::Marks;
pub use names::{Names, spell_name};
pub use terminal::Terminal;

/// An index into [`Grammar::names`]. No pass renumbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NonterminalId(pub u32);

impl NonterminalId {
    /// The number, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An index into [`Grammar::terminals`]. No pass renumbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalId(pub u32);

impl TerminalId {
    /// The number, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol on the right side of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A nonterminal.
    Nonterminal(NonterminalId),
    /// A terminal.
    Terminal(TerminalId),
}

impl Symbol {
    /// The nonterminal, if it is one.
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Nonterminal(nonterminal) => Some(nonterminal),
            Self::Terminal(_) => None,
        }
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}

/// `head -> body`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    /// The left side.
    pub head: NonterminalId,
    /// The right side, which is empty for ε.
    pub body: Vec<Symbol>,
}

impl Rule {
    /// The nonterminals of the right side.
    pub fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.body.iter().filter_map(|symbol| symbol.nonterminal())
    }

    /// The first symbol of the right side, if that is a nonterminal.
    pub fn left_corner(&self) -> Option<NonterminalId> {
        self.body.first()?.nonterminal()
    }

    /// The right side, if it is one nonterminal.
    pub fn unit(&self) -> Option<NonterminalId> {
        match self.body[..] {
            [Symbol::Nonterminal(only)] => Some(only),
            _ => None,
        }
    }
}

/// Rules whose right sides are plain sequences. It displays in the macro's language.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The name of each nonterminal, including those that a pass has removed.
    pub names: Names,
    /// The terminals, each of which matches something, and never ε.
    pub terminals: Vec<Terminal>,
    /// The rules.
    pub rules: Vec<Rule>,
    /// The start symbol, then the further entry points.
    pub entries: Vec<NonterminalId>,
}

impl Grammar {
    /// For each nonterminal, the indices of its rules.
    pub fn rules_by_head(&self) -> Lists<u32> {
        let rules = self.rules.iter().zip(0..);
        Lists::group(self.names.count(), rules.map(|(rule, index)| (rule.head.0, index)))
    }

    /// For each nonterminal, the indices of the rules that mention it, once for each mention.
    pub fn rules_by_mention(&self) -> Lists<u32> {
        let mut mentions = Vec::new();
        for (rule, index) in self.rules.iter().zip(0..) {
            mentions.extend(rule.nonterminals().map(|used| (used.0, index)));
        }
        Lists::group(self.names.count(), mentions)
    }

    /// The entries, and then the other nonterminals that occur in a rule.
    pub fn nonterminals(&self) -> Vec<NonterminalId> {
        let mut occurs = vec![false; self.names.count()];
        for rule in &self.rules {
            occurs[rule.head.index()] = true;
            rule.nonterminals().for_each(|used| occurs[used.index()] = true);
        }
        for entry in &self.entries {
            occurs[entry.index()] = false;
        }
        let mut others = self.names.ids().filter(|it| occurs[it.index()]).collect_vec();
        if self.names.has_primes() {
            others.sort_by_cached_key(|&it| self.rank(it));
        }
        [&self.entries[..], &others].concat()
    }

    /// A key to sort by for showing: entries come first, and `A'` follows `A`.
    pub fn rank(&self, nonterminal: NonterminalId) -> (bool, NonterminalId, NonterminalId) {
        let stem = self.names.stem(nonterminal);
        (!self.entries.contains(&stem), stem, nonterminal)
    }

    /// The terminals that occur in a rule.
    pub fn used_terminals(&self) -> Vec<TerminalId> {
        let mut is_used = vec![false; self.terminals.len()];
        for symbol in self.rules.iter().flat_map(|rule| &rule.body) {
            if let Symbol::Terminal(terminal) = symbol {
                is_used[terminal.index()] = true;
            }
        }
        (0..is_used.len() as u32).map(TerminalId).filter(|it| is_used[it.index()]).collect_vec()
    }

    /// Such as `extern Number, Ident;`, or nothing if no rule has a token.
    pub fn extern_declaration(&self) -> String {
        let terminals = self.used_terminals().into_iter().map(|it| &self.terminals[it.index()]);
        let tokens = terminals.filter(|it| matches!(it, Terminal::Token(_))).join(", ");
        if tokens.is_empty() { tokens } else { format!("extern {tokens};") }
    }

    /// A symbol as the macro's language writes it.
    pub fn spell(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Nonterminal(nonterminal) => spell_name(&self.names[nonterminal]),
            Symbol::Terminal(terminal) => self.terminals[terminal.index()].to_string(),
        }
    }

    /// A word for a symbol, to build names from.
    pub fn word(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Nonterminal(nonterminal) => self.names.brief(nonterminal).to_owned(),
            Symbol::Terminal(terminal) => self.terminals[terminal.index()].word(),
        }
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let by_head = self.rules_by_head();
        for (place, head) in self.nonterminals().into_iter().enumerate() {
            let visibility = if (1..self.entries.len()).contains(&place) { "pub " } else { "" };
            write!(f, "{visibility}{}", self.spell(head.into()))?;
            for (alternative, &rule) in by_head[head.0].iter().enumerate() {
                f.write_str(if alternative == 0 { " ->" } else { " |" })?;
                match &self.rules[rule as usize].body[..] {
                    [] => f.write_str(" ε")?,
                    body => body.iter().try_for_each(|&it| write!(f, " {}", self.spell(it)))?,
                }
            }
            f.write_str(";\n")?;
        }
        match self.extern_declaration() {
            declaration if declaration.is_empty() => Ok(()),
            declaration => writeln!(f, "{declaration}"),
        }
    }
}
