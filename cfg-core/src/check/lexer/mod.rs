//! Splitting a grammar with tokens into rules over tokens, and an automaton that finds them.

mod build;
mod doubts;
mod misuse;
mod modes;
mod patterns;

use build::build;
use cfg_runtime::tables::NestedTable;
pub(crate) use patterns::Pattern;

use crate::check::lower::{Lowered, Origin};
pub use crate::grammar::automata::Dfa;
use crate::grammar::{Symbol, TerminalId, analysis};
use crate::read::diagnostic::Diagnostic;
use crate::read::link::{Input, Linked};
use crate::read::syntax::{Name, Role};

/// Finds the longest token at a place.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// It accepts with an index into `patterns`.
    pub dfa: Dfa,
    /// The patterns that are not regular.
    pub(crate) nested: NestedTable,
    /// All that competes, in the order that breaks ties, and then the reserved words.
    pub(crate) patterns: Vec<Pattern>,
    /// The default is first.
    pub(crate) modes: Vec<Name>,
    /// The pattern that `word` names.
    pub(crate) word: Option<u32>,
    /// A caseless literal, and an exact one that it matches too. That text is lexed as the exact
    /// one, and counts as both.
    pub ties: Vec<(TerminalId, TerminalId)>,
}

/// The tokens of a lexed grammar.
pub(crate) struct Tokens {
    /// The terminal that each nonterminal has become.
    terminals: Vec<Option<TerminalId>>,
    /// Whether an entry reaches each nonterminal without going into a token.
    in_syntax: Vec<bool>,
}

impl Tokens {
    /// The lexer for those that `lowered` has a use for, unless they have an error.
    pub fn lexer(
        &self,
        linked: &Linked,
        written: &Lowered,
        lowered: &Lowered,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Lexer> {
        let modes = modes::declared(linked, diagnostics)?;
        let lexer = build(
            linked,
            written,
            self.patterns(linked, [written, lowered], &modes),
            modes,
            diagnostics,
        )?;
        diagnostics.extend(doubts::all(linked, &lexer));
        Some(lexer)
    }
}

/// Returns the rules in which each token is a terminal, and the tokens if the grammar is lexed.
pub(crate) fn split_off_tokens(
    linked: &Linked,
    written: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Lowered, Option<Tokens>) {
    let mut lowered = written.clone();
    misuse::check_attributes(linked, diagnostics);
    if linked.input() == Input::Characters {
        return (lowered, None);
    }
    let terminals = replace_tokens(linked, &mut lowered);
    let in_syntax = analysis::reachable(&lowered.grammar);
    let earlier = diagnostics.len();
    misuse::check(linked, written, &in_syntax, diagnostics);
    if linked.input() == Input::Tokens || diagnostics.len() > earlier {
        return (lowered, None);
    }
    (lowered, Some(Tokens { terminals, in_syntax }))
}

/// Makes terminals of the tokens, and of each `regex!` and difference. Returns the terminal of each nonterminal.
fn replace_tokens(linked: &Linked, lowered: &mut Lowered) -> Vec<Option<TerminalId>> {
    let mut tokens = vec![None; lowered.grammar.names.count()];
    let generating = analysis::generating(&lowered.grammar);
    for symbol in lowered.grammar.names.ids().filter(|it| generating[it.index()]) {
        if linked.role(symbol) == Role::Token {
            tokens[symbol.index()] =
                Some(lowered.add_token(&linked.definitions[symbol.index()].name.text, true));
        } else if lowered.origins[symbol.index()] == Origin::Regex && linked.input() == Input::Lexed
        {
            let name = lowered.patterns[&symbol].clone();
            tokens[symbol.index()] = Some(lowered.add_token(&name, false));
        }
    }
    for rule in &lowered.grammar.rules {
        if let (true, &[Symbol::Terminal(token)]) =
            (linked.role(rule.head).is_declared(), &rule.body[..])
        {
            tokens[rule.head.index()] = Some(token);
        }
    }
    let replace = |symbol: &mut Symbol| {
        let token = symbol.nonterminal().and_then(|it| tokens[it.index()]);
        *symbol = token.map_or(*symbol, Symbol::Terminal);
    };
    lowered.marks.repetitions.values_mut().for_each(|repetition| replace(&mut repetition.item));
    for (mut rule, origin) in lowered.take_rules() {
        rule.body.iter_mut().for_each(replace);
        if tokens[rule.head.index()].is_none() && linked.role(rule.head) == Role::Rule {
            lowered.add_rule(rule, origin);
        }
    }
    lowered.grammar.entries.clone_from(&linked.entries);
    tokens
}
