//! The automaton of the tokens, and what keeps a rule from being one.

use itertools::Itertools;

use super::{Lexer, Pattern};
use crate::check::lower::Lowered;
use crate::grammar::analysis::{self, TopDown};
use crate::grammar::automata::{Dfa, Recursion};
use crate::grammar::passes::reduce;
use crate::grammar::{Symbol, Terminal, TerminalId, TooManyRules};
use crate::read::diagnostic::{Diagnostic, Lint, quoted_list};
use crate::read::link::Linked;

pub(super) fn build(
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
    let holds_end = written.marks.holders_of_end(&grammar);

    let mut search = TopDown::new(&grammar);
    let mut is_sound = true;
    for pattern in patterns {
        let Symbol::Nonterminal(symbol) = pattern.symbol else { continue };
        let under = search.reach(vec![symbol], |_| true);
        // What a mistake leaves of a rule says nothing of the rule that was meant.
        if under.iter().any(|&it| written.is_broken(it)) {
            is_sound = false;
            continue;
        }
        let nested = under.iter().filter(|&&it| recursion.is_nested(it)).min();
        let fault = match nested {
            Some(&nested) => not_regular(pattern, &grammar.names[nested]),
            None if nullable[symbol.index()] => can_be_empty(pattern, holds_end[symbol.index()]),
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
    let automaton =
        |symbols: &[Symbol]| Dfa::of(&grammar, &written.marks, &recursion, symbols, limit);
    let too_large = |error: TooManyRules| {
        let overhead = grammar.rules.len() + grammar.names.count() + grammar.terminals.len();
        let size = |symbol| automaton(&[symbol]).map_or(limit, |dfa| dfa.next.len());
        match largest(patterns, &size, overhead, limit) {
            Some(Pattern { name, span, .. }) => error.at(*span).note(format!(
                "`{name}` is the largest token: each count of a repetition takes states of its \
                 own, and a Unicode class takes hundreds"
            )),
            None => error.at(linked.span),
        }
    };
    let mut dfa = automaton(&symbols).map_err(|error| diagnostics.push(too_large(error))).ok()?;
    diagnostics.extend(never_matched(linked, patterns, &dfa, &holds_end));
    let ties = settle_ties(&mut dfa, &symbols, &grammar.terminals);
    // In context, a token that loses every tie may be the only one expected.
    if !linked.settings.has_contextual_lexer {
        diagnostics.extend(shadowed(linked, patterns, &dfa));
    }
    let tokens = patterns.iter().map(|pattern| pattern.token).collect_vec();
    Some(Lexer { dfa, tokens, symbols, ties })
}

/// Leaves a text that two literals match to the exact one. Returns [`Lexer::ties`].
fn settle_ties(
    dfa: &mut Dfa,
    symbols: &[Symbol],
    terminals: &[Terminal],
) -> Vec<(TerminalId, TerminalId)> {
    let terminal = |pattern: u32| match symbols[pattern as usize] {
        Symbol::Terminal(it) => Some((it, &terminals[it.index()])),
        Symbol::Nonterminal(_) => None,
    };
    let mut ties = Vec::new();
    for patterns in &mut dfa.accepts {
        if let [first, second, ..] = patterns[..]
            && let Some((exact, Terminal::Text(_))) = terminal(first)
            && let Some((caseless, Terminal::Caseless(_))) = terminal(second)
        {
            ties.push((caseless, exact));
            patterns.remove(1);
        }
    }
    ties.into_iter().sorted().dedup().collect_vec()
}

/// The token to blame for a lexer that passes `limit`, if one stands out. `size` builds a token's
/// own automaton, at a further cost of `overhead`, and looking ends when that too passes the limit.
fn largest<'p>(
    patterns: &'p [Pattern],
    size: &dyn Fn(Symbol) -> usize,
    overhead: usize,
    limit: usize,
) -> Option<&'p Pattern> {
    let (mut largest, mut most, mut spent) = (None, limit / 16, 0);
    for pattern in patterns.iter().filter(|it| it.symbol.nonterminal().is_some()) {
        let size = size(pattern.symbol);
        if size > most {
            (largest, most) = (Some(pattern), size);
        }
        spent += size + overhead;
        if spent > limit {
            break;
        }
    }
    largest
}

fn not_regular(pattern: &Pattern, nested: &str) -> Diagnostic {
    let name = &pattern.name;
    let culprit = if name == nested { "it".into() } else { format!("`{nested}`") };
    let message = format!("`{name}` is not regular, so it cannot be a token: {culprit} nests");
    Diagnostic::error(pattern.span, message)
        .help("recurse only at the very start or only at the very end, or make it a plain rule")
}

fn can_be_empty(pattern: &Pattern, holds_end: bool) -> Diagnostic {
    Diagnostic::error(
        pattern.span,
        format!("`{}` can be empty, so it cannot be a token", pattern.name),
    )
    .help(match pattern.token {
        Some(_) if holds_end => "`eof!()` takes no text: write `(Token | eof!())` in a plain rule",
        None if holds_end => "`eof!()` takes no text: make it read at least one character first",
        Some(_) => "make it read at least one character, and write `?` where it may be missing",
        None => "make it read at least one character, with `+` for `*`: it is optional anyway",
    })
}

/// Reports the patterns that always want text after the end of the input.
fn never_matched(
    linked: &Linked,
    patterns: &[Pattern],
    dfa: &Dfa,
    holds_end: &[bool],
) -> Vec<Diagnostic> {
    let mut is_matched = vec![false; patterns.len()];
    dfa.accepts.iter().flatten().for_each(|&pattern| is_matched[pattern as usize] = true);
    let fault = |(Pattern { symbol, name, owner, span, .. }, is_matched): (&Pattern, bool)| {
        symbol.nonterminal().filter(|it| holds_end[it.index()] && !is_matched)?;
        let message = format!("`{name}` matches nothing: text always follows the end of the input");
        Diagnostic::error(*span, message).help("make what follows it optional").linted(
            Lint::NonGenerating,
            linked.level(Lint::NonGenerating, *owner),
            name,
        )
    };
    patterns.iter().zip(is_matched).filter_map(fault).collect_vec()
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
        let winners = winners.into_iter().sorted().dedup().collect_vec();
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
