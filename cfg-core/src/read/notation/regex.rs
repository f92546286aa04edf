//! A regular expression as a grammar fragment.

use std::cell::RefCell;

use itertools::Itertools;
use regex_syntax::hir::{self, Hir, HirKind};

use crate::grammar::{Budget, Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::limits::Limits;
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Expr, ExprKind};

/// About as many as spell `\w` in UTF-8.
const RULES_A_UNICODE_CLASS: usize = 1000;

/// Reads the patterns of one grammar, which are in the syntax of the `regex` crate.
pub(crate) struct Patterns {
    limits: Limits,
    budget: RefCell<Budget>,
}

impl Patterns {
    pub fn new(limits: Limits) -> Self {
        let budget = Budget::new(limits.rules, "spelling out the Unicode classes up to here");
        Self { limits, budget: budget.into() }
    }

    pub fn read(&self, pattern: String, span: Span) -> Result<Expr, Diagnostic> {
        let rules = unicode_classes(&pattern).saturating_mul(RULES_A_UNICODE_CLASS);
        if rules > 0 {
            self.budget.borrow_mut().spend(rules, 1).map_err(|error| error.at(span))?;
        }
        read(pattern, span, self.limits)
    }
}

/// At least as many as the classes that take Unicode's tables. Two bytes of a pattern can become
/// kilobytes of ranges, so they are counted before it is parsed.
fn unicode_classes(pattern: &str) -> usize {
    let escapes =
        pattern.as_bytes().windows(2).filter(|it| it[0] == b'\\' && b"dDpPwW".contains(&it[1]));
    let mut flags = pattern.split("(?").skip(1).filter_map(|it| it.split([':', ')', '<']).next());
    let ignores_case = flags.any(|flags| flags.contains('i'));
    escapes.count() + if ignores_case { pattern.matches('[').count() } else { 0 }
}

fn read(pattern: String, span: Span, limits: Limits) -> Result<Expr, Diagnostic> {
    let mut parser =
        regex_syntax::ParserBuilder::new().utf8(false).nest_limit(limits.nesting as u32).build();
    let hir = parser.parse(&pattern).map_err(|error| explain(&error, &pattern, span, limits))?;
    if !hir.properties().look_set().is_empty() {
        let message = "a regular expression in a grammar cannot have anchors or word boundaries";
        return Err(Diagnostic::error(span, message)
            .help("remove them: the pattern always matches the whole of its place in the rule"));
    }
    Ok(Expr::new(ExprKind::Regex(pattern, Box::new(convert(&hir, span))), span))
}

fn explain(error: &regex_syntax::Error, pattern: &str, span: Span, limits: Limits) -> Diagnostic {
    use regex_syntax::{Error, ast::ErrorKind};
    let (fault, place) = match error {
        Error::Parse(error) if matches!(error.kind(), ErrorKind::NestLimitExceeded(_)) => {
            return limits.nested_too_deeply(span);
        }
        Error::Parse(error) => (error.kind().to_string(), error.span()),
        Error::Translate(error) => (error.kind().to_string(), error.span()),
        other => return Diagnostic::error(span, format!("invalid regular expression: {other}")),
    };
    let column = pattern[..place.start.offset].chars().count() + 1;
    let part = &pattern[place.start.offset..place.end.offset];
    let part = if part.is_empty() { String::new() } else { format!("`{part}`, at ") };
    Diagnostic::error(span, format!("invalid regular expression: {fault}"))
        .help(format!("look at {part}character {column} of the pattern"))
}

fn convert(hir: &Hir, span: Span) -> Expr {
    let sequence = |parts: &[Hir]| {
        Alternative::new(parts.iter().map(|part| convert(part, span)).collect_vec(), span)
    };
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Expr::new(ExprKind::Empty, span),
        HirKind::Literal(literal) => Expr::terminal(Terminal::bytes(literal.0.to_vec()), span),
        HirKind::Class(hir::Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Expr::terminal(Terminal::class(Class::new(ranges)), span)
        }
        HirKind::Class(hir::Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Expr::terminal(Terminal::byte_class(Class::new(ranges)), span)
        }
        HirKind::Repetition(it) => {
            Expr::repeat(convert(&it.sub, span), it.min, it.max, span).lazy_if(!it.greedy)
        }
        HirKind::Capture(capture) => convert(&capture.sub, span),
        HirKind::Concat(parts) => Expr::group(vec![sequence(parts)], span),
        HirKind::Alternation(choices) => {
            let alternatives = choices.iter().map(|choice| match choice.kind() {
                HirKind::Concat(parts) => sequence(parts),
                _ => sequence(std::slice::from_ref(choice)),
            });
            Expr::group(alternatives.collect_vec(), span)
        }
    }
}
