//! Regular expressions, which parser generators allow among the terminals.

use super::cursor::{Lexed, Lexer};
use super::lexeme::Gap;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_line_end, is_quote, is_word_part};

/// Passes `/[a-z]+/`, `r"…"` or `#"…"`, if one is next.
pub(super) fn read(lexer: &mut Lexer<'_, '_>, gap: Gap) -> Lexed {
    let (start, dialect) = (lexer.file, lexer.dialect);
    let mut after = start;
    let first = after.bump();
    let is_quoted = after.peek().is_some_and(is_quote) && !dialect.is_bare;
    let (sign, pattern) = match first {
        Some('/') => ("/ /", between_slashes(&mut after, lexer, gap)),
        Some('#') if is_quoted => ("#\" \"", after.quoted(true).ok()),
        Some('r') if is_quoted && !dialect.names.contains("r") => {
            let is_pattern = |it: &String| it.len() > 1 && it.contains(['[', '\\', '.', '+', '*']);
            ("r\" \"", after.quoted(true).ok().filter(is_pattern))
        }
        _ => return Ok(None),
    };
    let Some(pattern) = pattern else { return Ok(None) };
    lexer.findings.take(sign, "regular expression");
    lexer.file = after;
    // A terminal is matched whole anyway.
    let inner = pattern.strip_prefix('^').unwrap_or(&pattern);
    let inner = inner
        .strip_suffix('$')
        .filter(|it| pattern.starts_with('^') && !it.ends_with('\\'))
        .unwrap_or(inner);
    lexer.regex(inner.into(), start)
}

/// Passes the rest of a pattern, unless its slashes are those of `a / b / c` or ISO's `(/ a /)`.
fn between_slashes(file: &mut Scanner<'_>, lexer: &Lexer<'_, '_>, gap: Gap) -> Option<String> {
    let start = *file;
    // A slash after a backslash has been looked at, which keeps reading linear.
    if gap == Gap::None && lexer.lexemes.last().is_some_and(|it| it.is("\\")) {
        return None;
    }
    let mut is_escaped = false;
    while let Some(next) = file.peek().filter(|&it| !is_line_end(it) && (it != '/' || is_escaped)) {
        is_escaped = next == '\\' && !is_escaped;
        file.bump();
    }
    let text = file.text_since(start);
    let is_closed = file.eat("/");
    let are_bars = text.starts_with(' ')
        || (lexer.follows_item() && (gap == Gap::None || text.ends_with(' ')));
    let is_option = lexer.dialect.is_iso()
        && file.sees(")")
        && text.starts_with(|it| is_quote(it) || is_word_part(it));
    let is_like_pattern = match lexer.dialect.is_bare {
        true => text.starts_with(['[', '\\']),
        false => text.starts_with('.') || text.contains(['[', '\\']),
    };
    (is_closed && is_like_pattern && !are_bars && !is_option).then(|| text.replace("\\/", "/"))
}
