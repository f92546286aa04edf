//! ABNF's tokens. Comments, white space and the page breaks of an RFC are dropped.

use crate::read::diagnostic::Diagnostic;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_space, straight};
use crate::read::source::Span;
use crate::read::syntax::Name;

pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
    /// The width of the white space before it, if it is the first on its line.
    pub indent: Option<usize>,
}

pub(super) enum Kind<'a> {
    Name(&'a str),
    Defines {
        is_incremental: bool,
    },
    Slash,
    /// `|`, which older RFCs have for `/`.
    Bar,
    Open(char),
    Close(char),
    Repeat {
        min: u32,
        max: Option<u32>,
    },
    /// HTTP's `1#`.
    List {
        min: u32,
        max: Option<u32>,
    },
    String {
        text: String,
        is_caseless: bool,
    },
    /// `%x41` or `%x41.42`.
    Values(Vec<u32>),
    /// `%x41-5A`.
    Range(u32, u32),
    Prose(&'a str),
    Mistake {
        message: String,
        help: &'static str,
    },
}

impl Token<'_> {
    pub fn name(&self) -> Option<Name> {
        let Kind::Name(text) = self.kind else { return None };
        Some(Name { text: text.to_owned(), span: self.span })
    }

    pub fn is_incremental(&self) -> bool {
        matches!(self.kind, Kind::Defines { is_incremental: true })
    }

    pub fn mistake(&self) -> Option<Diagnostic> {
        let (message, help) = match &self.kind {
            Kind::Mistake { message, help } => (message.as_str(), *help),
            Kind::Bar => ("unexpected `|`", "ABNF separates alternatives with `/`"),
            _ => return None,
        };
        Some(Diagnostic::error(self.span, message).help(help))
    }
}

pub(super) fn tokens(file: Scanner<'_>) -> Vec<Token<'_>> {
    tokens_by(file, token)
}

/// Also takes the slips that RFCs have been published with, where each has one reading.
pub(super) fn lenient_tokens(file: Scanner<'_>) -> Vec<Token<'_>> {
    tokens_by(file, lenient_token)
}

fn tokens_by(mut file: Scanner<'_>, token: fn(&str, char) -> (Kind<'_>, usize)) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut indent = Some(0);
    while let Some(first) = file.peek() {
        if is_space(first) {
            indent = match first {
                '\n' | '\r' | '\x0C' => Some(0),
                '\t' => indent.map(|width| (width / 8 + 1) * 8),
                _ => indent.map(|width| width + 1),
            };
            file.bump();
        } else if first == ';' || (indent == Some(0) && is_page_furniture(file.line())) {
            file.skip_line();
        } else {
            let (kind, len) = token(file.rest(), first);
            tokens.push(Token { kind, span: file.span(len), indent: indent.take() });
            file.take(len);
        }
    }
    tokens
}

fn line_of(text: &str) -> &str {
    &text[..text.find(['\n', '\r']).unwrap_or(text.len())]
}

/// Whether a line is the footer or header of an RFC's page. Neither can be ABNF.
pub(super) fn is_page_furniture(line: &str) -> bool {
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|it| it.is_ascii_digit());
    let footer = line.trim_end().strip_suffix(']').and_then(|it| it.rsplit_once("  [Page "));
    let header = line.strip_prefix("RFC ").and_then(|it| it.split_once("  "));
    footer.is_some_and(|(authors, page)| is_number(page) && !authors.contains(['=', ';']))
        || header.is_some_and(|(number, _)| is_number(number))
        || line.starts_with("Internet-Draft  ")
}

fn run_len(text: &str, belongs: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(|byte| !belongs(byte)).unwrap_or(text.len())
}

fn mistake(message: impl Into<String>, help: &'static str) -> Kind<'static> {
    Kind::Mistake { message: message.into(), help }
}

/// The token that begins `text`, and its length.
fn token(text: &str, first: char) -> (Kind<'_>, usize) {
    match first {
        'a'..='z' | 'A'..='Z' => {
            let len = run_len(text, |byte| byte.is_ascii_alphanumeric() || byte == b'-');
            (Kind::Name(&text[..len]), len)
        }
        '=' if text.starts_with("=/") => (Kind::Defines { is_incremental: true }, 2),
        '=' => (Kind::Defines { is_incremental: false }, 1),
        '/' => (Kind::Slash, 1),
        '|' => (Kind::Bar, 1),
        '(' | '[' => (Kind::Open(first), 1),
        ')' | ']' => (Kind::Close(first), 1),
        '0'..='9' | '*' => repeat(text),
        '#' if !text[1..].starts_with(|it| is_space(it) || it == '#') => repeat(text),
        _ if straight(first) == '"' => string(text, 0, true),
        '%' => match text.get(1..2).filter(|_| text[2..].starts_with(|it| straight(it) == '"')) {
            Some("i" | "I") => string(text, 2, true),
            Some("s" | "S") => string(text, 2, false),
            _ => number(text),
        },
        '<' => match text.find(['>', '\n', '\r']).filter(|&end| text[end..].starts_with('>')) {
            Some(end) => (Kind::Prose(&text[1..end]), end + 1),
            None => {
                let help = "close it with `>` on the same line";
                (mistake("this prose value never ends", help), line_of(text).len())
            }
        },
        _ => (stray(first), first.len_utf8()),
    }
}

fn lenient_token(text: &str, first: char) -> (Kind<'_>, usize) {
    let digits = run_len(text, |byte| byte.is_ascii_digit());
    match (token(text, first), text.as_bytes()) {
        ((Kind::Name(_), _), _) => {
            let len = run_len(text, |byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
            (Kind::Name(&text[..len]), len)
        }
        (_, [b'/', b'=', ..]) => (Kind::Defines { is_incremental: true }, 2),
        (_, &[b'\'', sign, b'\'', ..]) if !sign.is_ascii_alphabetic() => {
            (Kind::Values(vec![sign.into()]), 3)
        }
        ((Kind::Repeat { min, .. }, len), _)
            if len == digits && text[len..].starts_with(" * (") =>
        {
            (Kind::Repeat { min, max: None }, len + " *".len())
        }
        (token, _) => token,
    }
}

fn stray(character: char) -> Kind<'static> {
    let help = match character {
        '\'' | '‘' | '’' => "ABNF's strings are in double quotes",
        '_' => "ABNF's names are letters, digits and `-`",
        '#' => "a comment begins with `;`, and a list is `#item` with no space",
        ':' => "ABNF defines a rule with `=`",
        '+' | '?' | '{' => "ABNF writes repetition first: `1*item`, `*item`, `[item]`",
        _ => "put it in a string, or after `;` in a comment",
    };
    let shown = if character.is_ascii_graphic() {
        format!("`{character}`")
    } else {
        format!("U+{:04X}", u32::from(character))
    };
    mistake(format!("unexpected {shown}"), help)
}

/// The string whose opening quote is at `start`.
fn string(text: &str, start: usize, is_caseless: bool) -> (Kind<'_>, usize) {
    let mut rest = Scanner::new(&text[start..], 0, false);
    let help = "close it with `\"` on the same line; a quote itself is `DQUOTE`";
    let kind = match rest.quoted(false) {
        Ok(text) => Kind::String { text, is_caseless },
        Err(error) => mistake(error.message, help),
    };
    (kind, text.len() - rest.rest().len())
}

fn repeat(text: &str) -> (Kind<'_>, usize) {
    let digits = |text| run_len(text, |byte| byte.is_ascii_digit());
    let min = &text[..digits(text)];
    let (max, len) = match text[min.len()..].strip_prefix(['*', '#']) {
        Some(rest) => (&rest[..digits(rest)], min.len() + 1 + digits(rest)),
        None => (min, min.len()),
    };
    let count = |digits: &str| (!digits.is_empty()).then(|| digits.parse()).transpose();
    let kind = match (count(min), count(max)) {
        (Ok(min), Ok(max)) if text[..len].contains('#') => {
            Kind::List { min: min.unwrap_or(0), max }
        }
        (Ok(min), Ok(max)) => Kind::Repeat { min: min.unwrap_or(0), max },
        _ => mistake("this count is too large", "leave the bound out, as in `1*item`"),
    };
    (kind, len)
}

fn number(text: &str) -> (Kind<'_>, usize) {
    let len = 1 + run_len(&text[1..], |it| it.is_ascii_alphanumeric() || b".-".contains(&it));
    let read = || {
        let radix = match text.as_bytes()[..len].get(1)?.to_ascii_lowercase() {
            b'b' => 2,
            b'd' => 10,
            b'x' => 16,
            _ => return None,
        };
        let value = |digits| u32::from_str_radix(digits, radix).ok();
        Some(match text[2..len].split_once('-') {
            Some((low, high)) => Kind::Range(value(low)?, value(high)?),
            None => Kind::Values(text[2..len].split('.').map(value).collect::<Option<_>>()?),
        })
    };
    let help = "write it like `%x41`, `%x41-5A`, `%d13.10`, `%b1010` or `%s\"text\"`";
    (read().unwrap_or_else(|| mistake(format!("`{}` is not a value", &text[..len]), help)), len)
}
