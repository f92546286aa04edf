//! `#[…]` and doc comments.

use cfg_runtime::tables::ModeAction;
use proc_macro2::Delimiter;

use super::tokens::Cursor;
use super::{Parsed, literals};
use crate::grammar::Terminal;
use crate::read::diagnostic::{Diagnostic, Level, Levels, Lint, closest, quoted_list};
use crate::read::limits::Limits;
use crate::read::source::Span;
use crate::read::syntax::{
    Alternative, Associativity, Example, LexerOptions, Name, Notation, Precedence, Role, Settings,
    TokenMarks,
};

/// What an attribute can stand before.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Grammar,
    Rule,
    Alternative,
}

impl Target {
    const ALL: [Self; 3] = [Self::Grammar, Self::Rule, Self::Alternative];

    fn attributes(self) -> &'static [&'static str] {
        match self {
            Self::Grammar => &[
                "start", "format", "octets", "lexer", "emit", "omit", "limits", "accepts",
                "rejects", "allow", "warn", "deny",
            ],
            Self::Rule => &[
                "token", "skip", "mode", "push", "pop", "switch", "reserved", "label", "accepts",
                "rejects", "allow", "warn", "deny",
            ],
            Self::Alternative => &["left", "right", "nonassoc", "prefer", "weight"],
        }
    }

    fn describe(self) -> &'static str {
        match self {
            Self::Grammar => "a grammar",
            Self::Rule => "a rule",
            Self::Alternative => "an alternative",
        }
    }
}

#[derive(Default)]
pub(super) struct OfRule {
    pub docs: Vec<String>,
    pub levels: Levels,
    /// With the place of its attribute.
    pub role: Option<(Role, Span)>,
    pub examples: Vec<Example>,
    pub marks: TokenMarks,
    pub label: Option<Name>,
}

impl OfRule {
    /// The place of an attribute that says what a rule is or matches, but for its label.
    pub fn of_text(&self) -> Option<Span> {
        let role = self.role.map(|(_, span)| span);
        role.or(self.examples.first().map(|it| it.span)).or(self.marks.span())
    }
}

pub(super) fn of_grammar(cursor: &mut Cursor<'_>, diagnostics: &mut Vec<Diagnostic>) -> Settings {
    let mut settings = Settings::default();
    each(cursor, Target::Grammar, diagnostics, |name, rest| {
        match name {
            "doc" => settings.docs.push(value(rest, name)?.text),
            "start" => settings.start = Some(value(rest, name)?),
            "format" => settings.format = Some(format(&value(rest, name)?)?),
            "lexer" => list(rest, "lexer(contextual)", |it| lexer_option(it, &mut settings.lexer))?,
            "octets" => settings.octets = true,
            "accepts" | "rejects" => examples(name, rest, &mut settings.examples)?,
            "emit" => list(rest, "emit(gnf)", |inside| {
                settings.emits_gnf = true;
                keyword(inside, "form to emit", &["gnf"]).map(drop)
            })?,
            "omit" => list(rest, "omit(trees)", |inside| {
                settings.omits_trees = true;
                keyword(inside, "part to omit", &["trees"]).map(drop)
            })?,
            "limits" => {
                list(rest, "limits(rules = 5_000_000)", |it| limit(it, &mut settings.limits))?
            }
            _ => levels(name, rest, &mut settings.levels)?,
        }
        Ok(())
    });
    settings
}

pub(super) fn of_rule(cursor: &mut Cursor<'_>, diagnostics: &mut Vec<Diagnostic>) -> OfRule {
    let mut attributes = OfRule::default();
    each(cursor, Target::Rule, diagnostics, |name, rest| {
        match name {
            "doc" => attributes.docs.push(value(rest, name)?.text),
            "accepts" | "rejects" => examples(name, rest, &mut attributes.examples)?,
            "label" => attributes.label = Some(argument(rest, "label(\"an expression\")", label)?),
            "mode" | "push" | "pop" | "switch" | "reserved" => {
                token_mark(name, rest, &mut attributes.marks)?
            }
            "token" | "skip" => {
                let role = if name == "token" { Role::Token } else { Role::Skip };
                let span = rest.previous_span();
                if attributes.role.get_or_insert((role, span)).0 != role {
                    return Err(Diagnostic::error(
                        span,
                        "a rule cannot be both a token and skipped",
                    )
                    .help("keep one of the two"));
                }
            }
            _ => levels(name, rest, &mut attributes.levels)?,
        }
        Ok(())
    });
    attributes
}

/// An alternative with only its attributes.
pub(super) fn of_alternative(
    cursor: &mut Cursor<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Alternative {
    let mut alternative = Alternative::new(Vec::new(), cursor.span());
    each(cursor, Target::Alternative, diagnostics, |name, rest| {
        let span = rest.previous_span();
        match name {
            "doc" => alternative.docs.push(value(rest, name)?.text),
            "prefer" => alternative.is_preferred = true,
            "weight" => {
                alternative.weight = Some(argument(rest, "weight(0.3)", literals::probability)?)
            }
            _ => {
                let level = argument(rest, &format!("{name}(1)"), literals::number)?;
                let associativity = match name {
                    "left" => Associativity::Left,
                    "right" => Associativity::Right,
                    _ => Associativity::None,
                };
                let precedence =
                    Precedence { level, associativity, span: span.to(rest.previous_span()) };
                if alternative.precedence.replace(precedence).is_some() {
                    return Err(Diagnostic::error(span, "an alternative has only one precedence")
                        .help("keep one of the two"));
                }
            }
        }
        Ok(())
    });
    alternative
}

/// Calls `read` with the name and the rest of each attribute that `target` can have.
fn each<'t>(
    cursor: &mut Cursor<'t>,
    target: Target,
    diagnostics: &mut Vec<Diagnostic>,
    mut read: impl FnMut(&str, &mut Cursor<'t>) -> Parsed<()>,
) {
    let mut seen = Vec::new();
    while cursor.peek("#") {
        let start = *cursor;
        let outcome = brackets(cursor).and_then(|mut inside| {
            let span = inside.span();
            let name = inside.word().ok_or_else(|| inside.expected("the name of an attribute"))?;
            if name != "doc" && !target.attributes().contains(&name) {
                return Err(misplaced(name, span, target));
            }
            if seen.contains(&name) {
                let message = format!("`#[{name}]` is given twice");
                return Err(Diagnostic::error(cursor.since(start), message).help("remove one"));
            }
            let may_repeat = [
                "doc", "allow", "warn", "deny", "limits", "accepts", "rejects", "lexer", "mode",
                "reserved",
            ];
            seen.extend((!may_repeat.contains(&name)).then_some(name));
            read(name, &mut inside)?;
            inside.finish("`]`")
        });
        diagnostics.extend(outcome.err());
    }
}

fn brackets<'t>(cursor: &mut Cursor<'t>) -> Parsed<Cursor<'t>> {
    let start = *cursor;
    cursor.skip();
    let is_inner = cursor.eat("!");
    match cursor.group(Delimiter::Bracket) {
        Some(inside) if !is_inner => Ok(inside),
        Some(_) => Err(Diagnostic::error(cursor.since(start), "a grammar has no inner attributes")
            .help("write it before `grammar`, as `#[…]` or `///`")),
        None => Err(cursor.expected("`[` after `#`").help("a comment begins with `//`")),
    }
}

fn misplaced(name: &str, span: Span, target: Target) -> Diagnostic {
    let error = Diagnostic::error(span, format!("{} cannot have `#[{name}]`", target.describe()));
    let known = || target.attributes().iter().copied();
    let home = Target::ALL.into_iter().find(|other| other.attributes().contains(&name));
    error.help(match (home, closest(name, known())) {
        (Some(home), _) => format!("put it before {}", home.describe()),
        (_, Some(other)) => format!("did you mean `#[{other}]`?"),
        _ if name == "cfg" => "put it before the whole macro call".into(),
        _ => format!("it can have `{}` and doc comments", target.attributes().join("`, `")),
    })
}

/// `= "text"`.
fn value(cursor: &mut Cursor<'_>, name: &str) -> Parsed<Name> {
    let value =
        if cursor.eat("=") { literals::string(cursor) } else { Err(cursor.expected("`=`")) };
    value.map_err(|error| error.help(format!("write `#[{name} = \"…\"]`")))
}

/// `(…)`, with `read` reading the inside. `example` shows the form.
fn argument<'t, T>(
    cursor: &mut Cursor<'t>,
    example: &str,
    read: impl FnOnce(&mut Cursor<'t>) -> Parsed<T>,
) -> Parsed<T> {
    let inside = cursor.group(Delimiter::Parenthesis).ok_or_else(|| cursor.expected("`(`"));
    let value = inside.and_then(|mut inside| {
        let value = read(&mut inside)?;
        inside.finish("`)`").map(|()| value)
    });
    value.map_err(|error| match error.help {
        Some(_) => error,
        None => error.help(format!("write it like `#[{example}]`")),
    })
}

/// `(a, b)`, with `element` reading each.
fn list<'t>(
    cursor: &mut Cursor<'t>,
    example: &str,
    mut element: impl FnMut(&mut Cursor<'t>) -> Parsed<()>,
) -> Parsed<()> {
    argument(cursor, example, |inside| {
        element(inside)?;
        while inside.eat(",") && !inside.is_empty() {
            element(inside)?;
        }
        Ok(())
    })
}

/// One of the words `known`, each of which is a `what`. Returns its index.
fn keyword(cursor: &mut Cursor<'_>, what: &str, known: &[&str]) -> Parsed<usize> {
    let start = *cursor;
    let word = cursor.word().ok_or_else(|| start.expected(&format!("the name of a {what}")))?;
    known.iter().position(|it| *it == word).ok_or_else(|| {
        let known = || known.iter().copied();
        Diagnostic::error(start.span(), format!("there is no {what} `{word}`")).help(match closest(
            word,
            known(),
        ) {
            Some(other) => format!("did you mean `{other}`?"),
            None => format!("choose from {}", quoted_list(known())),
        })
    })
}

fn lexer_option(cursor: &mut Cursor<'_>, options: &mut LexerOptions) -> Parsed<()> {
    match keyword(cursor, "kind of lexer", &["contextual", "indent", "word"])? {
        0 => options.is_contextual = true,
        1 => options.indent = Some(cursor.previous_span()),
        _ => {
            let name =
                if cursor.eat("=") { literals::name(cursor) } else { Err(cursor.expected("`=`")) };
            options.word =
                Some(name.map_err(|it| it.help("name the token of names: `word = Name`"))?);
        }
    }
    Ok(())
}

fn label(cursor: &mut Cursor<'_>) -> Parsed<Name> {
    let label = literals::string(cursor)?;
    if label.text.trim().is_empty() {
        return Err(Diagnostic::error(label.span, "a label cannot be blank"));
    }
    Ok(label)
}

fn token_mark(name: &str, cursor: &mut Cursor<'_>, marks: &mut TokenMarks) -> Parsed<()> {
    let (span, example) = (cursor.previous_span(), format!("{name}(string)"));
    let mode = |cursor: &mut Cursor<'_>| literals::word(cursor, "the name of a mode");
    let action = match name {
        "mode" => return list(cursor, &example, |it| mode(it).map(|it| marks.modes.push(it))),
        "reserved" => {
            let example = "reserved(\"if\", caseless!(\"else\"))";
            return list(cursor, example, |it| reserved(it).map(|it| marks.reserved.push(it)));
        }
        "push" => ModeAction::Push(argument(cursor, &example, mode)?),
        "switch" => ModeAction::Switch(argument(cursor, &example, mode)?),
        _ => ModeAction::Pop,
    };
    marks.actions.push((action, span));
    Ok(())
}

fn reserved(cursor: &mut Cursor<'_>) -> Parsed<(Terminal, Span)> {
    let start = *cursor;
    let word = match cursor.eat_word("caseless") && cursor.eat("!") {
        true => Some(Terminal::caseless(&literals::macro_argument(cursor, "caseless")?.text)),
        false => cursor.literal().and_then(literals::terminal),
    };
    let word = word.filter(|it| *it != Terminal::Text(String::new()));
    Ok((word.ok_or_else(|| start.expected("a word in quotes"))?, cursor.since(start)))
}

fn levels(name: &str, cursor: &mut Cursor<'_>, levels: &mut Levels) -> Parsed<()> {
    let level = match name {
        "allow" => Level::Allow,
        "warn" => Level::Warn,
        _ => Level::Deny,
    };
    list(cursor, &format!("{name}(unreachable)"), |inside| {
        levels.set(Lint::ALL[keyword(inside, "lint", &Lint::ALL.map(Lint::name))?], level);
        Ok(())
    })
}

fn examples(name: &str, cursor: &mut Cursor<'_>, examples: &mut Vec<Example>) -> Parsed<()> {
    list(cursor, &format!("{name}(\"text\")"), |inside| {
        let start = *inside;
        let input = match inside.literal().and_then(literals::terminal) {
            Some(Terminal::Text(text)) => text.into_bytes(),
            Some(Terminal::Bytes(bytes)) => bytes,
            _ => return Err(start.expected("a string")),
        };
        examples.push(Example { input, is_accepted: name == "accepts", span: start.span() });
        Ok(())
    })
}

fn limit(cursor: &mut Cursor<'_>, limits: &mut Limits) -> Parsed<()> {
    let which = keyword(cursor, "limit", &["file_size", "nesting", "rules", "search"])?;
    if !cursor.eat("=") {
        return Err(cursor.expected("`=`"));
    }
    let span = cursor.span();
    let value = literals::number(cursor)?;
    let (limit, most) = match which {
        0 => (&mut limits.file_size, Limits::MAX_SIZE),
        1 => (&mut limits.nesting, Limits::MAX_NESTING),
        2 => (&mut limits.rules, Limits::MAX_SIZE),
        _ => {
            limits.search = Some(value.into());
            return Ok(());
        }
    };
    *limit = most.min(value as usize);
    if value as usize > most {
        let error = Diagnostic::error(span, "this limit cannot be raised so far");
        return Err(error.help(format!("the most is {most}")));
    }
    Ok(())
}

fn format(Name { text, span }: &Name) -> Parsed<Notation> {
    text.parse().map_err(|help: String| {
        Diagnostic::error(*span, format!("there is no format `{text}`")).help(help)
    })
}
