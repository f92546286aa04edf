//! BNF and EBNF in any dialect: the W3C's, ISO's, Wirth's, the Algol report's, and their mixtures.
//!
//! The whole file decides what a sign means, and its notation only breaks ties. Text with one
//! sensible reading is read. Of two, the likelier is taken, and a warning names the other.
//!
//! ```text
//! survey ─▶ lexer ─▶ layout ─▶ terminators ─▶ lines ─▶ escapes ─▶ words ─▶ bare ─▶ signs
//! ```

mod bare;
mod brackets;
mod classes;
mod codes;
mod cursor;
mod dialect;
mod escapes;
mod findings;
mod gaps;
mod groups;
mod heads;
mod layout;
mod lexeme;
mod lexer;
mod lines;
mod nested;
mod patterns;
mod prose;
mod ranges;
mod signs;
mod survey;
mod terminators;
mod tokens;
mod words;

pub(crate) use words::implied_meaning;

use findings::Findings;
use layout::Rule;
use signs::Signs;

use super::extended::{self, Kind, Token};
use super::{Reading, Scanner, textbook};
use crate::grammar::{Terminal, spell_name};
use crate::read::diagnostic::Diagnostic;
use crate::read::syntax::{Definition, Expr, ExprKind, Notation, Role, Settings};

pub(super) fn read(notation: Notation, file: Scanner<'_>, settings: &Settings) -> Reading {
    let mut dialect = survey::dialect(notation, file, settings.limits);
    let mut findings = Findings::default();
    let mut lexemes = lexer::lexemes(file, &dialect, settings.limits, &mut findings);
    tokens::remove_relations(&mut lexemes, &mut findings);
    let (mut rules, sections) = layout::rules(lexemes, &dialect, &mut findings);
    if sections.is_document {
        rules.clear();
    }
    if !terminators::remove(&mut rules, &dialect, &mut findings) {
        lines::add_bars(&mut rules, &dialect, &mut findings);
    }
    lines::check_margin(&rules, &dialect, &mut findings);
    lines::remove_first_bars(&mut rules, &mut findings);
    escapes::decode(&mut rules, &dialect, &mut findings);
    dialect.has_commas = survey::has_commas(&rules, &dialect);
    let has_bare_words =
        words::resolve(&mut rules, &dialect, settings.epsilon.as_deref(), &mut findings);
    let defaults = words::defaults(&rules, &dialect, &mut findings);

    let mut white_space = None;
    if dialect.is_bare {
        if notation == Notation::IsoEbnf {
            bare::note_commas(&rules, &mut findings);
        }
        let brackets = bare::mark_terminals(&mut rules, &mut findings);
        if bare::fits_a_textbook(&findings) {
            let mut reading = textbook::read(file, settings);
            reading.diagnostics.extend(brackets);
            return Reading { conventions: findings.conventions, defaults, ..reading };
        }
        findings.diagnostics.extend(brackets);
        white_space = bare::white_space(&rules, &mut findings);
    }

    tokens::separate_names(&mut rules);
    let is_lexed = sections.has_tokens;
    let has_skip = rules.iter().any(|it| it.role == Role::Skip);
    if let Some(span) = rules.iter().filter(|it| it.role == Role::Rule).find_map(|it| it.explicit)
        && has_skip
        && is_lexed
    {
        let message = "`ws: explicit` is not honoured: white space is skipped between all tokens";
        findings.doubt(span, message, "make the rule a token, if it is regular");
    }

    let mut reading = Reading { defaults, ..Reading::default() };
    let signs = Signs::new(&rules, &dialect, has_bare_words);
    for rule in rules {
        let role = rule.role;
        let definition = definition(rule, &signs, settings, &mut findings, &mut reading);
        let role = if is_lexed && !reads_nothing(&definition) { role } else { Role::Rule };
        reading.definitions.push(Definition { role, ..definition });
    }
    reading.white_space = sections.terminals.filter(|_| !has_skip).or(white_space);
    reading.lexer.is_contextual = sections.is_contextual;
    reading.is_incomplete = findings.is_incomplete;
    reading.diagnostics.extend(findings.diagnostics);
    reading.hints = findings.hints;
    reading.conventions = findings.conventions;
    nested::read_by_delimiters(&mut reading);
    reading
}

fn definition(
    Rule { name, body, is_lazy, .. }: Rule<'_>,
    signs: &Signs<'_>,
    settings: &Settings,
    findings: &mut Findings,
    reading: &mut Reading,
) -> Definition {
    let (tokens, look_ahead) = signs.tokens(body, findings);
    if let Some(prose) = tokens.iter().find(|it| is_prose(it)) {
        let message = "this looks like prose, but a string is read as the text itself";
        findings.doubt(
            prose.span,
            message,
            "write rules in place of the strings that begin with `!!`",
        );
    }
    let lazy = is_lazy.then_some(("a shortest-match token", name.span));
    let Some((what, span)) = lazy.or(look_ahead.map(|it| ("look-ahead", it))) else {
        return extended::definition(name, &tokens, settings.limits, reading);
    };
    let help =
        format!("rewrite the rule, or replace it in the macro: `{} -> …;`", spell_name(&name.text));
    let fault = Diagnostic::error(span, format!("{what} is not context-free")).help(help);
    Definition { faults: vec![fault], ..Definition::broken(name, extended::mentions(&tokens)) }
}

/// Such a rule, as REx's `EOF ::= $` is, can be no token.
fn reads_nothing(definition: &Definition) -> bool {
    matches!(&definition.alternatives[..], [only] if only.items.iter().all(Expr::is_bare_end))
}

/// The SQL standard marks prose with `!!`.
fn is_prose(token: &Token) -> bool {
    matches!(&token.kind, Kind::Leaf(ExprKind::Terminal(Terminal::Text(it))) if it.starts_with("!! "))
}
