//! Splitting a grammar with tokens into rules over tokens, and an automaton that finds them.

mod build;
mod misuse;

use build::build;
use itertools::Itertools;

use crate::check::lower::{Lowered, Origin};
pub use crate::grammar::automata::Dfa;
use crate::grammar::passes::reduce;
use crate::grammar::{NonterminalId, Symbol, Terminal, TerminalId, analysis};
use crate::read::diagnostic::Diagnostic;
use crate::read::link::{Input, Linked};
use crate::read::source::Span;
use crate::read::syntax::Role;

/// Finds the longest token at a place.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// It accepts with an index into `tokens`.
    pub dfa: Dfa,
    /// What each pattern gives: a terminal, or nothing for a `#[skip]` rule.
    pub tokens: Vec<Option<TerminalId>>,
}

/// Something that competes in the lexer.
struct Pattern {
    /// What it matches, in the grammar as written.
    symbol: Symbol,
    token: Option<TerminalId>,
    name: String,
    /// The definition that it is, or that first mentions it.
    owner: NonterminalId,
    span: Span,
}

/// Returns the rules in which each token is a terminal, and the lexer if the grammar is lexed.
pub(crate) fn split_off_tokens(
    linked: &Linked,
    written: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Lowered, Option<Lexer>) {
    let mut lowered = written.clone();
    if linked.input() == Input::Characters {
        return (lowered, None);
    }
    let tokens = replace_tokens(linked, &mut lowered);
    let in_syntax = analysis::reachable(&lowered.grammar);
    let earlier = diagnostics.len();
    misuse::check(linked, written, &in_syntax, diagnostics);
    if linked.input() == Input::Tokens || diagnostics.len() > earlier {
        return (lowered, None);
    }
    let patterns = patterns(linked, written, &lowered, &tokens, &in_syntax);
    let lexer = build(linked, written, &patterns, diagnostics);
    (lowered, lexer)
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
        if let (Role::Extern, &[Symbol::Terminal(token)]) = (linked.role(rule.head), &rule.body[..])
        {
            tokens[rule.head.index()] = Some(token);
        }
    }
    for (mut rule, origin) in lowered.take_rules() {
        for symbol in &mut rule.body {
            *symbol = symbol
                .nonterminal()
                .and_then(|it| tokens[it.index()])
                .map_or(*symbol, Symbol::Terminal);
        }
        if tokens[rule.head.index()].is_none() && linked.role(rule.head) == Role::Rule {
            lowered.add_rule(rule, origin);
        }
    }
    lowered.grammar.entries.clone_from(&linked.entries);
    tokens
}

/// All that competes, in the order that breaks ties: literals, then by rule.
fn patterns(
    linked: &Linked,
    written: &Lowered,
    lowered: &Lowered,
    tokens: &[Option<TerminalId>],
    in_syntax: &[bool],
) -> Vec<Pattern> {
    let mut is_wanted = vec![false; lowered.grammar.terminals.len()];
    for terminal in reduce(lowered.grammar.clone()).used_terminals() {
        is_wanted[terminal.index()] = true;
    }
    let of_rule = |owner: NonterminalId, token| {
        let name = &linked.definitions[owner.index()].name;
        Pattern { symbol: owner.into(), token, name: name.text.clone(), owner, span: name.span }
    };
    let mut patterns = linked.with_role(Role::Skip).map(|skip| of_rule(skip, None)).collect_vec();
    for place in
        written.occurrences.iter().filter(|it| in_syntax[it.owner.index()] && !it.is_in_difference)
    {
        let token = match place.symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(nonterminal) => tokens[nonterminal.index()],
        };
        let Some(terminal) = token.filter(|it| std::mem::take(&mut is_wanted[it.index()])) else {
            continue;
        };
        patterns.push(match place.symbol {
            Symbol::Nonterminal(rule) if linked.role(rule) == Role::Token => of_rule(rule, token),
            symbol => {
                let name = lowered.terminal_names[terminal.index()].text.clone();
                Pattern { symbol, token, name, owner: place.owner, span: place.span }
            }
        });
    }
    patterns.sort_by_key(|pattern| {
        match pattern.token.map(|it| &lowered.grammar.terminals[it.index()]) {
            Some(Terminal::Text(_) | Terminal::Bytes(_)) => (0, pattern.owner),
            Some(Terminal::Caseless(_)) => (1, pattern.owner),
            _ => (2, pattern.owner),
        }
    });
    patterns
}
