//! Titles and remarks between the rules.

use itertools::Itertools;

use super::dialect::Dialect;
use super::findings::{Findings, warning};
use super::lexeme::{Gap, Lexeme, OPENERS, Shape};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::extended::Kind;

/// With more lines of prose, some would surely be taken for parts of rules.
const MAX_PROSE_LINES: usize = 30;

fn first_line<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> &'l [Lexeme<'a>] {
    let len = lexemes.iter().skip(1).position(|it| it.indent().is_some());
    &lexemes[..len.map_or(lexemes.len(), |it| it + 1)]
}

/// Whether a rule is over, though what is `next` begins no other.
pub(super) fn ends_rule(body: &[Lexeme<'_>], next: &[Lexeme<'_>], dialect: &Dialect) -> bool {
    let (Some(last), Some(first)) = (body.last(), next.first()) else { return false };
    if first.is_any(&["|", ";", dialect.sign]) || matches!(first.shape, Shape::Mark(_)) {
        return false;
    }
    if last.is(";") && !dialect.allows_bare_signs() {
        return true;
    }
    let Gap::Line { indent, follows_empty_line } = first.gap else { return false };
    let line = first_line(next);
    let is_prose =
        is_prose(line) && !line.iter().all(|it| !it.is_word() || dialect.names.contains(it.text));
    let is_ruler = line.len() > 3 && line.iter().all(|it| it.is_any(&["=", "-", "*", "~"]));
    let is_heading = line[line.len() - 1].is(":") && first.is_word() && !dialect.is_bare;
    let is_terminated = last.is_any(&[";", "."]) && !dialect.is_bare;
    let goes_on = last.is_any(&["|", ","]) || last.is_any(&OPENERS);
    is_ruler
        || (is_terminated && is_prose && !dialect.is_w3c())
        || (indent == 0
            && !goes_on
            && (is_heading || follows_empty_line && (is_prose || dialect.is_bnf())))
}

/// Whether a line is words, rather than a rule that has lost its beginning.
fn is_prose(line: &[Lexeme<'_>]) -> bool {
    let words = line.iter().filter(|it| it.is_word()).count();
    let parts = line.iter().filter(|it| it.is_leaf() && !it.is_word()).count();
    let is_unclosed_comment =
        |it: &Lexeme<'_>| it.text.starts_with("(*") || it.text.starts_with("/*");
    (parts == 0 || words > 2 * parts)
        && !line
            .iter()
            .any(|it| it.is_any(&["|", "::=", ":=", "->", "→"]) || is_unclosed_comment(it))
        && !line[line.len() - 1].is(";")
        && !line[0].is_any(&["%", "@"])
}

/// Reports each stretch of text outside the rules. False if the file is refused as a whole.
pub(super) fn explain(
    strays: &[Vec<Lexeme<'_>>],
    has_no_rule: bool,
    dialect: &Dialect,
    findings: &mut Findings,
) -> bool {
    const RULE_FORM: &str =
        "write `name ::= …` or `name = …;`; a comment is `(* … *)`, or a line that begins with `#`";
    let span = |line: &[Lexeme<'_>]| line[0].span.to(line[line.len() - 1].span);
    let stretches = strays.iter().filter(|it| !it.is_empty());
    let stretches = stretches
        .map(|it| it.chunk_by(|_, next| next.indent().is_none()).collect_vec())
        .collect_vec();
    let (prose, others): (Vec<&[_]>, Vec<_>) =
        stretches.iter().flatten().partition(|it| is_prose(it));
    let is_document = prose.len() > MAX_PROSE_LINES || (dialect.is_bnf() && !others.is_empty());
    if let Some(first) = prose.first().filter(|_| is_document && !has_no_rule) {
        let help = "keep only the rules, or begin each other line with `#`";
        findings.is_incomplete = true;
        findings.diagnostics =
            vec![Diagnostic::error(span(first), "this is prose, not a rule").help(help)];
        return false;
    }
    for lines in stretches {
        let Some(line) = lines.iter().find(|it| has_no_rule || !is_prose(it)) else {
            findings.take("prose", "passed over");
            let message = match lines.len() {
                1 => "this line is no part of a rule, and is passed over".into(),
                count => format!("these {count} lines are no part of a rule, and are passed over"),
            };
            let help = "begin a comment with `#`, or indent a line that goes on with a rule";
            findings.diagnostics.push(warning(span(lines[0]), message, help));
            continue;
        };
        findings.is_incomplete = true;
        findings.diagnostics.push(match &line[0].shape {
            Shape::Token(Kind::Mistake(error)) => (**error).clone(),
            _ => Diagnostic::error(span(line), "expected a rule").help(RULE_FORM),
        });
    }
    true
}
