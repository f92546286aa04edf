//! Working out a file's dialect, by reading it in each way that could be right.

use std::cmp::Ordering;

use itertools::Itertools;

use super::dialect::{Backslash, Dialect};
use super::findings::Findings;
use super::layout::{self, Rule};
use super::lexeme::{CLOSERS, Lexeme, OPENERS, Shape, stands_alone};
use super::{brackets, heads, lexer};
use crate::read::limits::Limits;
use crate::read::notation::Scanner;
use crate::read::notation::extended::Kind;
use crate::read::syntax::Notation;

pub(super) fn dialect(notation: Notation, file: Scanner<'_>, limits: Limits) -> Dialect {
    let lex = |dialect: &Dialect| lexer::lexemes(file, dialect, limits, &mut Findings::default());
    let mut dialect = Dialect::new(notation);
    let mut lexemes = lex(&dialect);
    if file.rest().contains('\\') {
        let escaped = lex(&Dialect { backslash: Backslash::Escape, ..dialect.clone() });
        match faults(&escaped).cmp(&faults(&lexemes)) {
            Ordering::Less => (dialect.backslash, lexemes) = (Backslash::Escape, escaped),
            Ordering::Equal => {}
            Ordering::Greater => dialect.backslash = Backslash::Plain,
        }
    }
    if faults(&lexemes) > 0 && file.rest().contains("(*") {
        let other = Dialect { nests_comments: !dialect.nests_comments, ..dialect.clone() };
        let nested = lex(&other);
        if faults(&nested) < faults(&lexemes) && nested.len() > 1 {
            (dialect, lexemes) = (other, nested);
        }
    }
    if stray_comment_ends(&lexemes) > 0 {
        let other = Dialect { nests_c_comments: true, ..dialect.clone() };
        let nested = lex(&other);
        if stray_comment_ends(&nested) < stray_comment_ends(&lexemes)
            && nested.last().is_some_and(|it| !it.text.starts_with("/*"))
        {
            (dialect, lexemes) = (other, nested);
        }
    }
    (dialect.has_classes, dialect.has_options) = brackets::evidence(&lexemes);
    dialect.sign = heads::main_sign(&lexemes, &dialect);
    let (rules, sections) = layout::rules(lexemes, &dialect, &mut Findings::default());

    let all = || rules.iter().flat_map(|it| &it.body);
    dialect.names = rules.iter().map(|it| it.name.text.clone()).collect();
    let words = all().tuple_windows().filter(|(before, it)| it.is_word() && !before.is("["));
    dialect.mentions = words.map(|it| it.1.text.to_owned()).collect();
    dialect.has_bars = all().any(|it| it.is("|"));
    let strings = || all().filter(|it| matches!(it.shape, Shape::Quoted(_)));
    dialect.has_strings = strings().next().is_some();
    dialect.quoted_signs = strings().filter_map(Lexeme::character).collect();
    let has_codes = all().any(|it| it.is_leaf() && it.text.starts_with("#x"));
    if !dialect.has_strings
        && !has_codes
        && !sections.has_tokens
        && (dialect.is_bnf() || has_bare_operators(&rules))
    {
        (dialect.is_bare, dialect.notation) = (true, Notation::Bnf);
    }
    let has_bracketed_heads = rules.iter().filter(|it| it.is_bracketed).count() * 2 > rules.len();
    let mut bracketed = all().filter_map(Lexeme::name);
    dialect.words_are_text = dialect.is_bare
        || (!sections.has_tokens
            && bracketed
                .any(|it| has_bracketed_heads || dialect.is_bnf() && dialect.names.contains(it)));
    if dialect.is_bare {
        dialect.backslash = Backslash::Plain;
    }
    dialect
}

/// Whether a `+` or `*` is plainly a terminal, as in `sum + term` and `+ | -`.
fn has_bare_operators(rules: &[Rule<'_>]) -> bool {
    let is_name = |it: &Lexeme<'_>| {
        it.name().is_some() || (it.is_word() && it.text.starts_with(char::is_alphabetic))
    };
    let is_terminal = |body: &[Lexeme<'_>], at: usize| {
        let is_infix =
            body[..at].last().is_some_and(is_name) && body.get(at + 1).is_some_and(is_name);
        body[at].is_any(&["+", "*"])
            && (stands_alone(body, at) || (is_infix && !body[at].is_tight()))
    };
    rules.iter().any(|it| (0..it.body.len()).any(|at| is_terminal(&it.body, at)))
}

/// How much is wrong with one way to read a file.
fn faults(lexemes: &[Lexeme<'_>]) -> usize {
    /// A mistake outweighs a few oddities.
    const MISTAKE: usize = 4;
    let count = |sign| lexemes.iter().filter(|it| it.is(sign)).count();
    let unmatched: usize =
        OPENERS.into_iter().zip(CLOSERS).map(|it| count(it.0).abs_diff(count(it.1))).sum();
    let mistakes = lexemes.iter().filter(|it| matches!(it.shape, Shape::Token(Kind::Mistake(_))));
    // Where a string ends too early, what follows touches it.
    let is_odd = |(before, next): &(&Lexeme<'_>, &Lexeme<'_>)| {
        let is_string = matches!(before.shape, Shape::Quoted(_));
        is_string && next.is_tight() && (next.is_word() || matches!(next.shape, Shape::Quoted(_)))
    };
    MISTAKE * (mistakes.count() + count("\\") + unmatched)
        + lexemes.iter().tuple_windows().filter(is_odd).count()
}

/// How many `*/` end no comment.
fn stray_comment_ends(lexemes: &[Lexeme<'_>]) -> usize {
    let pairs = lexemes.iter().tuple_windows();
    pairs.filter(|(star, slash)| star.is("*") && slash.is("/") && slash.is_tight()).count()
}

/// Whether more items have a comma between them than have none.
pub(super) fn has_commas(rules: &[Rule<'_>], dialect: &Dialect) -> bool {
    let (mut parted, mut joined) = (0, 0);
    let is_name = |it: &Lexeme<'_>| !it.is_word() || dialect.names.contains(it.text);
    for Rule { body, .. } in rules {
        for (before, next) in body.iter().tuple_windows() {
            parted += usize::from(before.ends_item() && next.is(","));
            // Other words side by side may be one name, and `3 * x` is one item.
            let are_items = before.ends_item() && !before.is("*") && next.begins_item();
            joined += usize::from(are_items && is_name(before) && is_name(next));
        }
    }
    match dialect.is_classic() {
        true => !dialect.is_bare && parted > 2 && joined == 0,
        false => parted > joined,
    }
}
