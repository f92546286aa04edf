//! The automaton of the tokens, and what keeps a rule from being one.

use std::collections::HashSet;

use itertools::Itertools;

use super::{Lexer, Pattern, patterns};
use crate::check::lower::Lowered;
use crate::grammar::analysis::{self, TopDown};
use crate::grammar::automata::{self, Dfa, Recursion};
use crate::grammar::passes::reduce;
use crate::grammar::{Grammar, Symbol, Terminal, TerminalId, TooManyRules};
use crate::read::diagnostic::{Diagnostic, Lint, quoted_list};
use crate::read::link::Linked;
use crate::read::syntax::{ANY_TOKEN, Antlr, Definition, Name};

pub(super) fn build(
    linked: &Linked,
    written: &Lowered,
    mut patterns: Vec<Pattern>,
    modes: Vec<Name>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexer> {
    let mut grammar = written.grammar.clone();
    grammar.entries = patterns.iter().filter_map(|it| it.symbol.nonterminal()).collect_vec();
    let mut grammar = reduce(grammar);
    let recursion = Recursion::of(&grammar);
    let holds_nesting = recursion.holders_of_nesting(&grammar);
    let nests = |it: &Pattern| it.symbol.nonterminal().is_some_and(|it| holds_nesting[it.index()]);
    let holds_end = written.marks.holders_of_end(&grammar);
    let word = linked.settings.lexer.word.as_ref();
    let word = patterns
        .iter()
        .position(|it| it.rule().is_some() && word.is_some_and(|word| word.text == it.name));
    let faults = faults(linked, written, (&grammar, &recursion), &patterns, word);
    if !faults.is_empty() {
        diagnostics.extend(faults.into_iter().flatten());
        return None;
    }
    patterns::add_reserved(linked, &mut patterns, &mut grammar.terminals);

    let limit = linked.settings.limits.rules;
    let automaton = |symbols: &[Option<Symbol>], modes: &[Vec<u32>]| {
        Dfa::of(&grammar, &written.marks, &recursion, (symbols, modes), limit)
    };
    let too_large = |error: TooManyRules| {
        let overhead = grammar.rules.len() + grammar.names.count() + grammar.terminals.len();
        let size = |it: &Pattern| match nests(it) {
            true => 0,
            false => automaton(&[Some(it.symbol)], &[vec![0]]).map_or(limit, |dfa| dfa.next.len()),
        };
        match largest(&patterns, &size, overhead, limit) {
            Some(Pattern { name, span, .. }) => error.at(*span).note(format!(
                "`{name}` is the largest token: each count of a repetition takes states of its \
                 own, and a Unicode class takes hundreds"
            )),
            None => error.at(linked.span),
        }
    };
    let numbered = || patterns.iter().zip(0..);
    let regular = patterns.iter().map(|it| (!nests(it)).then_some(it.symbol)).collect_vec();
    let members =
        |mode| numbered().filter(|it| it.0.modes.contains(&mode)).map(|it| it.1).collect_vec();
    let nested =
        numbered().filter(|it| nests(it.0)).map(|(it, index)| (it.symbol, index, it.modes.clone()));
    let built =
        automaton(&regular, &(0..modes.len() as u32).map(members).collect_vec()).and_then(|dfa| {
            Ok((
                dfa,
                automata::nested_table(
                    &grammar,
                    &written.marks,
                    &recursion,
                    nested.collect(),
                    limit,
                )?,
            ))
        });
    let (mut dfa, nested) = built.map_err(|error| diagnostics.push(too_large(error))).ok()?;
    let can_end = |it: &Pattern| {
        !nests(it) && it.symbol.nonterminal().is_some_and(|it| holds_end[it.index()])
    };
    diagnostics.extend(never_matched(linked, &patterns, &dfa, can_end));
    reserve(&mut dfa, &patterns);
    let ties = settle_ties(&mut dfa, &patterns);
    // In context, a token that loses every tie may be the only one expected.
    if !linked.settings.lexer.is_contextual {
        diagnostics.extend(shadowed(linked, written, &patterns, &dfa, modes.len()));
    }
    Some(Lexer { dfa, nested, patterns, modes, word: word.map(|it| it as u32), ties })
}

/// What keeps each pattern from being a token. `None` stands for what has been reported.
fn faults(
    linked: &Linked,
    written: &Lowered,
    (grammar, recursion): (&Grammar, &Recursion),
    patterns: &[Pattern],
    word: Option<usize>,
) -> Vec<Option<Diagnostic>> {
    let (nullable, holds_nesting) =
        (analysis::nullable(grammar), recursion.holders_of_nesting(grammar));
    let (holds_end, holds_lazy) =
        (written.marks.holders_of_end(grammar), written.marks.holders_of_lazy(grammar));
    let holds_broken = analysis::users(grammar, written.broken.clone());
    let fault = |(index, pattern): (usize, &Pattern)| {
        let (symbol, name) = (pattern.symbol.nonterminal()?, &pattern.name);
        let is_reserving = pattern
            .rule()
            .is_some_and(|it| !linked.definitions[it.index()].marks.reserved.is_empty());
        let is_word = word == Some(index);
        let (message, help) = match holds_nesting[symbol.index()] {
            // What a mistake leaves of a rule says nothing of the rule that was meant.
            _ if holds_broken[symbol.index()] => return Some(None),
            _ if nullable[symbol.index()] && linked.antlr(symbol).is_none() => {
                return Some(Some(can_be_empty(pattern, holds_end[symbol.index()])));
            }
            _ if is_word && !pattern.modes.contains(&0) => (
                format!(
                    "`{name}` cannot be the `word`: it is not in the default mode, as literals are"
                ),
                "add `default` to its modes",
            ),
            true if is_reserving || is_word => {
                let what = if is_word { "be the `word`" } else { "have reserved words" };
                (
                    format!("`{name}` recurses in its middle, so it cannot {what}"),
                    "make the part that nests a token of its own",
                )
            }
            true if holds_lazy[symbol.index()] => {
                let is_left_recursive = automata::left_recursion(grammar, recursion);
                let under = TopDown::new(grammar).reach(vec![symbol], |_| true);
                let culprit = under.into_iter().filter(|it| is_left_recursive[it.index()]).min()?;
                let message = format!(
                    "`{name}` has a lazy repetition, so its ways need an order, but `{}` can begin with itself",
                    &grammar.names[culprit]
                );
                (
                    message,
                    "make it read some text before it recurses, or write the recursion as a repetition",
                )
            }
            _ => return None,
        };
        Some(Some(Diagnostic::error(pattern.span, message).help(help)))
    };
    patterns.iter().enumerate().filter_map(fault).collect()
}

/// Takes each token out of the states of its reserved words. A word stays only where it did so.
fn reserve(dfa: &mut Dfa, patterns: &[Pattern]) {
    for ending in &mut dfa.accepts {
        let from = |pattern: u32| patterns[pattern as usize].reserved_from;
        if ending.last().is_some_and(|&it| from(it).is_some()) {
            let voided = ending
                .iter()
                .filter_map(|&it| from(it))
                .filter(|it| ending.contains(it))
                .collect_vec();
            ending.retain(|&it| {
                from(it).map_or(!voided.contains(&it), |from| voided.contains(&from))
            });
        }
    }
}

/// Leaves a text that two literals match to the exact one. Returns [`Lexer::ties`].
fn settle_ties(dfa: &mut Dfa, patterns: &[Pattern]) -> Vec<(TerminalId, TerminalId)> {
    let bare = |pattern: u32| {
        let pattern = Some(&patterns[pattern as usize]).filter(|it| it.is_bare)?;
        pattern.token.zip(pattern.literal.as_ref())
    };
    let mut ties = Vec::new();
    for ending in &mut dfa.accepts {
        if let [first, second, ..] = ending[..]
            && let Some((exact, Terminal::Text(_))) = bare(first)
            && let Some((caseless, Terminal::Caseless(_))) = bare(second)
        {
            ties.push((caseless, exact));
            ending.remove(1);
        }
    }
    ties.into_iter().sorted().dedup().collect_vec()
}

/// The token to blame for a lexer that passes `limit`, if one stands out. `size` builds a token's
/// own automaton, at a further cost of `overhead`, and looking ends when that too passes the limit.
fn largest<'p>(
    patterns: &'p [Pattern],
    size: &dyn Fn(&Pattern) -> usize,
    overhead: usize,
    limit: usize,
) -> Option<&'p Pattern> {
    let (mut largest, mut most, mut spent) = (None, limit / 16, 0);
    for pattern in patterns.iter().filter(|it| it.symbol.nonterminal().is_some()) {
        let size = size(pattern);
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
    can_end: impl Fn(&Pattern) -> bool,
) -> Vec<Diagnostic> {
    let mut is_matched = vec![false; patterns.len()];
    dfa.accepts.iter().flatten().for_each(|&pattern| is_matched[pattern as usize] = true);
    let fault = |(pattern @ Pattern { name, owner, span, .. }, is_matched): (&Pattern, bool)| {
        (can_end(pattern) && !is_matched).then_some(())?;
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
fn shadowed(
    linked: &Linked,
    written: &Lowered,
    patterns: &[Pattern],
    dfa: &Dfa,
    mode_count: usize,
) -> Vec<Diagnostic> {
    let mut winners = vec![Vec::new(); patterns.len()];
    // What ends in a start has no text.
    for matching in &dfa.accepts[1 + mode_count..] {
        for &pattern in matching.iter().filter(|&&it| patterns[it as usize].reserved_from.is_none())
        {
            winners[pattern as usize].push(matching[0] as usize);
        }
    }
    let loses = |index: usize| !winners[index].is_empty() && !winners[index].contains(&index);
    let mut losers = (0..patterns.len()).filter(|&it| loses(it)).collect_vec();
    if !losers.is_empty() {
        let is_part = mere_parts(linked, written, patterns, loses);
        losers.retain(|&it| !is_part[it]);
    }
    let fault = |index: usize| {
        let Pattern { name, owner, span, .. } = &patterns[index];
        let winners = winners[index].iter().sorted().dedup();
        let others = quoted_list(winners.map(|&it| patterns[it].name.as_str()));
        let message = format!("`{name}` is unreachable: all that it matches is lexed as {others}");
        Diagnostic::error(*span, message)
            .help("on a tie a literal wins, then the earlier rule: move it up, or remove it")
            .linted(Lint::Unreachable, linked.level(Lint::Unreachable, *owner), name)
    };
    losers.into_iter().filter_map(fault).collect_vec()
}

/// Whether each pattern that `loses` is a fragment in all but name, as many of ANTLR's are: another
/// token uses it, and nothing waits for its own.
fn mere_parts(
    linked: &Linked,
    written: &Lowered,
    patterns: &[Pattern],
    loses: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let awaited = named_in_syntax(linked, written);
    let is_idle = |(index, it): (usize, &Pattern)| {
        let Definition { antlr, marks, .. } = &linked.definitions[it.owner.index()];
        let has_command = it.token.is_none() || !it.actions.is_empty() || marks.counts_as.is_some();
        loses(index)
            && *antlr == Some(Antlr::Lexer)
            && !has_command
            && !awaited.contains(&it.symbol)
    };
    let is_idle = patterns.iter().enumerate().map(is_idle).collect_vec();
    let wholes = patterns.iter().zip(&is_idle).filter(|it| !it.1);
    let mut search = TopDown::new(&written.grammar);
    search.reach(wholes.filter_map(|it| it.0.symbol.nonterminal()).collect(), |_| true);
    patterns.iter().zip(is_idle).map(|it| it.1 && search.reached[it.0.owner.index()]).collect()
}

/// The symbols outside ANTLR's lexer rules, but for those that only a `.` or a `~` stands for.
fn named_in_syntax(linked: &Linked, written: &Lowered) -> HashSet<Symbol> {
    let mut wildcards = HashSet::new();
    for definition in linked.definitions.iter().filter(|it| it.antlr == Some(Antlr::Parser)) {
        definition.clone().walk_mut(&mut |it| {
            wildcards.extend((it.template.as_deref() == Some(ANY_TOKEN)).then_some(it.span));
        });
    }
    let places = written.occurrences.iter().filter(|it| !wildcards.contains(&it.span));
    places.filter(|it| linked.antlr(it.owner) != Some(Antlr::Lexer)).map(|it| it.symbol).collect()
}
