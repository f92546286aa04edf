//! ISO/IEC 14977 EBNF, and Wirth's, which has no commas.

use std::collections::HashSet;

use itertools::Itertools;

use super::extended::{self, Kind, Token};
use super::scanner::{is_quote, is_space, is_word_part};
use super::{Reading, Scanner};
use crate::read::diagnostic::Diagnostic;
use crate::read::syntax::{ExprKind, Name, Settings};

const RULE_FORM: &str = "write `name = item, item | item;`; a comment is `(* … *)`";

pub(super) fn read(mut file: Scanner<'_>, settings: &Settings) -> Reading {
    let mut reading = Reading::default();
    let mut rules = Vec::new();
    while skip_gaps(&mut file, &mut reading) {
        let mut start = file;
        let name = head(&mut file, true);
        let (tokens, is_ended) = right_side(&mut file, &mut reading);
        match name {
            Some(name) => {
                if !is_ended {
                    let last = tokens.last().map_or(name.span, |it| it.span);
                    let error = Diagnostic::error(last, "expected `;` after this")
                        .help("end every rule with `;` or `.`");
                    let is_explained = tokens.iter().any(|it| matches!(it.kind, Kind::Mistake(_)));
                    reading.diagnostics.extend((!is_explained).then_some(error));
                }
                rules.push((name, tokens));
            }
            None => {
                let rule = start.split_off(file.text_since(start).len());
                let first_line = rule.span(rule.line().len());
                reading.give_up(Diagnostic::error(first_line, "expected a rule").help(RULE_FORM))
            }
        }
    }

    let has_commas = rules.iter().flat_map(|it| &it.1).any(|it| matches!(it.kind, Kind::Comma));
    let heads: HashSet<_> = rules.iter().map(|it| it.0.text.clone()).collect();
    let joins_words = has_commas || heads.iter().any(|it| it.contains(' '));
    for (name, tokens) in rules {
        let tokens = names(tokens, joins_words, &heads);
        let definition = extended::definition(name, &tokens, settings.limits, &mut reading);
        reading.definitions.push(definition);
    }
    reading
}

/// Passes white space and comments. False at the end.
fn skip_gaps(file: &mut Scanner<'_>, reading: &mut Reading) -> bool {
    file.skip_space();
    while file.sees("(*") {
        if let Err(error) = comment(file) {
            reading.give_up(error);
        }
        file.skip_space();
    }
    !file.is_empty()
}

/// Comments nest, and a string in one may hold `(*` or `*)`. But an apostrophe is no string, so
/// only the delimiter alone counts as one.
fn comment(file: &mut Scanner<'_>) -> Result<(), Diagnostic> {
    file.nested_comment("(*", "*)", &["'(*'", "'*)'", "\"(*\"", "\"*)\""])
}

/// Passes a word. A hyphen between letters belongs to it, as in `digit-sequence`.
fn word<'a>(file: &mut Scanner<'a>) -> &'a str {
    let start = *file;
    while !file.take_while(is_word_part).is_empty() {
        if file.rest().strip_prefix('-').is_some_and(|it| it.starts_with(is_word_part)) {
            file.bump();
        }
    }
    file.text_since(start)
}

/// Passes `name =`, if it is next. Only where a rule must begin can the name run over lines.
fn head(file: &mut Scanner<'_>, begins_rule: bool) -> Option<Name> {
    let mut after = *file;
    after.peek().filter(|&it| it.is_alphabetic() || it == '_')?;
    let mut words = Vec::new();
    let mut span = file.span(0);
    while let found = word(&mut after)
        && !found.is_empty()
    {
        words.push(found);
        span = after.since(*file);
        if begins_rule { after.skip_space() } else { after.skip_blanks() }
    }
    if begins_rule {
        skip_gaps(&mut after, &mut Reading::default());
    }
    let signs: &[_] = if begins_rule { &["=", "::=", ":=", ":"] } else { &["="] };
    signs.iter().find(|it| after.eat(it))?;
    *file = after;
    Some(Name { text: words.join(" "), span })
}

/// The tokens up to the end of the rule, and whether it has its terminator.
fn right_side(file: &mut Scanner<'_>, reading: &mut Reading) -> (Vec<Token>, bool) {
    let mut tokens = Vec::new();
    while skip_gaps(file, reading) {
        if file.eat(";") || (!file.sees("..") && file.eat(".")) {
            return (tokens, true);
        }
        if !tokens.is_empty() && file.begins_line() && head(&mut { *file }, false).is_some() {
            break;
        }
        let start = *file;
        let kind = token(file).unwrap_or_else(Kind::mistake);
        tokens.push(Token { kind, span: file.since(start) });
    }
    (tokens, reading.is_incomplete)
}

fn token(file: &mut Scanner<'_>) -> Result<Kind, Diagnostic> {
    const DIGRAPHS: [(&str, char); 4] = [("(/", '['), ("/)", ']'), ("(:", '{'), (":)", '}')];
    let start = *file;
    if let Some(kind) = DIGRAPHS.iter().find(|it| file.eat(it.0)).and_then(|it| Kind::of_sign(it.1))
    {
        return Ok(kind);
    }
    let first = file.peek().unwrap_or_default();
    if is_quote(first) {
        return file.quoted(false).map(Kind::text);
    } else if first == '?' {
        let words = file.enclosed("?", "?")?.split(is_space).filter(|it| !it.is_empty());
        let text = Some({ words }.join(" ")).filter(|it| !it.is_empty());
        return Ok(Kind::Leaf(ExprKind::Prose(text.unwrap_or_else(|| "?".into()))));
    } else if first.is_alphanumeric() || first == '_' {
        let word = word(file);
        let mut after = *file;
        after.skip_space();
        if !word.bytes().all(|it| it.is_ascii_digit()) || !after.eat("*") {
            return Ok(Kind::reference(word));
        }
        *file = after;
        return word.parse().map(Kind::Times).map_err(|_| {
            Diagnostic::error(file.since(start), "this count is too large")
                .help("write `{item}` for any number")
        });
    } else if file.eat("…") || !file.take_while(|it| it == '.').is_empty() {
        return Err(Diagnostic::error(file.since(start), "ISO EBNF has no ranges")
            .help("list every alternative"));
    }
    file.bump();
    match first {
        ',' => Ok(Kind::Comma),
        '-' | '−' | '–' => Ok(Kind::Minus),
        '/' | '!' => Ok(Kind::Bar),
        '*' | '+' => Err({ start }
            .unexpected()
            .help("any number is `{item}`, one or more `{item}-`, and three `3 * item`")),
        _ => Kind::of_sign(first).ok_or_else(|| { start }.unexpected().help(RULE_FORM)),
    }
}

/// Makes names of words. In the standard, words side by side are one name, and `a-b` is a
/// difference. Here it is one only if `a` and `b` have rules and `a-b` has none.
fn names(tokens: Vec<Token>, joins_words: bool, heads: &HashSet<String>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    for token in tokens {
        if let Kind::Leaf(ExprKind::Reference(word)) = &token.kind
            && let Some(Token { kind: Kind::Leaf(ExprKind::Reference(name)), span }) =
                joined.last_mut()
            && joins_words
        {
            name.extend([" ", word]);
            *span = span.to(token.span);
        } else {
            joined.push(token);
        }
    }
    let split = |Token { kind, span }: Token| {
        let parts = match &kind {
            Kind::Leaf(ExprKind::Reference(name)) if !heads.contains(name) => name.split_once('-'),
            _ => None,
        };
        let kinds = match parts.filter(|it| heads.contains(it.0) && heads.contains(it.1)) {
            Some((kept, removed)) => {
                vec![Kind::reference(kept), Kind::Minus, Kind::reference(removed)]
            }
            None => vec![kind],
        };
        kinds.into_iter().map(move |kind| Token { kind, span })
    };
    joined.into_iter().flat_map(split).collect_vec()
}
