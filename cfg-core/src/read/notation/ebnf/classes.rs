//! Classes of characters.

use super::brackets::{self, Verdict, has_range};
use super::cursor::{Lexed, Lexer};
use super::dialect::{Backslash, Dialect};
use super::lexeme::Shape;
use super::{codes, escapes};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::Scanner;
use crate::read::notation::extended::Kind;
use crate::read::notation::scanner::{is_line_end, is_space};

/// Passes a class, if the `[` that is next begins one.
pub(super) fn read(lexer: &mut Lexer<'_, '_>) -> Lexed {
    let start = lexer.file;
    let Some((inside, after)) = inside(start, lexer.dialect) else { return Ok(None) };
    let Verdict { is_class, is_doubtful } = brackets::judge(inside, after, lexer.dialect);
    let (span, findings) = (after.since(start), &mut lexer.findings);
    if !is_class {
        if is_doubtful {
            let message = "this is read as an option, not as a class of characters";
            let help = "write `( … )?` for an option, or `\"a\" | \"b\"` for characters";
            findings.warn(!lexer.dialect.is_w3c(), span, message, help);
        }
        return Ok(None);
    }
    if is_doubtful {
        let message = "this is read as a class of characters, not as an option";
        findings.doubt(span, message, "an optional part is `( … )?`");
    } else if let Some(separator) = separator(inside) {
        let message = format!("the `{separator}` is read as a member of this class");
        findings.hint(span, message, "write ranges side by side, as in `[a-zA-Z]`");
    }
    findings.take("[ ]", "class");
    lexer.file = after;
    members(lexer, start, inside)
}

/// The text that a class would hold, and what follows it.
fn inside<'a>(mut file: Scanner<'a>, dialect: &Dialect) -> Option<(&'a str, Scanner<'a>)> {
    file.bump();
    let start = file;
    let mut openers = 0;
    loop {
        let here = file;
        match file.bump().filter(|&it| !is_line_end(it))? {
            ']' => return Some((here.text_since(start), file)),
            // No class lists it thrice, and stopping here keeps reading linear.
            '[' if openers == 2 => return None,
            '[' => openers += 1,
            '\\' if file.sees("\\") => _ = file.bump(),
            '\\' if file.sees("]") && !dialect.is_bare => {
                let mut rest = file.rest()[1..].chars();
                let goes_on = rest.find(|&it| "[]".contains(it) || is_space(it)) == Some(']');
                if goes_on || (dialect.backslash == Backslash::Escape) {
                    file.bump();
                }
            }
            _ => {}
        }
    }
}

/// What stands between the ranges of `[a-z, A-Z]`, or around that of `[ a-z ]`.
fn separator(inside: &str) -> Option<char> {
    let is_range = |it: &str| it.chars().count() == 3 && has_range(it);
    let parts_ranges =
        |&sign: &char| inside.contains(sign) && inside.split(sign).map(str::trim).all(is_range);
    let is_padded = inside.strip_prefix(' ').and_then(|it| it.strip_suffix(' ')).is_some();
    [',', '|', ' '].into_iter().find(parts_ranges).or(is_padded.then_some(' '))
}

/// Reads the class at `start`, which has been passed.
fn members<'a>(lexer: &mut Lexer<'a, '_>, start: Scanner<'a>, inside: &str) -> Lexed {
    let span = lexer.file.since(start);
    let has_escapes = escapes::in_class(inside, span, lexer.dialect, lexer.findings);
    let has_shorthand = || {
        inside.replace("\\\\", "").split('\\').skip(1).any(|it| it.starts_with(escapes::SHORTHANDS))
    };
    if has_escapes && has_shorthand() {
        return lexer.regex(lexer.file.text_since(start).to_owned(), start);
    }
    let mut class = { start }.split_off(lexer.file.text_since(start).len());
    class.bump();
    let terminal = class.class(start, if has_escapes { escaped } else { codes::character })?;
    Ok(Some(Shape::Token(Kind::terminal(terminal))))
}

fn escaped(file: &mut Scanner<'_>) -> Result<u32, Diagnostic> {
    if let Some(character) = codes::escape(file) {
        return Ok(character.into());
    }
    if file.sees("\\")
        && file.rest().len() > "\\]".len()
        && !file.rest()[1..].starts_with(char::is_alphanumeric)
    {
        file.bump();
    }
    codes::character(file)
}
