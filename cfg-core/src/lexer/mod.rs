//! Splitting a grammar with tokens into rules over tokens, and an automaton that finds them.

mod dfa;
mod difference;
mod misuse;
mod nfa;
mod regular;

pub use dfa::Dfa;
pub(crate) use difference::{Automaton, Obstacle};
use nfa::{Nfa, Outline};
use regular::Recursion;

use crate::analysis::{self, TopDown};
use crate::diagnostic::{Diagnostic, Lint, quoted_list};
use crate::grammar::{NonterminalId, Symbol, Terminal, TerminalId};
use crate::iter::{Gather, sorted_by_key};
use crate::link::{Input, Linked};
use crate::lower::{Lowered, Origin};
use crate::passes::reduce;
use crate::source::Span;
use crate::syntax::Role;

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
    sorted_by_key(patterns, |pattern| {
        match pattern.token.map(|it| &lowered.grammar.terminals[it.index()]) {
            Some(Terminal::Text(_) | Terminal::Bytes(_)) => (0, pattern.owner),
            Some(Terminal::Caseless(_)) => (1, pattern.owner),
            _ => (2, pattern.owner),
        }
    })
}

fn build(
    linked: &Linked,
    written: &Lowered,
    patterns: &[Pattern],
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexer> {
    let mut grammar = written.grammar.clone();
    grammar.entries = patterns.iter().filter_map(|it| it.symbol.nonterminal()).collect_vec();
    let grammar = reduce(grammar);
    let recursion = Recursion::of(&grammar);
    let nullable = analysis::nullable(&grammar);

    let mut search = TopDown::new(&grammar);
    let mut is_sound = true;
    for pattern in patterns {
        let Symbol::Nonterminal(symbol) = pattern.symbol else { continue };
        let under = search.reach(vec![symbol], |_| true);
        // What a mistake leaves of a rule says nothing of the rule that was meant.
        if under.iter().any(|it| written.broken.contains(it)) {
            is_sound = false;
            continue;
        }
        let nested = under.iter().filter(|&&it| recursion.is_nested(it)).min();
        let fault = match nested {
            Some(&nested) => not_regular(pattern, &grammar.names[nested]),
            None if nullable[symbol.index()] => can_be_empty(pattern),
            None => continue,
        };
        diagnostics.push(fault);
        is_sound = false;
    }
    if !is_sound {
        return None;
    }

    let limit = linked.settings.limits.rules;
    let symbols = patterns.iter().map(|pattern| pattern.symbol).collect_vec();
    let dfa = Outline::new(&grammar, &recursion, &symbols, limit)
        .and_then(|outline| Nfa::over_bytes(outline, &grammar, limit))
        .and_then(|(nfa, class_of)| Dfa::over(&nfa, class_of, limit));
    let dfa = dfa.map_err(|error| diagnostics.push(error.at(linked.span))).ok()?;
    // In context, a token that loses every tie may be the only one expected.
    if !linked.settings.has_contextual_lexer {
        diagnostics.extend(shadowed(linked, patterns, &dfa));
    }
    Some(Lexer { dfa, tokens: patterns.iter().map(|pattern| pattern.token).collect_vec() })
}

fn not_regular(pattern: &Pattern, nested: &str) -> Diagnostic {
    let name = &pattern.name;
    let culprit = if name == nested { "it".into() } else { format!("`{nested}`") };
    let message = format!("`{name}` is not regular, so it cannot be a token: {culprit} nests");
    Diagnostic::error(pattern.span, message)
        .help("recurse only at the very start or only at the very end, or make it a plain rule")
}

fn can_be_empty(pattern: &Pattern) -> Diagnostic {
    Diagnostic::error(
        pattern.span,
        format!("`{}` can be empty, so it cannot be a token", pattern.name),
    )
    .help(match pattern.token {
        Some(_) => "make it read at least one character, and write `?` where it may be missing",
        None => "make it read at least one character, with `+` for `*`: it is optional anyway",
    })
}

/// Reports the patterns that lose every tie.
fn shadowed(linked: &Linked, patterns: &[Pattern], dfa: &Dfa) -> Vec<Diagnostic> {
    let mut winners = vec![Vec::new(); patterns.len()];
    for matching in &dfa.accepts {
        for &pattern in matching {
            winners[pattern as usize].push(matching[0] as usize);
        }
    }
    let fault = |(index, winners): (usize, Vec<usize>)| {
        let Pattern { name, owner, span, .. } = &patterns[index];
        let winners = winners.into_iter().sorted_set();
        if winners.is_empty() || winners.contains(&index) {
            return None;
        }
        let others = quoted_list(winners.iter().map(|&it| patterns[it].name.as_str()));
        let message = format!("`{name}` is unreachable: all that it matches is lexed as {others}");
        Diagnostic::error(*span, message)
            .help("on a tie a literal wins, then the earlier rule: move it up, or remove it")
            .linted(Lint::Unreachable, linked.level(Lint::Unreachable, *owner), name)
    };
    winners.into_iter().enumerate().filter_map(fault).collect_vec()
}
