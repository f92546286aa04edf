//! What stands between a grammar's braces.

use super::expressions::{self, Context};
use super::tokens::Cursor;
use super::{Parsed, attributes, literals};
use crate::read::diagnostic::Diagnostic;
use crate::read::limits::Limits;
use crate::read::notation::regex::Patterns;
use crate::read::syntax::{Alternative, Definition, Item, Name, Role};

/// Reads every rule, `extern` and `include!`. A mistake costs only the item that it is in.
pub(super) fn items(
    mut cursor: Cursor<'_>,
    limits: Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Item> {
    let (mut items, patterns) = (Vec::new(), Patterns::new(limits));
    while !cursor.is_empty() {
        let start = cursor;
        if let Err(error) = item(&mut cursor, limits, &patterns, &mut items, diagnostics) {
            diagnostics.push(error);
            if !start.is_before(&cursor) && !cursor.peek(";") {
                cursor.skip();
            }
            while !cursor.is_empty() && !cursor.eat(";") && !begins_item(cursor) {
                pass_over(&mut cursor);
            }
            items.push(Item::Unreadable);
        }
    }
    items
}

/// Whether a rule, an `extern` or an `include!` begins here, with or without attributes.
pub(super) fn begins_item(mut cursor: Cursor<'_>) -> bool {
    let has_attributes = eat_attributes(&mut cursor);
    // `A -> extern B;` uses a rule called `extern`, so only attributes can mark a declaration here.
    if has_attributes && eat_keyword(&mut cursor, "extern") {
        return true;
    }
    eat_keyword(&mut cursor, "pub");
    let Ok(name) = literals::name(&mut cursor) else { return false };
    cursor.peek("->") || cursor.peek("::=") || (name.text == "include" && cursor.peek("!"))
}

fn eat_attributes(cursor: &mut Cursor<'_>) -> bool {
    let (start, mut after) = (*cursor, *cursor);
    while after.eat("#") && after.any_group().is_some() {
        *cursor = after;
    }
    start.is_before(cursor)
}

/// Goes to the next place where an item might begin. No item begins amid attributes.
fn pass_over(cursor: &mut Cursor<'_>) {
    if !eat_attributes(cursor) {
        cursor.skip();
    }
}

/// Passes a keyword that a name follows. Otherwise it is itself a name.
fn eat_keyword(cursor: &mut Cursor<'_>, keyword: &str) -> bool {
    let mut after = *cursor;
    let is_keyword = after.eat_word(keyword) && literals::name(&mut { after }).is_ok();
    if is_keyword {
        *cursor = after;
    }
    is_keyword
}

const RULE_FORM: &str = "a rule is written `Name -> \"text\" Other | ε;`";

fn item(
    cursor: &mut Cursor<'_>,
    limits: Limits,
    patterns: &Patterns,
    items: &mut Vec<Item>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<()> {
    let attributes::OfRule { docs, levels, role, examples } =
        attributes::of_rule(cursor, diagnostics);
    let no_role = |what: &str| {
        role.map(|(_, span)| span).or(examples.first().map(|it| it.span)).map(|span| {
            Diagnostic::error(span, format!("{what} cannot have this attribute"))
                .help("put it before a rule")
        })
    };
    if eat_keyword(cursor, "extern") {
        diagnostics.extend(no_role("`extern`"));
        for name in names(cursor)? {
            let token = Definition::new(name, Vec::new());
            items.push(Item::Definition(Definition {
                role: Role::Extern,
                docs: docs.clone(),
                levels,
                ..token
            }));
        }
        end_item(cursor, diagnostics);
        return Ok(());
    }

    let is_entry = eat_keyword(cursor, "pub");
    let is_bracketed = cursor.peek("<");
    let name = literals::name(cursor)
        .map_err(|error| if is_bracketed { error } else { error.help(RULE_FORM) })?;
    items.push(if name.text == "include" && !is_entry && cursor.eat("!") {
        diagnostics.extend(no_role("`include!`"));
        Item::Include(literals::macro_argument(cursor, "include")?, levels)
    } else {
        let role = role.map_or(Role::Rule, |(role, _)| role);
        let context = &mut Context {
            limits,
            patterns,
            is_in_group: false,
            diagnostics,
            groups: Default::default(),
        };
        Item::Definition(Definition {
            is_entry,
            docs,
            levels,
            role,
            examples,
            ..rule(cursor, name, context)?
        })
    });
    end_item(cursor, diagnostics);
    Ok(())
}

/// `A, B, C`.
fn names(cursor: &mut Cursor<'_>) -> Parsed<Vec<Name>> {
    let mut names = vec![literals::name(cursor)?];
    while cursor.eat(",") && !cursor.peek(";") {
        names.push(literals::name(cursor)?);
    }
    if cursor.peek(";") || cursor.is_empty() || begins_item(*cursor) {
        return Ok(names);
    }
    Err(cursor.expected("`,` or `;`").help("write `extern Number, Ident;`"))
}

/// What follows the name of a rule. A mistake costs only the alternative that it is in.
fn rule(cursor: &mut Cursor<'_>, name: Name, context: &mut Context<'_>) -> Parsed<Definition> {
    let mut definition = Definition::new(name, Vec::new());
    // `S;` adds no alternative. It marks a rule of a file, or shows an empty language.
    if cursor.peek(";") {
        return Ok(definition);
    }
    arrow(cursor, &definition.name, context.diagnostics)?;
    loop {
        let start = *cursor;
        definition.alternatives.push(expressions::alternative(cursor, context).unwrap_or_else(
            |error| {
                context.diagnostics.push(error);
                definition.is_broken = true;
                *cursor = start;
                salvage(cursor, context)
            },
        ));
        if !cursor.eat("|") {
            return Ok(definition);
        }
    }
}

fn arrow(cursor: &mut Cursor<'_>, name: &Name, diagnostics: &mut Vec<Diagnostic>) -> Parsed<()> {
    if cursor.eat("->") || cursor.eat("::=") {
        return Ok(());
    }
    let start = *cursor;
    let others = ["-->", "=>", ":=", "<-", "=", ":"];
    let Some(arrow) = others.into_iter().find(|arrow| cursor.eat(arrow)) else {
        let help = if cursor.peek("-") {
            "a name with a hyphen is written `<my-rule>`"
        } else {
            RULE_FORM
        };
        return Err(cursor.expected(&format!("`->` after `{}`", name.text)).help(help));
    };
    let error = Diagnostic::error(cursor.since(start), format!("`{arrow}` does not define a rule"));
    diagnostics.push(error.help("write `->` or `::=`"));
    Ok(())
}

/// Passes an alternative with a mistake, and keeps the names in it.
fn salvage(cursor: &mut Cursor<'_>, context: &Context<'_>) -> Alternative {
    let start = *cursor;
    let mut label = None;
    let mut names = Vec::new();
    while !expressions::ends_alternative(cursor, context) {
        let before = *cursor;
        if cursor.eat("=>") {
            label = literals::word(cursor, "a name").ok();
        } else {
            pass_over(cursor);
            names.extend(mentions(before, *cursor));
        }
    }
    Alternative { label, ..Alternative::mentioning(names, start.span()) }
}

fn end_item(cursor: &mut Cursor<'_>, diagnostics: &mut Vec<Diagnostic>) {
    if !cursor.eat(";") {
        let error = Diagnostic::error(cursor.previous_span(), "expected `;` after this");
        diagnostics.push(error.help("end every rule with `;`"));
    }
}

/// All that looks like a name between two places, inside groups too.
fn mentions(mut cursor: Cursor<'_>, end: Cursor<'_>) -> Vec<Name> {
    let mut names = Vec::new();
    while cursor.is_before(&end) {
        names.extend(literals::name(&mut { cursor }));
        cursor.step();
    }
    names
}
