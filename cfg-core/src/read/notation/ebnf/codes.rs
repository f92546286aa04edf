//! Characters that are written as numbers or escapes.

use crate::read::diagnostic::Diagnostic;
use crate::read::notation::Scanner;
use crate::read::source::Span;

pub(super) fn sees_code(file: Scanner<'_>) -> bool {
    file.rest()
        .strip_prefix("#x")
        .is_some_and(|it| it.starts_with(|it: char| it.is_ascii_hexdigit()))
}

/// Passes `#x41` or `A`.
pub(super) fn character(file: &mut Scanner<'_>) -> Result<u32, Diagnostic> {
    let start = *file;
    if !sees_code(start) {
        return file.bump().map(u32::from).ok_or_else(|| file.unexpected());
    }
    file.eat("#x");
    let code = u32::from_str_radix(file.take_while(|it| it.is_ascii_hexdigit()), 16);
    code.map_err(|_| no_character(file.since(start)))
}

pub(super) fn no_character(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this value is not a Unicode character")
        .help("characters are `#x0` to `#xD7FF` and `#xE000` to `#x10FFFF`")
}

/// Passes an escape of C's, if one is next.
pub(super) fn escape(file: &mut Scanner<'_>) -> Option<char> {
    let mut after = *file;
    if !after.eat("\\") {
        return None;
    }
    let character = match after.bump()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'f' => '\u{C}',
        'v' => '\u{B}',
        'b' => '\u{8}',
        'a' => '\u{7}',
        '0' => '\0',
        itself @ ('\\' | '"' | '\'') => itself,
        letter @ ('x' | 'u' | 'U') => {
            let digits = if after.eat("{") {
                Some(after.take_while(|it| it.is_ascii_hexdigit())).filter(|_| after.eat("}"))?
            } else {
                let len = if letter == 'x' {
                    2
                } else if letter == 'u' {
                    4
                } else {
                    8
                };
                after.rest().get(..len).filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()))?;
                after.take(len)
            };
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
        }
        _ => return None,
    };
    *file = after;
    Some(character)
}

/// What a string stands for, and whether each backslash in it begins an escape.
pub(super) fn unescaped(text: &str) -> (String, bool) {
    let mut text = Scanner::new(text, 0, false);
    let (mut plain, mut is_valid) = (String::new(), true);
    while !text.is_empty() {
        let escaped = escape(&mut text);
        is_valid &= escaped.is_some() || !text.sees("\\");
        plain.extend(escaped.or_else(|| text.bump()));
    }
    (plain, is_valid)
}
