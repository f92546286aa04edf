//! The backslash, which no standard makes an escape, and many authors do.

use super::brackets::has_range;
use super::codes::unescaped;
use super::dialect::{Backslash, Dialect};
use super::findings::Findings;
use super::layout::Rule;
use super::lexeme::{ELLIPSES, Lexeme, Shape, stands_alone};
use crate::read::notation::extended::Kind;
use crate::read::source::Span;
use crate::read::syntax::ExprKind;

/// What makes a class of many characters after a backslash.
pub(super) const SHORTHANDS: [char; 7] = ['d', 'D', 's', 'S', 'w', 'W', 'p'];

const AS_ESCAPE: &str = "a backslash is read as an escape, not as itself";
const AS_ESCAPE_HELP: &str = "`#x5C` is a backslash, `#x9` a tab and `#xA` a line feed in any file";

/// Whether the backslashes of a class are escapes.
pub(super) fn in_class(
    inside: &str,
    span: Span,
    dialect: &Dialect,
    findings: &mut Findings,
) -> bool {
    let Some((_, after)) = inside.split_once('\\') else { return false };
    // A class lists no member twice.
    let is_sure =
        after.contains('\\') || after.starts_with(']') || dialect.backslash == Backslash::Escape;
    let is_likely = after.starts_with(['n', 'r', 't', 'd', 's', 'w', '-'])
        || after.starts_with("p{")
        || (after.starts_with(['x', 'u']) && unescaped(inside).1);
    if is_sure || is_likely {
        findings.take("\\", "escape");
    }
    if !is_sure && is_likely {
        findings.doubt(span, AS_ESCAPE, AS_ESCAPE_HELP);
    }
    is_sure || is_likely
}

/// Makes text of every string.
pub(super) fn decode(rules: &mut [Rule<'_>], dialect: &Dialect, findings: &mut Findings) {
    let all = || rules.iter().flat_map(|it| &it.body);
    let has_codes = all()
        .any(|it| it.is_leaf() && it.text.contains("#x") && !matches!(it.shape, Shape::Quoted(_)));
    let has_other_escapes = all().filter_map(with_backslash).any(|it| !unescaped(it).1);
    let backslash = match dialect.backslash {
        Backslash::Open if has_codes || has_other_escapes => Backslash::Plain,
        other => other,
    };
    // A file that keeps to a standard has no escapes.
    let is_likely = backslash == Backslash::Open
        && (findings.conventions.iter().any(|it| it.meaning == "escape")
            || rules.iter().any(|rule| (0..rule.body.len()).any(|at| is_like_escape(rule, at)))
            || all().any(|it| is_beyond_standards(it, dialect)));
    for rule in rules {
        // Many write `"\n"` for a line feed, and yet `"\"` for a backslash.
        let has_white_space = (0..rule.body.len())
            .any(|at| is_white_space(&rule.body[at]) && is_like_escape(rule, at));
        for lexeme in &mut rule.body {
            let is_likely = is_likely || (has_white_space && is_white_space(lexeme));
            let Shape::Quoted(text) = &mut lexeme.shape else { continue };
            let mut text = std::mem::take(text);
            if is_like_pattern(&text) {
                let message = "this string is read as the text itself, not as a regular expression";
                findings.hint(
                    lexeme.span,
                    message,
                    "write `/…/` for one, or a class with no quotes",
                );
            }
            if text.contains('\\') {
                if backslash == Backslash::Escape || is_likely {
                    let is_valid;
                    (text, is_valid) = unescaped(&text);
                    findings.take("\\", "escape");
                    if backslash != Backslash::Escape {
                        findings.doubt(lexeme.span, AS_ESCAPE, AS_ESCAPE_HELP);
                    } else if !is_valid {
                        let message =
                            "this has an escape that is not known, and keeps its backslash";
                        findings.doubt(
                            lexeme.span,
                            message,
                            "write `\\\\` for a backslash, or remove it",
                        );
                    }
                } else {
                    findings.take("\\", "itself");
                    if backslash == Backslash::Open {
                        let message = "a backslash is read as itself, not as an escape";
                        let help = "write `\"\\\"` for a backslash, `#x9` for a tab and `#xA` for a line feed";
                        findings.hint(lexeme.span, message, help);
                    } else if text
                        .split("\\\\")
                        .skip(1)
                        .any(|it| it.starts_with(char::is_alphabetic))
                    {
                        let message =
                            "this `\\\\` is read as two backslashes, not as an escape for one";
                        findings.hint(lexeme.span, message, "write `#x5C` for each backslash");
                    }
                }
            }
            lexeme.shape = Shape::Text(text);
        }
    }
}

/// Whether a string holds `[0-9]` or `[^<]`.
fn is_like_pattern(text: &str) -> bool {
    let mut insides = text.split('[').skip(1).filter_map(|it| Some(it.split_once(']')?.0));
    insides.any(|it| (it.len() > 1 && it.starts_with('^')) || has_range(it))
}

fn with_backslash<'l>(lexeme: &'l Lexeme<'_>) -> Option<&'l str> {
    let Shape::Quoted(text) = &lexeme.shape else { return None };
    text.contains('\\').then_some(text)
}

/// Whether it is a string such as `"\r\n"`.
fn is_white_space(lexeme: &Lexeme<'_>) -> bool {
    with_backslash(lexeme).is_some_and(|it| unescaped(it).0.chars().all(char::is_whitespace))
}

/// Whether a string hardly stands for its backslash. It would where a rule lists the escapes of a
/// language, each as an alternative.
fn is_like_escape(Rule { name, body, .. }: &Rule<'_>, at: usize) -> bool {
    const WORDS: [&str; 9] = ["ws", "sp", "nl", "cr", "lf", "crlf", "eol", "tab", "ht"];
    const PARTS: [&str; 6] = ["space", "white", "blank", "line", "separator", "terminator"];
    let Some(text) = with_backslash(&body[at]) else { return false };
    let name = name.text.chars().take(64).collect::<String>().to_lowercase();
    let neighbours = [at.checked_sub(2), Some(at + 2)].map(|it| body.get(it?));
    let is_among_characters = stands_alone(body, at)
        && neighbours.into_iter().flatten().any(|it| !it.is_word() && it.character().is_some());
    if text == "\\\\" {
        let begins_alternative = body[..at].last().is_none_or(|it| !it.ends_item() && !it.is(","));
        return (begins_alternative && !stands_alone(body, at)) || name.contains("backslash");
    }
    is_white_space(&body[at])
        && !name.contains("esc")
        && (is_among_characters
            || !stands_alone(body, at)
            || name.split(['_', '-', ' ']).any(|it| WORDS.contains(&it))
            || PARTS.iter().any(|it| name.contains(it)))
}

fn is_beyond_standards(lexeme: &Lexeme<'_>, dialect: &Dialect) -> bool {
    match &lexeme.shape {
        Shape::Token(Kind::Leaf(ExprKind::Regex(..))) => true,
        Shape::Token(Kind::Leaf(ExprKind::Terminal(_))) => !dialect.is_w3c(),
        _ => {
            lexeme.is("..")
                || (lexeme.is_any(&ELLIPSES) && !lexeme.is_tight())
                || (dialect.is_iso() && lexeme.is_any(&["*", "+"]) && lexeme.is_tight())
                || (dialect.is_w3c() && lexeme.is("{"))
                || !(dialect.is_iso() || dialect.is_bnf() || dialect.is_w3c())
        }
    }
}
