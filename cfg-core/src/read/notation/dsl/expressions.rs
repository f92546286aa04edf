//! The right side of a rule, from the loosest operator to the tightest.

use std::collections::HashMap;

use proc_macro2::Delimiter;

use super::tokens::Cursor;
use super::{Parsed, attributes, literals, rules};
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::limits::Limits;
use crate::read::notation::regex::Patterns;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Count, Expr, ExprKind, Name, Repeat};

/// What a right side is read within.
pub(super) struct Context<'d> {
    pub limits: Limits,
    pub patterns: &'d Patterns,
    pub within: Within,
    /// Takes the mistakes that reading can go on after.
    pub diagnostics: &'d mut Vec<Diagnostic>,
    /// What has been read in parentheses ahead of what is around them, with its mistakes: a group,
    /// or any number of arguments.
    pub groups: HashMap<Span, (Parsed<Vec<Expr>>, Vec<Diagnostic>)>,
}

/// What an alternative is one of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Within {
    Rule,
    Template,
    Group,
    Arguments,
}

/// Whether the alternative before this place is over.
pub(super) fn ends_alternative(cursor: &Cursor<'_>, context: &Context<'_>) -> bool {
    cursor.is_empty()
        || cursor.peek("|")
        || cursor.peek(";")
        || match context.within {
            Within::Rule | Within::Template => rules::begins_item(*cursor),
            Within::Group => false,
            Within::Arguments => cursor.peek(","),
        }
}

fn ends_sequence(cursor: &Cursor<'_>, context: &Context<'_>) -> bool {
    cursor.peek("=>") || ends_alternative(cursor, context)
}

/// `#[left(1)] x y => Variant`.
pub(super) fn alternative(
    cursor: &mut Cursor<'_>,
    context: &mut Context<'_>,
) -> Parsed<Alternative> {
    let mut attributes = attributes::of_alternative(cursor, context.diagnostics);
    if let Some(precedence) = attributes.precedence.take_if(|_| context.within != Within::Rule) {
        let (what, home) = match context.within {
            Within::Template => ("of a rule with parameters", "a plain rule"),
            _ => ("in a group", "the rule itself"),
        };
        context.diagnostics.push(
            Diagnostic::error(precedence.span, format!("an alternative {what} has no precedence"))
                .help(format!("put the attribute before an alternative of {home}")),
        );
    }
    let start = *cursor;
    if ends_sequence(cursor, context) {
        return Err(cursor.expected("an alternative").help("write `ε` for the empty word"));
    }
    let mut items = Vec::new();
    while !ends_sequence(cursor, context) {
        items.push(field(cursor, context)?);
    }
    let Alternative { items, span, .. } = Alternative::new(items, cursor.since(start));
    let label = cursor.eat("=>").then(|| label(cursor, context)).transpose()?;
    Ok(Alternative { items, span, label, ..attributes })
}

fn label(cursor: &mut Cursor<'_>, context: &Context<'_>) -> Parsed<Name> {
    let label = literals::word(cursor, "a name for the alternative").and_then(|label| {
        if ends_alternative(cursor, context) {
            Ok(label)
        } else {
            Err(cursor.expected("`|` or `;`"))
        }
    });
    label.map_err(|error| {
        error.help("`=>` takes one word, which names a variant of the rule's `kind()`")
    })
}

/// `name:x`.
fn field(cursor: &mut Cursor<'_>, context: &mut Context<'_>) -> Parsed<Expr> {
    let mut after = *cursor;
    let name =
        literals::word(&mut after, "a field").ok().filter(|_| !after.peek("::") && after.eat(":"));
    if name.is_none() {
        return difference(cursor, context);
    }
    *cursor = after;
    Ok(Expr { field: name, ..difference(cursor, context)? })
}

/// `x - y`.
fn difference(cursor: &mut Cursor<'_>, context: &mut Context<'_>) -> Parsed<Expr> {
    let start = *cursor;
    let kept = separated(cursor, context)?;
    let mut removed = Vec::new();
    while !cursor.peek("->") && cursor.eat("-") {
        if ends_sequence(cursor, context) {
            return Err(Diagnostic::error(
                cursor.previous_span(),
                "expected what to leave out after this",
            )
            .help("write `kept - removed`; a minus sign is `\"-\"`"));
        }
        removed.push(separated(cursor, context)?);
    }
    Ok(Expr::difference(kept, removed, cursor.since(start)))
}

/// `x ** y` and `x ++ y`.
fn separated(cursor: &mut Cursor<'_>, context: &mut Context<'_>) -> Parsed<Expr> {
    let start = *cursor;
    let item = repeated(cursor, context)?;
    let may_be_empty = cursor.peek("**");
    let operator = *cursor;
    if !(cursor.eat("**") || cursor.eat("++")) {
        return Ok(item);
    }
    if ends_sequence(cursor, context) {
        return Err(Diagnostic::error(cursor.since(operator), "this list has no separator")
            .help("name one, as in `Item ** \",\"`, or write a single `*` or `+`"));
    }
    let count =
        Count::Separated { separator: repeated(cursor, context)?, may_be_empty, may_trail: false };
    if cursor.peek("**") || cursor.peek("++") {
        return Err(Diagnostic::error(cursor.span(), "a list of lists needs parentheses")
            .help("write `(Item ** \",\") ** \";\"`"));
    }
    let repeat = Repeat { item, count, is_lazy: false };
    Ok(Expr::new(ExprKind::Repeat(Box::new(repeat)), cursor.since(start)))
}

/// `x?`, `x*`, `x+` and `x{2,5}`, each lazy if a `?` follows.
fn repeated(cursor: &mut Cursor<'_>, context: &mut Context<'_>) -> Parsed<Expr> {
    let start = *cursor;
    let item = atom(cursor, context)?;
    let Some((min, max)) = postfix(cursor)? else { return Ok(item) };
    // A fixed count has nothing to be lazy about: `x{2}?` is more likely meant as `(x{2})?`.
    let is_lazy = max != Some(min) && cursor.eat("?");
    let repeat = Expr::repeat(item, min, max, cursor.since(start)).lazy_if(is_lazy);
    let second = cursor.span();
    if postfix(cursor)?.is_some() {
        return Err(Diagnostic::error(second, "a repetition of a repetition needs parentheses")
            .help(format!("write `({repeat})` before this")));
    }
    Ok(repeat)
}

fn postfix(cursor: &mut Cursor<'_>) -> Parsed<Option<(u32, Option<u32>)>> {
    if cursor.peek("**") || cursor.peek("++") {
        return Ok(None);
    }
    let span = cursor.span();
    if let Some(inside) = cursor.group(Delimiter::Brace) {
        let help = "a count is `{3}`, `{2,}` or `{2,5}`; any number of times is `(…)*`";
        return match count(inside) {
            Ok((min, Some(max))) if max < min => {
                let message = format!("nothing occurs at least {min} and at most {max} times");
                Err(Diagnostic::error(span, message).help(format!("write `{{{max},{min}}}`")))
            }
            Ok(count) => Ok(Some(count)),
            Err(error) => Err(if error.help.is_some() { error } else { error.help(help) }),
        };
    }
    let operators = [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))];
    Ok(operators.into_iter().find(|(operator, _)| cursor.eat(operator)).map(|(_, count)| count))
}

fn count(mut cursor: Cursor<'_>) -> Parsed<(u32, Option<u32>)> {
    let min = literals::number(&mut cursor)?;
    let max = match cursor.eat(",") {
        false => Some(min),
        true if cursor.is_empty() => None,
        true => Some(literals::number(&mut cursor)?),
    };
    cursor.finish("`}`")?;
    Ok((min, max))
}

/// Reads what is in parentheses and all that it holds, innermost first. Recursing instead would take
/// some 18 KB of stack a level, since macros run unoptimized.
fn read_groups(outermost: (Span, Cursor<'_>, Within), context: &mut Context<'_>) -> Parsed<()> {
    let Context { limits, patterns, .. } = *context;
    // For each open group, where it begins and how far it has been looked through.
    let mut open = vec![(outermost, outermost.1)];
    while let Some(((span, inside, within), ahead)) = open.last_mut() {
        let is_use = ahead.word().is_some() && ahead.eat("!");
        let next = ahead.span();
        if let Some(inner) = ahead.group(Delimiter::Parenthesis) {
            open.push((
                (next, inner, if is_use { Within::Arguments } else { Within::Group }),
                inner,
            ));
        } else if { *ahead }.word().is_some() {
            continue;
        } else if !ahead.is_empty() {
            ahead.skip();
        } else {
            let (mut mistakes, groups) = (Vec::new(), std::mem::take(&mut context.groups));
            let mut inner =
                Context { limits, patterns, within: *within, diagnostics: &mut mistakes, groups };
            let parts = match within {
                Within::Arguments => arguments(*inside, &mut inner),
                _ => group(*inside, *span, &mut inner).map(|it| vec![it]),
            };
            context.groups = inner.groups;
            context.groups.insert(*span, (parts, mistakes));
            open.pop();
        }
        if let Some(&((too_deep, ..), _)) = open.get(limits.nesting) {
            return Err(limits.nested_too_deeply(too_deep));
        }
    }
    Ok(())
}

/// What is in the parentheses that come next, if any do.
fn parenthesized(
    cursor: &mut Cursor<'_>,
    within: Within,
    context: &mut Context<'_>,
) -> Parsed<Option<Vec<Expr>>> {
    let span = cursor.span();
    let Some(inside) = cursor.group(Delimiter::Parenthesis) else { return Ok(None) };
    if matches!(context.within, Within::Rule | Within::Template) {
        read_groups((span, inside, within), context)?;
    }
    let (parts, mistakes) = context.groups.remove(&span).expect("read with the outermost group");
    context.diagnostics.extend(mistakes);
    parts.map(Some)
}

fn choices(cursor: &mut Cursor<'_>, context: &mut Context<'_>) -> Parsed<Vec<Alternative>> {
    cursor.eat("|");
    let mut choices = vec![alternative(cursor, context)?];
    while cursor.eat("|") {
        choices.push(alternative(cursor, context)?);
    }
    Ok(choices)
}

fn group(mut inside: Cursor<'_>, span: Span, context: &mut Context<'_>) -> Parsed<Expr> {
    if inside.is_empty() {
        return Ok(Expr::new(ExprKind::Empty, span));
    }
    let choices = choices(&mut inside, context)?;
    inside.finish("`)`").map_err(|error| error.help("close the group before the rule ends"))?;
    Ok(Expr::group(choices, span))
}

/// Each is read as a group would be.
fn arguments(mut inside: Cursor<'_>, context: &mut Context<'_>) -> Parsed<Vec<Expr>> {
    let mut arguments = Vec::new();
    while !inside.is_empty() {
        let start = inside;
        let choices = choices(&mut inside, context)?;
        arguments.push(Expr::group(choices, inside.since(start)));
        if !inside.eat(",") {
            inside.finish("`,` or `)`")?;
        }
    }
    Ok(arguments)
}

fn atom(cursor: &mut Cursor<'_>, context: &mut Context<'_>) -> Parsed<Expr> {
    let start = *cursor;
    let span = cursor.span();
    if let Some(mut group) = parenthesized(cursor, Within::Group, context)? {
        return Ok(group.remove(0));
    }
    if let Some(inside) = cursor.group(Delimiter::Bracket) {
        return Ok(Expr::terminal(literals::class(inside)?, span));
    }
    if let Some(literal) = cursor.literal() {
        let terminal = literals::terminal(literal).ok_or_else(|| stray(start))?;
        return Ok(Expr::terminal(terminal, span));
    }
    match cursor.word() {
        Some(word) if cursor.eat("!") => match word {
            "regex" | "caseless" => fragment(word, cursor, start, context.patterns),
            _ => use_of(Name { text: word.into(), span }, cursor, context),
        },
        Some(word) if literals::is_epsilon(word) => Ok(Expr::new(ExprKind::Empty, span)),
        Some("_") => Ok(Expr::terminal(Terminal::class(Class::new([(0, Class::MAX_CHAR)])), span)),
        None if !cursor.peek("<") => Err(stray(start)),
        _ => {
            *cursor = start;
            let name = literals::name(cursor)?;
            Ok(Expr::new(ExprKind::Reference(name.text), name.span))
        }
    }
}

/// The `(…)` after a name and its `!`.
fn use_of(name: Name, cursor: &mut Cursor<'_>, context: &mut Context<'_>) -> Parsed<Expr> {
    let span = name.span.to(cursor.previous_span());
    if name.text == "include" {
        return Err(Diagnostic::error(span, "`include!` cannot stand in a rule")
            .help("end the rule before with `;`"));
    }
    let Some(arguments) = parenthesized(cursor, Within::Arguments, context)? else {
        let is_end = name.text == "eof";
        let help = if is_end {
            "write `eof!()`"
        } else {
            "a rule with parameters is used as `name!(A, B)`"
        };
        return Err(cursor.expected("`(`").help(help).note(NO_LOOK_AHEAD));
    };
    Ok(Expr::new(ExprKind::Use(Box::new((name, arguments))), span.to(cursor.previous_span())))
}

/// `regex!("…")` and `caseless!("…")`.
fn fragment(
    name: &str,
    cursor: &mut Cursor<'_>,
    start: Cursor<'_>,
    patterns: &Patterns,
) -> Parsed<Expr> {
    let argument = literals::macro_argument(cursor, name)?;
    let expr = match name {
        "regex" => patterns.read(argument.text, argument.span)?,
        _ => Expr::terminal(Terminal::caseless(&argument.text), argument.span),
    };
    Ok(Expr { span: cursor.since(start), ..expr })
}

const NO_LOOK_AHEAD: &str = "a context-free grammar has no look-ahead";

/// The error for a token that begins no symbol. It guesses at the notation that the user had in mind.
fn stray(cursor: Cursor<'_>) -> Diagnostic {
    const HINTS: [(&str, &str); 13] = [
        ("->", "end the rule before with `;`"),
        ("..", "a range goes in a class: `['a'..='z']`"),
        (".", "any character is `_`; a full stop is `\".\"`"),
        ("/", "alternatives are separated by `|`"),
        (",", "symbols follow one another with only a space between"),
        ("~", "symbols follow one another with only a space between"),
        ("-", "a name with a hyphen is written `<my-rule>`; a minus sign is `\"-\"`"),
        ("!", "a context-free grammar has no look-ahead; a class may be negated: `[^ 'a']`"),
        ("&", NO_LOOK_AHEAD),
        ("^", "text in any case is `caseless!(\"…\")`"),
        ("*", "repetition follows its item, as in `Item*`; an asterisk is `\"*\"`"),
        ("'", "a character needs both its quotes: `'a'`"),
        ("#", "an attribute goes before its rule or its alternative"),
    ];
    let hint = HINTS.iter().find(|(operator, _)| cursor.peek(operator)).map(|it| it.1);
    let is_braces = { cursor }.group(Delimiter::Brace).is_some();
    let otherwise =
        if is_braces { "any number of times is `(…)*`" } else { "literal text goes in quotes" };
    cursor.expected("a symbol").help(hint.unwrap_or(otherwise))
}
