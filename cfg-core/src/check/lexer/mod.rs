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
    /// What each pattern matches, in the grammar as written.
    pub symbols: Vec<Symbol>,
    /// A caseless literal, and an exact one that it matches too. That text is lexed as the exact
    /// one, and counts as both.
    pub ties: Vec<(TerminalId, TerminalId)>,
}

impl Lexer {
    /// Whether a token or skip rule matches all of `text`. `None` if it does not compete.
    pub(crate) fn rule_matches(&self, rule: NonterminalId, text: &[u8]) -> Option<bool> {
        let pattern = self.symbols.iter().position(|&it| it == rule.into())? as u32;
        Some(self.dfa.matches(text).any(|(len, all)| len == text.len() && all.contains(&pattern)))
    }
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
        let patterns = patterns(linked, written, lowered, &self.terminals, &self.in_syntax);
        build(linked, written, &patterns, diagnostics)
    }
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

/// Returns the rules in which each token is a terminal, and the tokens if the grammar is lexed.
pub(crate) fn split_off_tokens(
    linked: &Linked,
    written: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Lowered, Option<Tokens>) {
    let mut lowered = written.clone();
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
        if let (Role::Extern, &[Symbol::Terminal(token)]) = (linked.role(rule.head), &rule.body[..])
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
