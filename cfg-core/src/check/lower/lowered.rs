//! A plain grammar, and where its parts came from.

use std::collections::HashMap;

use cfg_runtime::tables::Turn;

use super::difference::Difference;
use crate::grammar::{Grammar, Marks, NonterminalId, Rule, Symbol, Terminal, TerminalId};
use crate::read::source::Span;
use crate::read::syntax::Alternative;

/// A plain grammar, and where its parts came from.
#[derive(Clone, Debug, Default)]
pub struct Lowered {
    /// Its first nonterminals are the definitions, and a nonterminal's rules are in the order of
    /// its alternatives. The `#[skip]` rules count as entries until tokens are split off.
    pub grammar: Grammar,
    /// What each rule stands for.
    pub rule_origins: Vec<RuleOrigin>,
    /// What each nonterminal stands for.
    pub origins: Vec<Origin>,
    /// What each terminal is called in errors. No two are the same.
    pub terminal_names: Vec<TerminalName>,
    /// The terminal of each token, by its name.
    pub(super) tokens: HashMap<String, TerminalId>,
    /// Every place where a symbol is written, inner ones first.
    pub occurrences: Vec<Occurrence>,
    /// The undefined names and prose values, as written.
    pub undefined: Vec<(NonterminalId, String)>,
    /// Each `regex!` and each difference, as the macro's language writes it.
    pub patterns: HashMap<NonterminalId, String>,
    /// The helper of each of them, however it is written.
    pub leaves: HashMap<String, NonterminalId>,
    /// What the rules do not say.
    pub marks: Marks,
    /// Whether `eof!()` has changed the rules of each nonterminal. It may stop short of them all.
    pub holds_end: Vec<bool>,
    pub(crate) differences: Vec<Difference>,
    /// The definitions that could not be lowered whole, sorted.
    pub broken: Vec<NonterminalId>,
}

/// What a nonterminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The definition with its number.
    Definition,
    /// The trees of this definition that precedence, or `eof!()`, allows in some place.
    Operand(NonterminalId),
    /// A name with no definition.
    Undefined,
    /// A prose value with no definition.
    Prose,
    /// A class with no member. It has no rule.
    EmptyClass,
    /// `eof!()`.
    End,
    /// Alternatives in parentheses.
    Group,
    /// `X?`.
    Option,
    /// A repetition or a separated list.
    List,
    /// Some of the items of a list.
    ListPart,
    /// A whole `regex!`, or a difference.
    Regex,
    /// A state of the automaton of a difference.
    State,
}

/// What a rule stands for.
#[derive(Clone, Copy, Debug)]
pub struct RuleOrigin {
    /// Its place among the alternatives of its definition or helper.
    pub alternative: u32,
    /// Whether that is marked `#[prefer]`.
    pub is_preferred: bool,
    /// Its probability.
    pub weight: f64,
    /// When ANTLR would try it.
    pub turn: Turn,
}

/// The place of an alternative among its rivals, of which the preferred come first.
pub(super) fn rank(alternative: u32, is_preferred: bool) -> u32 {
    if is_preferred { 0 } else { 1 + alternative }
}

impl RuleOrigin {
    /// That of a helper's only rule.
    pub(crate) const ONLY: Self =
        Self { alternative: 0, is_preferred: false, weight: 1.0, turn: Turn::Choice(0) };

    pub(super) fn of(alternative: &Alternative, place: u32, Rule { head, body }: &Rule) -> Self {
        let Alternative { is_preferred, weight, .. } = *alternative;
        let (own, rank) = (Symbol::from(*head), rank(place, is_preferred));
        let turn = match body[..] {
            // Infix operators are tried before postfix ones.
            [first, .., last] if first == own => Turn::Step(rank + (u32::from(last != own) << 31)),
            _ => Turn::Choice(rank),
        };
        Self { alternative: place, is_preferred, weight: weight.unwrap_or(1.0), turn }
    }
}

impl Lowered {
    /// The definition that a nonterminal is a copy of, or else itself.
    pub fn as_written(&self, nonterminal: NonterminalId) -> NonterminalId {
        match self.origins[nonterminal.index()] {
            Origin::Operand(definition) => definition,
            _ => nonterminal,
        }
    }

    pub(crate) fn is_broken(&self, definition: NonterminalId) -> bool {
        self.broken.binary_search(&definition).is_ok()
    }

    pub(crate) fn add_nonterminal(&mut self, name: &str, origin: Origin) -> NonterminalId {
        self.origins.push(origin);
        self.grammar.names.add(name)
    }

    pub(crate) fn add_rule(&mut self, rule: Rule, origin: RuleOrigin) {
        self.grammar.rules.push(rule);
        self.rule_origins.push(origin);
    }

    /// Removes the rules, and returns them with their origins.
    pub(crate) fn take_rules(&mut self) -> impl Iterator<Item = (Rule, RuleOrigin)> + use<> {
        std::mem::take(&mut self.grammar.rules)
            .into_iter()
            .zip(std::mem::take(&mut self.rule_origins))
    }

    /// Adds a terminal for the token with this name.
    pub(crate) fn add_token(&mut self, name: &str, is_of_rule: bool) -> TerminalId {
        let terminal = TerminalId(self.grammar.terminals.len() as u32);
        self.grammar.terminals.push(Terminal::Token(name.to_owned()));
        self.terminal_names.push(TerminalName { text: name.to_owned(), is_of_rule });
        self.tokens.entry(name.to_owned()).or_insert(terminal);
        terminal
    }

    /// The terminal of the token with this name.
    pub(crate) fn token(&self, name: &str) -> Option<TerminalId> {
        self.tokens.get(name).copied()
    }
}

/// What a terminal is called.
#[derive(Clone, Debug)]
pub struct TerminalName {
    /// The name.
    pub text: String,
    /// Whether it is the name of a token, or of a rule that is only this terminal.
    pub is_of_rule: bool,
}

/// A place where a symbol is written.
#[derive(Clone, Debug)]
pub struct Occurrence {
    /// The symbol.
    pub symbol: Symbol,
    /// The definition that it is in.
    pub owner: NonterminalId,
    /// Its place.
    pub span: Span,
    /// For a group, the places of its alternatives.
    pub alternatives: Vec<Span>,
    /// Whether it is in an operand of a difference, and so in no tree.
    pub is_in_difference: bool,
}
