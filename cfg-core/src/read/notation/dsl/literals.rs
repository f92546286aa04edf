//! Names, literals and classes.

use proc_macro2::Delimiter;
use syn::Lit;

use super::Parsed;
use super::tokens::Cursor;
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::syntax::Name;

/// Whether a word is a spelling of the empty word.
pub(super) fn is_epsilon(word: &str) -> bool {
    matches!(word, "ε" | "ϵ" | "λ")
}

/// `Name`, `<my-rule>` or `<"any name">`.
pub(super) fn name(cursor: &mut Cursor<'_>) -> Parsed<Name> {
    let start = *cursor;
    let text = if cursor.eat("<") {
        bracketed_name(cursor)?
    } else {
        let word = cursor.word().filter(|word| !is_epsilon(word) && *word != "_");
        word.ok_or_else(|| start.expected("a name"))?.to_owned()
    };
    Ok(Name { text, span: cursor.since(start) })
}

fn bracketed_name(cursor: &mut Cursor<'_>) -> Parsed<String> {
    let mut text = String::new();
    if let Some(Lit::Str(quoted)) = { *cursor }.literal() {
        cursor.skip();
        text = quoted.value();
    } else {
        let mut follows_word = false;
        while !cursor.peek("->") {
            if cursor.eat("-") {
                text.push('-');
                follows_word = false;
                continue;
            }
            let part = match ({ *cursor }.word(), { *cursor }.literal()) {
                (Some(word), _) => word.to_owned(),
                (_, Some(Lit::Int(number))) => number.to_string(),
                _ => break,
            };
            cursor.skip();
            text.extend([if follows_word { " " } else { "" }, &part]);
            follows_word = true;
        }
    }
    if !text.is_empty() && cursor.eat(">") {
        return Ok(text);
    }
    let help = match cursor.peek(",") || cursor.peek("<") {
        true => "a rule with parameters is used as `name!(A, B)`",
        false => "write `<my-rule>`, or `<\"any name\">` for other characters",
    };
    Err(cursor.expected(if text.is_empty() { "a name" } else { "`>`" }).help(help))
}

/// A string, such as an attribute's value.
pub(super) fn string(cursor: &mut Cursor<'_>) -> Parsed<Name> {
    let start = *cursor;
    match cursor.literal() {
        Some(Lit::Str(text)) => Ok(Name { text: text.value(), span: start.span() }),
        _ => Err(start.expected("a string")),
    }
}

/// The `("text")` after a name and its `!`.
pub(super) fn macro_argument(cursor: &mut Cursor<'_>, name: &str) -> Parsed<Name> {
    let help = |error: Diagnostic| error.help(format!("write `{name}!(\"…\")`"));
    let mut inside =
        cursor.group(Delimiter::Parenthesis).ok_or_else(|| help(cursor.expected("`(`")))?;
    let argument = string(&mut inside).map_err(help)?;
    inside.eat(",");
    inside.finish("`)`").map_err(help)?;
    Ok(argument)
}

/// A whole number that fits in 32 bits.
pub(super) fn number(cursor: &mut Cursor<'_>) -> Parsed<u32> {
    let start = *cursor;
    match cursor.literal() {
        Some(Lit::Int(number)) if number.suffix().is_empty() => {
            number.base10_parse().map_err(|_| {
                Diagnostic::error(start.span(), "this number is too large")
                    .help(format!("the most is {}", u32::MAX))
            })
        }
        _ => Err(start.expected("a whole number")),
    }
}

/// A number from 0 to 1.
pub(super) fn probability(cursor: &mut Cursor<'_>) -> Parsed<f64> {
    let start = *cursor;
    let value = match cursor.literal() {
        Some(Lit::Float(number)) => number.base10_parse().ok(),
        Some(Lit::Int(number)) => number.base10_parse().ok(),
        _ => None,
    };
    value
        .filter(|value| (0.0..=1.0).contains(value))
        .ok_or_else(|| start.expected("a probability from 0 to 1"))
}

/// A bare word, such as the name of a field. `what` describes it.
pub(super) fn word(cursor: &mut Cursor<'_>, what: &str) -> Parsed<Name> {
    let start = *cursor;
    let text = cursor.word().filter(|word| *word != "_").ok_or_else(|| start.expected(what))?;
    Ok(Name { text: text.to_owned(), span: start.span() })
}

/// The terminal that a literal stands for, if it is text or bytes.
pub(super) fn terminal(literal: &Lit) -> Option<Terminal> {
    Some(match literal {
        Lit::Str(text) => Terminal::Text(text.value()),
        Lit::Char(character) => Terminal::Text(character.value().into()),
        Lit::ByteStr(bytes) => Terminal::bytes(bytes.value()),
        Lit::Byte(byte) => Terminal::bytes(vec![byte.value()]),
        _ => return None,
    })
}

/// The inside of `['a'..='z' | '_']` or `[^ b'\0']`.
pub(super) fn class(mut cursor: Cursor<'_>) -> Parsed<Terminal> {
    let is_negated = cursor.eat("^");
    let is_bytes = matches!({ cursor }.literal(), Some(Lit::Byte(_)));
    let mut ranges = vec![range(&mut cursor, is_bytes)?];
    while cursor.eat("|") {
        ranges.push(range(&mut cursor, is_bytes)?);
    }
    cursor.finish("`|` or `]`").map_err(|error| error.help(CLASS_FORM))?;
    let mut class = Class::new(ranges);
    if is_negated {
        class = class.complement(if is_bytes { Class::MAX_BYTE } else { Class::MAX_CHAR });
    }
    Ok(if is_bytes { Terminal::byte_class(class) } else { Terminal::class(class) })
}

const CLASS_FORM: &str = "a class is written like `['a'..='z' | '_']`";

fn range(cursor: &mut Cursor<'_>, is_bytes: bool) -> Parsed<(u32, u32)> {
    let start = *cursor;
    let low = member(cursor, is_bytes)?;
    let operator = *cursor;
    if !cursor.eat("..=") {
        if !(cursor.eat("...") || cursor.eat("..") || cursor.eat("-")) {
            return Ok((low, low));
        }
        return Err(Diagnostic::error(cursor.since(operator), "a range is written with `..=`")
            .help(CLASS_FORM));
    }
    let high = member(cursor, is_bytes)?;
    if low > high {
        return Err(Diagnostic::error(cursor.since(start), "this range runs backwards")
            .help("put the lower end first"));
    }
    Ok((low, high))
}

fn member(cursor: &mut Cursor<'_>, is_bytes: bool) -> Parsed<u32> {
    let start = *cursor;
    match cursor.literal() {
        Some(Lit::Char(character)) if !is_bytes => Ok(character.value().into()),
        Some(Lit::Byte(byte)) if is_bytes => Ok(byte.value().into()),
        Some(Lit::Char(_) | Lit::Byte(_)) => {
            Err(Diagnostic::error(start.span(), "a class cannot hold both characters and bytes")
                .help("make it two classes, with `|` between them"))
        }
        _ => Err(start
            .expected("a character in single quotes")
            .help(format!("{CLASS_FORM}; an optional part is `(…)?`"))),
    }
}
