//! The macro's language in a file: Rust source, declarations, or bare rules.

use proc_macro2::Delimiter;

use super::tokens::Cursor;
use super::{FORM, Parsed, attributes, literals, rules, text};
use crate::read::diagnostic::{Diagnostic, quoted_list};
use crate::read::notation::{Reading, Scanner};
use crate::read::syntax::{Document, Item, Name, Settings};

/// Which grammar of a file to read, and how.
pub(crate) struct Choice<'a> {
    pub is_rust: bool,
    pub name: Option<&'a str>,
    /// Overrides what the grammar's attributes say.
    pub adjust: &'a dyn Fn(&mut Settings),
}

/// `grammar name { … }`, not yet read.
struct Found<'t> {
    attributes: Cursor<'t>,
    name: Name,
    body: Cursor<'t>,
}

/// Reads one grammar of a file, and returns its name if it has one.
pub(crate) fn read_file(
    file: Scanner<'_>,
    choice: &Choice<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<(Option<String>, Document)> {
    let mut slips = Vec::new();
    let tokens = text::tokens(file, &mut slips)?;
    let whole = Cursor::new(&tokens);
    let mut settings = Settings::default();
    if !choice.is_rust && !begins_declaration(whole) {
        (choice.adjust)(&mut settings);
        diagnostics.append(&mut slips);
        let items = rules::items(whole, settings.limits, diagnostics);
        return Ok((None, Document { span: file.span(0), settings, items }));
    }
    let mut found = Vec::new();
    for mut call in if choice.is_rust { macro_calls(whole) } else { vec![whole] } {
        while !call.is_empty() {
            found.push(declaration(&mut call)?);
        }
    }
    let Found { mut attributes, name, body } = choose(found, choice.name, file)?;
    let mut end = body;
    while !end.is_empty() {
        end.skip();
    }
    diagnostics.extend(slips.into_iter().filter(|it| (name.span..end.span()).contains(&it.span)));
    settings = attributes::of_grammar(&mut attributes, diagnostics);
    (choice.adjust)(&mut settings);
    let items = rules::items(body, settings.limits, diagnostics);
    Ok((Some(name.text), Document { span: name.span, settings, items }))
}

/// Reads the file of an `include!`.
pub(crate) fn read_included(file: Scanner<'_>, settings: &Settings) -> Reading {
    let mut reading = Reading::default();
    let choice = Choice { is_rust: false, name: None, adjust: &|it| it.limits = settings.limits };
    match read_file(file, &choice, &mut reading.diagnostics) {
        Err(error) => reading.give_up(error),
        Ok((_, Document { settings, items, .. })) => {
            reading.start = settings.start;
            reading.lexer = settings.lexer;
            for item in items {
                match item {
                    Item::Definition(mut definition) => {
                        definition.levels = definition.levels.or(settings.levels);
                        reading.definitions.push(definition);
                    }
                    Item::Template(mut template) => {
                        template.rule.levels = template.rule.levels.or(settings.levels);
                        reading.templates.push(template);
                    }
                    Item::Unreadable => reading.is_incomplete = true,
                    Item::Include(path, _) => reading.give_up(
                        Diagnostic::error(path.span, "an included file cannot include another")
                            .help("include both from the grammar itself"),
                    ),
                }
            }
        }
    }
    reading
}

/// Passes attributes, a visibility and `grammar`.
fn eat_opening(cursor: &mut Cursor<'_>) -> bool {
    while cursor.eat("#") {
        cursor.eat("!");
        cursor.skip();
    }
    if cursor.eat_word("pub") {
        cursor.group(Delimiter::Parenthesis);
    }
    cursor.eat_word("grammar")
}

fn begins_declaration(mut cursor: Cursor<'_>) -> bool {
    eat_opening(&mut cursor) && cursor.word().is_some()
}

fn declaration<'t>(cursor: &mut Cursor<'t>) -> Parsed<Found<'t>> {
    let attributes = *cursor;
    if !eat_opening(cursor) {
        return Err(cursor.expected("`grammar`").help(FORM));
    }
    let name = literals::word(cursor, "the grammar's name").map_err(|error| error.help(FORM))?;
    let body = cursor.group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`").help(FORM))?;
    Ok(Found { attributes, name, body })
}

/// The inside of each call of the macro, at any depth.
fn macro_calls(whole: Cursor<'_>) -> Vec<Cursor<'_>> {
    let mut calls = Vec::new();
    let mut open = vec![whole];
    while let Some(cursor) = open.last_mut() {
        let is_qualified = cursor.eat_word("kasami") && cursor.eat("::");
        if let Some(word) = cursor.word() {
            if word == "macro_rules" && cursor.eat("!") {
                // What it holds is a pattern of a grammar.
                cursor.word();
                cursor.skip();
            } else if cursor.eat("!") {
                let is_ours = is_qualified && matches!(word, "cfg" | "grammar");
                let inside = { *cursor }.any_group();
                if let Some(inside) = inside.filter(|&it| is_ours || begins_declaration(it)) {
                    calls.push(inside);
                    cursor.skip();
                }
            }
        } else if let Some(inside) = cursor.any_group() {
            open.push(inside);
        } else if cursor.is_empty() {
            open.pop();
        } else {
            cursor.skip();
        }
    }
    calls
}

fn choose<'t>(
    mut found: Vec<Found<'t>>,
    name: Option<&str>,
    file: Scanner<'_>,
) -> Parsed<Found<'t>> {
    let names = quoted_list(found.iter().map(|it| it.name.text.as_str()));
    let first = found.first().map(|it| it.name.span).ok_or_else(|| {
        Diagnostic::error(file.span(0), "this file has no grammar")
            .help("write `kasami::cfg! { grammar name { … } }`")
    })?;
    found.retain(|it| name.is_none_or(|name| it.name.text == name));
    let (span, message) = match (&found[..], name) {
        ([_], _) => return Ok(found.remove(0)),
        ([_, second, ..], Some(name)) => {
            let message = format!("there are two grammars called `{name}`");
            return Err(Diagnostic::error(second.name.span, message).help("rename one"));
        }
        (_, Some(name)) => (first, format!("this file has no grammar called `{name}`")),
        (_, None) => (first, "this file has several grammars".into()),
    };
    Err(Diagnostic::error(span, message).help(format!("choose from {names} with `--grammar NAME`")))
}
