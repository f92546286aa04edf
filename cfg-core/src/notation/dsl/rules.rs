//! What stands between a grammar's braces.

use super::expressions::{self, Context};
use super::tokens::Cursor;
use super::{Parsed, attributes, literals};
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::syntax::{Alternative, Definition, Item, Name};

/// Reads every rule and `include!`. A mistake costs only the item that it is in.
pub(super) fn items(
    mut cursor: Cursor<'_>,
    limits: Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Item> {
    let mut items = Vec::new();
    while !cursor.is_empty() {
        let start = cursor;
        items.push(item(&mut cursor, limits, diagnostics).unwrap_or_else(|error| {
            diagnostics.push(error);
            if !start.is_before(&cursor) && !cursor.peek(";") {
                cursor.skip();
            }
            skip_item(&mut cursor);
            Item::Unreadable
        }));
    }
    items
}

/// Whether a rule or an `include!` begins here, with or without attributes.
pub(super) fn begins_item(mut cursor: Cursor<'_>) -> bool {
    while cursor.eat("#") {
        cursor.skip();
    }
    eat_pub(&mut cursor);
    let Ok(name) = literals::name(&mut cursor) else { return false };
    cursor.peek("->") || cursor.peek("::=") || (name.text == "include" && cursor.peek("!"))
}

/// Passes a `pub` that is not itself the name of a rule.
fn eat_pub(cursor: &mut Cursor<'_>) -> bool {
    let mut after = *cursor;
    let is_marker = after.eat_word("pub") && !after.peek("->") && !after.peek("::=");
    if is_marker {
        *cursor = after;
    }
    is_marker
}

fn skip_item(cursor: &mut Cursor<'_>) {
    while !cursor.is_empty() && !cursor.eat(";") && !begins_item(*cursor) {
        cursor.skip();
    }
}

fn item(
    cursor: &mut Cursor<'_>,
    limits: Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<Item> {
    let attributes = attributes::of_rule(cursor, diagnostics);
    let is_entry = eat_pub(cursor);
    let is_bracketed = cursor.peek("<");
    let name = literals::name(cursor).map_err(|error| match is_bracketed {
        true => error,
        false => error.help("a rule is written `Name -> \"text\" Other | ε;`"),
    })?;
    if name.text == "include" && !is_entry && cursor.eat("!") {
        let path = literals::macro_argument(cursor, "include")?;
        end_item(cursor, diagnostics);
        return Ok(Item::Include(path, attributes.levels));
    }

    let after_name = *cursor;
    let definition = match right_side(cursor, &name, limits, diagnostics) {
        Ok(alternatives) => {
            end_item(cursor, diagnostics);
            Definition::new(name, alternatives)
        }
        // With no arrow, this may be no rule at all.
        Err(error) if !after_name.is_before(cursor) => return Err(error),
        Err(error) => {
            diagnostics.push(error);
            *cursor = after_name;
            skip_item(cursor);
            Definition::broken(name, mentions(after_name, *cursor))
        }
    };
    let attributes::OfRule { docs, levels } = attributes;
    Ok(Item::Definition(Definition { is_entry, docs, levels, ..definition }))
}

fn right_side(
    cursor: &mut Cursor<'_>,
    name: &Name,
    limits: Limits,
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed<Vec<Alternative>> {
    // `S;` has no rule. It is how a normal form shows an empty language.
    if cursor.peek(";") {
        return Ok(Vec::new());
    }
    if !(cursor.eat("->") || cursor.eat("::=")) {
        let start = *cursor;
        let others = ["-->", "=>", ":=", "<-", "=", ":"];
        let Some(arrow) = others.into_iter().find(|arrow| cursor.eat(arrow)) else {
            let help = match cursor.peek("-") {
                true => "a name with a hyphen is written `<my-rule>`",
                false => "a rule is written `Name -> \"text\" Other | ε;`",
            };
            return Err(cursor.expected(&format!("`->` after `{}`", name.text)).help(help));
        };
        diagnostics.push(
            Diagnostic::error(cursor.since(start), format!("`{arrow}` does not define a rule"))
                .help("write `->` or `::=`"),
        );
    }
    expressions::alternatives(cursor, Context { limits, depth: 0 })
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
