//! How a textbook writes a nonterminal: `S`, `A'`, `X_{12}` or `<a name>`.

use itertools::Itertools;

use crate::grammar::Terminal;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_line_end, is_space, is_word_part};
use crate::read::syntax::{Expr, ExprKind, Name};

/// A name with its primes as they are typed.
pub(super) fn plain_name(name: &str) -> String {
    name.replace(['’', '′'], "'").replace('″', "''")
}

/// A name as a remedy shows it.
pub(crate) fn spell_name(name: &str) -> String {
    let is_bare = name.starts_with(char::is_uppercase) && !name.contains([' ', '-']);
    if is_bare || name.chars().all(is_word_part) { name.into() } else { format!("<{name}>") }
}

/// A symbol as a remedy shows it.
pub(crate) fn spell_symbol(symbol: &Expr) -> String {
    let needs_quotes = |it: char| it.is_uppercase() || is_space(it) || "|;'\"".contains(it);
    match &symbol.kind {
        ExprKind::Reference(name) => spell_name(name),
        ExprKind::Terminal(Terminal::Text(text)) if !text.contains(needs_quotes) => text.clone(),
        _ => symbol.to_string(),
    }
}

/// Passes `<name>` or `⟨name⟩`, if it is next.
pub(crate) fn bracketed_name(line: &mut Scanner<'_>) -> Option<Name> {
    let mut after = *line;
    after.bump().filter(|it| matches!(it, '<' | '⟨'))?;
    // Any further `<` ends the search, so a line is searched only once.
    let (len, _) = after
        .rest()
        .char_indices()
        .find(|it| is_line_end(it.1) || "<>⟨⟩|".contains(it.1))
        .filter(|it| matches!(it.1, '>' | '⟩'))?;
    let text = after.take(len);
    if !text.starts_with(|it: char| it.is_alphanumeric() || it == '_') {
        return None;
    }
    after.bump();
    let words = text.split(is_space).filter(|it| !it.is_empty()).collect_vec();
    let name = Name { text: plain_name(&words.join(" ")), span: after.since(*line) };
    *line = after;
    Some(name)
}

pub(super) const PRIMES: [char; 4] = ['\'', '’', '′', '″'];

/// The length of the capital that begins `text`, with its primes, digits and subscripts.
pub(super) fn short_name_len(text: &str) -> usize {
    let mut name = Scanner::new(text, 0, false);
    if !name.bump().is_some_and(char::is_uppercase) {
        return 0;
    }
    loop {
        name.take_while(|it| it.is_numeric() || PRIMES.contains(&it) || ('ₐ'..='ₜ').contains(&it));
        let mut after = name;
        let has_subscript = match after.eat("_{") {
            true => !after.take_while(char::is_alphanumeric).is_empty() && after.eat("}"),
            false => after.eat("_") && after.bump().is_some_and(char::is_alphanumeric),
        };
        if !has_subscript {
            return text.len() - name.rest().len();
        }
        name = after;
    }
}

/// Whether a name is one capital, with any primes, digits and subscripts.
pub(crate) fn is_short_name(name: &str) -> bool {
    !name.is_empty() && short_name_len(name) == name.len()
}

/// The symbols of a left side such as `aS`, which looks like terminals beside other rules' names.
pub(crate) fn mixed_symbols(
    head: &str,
    is_name: impl Fn(&str) -> bool,
    is_terminal: impl Fn(char) -> bool,
) -> Option<Vec<&str>> {
    if head.contains('_') || !head.contains(char::is_uppercase) {
        return None;
    }
    let mut symbols = Vec::new();
    let (mut has_letter, mut has_word, mut are_terminals) = (false, false, true);
    let (mut rest, mut follows_letter) = (head, false);
    while let Some(next) = rest.chars().next() {
        let is_letter = next.is_ascii_lowercase();
        let (symbol, after) = rest.split_at(if is_letter { 1 } else { short_name_len(rest) });
        if is_letter {
            has_letter = true;
            has_word |= follows_letter;
            are_terminals &= is_terminal(next);
        } else if symbol.is_empty() || !is_name(symbol) {
            return None;
        }
        symbols.push(symbol);
        (rest, follows_letter) = (after, is_letter);
    }
    // `Expr` and `Op` are ordinary names, even beside `E` and `O`.
    let is_mixed = match head.starts_with(char::is_uppercase) {
        true => are_terminals && !has_word,
        false => are_terminals || !has_word,
    };
    (has_letter && is_mixed).then_some(symbols)
}
