//! Rust's tokens, from the text of a file.
//!
//! A `TokenStream` parsed from a string has no places inside a macro, and elsewhere it keeps every
//! text until its thread ends. So the tokens are delimited here, and only literals are parsed.

use proc_macro2::{Delimiter, Literal, Spacing};
use syn::Lit;

use super::tokens::{Kind, Token, joined_name};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_quote, is_word_part, never_closed, straight};
use crate::read::source::Span;

const DELIMITERS: [(&str, &str, Delimiter); 3] = [
    ("(", ")", Delimiter::Parenthesis),
    ("[", "]", Delimiter::Bracket),
    ("{", "}", Delimiter::Brace),
];

/// `syn` takes time in the square of the digits. Any `f64` can be written with fewer.
const LONGEST_NUMBER: usize = 400;

/// The tokens in order, with an `End` after each group's and after the last.
pub(super) fn tokens(
    mut file: Scanner<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<Token>, Diagnostic> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open = Vec::new();
    loop {
        file.skip_space();
        let start = file;
        let Some(first) = file.peek() else { break };
        if file.sees("//") || file.sees("/*") {
            let doc = comment(&mut file)?;
            tokens.extend(doc.into_iter().flat_map(|it| doc_attribute(it, file.since(start))));
        } else if let Some(pair) = DELIMITERS.iter().find(|it| file.eat(it.0)) {
            open.push((tokens.len(), pair));
            tokens.push(Token::new(Kind::Group(pair.2, 0), file.since(start)));
        } else if let Some(pair) = DELIMITERS.iter().find(|it| file.eat(it.1)) {
            let span = file.since(start);
            let (at, opener) = open.pop().ok_or_else(|| {
                Diagnostic::error(span, format!("this `{first}` closes nothing"))
                    .help("remove it, or put it in quotes")
            })?;
            if opener != pair {
                return Err(never_closed(tokens[at].span, opener.0, opener.1));
            }
            let group = Kind::Group(pair.2, tokens.len() - at - 1);
            tokens[at] = Token::new(group, tokens[at].span.to(span));
            tokens.push(Token::new(Kind::End, span));
        } else if let Some(text) = literal(&mut file)? {
            let span = file.since(start);
            if first.is_ascii_digit() && text.len() > LONGEST_NUMBER {
                return Err(Diagnostic::error(span, "this number is too long")
                    .help(format!("write at most {LONGEST_NUMBER} digits")));
            }
            let literal: Literal = text.parse().map_err(|_| {
                Diagnostic::error(span, "this is not a literal").help(
                    "write text in double quotes, with Rust's escapes, such as `\\\\` and `\\n`",
                )
            })?;
            let (kind, tree) = (Kind::Literal(Lit::new(literal.clone())), literal.into());
            let suffix = joined_name(&kind, &tree, span, diagnostics);
            tokens.push(Token { kind, tree: Some(tree), span });
            tokens.extend(suffix.map(|name| Token::new(Kind::Word(name), span)));
        } else if is_word_part(first) {
            let mut raw = file;
            if raw.eat("r#") && raw.peek().is_some_and(is_word_part) {
                file = raw;
            }
            let word = file.take_while(is_word_part).to_owned();
            tokens.push(Token::new(Kind::Word(word), file.since(start)));
        } else {
            file.bump();
            let is_joint = file.peek().is_some_and(|it| it.is_ascii_punctuation());
            let spacing = if is_joint { Spacing::Joint } else { Spacing::Alone };
            tokens.push(Token::new(Kind::Punct(first, spacing), file.since(start)));
        }
    }
    if let Some((at, opener)) = open.pop() {
        return Err(never_closed(tokens[at].span, opener.0, opener.1));
    }
    let end = tokens.last().map_or(file.span(0), |last| last.span);
    tokens.push(Token::new(Kind::End, end));
    Ok(tokens)
}

/// Passes a comment, and returns its text if it is a doc comment.
fn comment<'a>(file: &mut Scanner<'a>) -> Result<Option<&'a str>, Diagnostic> {
    let start = *file;
    if file.sees("//") {
        file.skip_line();
        return Ok(file.text_since(start).strip_prefix("///").filter(|it| !it.starts_with('/')));
    }
    file.nested_comment("/*", "*/", &[])?;
    let doc = file.text_since(start).strip_prefix("/**").and_then(|it| it.strip_suffix("*/"));
    Ok(doc.filter(|it| !it.is_empty() && !it.starts_with('*')))
}

fn doc_attribute(text: &str, span: Span) -> [Token; 6] {
    [
        Kind::Punct('#', Spacing::Alone),
        Kind::Group(Delimiter::Bracket, 3),
        Kind::Word("doc".into()),
        Kind::Punct('=', Spacing::Alone),
        Kind::Literal(Lit::new(Literal::string(text))),
        Kind::End,
    ]
    .map(|kind| Token::new(kind, span))
}

/// Passes a literal, if one is next, and returns it as Rust would have it.
fn literal(file: &mut Scanner<'_>) -> Result<Option<String>, Diagnostic> {
    let start = *file;
    let mut after = start;
    let prefix = ["br", "cr", "b", "c", "r"].into_iter().find(|it| after.eat(it)).unwrap_or("");
    let hashes = if prefix.ends_with('r') { after.take_while(|it| it == '#') } else { "" };
    let unended = || never_closed(start.span(prefix.len() + hashes.len() + 1), "\"", "\"");
    match after.peek() {
        Some('"') if prefix.ends_with('r') => {
            after.enclosed("\"", &format!("\"{hashes}")).map_err(|_| unended())?;
        }
        Some('"') => {
            after.bump();
            while !after.eat("\"") {
                after.eat("\\");
                after.bump().ok_or_else(unended)?;
            }
        }
        Some('\'') if matches!(prefix, "" | "b") => {
            let mut inside = after.rest().chars().skip(1);
            // Otherwise it is a lifetime or a label.
            if inside.next() != Some('\\') && inside.next() != Some('\'') {
                return Ok(None);
            }
            after.quoted(true)?;
        }
        Some(curly) if is_quote(curly) && !curly.is_ascii() => {
            let text = after.quoted(!prefix.ends_with('r'))?;
            *file = after;
            return Ok(Some(format!("{prefix}{0}{text}{0}", straight(curly))));
        }
        Some('0'..='9') if prefix.is_empty() => number(&mut after),
        _ => return Ok(None),
    }
    after.take_while(is_word_part);
    *file = after;
    Ok(Some(file.text_since(start).replace("\r\n", "\n")))
}

fn number(file: &mut Scanner<'_>) {
    let digits =
        |file: &mut Scanner<'_>| _ = file.take_while(|it| it.is_ascii_digit() || it == '_');
    digits(file);
    for mark in [".", "e-", "e+", "E-", "E+"] {
        let after = file.rest().strip_prefix(mark);
        if after.is_some_and(|it| it.starts_with(|it: char| it.is_ascii_digit())) {
            file.eat(mark);
            digits(file);
        }
    }
}
