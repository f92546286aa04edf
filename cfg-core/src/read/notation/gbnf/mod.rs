//! GBNF, as llama.cpp reads it. A rule may also go on over any line that begins no other.

mod llama;

use std::collections::HashMap;

use llama::Llama;
pub(crate) use llama::{REPETITION_CAP, REWRITE};

use super::extended::{self, Kind, Token, any_character};
use super::scanner::{is_line_end, never_closed, straight};
use super::{Reading, Scanner};
use crate::read::diagnostic::Diagnostic;
use crate::read::syntax::{Name, Settings};

pub(super) fn read(mut file: Scanner<'_>, settings: &Settings) -> Reading {
    let mut reading = Reading::default();
    let mut places = HashMap::new();
    let (whole, mut llama, mut gap) = (file, Llama::default(), file);
    while skip_gaps(&mut file) {
        let start = file;
        let name = head(&mut file).ok_or_else(|| {
            Diagnostic::error(file.span(file.line().len()), "expected a rule")
                .help("write `name ::= …`; a comment begins with `#`")
        });
        if let Ok(name) = &name {
            llama.head(
                gap.split_off(start.text_since(gap).len()),
                &start.rest()[..name.text.len()],
                name.span,
            );
            gap = file;
        }
        let mut tokens = Vec::new();
        while skip_gaps(&mut file) && head(&mut { file }).is_none() {
            let start = file;
            let kind = token(&mut file).unwrap_or_else(Kind::mistake);
            let count = if let Kind::Postfix(min, max) = kind { Some((min, max)) } else { None };
            llama.token(
                gap.split_off(start.text_since(gap).len()),
                file.text_since(start),
                file.since(start),
                count,
            );
            gap = file;
            tokens.push(Token { kind, span: file.since(start) });
        }
        let Ok(name) = name.map_err(|error| reading.give_up(error)) else { continue };
        let place = *places.entry(name.text.clone()).or_insert(reading.definitions.len());
        let definition = extended::definition(name, &tokens, settings.limits, &mut reading);
        if place == reading.definitions.len() {
            reading.definitions.push(definition);
        } else {
            let message =
                format!("`{}` is defined again, and only this rule counts", definition.name.text);
            reading.remark(definition.name.span, message, "join the two with `|`, or remove one");
            reading.definitions[place] = definition;
        }
    }
    reading.start = places.get("root").map(|&place| reading.definitions[place].name.clone());
    llama.report(whole, &mut reading);
    reading
}

/// Passes white space and comments. False at the end.
fn skip_gaps(file: &mut Scanner<'_>) -> bool {
    file.skip_space();
    while file.sees("#") {
        file.skip_line();
        file.skip_space();
    }
    !file.is_empty()
}

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '-' | '_')
}

/// Passes `name ::=`, if it is next.
fn head(file: &mut Scanner<'_>) -> Option<Name> {
    let mut after = *file;
    after.take_while(is_name_part);
    let name = after.name_since(*file);
    after.skip_blanks();
    (!name.text.is_empty() && after.eat("::=")).then(|| {
        *file = after;
        name
    })
}

fn token(file: &mut Scanner<'_>) -> Result<Kind, Diagnostic> {
    let start = *file;
    let first = file.bump().unwrap_or_default();
    match first {
        _ if straight(first) == '"' => string(file, first, start).map(Kind::text),
        '[' => file.class(start, character).map(Kind::terminal),
        '.' => Ok(Kind::terminal(any_character())),
        '{' => count(file).ok_or_else(|| {
            Diagnostic::error(file.since(start), "this is not a count")
                .help("write `{3}`, `{2,}` or `{2,5}`")
        }),
        '<' | '!' => {
            file.take_while(|it| it != '>' && !is_line_end(it));
            file.eat(">");
            Err(Diagnostic::error(file.since(start), "this matches a model's tokens, not text")
                .help("write the text of the token in quotes"))
        }
        '|' | '(' | ')' | '?' | '*' | '+' => {
            Kind::of_sign(first).ok_or_else(|| { start }.unexpected())
        }
        _ if is_name_part(first) => {
            file.take_while(is_name_part);
            Ok(Kind::reference(file.text_since(start)))
        }
        _ => Err({ start }.unexpected().help("text goes in double quotes")),
    }
}

fn string(file: &mut Scanner<'_>, open: char, start: Scanner<'_>) -> Result<String, Diagnostic> {
    let mut text = String::new();
    let mut fault = None;
    loop {
        match file.peek() {
            None => return Err(never_closed(start.span(open.len_utf8()), "\"", "\"")),
            Some(next) if next == '"' || (open != '"' && straight(next) == '"') => break,
            Some('\r') if file.sees("\r\n") => _ = file.bump(),
            Some(_) => {
                let at = *file;
                let next = character(file)
                    .and_then(|it| char::from_u32(it).ok_or_else(|| bad_escape(file, at)));
                text.extend(next.map_err(|error| _ = fault.get_or_insert(error)));
            }
        }
    }
    file.bump();
    fault.map_or(Ok(text), Err)
}

/// One character, which may be an escape.
fn character(file: &mut Scanner<'_>) -> Result<u32, Diagnostic> {
    let start = *file;
    if !file.eat("\\") {
        return file.bump().map(u32::from).ok_or_else(|| file.unexpected());
    }
    let digits = match file.bump().map(straight) {
        Some('x') => 2,
        Some('u') => 4,
        Some('U') => 8,
        Some('t') => return Ok('\t'.into()),
        Some('r') => return Ok('\r'.into()),
        Some('n') => return Ok('\n'.into()),
        Some(itself @ ('\\' | '"' | '[' | ']' | '-')) => return Ok(itself.into()),
        _ => return Err(bad_escape(file, start)),
    };
    let hex = file.rest().get(..digits).filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()));
    let value = hex.and_then(|hex| u32::from_str_radix(file.take(hex.len()), 16).ok());
    value.ok_or_else(|| bad_escape(file, start))
}

fn bad_escape(file: &Scanner<'_>, start: Scanner<'_>) -> Diagnostic {
    Diagnostic::error(file.since(start), "this escape is no character")
        .help("GBNF has `\\n`, `\\r`, `\\t`, `\\\\`, `\\\"`, `\\[`, `\\]`, `\\xFF`, `\\uFFFF` and `\\U0010FFFF`")
}

/// What follows the `{` of `{2,5}`.
pub(super) fn count(file: &mut Scanner<'_>) -> Option<Kind> {
    let number = |file: &mut Scanner<'_>| {
        file.skip_space();
        let digits = file.take_while(|it| it.is_ascii_digit());
        file.skip_space();
        (!digits.is_empty()).then(|| digits.parse()).transpose().ok()
    };
    let min = number(file)?;
    let max = if file.eat(",") { number(file)? } else { Some(min?) };
    file.eat("}").then_some(Kind::Postfix(min.unwrap_or(0), max))
}
