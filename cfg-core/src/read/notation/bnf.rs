//! Classic BNF, with the brackets and postfix signs that many add to it.
//!
//! Where no terminal is in quotes, as in the Algol report, every sign is a terminal. That is the
//! textbook's notation.

use std::collections::HashSet;

use itertools::Itertools;

use super::extended::{self, Kind, Token};
use super::scanner::{is_line_end, is_quote, is_space, is_word_part};
use super::textbook::{self, EMPTY_WORDS, bracketed_name};
use super::{Reading, Scanner};
use crate::read::diagnostic::Diagnostic;
use crate::read::syntax::{Name, Settings};

pub(super) fn read(file: Scanner<'_>, settings: &Settings) -> Reading {
    let mut reading = Reading::default();
    let rules = match rules(file) {
        Ok(rules) => rules,
        Err(error) => {
            reading.give_up(error);
            return reading;
        }
    };
    let pieces = || rules.iter().flat_map(|it| &it.1);
    if !pieces().any(|it| matches!(it.0, Piece::Text(_))) {
        let mut reading = textbook::read(file, settings);
        if let Some((_, span)) = pieces().find(|it| matches!(it.0, Piece::Sign('{' | '['))) {
            let message = "brackets are read as terminals, since no terminal is in quotes";
            reading.remark(
                *span,
                message,
                "put the terminals in quotes to have `[…]` optional and `{…}` repeated",
            );
        }
        return reading;
    }
    let heads: HashSet<_> = rules.iter().map(|it| it.0.text.clone()).collect();
    let has_brackets = pieces().any(|it| matches!(it.0, Piece::Name(_)));
    for (name, pieces) in rules {
        let token = |(piece, span)| {
            let kind = match piece {
                Piece::Name(name) => Kind::reference(name),
                Piece::Word(word) if heads.contains(word) => Kind::reference(word),
                Piece::Word(word) if EMPTY_WORDS.contains(&word) => Kind::text(String::new()),
                Piece::Word(word) if !has_brackets => Kind::reference(word),
                Piece::Word(word) => Kind::text(word.into()),
                Piece::Text(text) => Kind::text(text),
                Piece::Sign(sign) => Kind::of_sign(sign).unwrap_or_else(|| {
                    let error =
                        Diagnostic::error(span, format!("unexpected `{}`", sign.escape_debug()));
                    Kind::mistake(error.help("put it in quotes, like the other terminals"))
                }),
                Piece::Ellipsis => Kind::Postfix(1, None),
            };
            Token { kind, span }
        };
        let tokens = pieces.into_iter().map(token).collect_vec();
        let definition = extended::definition(name, &tokens, settings.limits, &mut reading);
        reading.definitions.push(definition);
    }
    reading
}

enum Piece<'a> {
    Name(String),
    Word(&'a str),
    Text(String),
    Sign(char),
    Ellipsis,
}

type Rule<'a> = (Name, Vec<(Piece<'a>, crate::read::source::Span)>);

/// A document with prose between its rules is refused as a whole: there is no telling which lines
/// are grammar.
fn rules(mut file: Scanner<'_>) -> Result<Vec<Rule<'_>>, Diagnostic> {
    let mut rules: Vec<Rule<'_>> = Vec::new();
    let mut is_open = false;
    loop {
        let gap = file.take_while(is_space).replace("\r\n", "\n");
        let start = file;
        let begins_line = file.begins_line();
        // After an empty line, only indented text or `|` goes on with a rule.
        if gap.matches(is_line_end).count() > 1 && gap.ends_with(is_line_end) && !file.sees("|") {
            is_open = false;
        }
        if file.is_empty() {
            return Ok(rules);
        } else if file.sees("/*") {
            file.enclosed("/*", "*/")?;
        } else if file.sees("(* ") {
            file.enclosed("(*", "*)")?;
        } else if file.sees("//") || (begins_line && file.sees("#")) {
            file.skip_line();
        } else if file.eat(";") {
            // It ends a rule, or begins a comment, or both.
            file.skip_blanks();
            if begins_line || head(&mut { file }).is_none() {
                file.skip_line();
            }
        } else if let Some(name) = head(&mut file) {
            rules.push((name, Vec::new()));
            is_open = true;
        } else if let Some((_, pieces)) = rules.last_mut().filter(|_| is_open) {
            pieces.push((piece(&mut file), file.since(start)));
        } else {
            return Err(Diagnostic::error(file.span(file.line().len()), "this is prose, not a rule")
                .help("keep only the rules, as in `<name> ::= \"text\" <other>`, or begin each other line with `;`"));
        }
    }
}

fn is_name_part(character: char) -> bool {
    is_word_part(character) || character == '-'
}

/// Passes `<name> ::=` or `name ::=`, if it is next.
fn head(file: &mut Scanner<'_>) -> Option<Name> {
    let mut after = *file;
    let bracketed = bracketed_name(&mut after);
    let signs: &[_] = if bracketed.is_some() { &["::=", ":=", "->", "→", "="] } else { &["::="] };
    let name = bracketed.unwrap_or_else(|| {
        after.take_while(is_name_part);
        after.name_since(*file)
    });
    after.skip_space();
    signs.iter().find(|it| !name.text.is_empty() && after.eat(it))?;
    *file = after;
    Some(name)
}

fn piece<'a>(file: &mut Scanner<'a>) -> Piece<'a> {
    let first = file.peek().unwrap_or_default();
    if let Some(name) = bracketed_name(file) {
        Piece::Name(name.text)
    } else if let Some(text) = is_quote(first).then(|| string(file)).flatten() {
        Piece::Text(text)
    } else if is_name_part(first) {
        Piece::Word(file.take_while(is_name_part))
    } else if file.eat("...") || file.eat("…") {
        Piece::Ellipsis
    } else {
        file.bump();
        Piece::Sign(first)
    }
}

/// A backslash is an ordinary character, so a line end is written as itself.
fn string(file: &mut Scanner<'_>) -> Option<String> {
    let mut after = *file;
    let text = after.quoted(false).ok().or_else(|| {
        after = *file;
        after.bump();
        let has_line_end = !after.take_while(is_line_end).is_empty();
        (has_line_end && after.bump().is_some_and(is_quote)).then(|| "\n".into())
    })?;
    *file = after;
    Some(text)
}
