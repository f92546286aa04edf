//! What stands between a grammar's braces.

use proc_macro2::Delimiter;

use super::expressions::{self, Context, Within};
use super::tokens::Cursor;
use super::{Parsed, attributes, literals};
use crate::read::diagnostic::Diagnostic;
use crate::read::limits::Limits;
use crate::read::notation::regex::Patterns;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Definition, Item, Name, Role, Template};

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
    let is_macro = cursor.eat("!");
    if is_macro && cursor.group(Delimiter::Parenthesis).is_none() && name.text != "include" {
        return false;
    }
    cursor.peek("->") || cursor.peek("::=") || (is_macro && name.text == "include")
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
    let attributes = attributes::of_rule(cursor, diagnostics);
    let (of_text, of_label) = (attributes.of_text(), attributes.label.as_ref().map(|it| it.span));
    let attributes::OfRule { docs, levels, role, examples, marks, label } = attributes;
    let label = label.map(|it| it.text);
    let misplaced = |what: &str, span: Option<Span>| {
        let error = Diagnostic::error(span?, format!("{what} cannot have this attribute"));
        Some(error.help("put it before a rule"))
    };
    if eat_keyword(cursor, "extern") {
        diagnostics.extend(misplaced("`extern`", of_text));
        for name in names(cursor)? {
            let token = Definition::new(name, Vec::new());
            let (docs, label) = (docs.clone(), label.clone());
            items.push(Item::Definition(Definition {
                role: Role::Extern,
                docs,
                levels,
                label,
                ..token
            }));
        }
        end_item(cursor, diagnostics);
        return Ok(());
    }

    let is_entry = eat_keyword(cursor, "pub");
    let (of_entry, is_bracketed) = (is_entry.then(|| cursor.previous_span()), cursor.peek("<"));
    let name = literals::name(cursor)
        .map_err(|error| if is_bracketed { error } else { error.help(RULE_FORM) })?;
    let is_macro = cursor.eat("!");
    let (within, groups) = (Within::Rule, Default::default());
    let context = &mut Context { limits, patterns, within, diagnostics, groups };
    items.push(if is_macro && name.text == "include" && !is_entry {
        context.diagnostics.extend(misplaced("`include!`", of_text.or(of_label)));
        Item::Include(literals::macro_argument(cursor, "include")?, levels)
    } else if is_macro {
        context.diagnostics.extend(of_text.or(of_label).or(of_entry).map(|span| {
            Diagnostic::error(span, "a rule with parameters is no symbol, so it cannot have this")
                .help("put it before a plain rule that uses this one")
        }));
        let parameters = parameters(cursor, &name)?;
        context.within = Within::Template;
        Item::Template(Template {
            rule: Definition { levels, ..rule(cursor, name, context)? },
            parameters,
        })
    } else {
        let role = role.map_or(Role::Rule, |(role, _)| role);
        let rule = rule(cursor, name, context)?;
        Item::Definition(Definition {
            is_entry,
            docs,
            levels,
            role,
            examples,
            marks,
            label,
            ..rule
        })
    });
    end_item(cursor, diagnostics);
    Ok(())
}

/// The `(A, B)` after the name of a rule and its `!`.
fn parameters(cursor: &mut Cursor<'_>, name: &Name) -> Parsed<Vec<Name>> {
    if matches!(&*name.text, "include" | "regex" | "caseless") {
        let message = format!("`{}!` is built in, and cannot be defined", name.text);
        return Err(Diagnostic::error(name.span, message).help("choose another name"));
    }
    let help = |error: Diagnostic| error.help(format!("write `{}!(A, B) -> …;`", name.text));
    let inside = cursor.group(Delimiter::Parenthesis);
    let mut inside = inside.ok_or_else(|| help(cursor.expected("`(`")))?;
    let mut names: Vec<Name> = Vec::new();
    while !inside.is_empty() {
        let parameter = literals::name(&mut inside).map_err(help)?;
        if names.iter().any(|it| it.text == parameter.text) {
            let message = format!("there are two parameters called `{}`", parameter.text);
            return Err(Diagnostic::error(parameter.span, message).help("rename one"));
        }
        names.push(parameter);
        if !inside.eat(",") {
            inside.finish("`,` or `)`").map_err(help)?;
        }
    }
    Ok(names)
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
    cursor.eat("|");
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
        } else if cursor.peek("<") {
            "a rule with parameters is written `comma!(T) -> T ** \",\";`"
        } else {
            RULE_FORM
        };
        let error = cursor.expected(&format!("`->` after `{}`", name.text)).help(help);
        // Or the `<T>` of `Comma<T> -> …` would begin the next rule.
        while start.peek("<") && !cursor.is_empty() && !cursor.peek(";") && !cursor.eat(">") {
            cursor.skip();
        }
        return Err(error);
    };
    let error = Diagnostic::error(cursor.since(start), format!("`{arrow}` does not define a rule"));
    if let Some(help) = for_pest(*cursor, &name.text).filter(|_| arrow == "=") {
        return Err(error.help(help));
    }
    diagnostics.push(error.help("write `->` or `::=`"));
    Ok(())
}

/// How to write a rule whose right side begins as pest's do.
fn for_pest(mut cursor: Cursor<'_>, name: &str) -> Option<String> {
    let is_atomic = cursor.eat("@") || cursor.eat("$");
    cursor.eat_word("_");
    cursor.group(Delimiter::Brace)?;
    let attribute = match name {
        "WHITESPACE" | "COMMENT" => "#[skip] ",
        _ if is_atomic => "#[token] ",
        _ => "",
    };
    Some(format!("write `{attribute}{name} -> a b | c;`, with no braces and no `~`"))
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
