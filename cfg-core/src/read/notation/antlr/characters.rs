//! Literals and sets, and what `caseInsensitive` makes of them.

use itertools::Itertools;

use super::cursor::Cursor;
use super::properties::property;
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::regex::Patterns;
use crate::read::notation::scanner::{Scanner, is_line_end, never_closed};
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Expr};

/// The code points of the literal that is next.
pub(super) fn literal(cursor: &mut Cursor<'_>) -> Result<(Vec<u32>, Span), Diagnostic> {
    let (start, scanner, mut codes) = (cursor.scanner, &mut cursor.scanner, Vec::<u32>::new());
    let is_curly = scanner.bump() != Some('\'');
    while !(scanner.eat("'") || is_curly && (scanner.eat("’") || scanner.eat("‘"))) {
        if scanner.peek().is_none_or(is_line_end) {
            return Err(Diagnostic::error(scanner.since(start), "this string never ends")
                .help("close it with `'` on the same line"));
        }
        match (codes.last_mut(), character(scanner, "'")?) {
            (Some(high @ 0xD800..=0xDBFF), low @ 0xDC00..=0xDFFF) => {
                *high = 0x10000 + ((*high - 0xD800) << 10) + (low - 0xDC00)
            }
            (_, code) => codes.push(code),
        }
    }
    let span = cursor.settle(start);
    if codes.is_empty() {
        return Err(Diagnostic::error(span, "a literal cannot be empty").help("remove it"));
    }
    Ok((codes, span))
}

/// A character or an escape. `signs` may be escaped too.
fn character(scanner: &mut Scanner<'_>, signs: &str) -> Result<u32, Diagnostic> {
    let start = *scanner;
    let first = scanner.bump().unwrap_or_default();
    if first != '\\' {
        return Ok(first.into());
    }
    let code = match scanner.bump().unwrap_or_default() {
        'n' => Some(0xA),
        'r' => Some(0xD),
        't' => Some(0x9),
        'b' => Some(0x8),
        'f' => Some(0xC),
        'u' => {
            let is_braced = scanner.eat("{");
            let digits = scanner.rest().bytes().take(if is_braced { 8 } else { 4 });
            let digits = scanner.take(digits.take_while(u8::is_ascii_hexdigit).count());
            let is_whole = if is_braced { scanner.eat("}") } else { digits.len() == 4 };
            u32::from_str_radix(digits, 16).ok().filter(|&it| is_whole && it <= Class::MAX_CHAR)
        }
        other => (other == '\\' || signs.contains(other)).then_some(other.into()),
    };
    code.ok_or_else(|| {
        let signs = signs.chars().map(|it| format!("`\\{it}`, ")).join("");
        Diagnostic::error(scanner.since(start), "this escape means nothing here").help(format!(
            "there are {signs}`\\\\`, `\\n`, `\\r`, `\\t`, `\\b`, `\\f`, `\\u00E9` and `\\u{{1F600}}`"
        ))
    })
}

/// The ranges of the `[…]` that is next.
pub(super) fn set(
    cursor: &mut Cursor<'_>,
    is_caseless: bool,
    patterns: &Patterns,
) -> Result<Vec<(u32, u32)>, Diagnostic> {
    let (start, scanner, mut ranges) = (cursor.scanner, &mut cursor.scanner, Vec::new());
    scanner.bump();
    while !scanner.eat("]") {
        let at = *scanner;
        if scanner.peek().is_none_or(is_line_end) {
            return Err(never_closed(start.span(1), "[", "]"));
        } else if scanner.sees("\\p{") || scanner.sees("\\P{") {
            ranges.extend(property(scanner, patterns)?);
            continue;
        }
        let low = character(scanner, "]-")?;
        let is_range = !scanner.sees("-]") && scanner.eat("-");
        let high = if is_range { character(scanner, "]-")? } else { low };
        ranges.extend(range((low, high), scanner.since(at), is_caseless)?);
    }
    let span = cursor.settle(start);
    if ranges.is_empty() {
        return Err(Diagnostic::error(span, "a set cannot be empty").help("remove it"));
    }
    Ok(ranges)
}

/// A range and, if it `is_caseless` and has letters of one case, that of the other case.
pub(super) fn range(
    (low, high): (u32, u32),
    span: Span,
    is_caseless: bool,
) -> Result<Vec<(u32, u32)>, Diagnostic> {
    if low > high {
        return Err(Diagnostic::error(span, "this range runs backwards")
            .help("put the lower end first, or a `-` that means itself last"));
    }
    let [(lower_low, upper_low), (lower_high, upper_high)] = [low, high].map(cases);
    let is_of_one_case = (lower_low == low) == (lower_high == high)
        && lower_high.checked_sub(lower_low) == upper_high.checked_sub(upper_low);
    Ok(match is_caseless && is_of_one_case {
        true => vec![(lower_low, lower_high), (upper_low, upper_high)],
        false => vec![(low, high)],
    })
}

/// A character in lower and in upper case, where each is one character.
fn cases(code: u32) -> (u32, u32) {
    let Some(character) = char::from_u32(code) else { return (code, code) };
    let upper = character.to_uppercase().exactly_one().unwrap_or(character);
    (character.to_lowercase().next().unwrap_or(character).into(), upper.into())
}

/// What matches a literal.
pub(super) fn spell(codes: &[u32], span: Span, is_caseless: bool) -> Expr {
    let text: Option<String> = codes.iter().map(|&it| char::from_u32(it)).collect();
    let has_one_case = |it: char| it.is_ascii() || cases(it.into()) == (it.into(), it.into());
    match text {
        Some(text) if !is_caseless => Expr::terminal(Terminal::Text(text), span),
        Some(text) if text.chars().all(has_one_case) => {
            Expr::terminal(Terminal::caseless(&text), span)
        }
        _ => {
            let class = |&code: &u32| {
                let (lower, upper) = if is_caseless { cases(code) } else { (code, code) };
                Expr::terminal(Terminal::class(Class::new([(lower, lower), (upper, upper)])), span)
            };
            Expr::group(vec![Alternative::new(codes.iter().map(class).collect(), span)], span)
        }
    }
}
