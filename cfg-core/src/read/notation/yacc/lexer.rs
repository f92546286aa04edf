//! The tokens of yacc and Bison. Code and comments are passed over.

use crate::read::diagnostic::Diagnostic;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_line_end, is_quote, is_word_part, never_closed, straight};
use crate::read::source::Span;

pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Kind<'a> {
    Name(&'a str),
    /// `'+'`.
    Character(String),
    /// `"<="`.
    String(String),
    Number(&'a str),
    /// Without its `%`.
    Directive(&'a str),
    /// `%%`.
    Separator,
    /// An action or a prologue.
    Code,
    /// `<type>`.
    Tag,
    Sign(char),
}

impl Kind<'_> {
    pub fn is_symbol(&self) -> bool {
        matches!(self, Self::Name(_) | Self::Character(_) | Self::String(_))
    }
}

/// The tokens before the epilogue. After a mistake there is no telling code from grammar.
pub(super) fn tokens(mut file: Scanner<'_>) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut tokens = Vec::new();
    let mut in_rules = false;
    loop {
        file.skip_space();
        let start = file;
        if file.is_empty() || (in_rules && file.sees("%%")) {
            return Ok(tokens);
        }
        in_rules |= file.sees("%%");
        if !skip_comment(&mut file)?
            && let Some(kind) = token(&mut file)?
        {
            tokens.push(Token { kind, span: file.since(start) });
        }
    }
}

fn skip_comment(file: &mut Scanner<'_>) -> Result<bool, Diagnostic> {
    if file.sees("//") {
        file.skip_line();
        return Ok(true);
    }
    Ok(file.sees("/*") && file.enclosed("/*", "*/").map(|_| true)?)
}

fn is_name_part(character: char) -> bool {
    is_word_part(character) || matches!(character, '.' | '-')
}

/// `None` for what only actions and compilers look at.
fn token<'a>(file: &mut Scanner<'a>) -> Result<Option<Kind<'a>>, Diagnostic> {
    let start = *file;
    let first = file.peek().unwrap_or_default();
    Ok(Some(if file.eat("%%") {
        Kind::Separator
    } else if file.eat("%{") {
        code(file, start, "%}")?
    } else if file.eat("{") || file.eat("%?{") {
        code(file, start, "}")?
    } else if file.eat("%") {
        Kind::Directive(file.take_while(is_name_part))
    } else if file.eat("<") {
        tag(file, start)?
    } else if file.sees("[") {
        return file.enclosed("[", "]").map(|_| None);
    } else if file.sees("#line") {
        file.skip_line();
        return Ok(None);
    } else if file.eat("_(") {
        file.skip_space();
        let alias = literal(file)?;
        file.skip_space();
        file.eat(")");
        alias
    } else if is_quote(first) {
        literal(file)?
    } else if first.is_ascii_digit() {
        Kind::Number(file.take_while(char::is_alphanumeric))
    } else if is_name_part(first) && first != '-' {
        Kind::Name(file.take_while(is_name_part))
    } else {
        file.bump();
        Kind::Sign(first)
    }))
}

/// Passes code up to `close`. Strings and comments in it may hold anything.
fn code<'a>(
    file: &mut Scanner<'a>,
    start: Scanner<'a>,
    close: &str,
) -> Result<Kind<'a>, Diagnostic> {
    let unclosed = never_closed(file.since(start), file.text_since(start), close);
    let mut depth = 0_usize;
    loop {
        file.take_while(|it| !"{}%\"'/".contains(it));
        if depth == 0 && file.eat(close) {
            return Ok(Kind::Code);
        } else if skip_comment(file)? {
            continue;
        }
        match file.bump() {
            None => return Err(unclosed),
            Some('{') if close == "}" => depth += 1,
            Some('}') if close == "}" => depth -= 1,
            Some(quote @ ('"' | '\'')) => skip_literal(file, quote),
            Some(_) => {}
        }
    }
}

/// Passes the rest of a literal in code. A `'` that begins no short one is a lifetime or parts
/// digits.
fn skip_literal(file: &mut Scanner<'_>, quote: char) {
    const LONGEST_CHARACTER: usize = 12;
    let mut after = *file;
    let is_escape = file.sees("\\");
    for count in 0.. {
        let is_short = count <= if is_escape { LONGEST_CHARACTER } else { 4 };
        match after.bump() {
            Some(next) if next == quote => break,
            Some('\\') => _ = after.eat("\r\n") || after.bump().is_some(),
            Some(next) if !is_line_end(next) && (quote == '"' || is_short) => {}
            _ if quote == '"' => break,
            _ => return,
        }
    }
    *file = after;
}

/// Passes the rest of `<std::vector<int>>`.
fn tag<'a>(file: &mut Scanner<'a>, start: Scanner<'a>) -> Result<Kind<'a>, Diagnostic> {
    let mut depth = 1;
    while depth > 0 {
        file.eat("->");
        match file.bump() {
            Some('<') => depth += 1,
            Some('>') => depth -= 1,
            Some(_) => {}
            None => return Err(never_closed(start.span(1), "<", ">")),
        }
    }
    Ok(Kind::Tag)
}

fn literal<'a>(file: &mut Scanner<'a>) -> Result<Kind<'a>, Diagnostic> {
    let start = *file;
    let is_character = file.peek().map(straight) == Some('\'');
    let text = unescape(&file.quoted(true)?).ok_or_else(|| {
        Diagnostic::error(file.since(start), "this has an escape that is no character")
            .help("write one of C's, such as `\\n`, `\\\\`, `\\101` or `\\x41`")
    })?;
    Ok(if is_character { Kind::Character(text) } else { Kind::String(text) })
}

fn unescape(written: &str) -> Option<String> {
    let mut rest = Scanner::new(written, 0, false);
    let mut text = String::new();
    loop {
        text.push_str(rest.take_while(|it| it != '\\'));
        if !rest.eat("\\") {
            return Some(text);
        }
        let letter = rest.peek()?;
        if !letter.is_digit(8) {
            rest.bump();
        }
        let (radix, most) = match letter {
            '0'..='7' => (8, 3),
            'x' | 'U' => (16, 8),
            'u' => (16, 4),
            _ => {
                let at = "abfnrtv\\'\"?".find(letter)?;
                text.push(b"\x07\x08\x0C\n\r\t\x0B\\'\"?"[at].into());
                continue;
            }
        };
        let len = rest.rest().chars().take(most).take_while(|it| it.is_digit(radix)).count();
        text.push(char::from_u32(u32::from_str_radix(rest.take(len), radix).ok()?)?);
    }
}
