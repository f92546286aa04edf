//! BNF with no quotes, as in the Algol report. A sign is a terminal, unless that makes no sense.

use itertools::Itertools;

use super::findings::{Findings, warning};
use super::layout::Rule;
use super::lexeme::{CLOSERS, ELLIPSES, Lexeme, OPENERS, POSTFIXES, Shape};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::scanner::is_word_part;
use crate::read::source::Span;

/// Two brackets that match.
struct Pair {
    open: usize,
    close: usize,
    /// Whether it holds a choice. As terminals, its brackets would be in different alternatives.
    has_bar: bool,
    is_repeated: bool,
    /// Whether it is like `{ + <term> }` or `<digit> { <digit> }`.
    is_like_ebnf: bool,
}

/// Makes text of the signs that are no operators. Gives a warning if brackets are among them.
pub(super) fn mark_terminals(
    rules: &mut [Rule<'_>],
    findings: &mut Findings,
) -> Option<Diagnostic> {
    let pairs = rules.iter().map(pairs).collect_vec();
    let is_ebnf = pairs.iter().flatten().any(|it| it.is_like_ebnf);
    let mut brackets = None;
    for (rule, pairs) in rules.iter_mut().zip(pairs) {
        let body = &rule.body;
        let mut are_operators = body.iter().map(|it| it.is("|") && body.len() > 1).collect_vec();
        for Pair { open, close, has_bar, is_repeated, .. } in pairs {
            if has_bar || is_repeated || (is_ebnf && !body[open].is("(")) {
                (are_operators[open], are_operators[close]) = (true, true);
                let message = "these brackets are read as EBNF's, not as terminals";
                findings.doubt(
                    body[open].span,
                    message,
                    "put the terminals in quotes to tell them from operators",
                );
            }
        }
        for at in 1..body.len() {
            let follows_item = match &body[at - 1].shape {
                Shape::Name(name) => *name != rule.name.text || body[at].is_any(&ELLIPSES),
                Shape::Token(_) => true,
                _ => are_operators[at - 1] && body[at - 1].is_any(&CLOSERS),
            };
            if follows_item && is_postfix(body, at) {
                are_operators[at] = true;
                if !matches!(body[at - 1].shape, Shape::Token(_)) {
                    let message = format!(
                        "this `{}` is read as a repetition or an option, not as a terminal",
                        body[at].text
                    );
                    findings.doubt(
                        body[at].span,
                        message,
                        "put a space before a terminal, or put all terminals in quotes",
                    );
                }
            }
        }
        if are_operators.iter().zip(body).any(|(&is, it)| is && !it.is("|")) {
            findings.take("some signs", "operator");
        }
        note_lines(body, findings);
        for (mut lexeme, is_operator) in
            std::mem::take(&mut rule.body).into_iter().zip(are_operators)
        {
            if matches!(lexeme.shape, Shape::Sign) && !is_operator {
                findings.take("bare sign", "terminal");
                brackets = brackets.or(lexeme.is_any(&["[", "{"]).then_some(lexeme.span));
                if lexeme.is_any(&ELLIPSES) {
                    let message =
                        format!("`{}` is read as text, not as symbols left out", lexeme.text);
                    findings.doubt(lexeme.span, message, "write every symbol out");
                }
                if extend_sign(rule.body.last_mut(), &lexeme) {
                    continue;
                }
                lexeme.shape = Shape::Text(lexeme.text.into());
            }
            rule.body.push(lexeme);
        }
    }
    let message = "brackets are read as terminals, since no terminal is in quotes";
    let help = "put the terminals in quotes to have `[…]` optional and `{…}` repeated";
    brackets.map(|span| warning(span, message, help))
}

/// Adds a sign to the terminal that it touches, as in `>=`. False if it is one by itself.
pub(super) fn extend_sign(last: Option<&mut Lexeme<'_>>, sign: &Lexeme<'_>) -> bool {
    let joins = |it: &Lexeme<'_>| {
        !it.text.starts_with(|it| is_word_part(it) || "()[]{},;\"'`#\\".contains(it))
    };
    if let Some(last) = last.filter(|it| sign.is_tight() && joins(it) && joins(sign))
        && let Shape::Text(text) = &mut last.shape
    {
        text.push_str(sign.text);
        last.span = last.span.to(sign.span);
        return true;
    }
    false
}

/// Whether a `?`, `*`, `+` or `...` touches what is before it, and nothing after it.
fn is_postfix(body: &[Lexeme<'_>], at: usize) -> bool {
    let is_apart = |it: &Lexeme<'_>| !it.is_tight() || it.is("|") || it.is_any(&CLOSERS);
    body.get(at).is_some_and(|it| it.is_tight() && (it.is_any(&POSTFIXES) || it.is_any(&ELLIPSES)))
        && (body.get(at + 1).is_none_or(is_apart) || matches!(body[at - 1].shape, Shape::Token(_)))
}

fn pairs(Rule { name, body, .. }: &Rule<'_>) -> Vec<Pair> {
    let (mut pairs, mut opens) = (Vec::new(), Vec::<(usize, bool)>::new());
    for (at, lexeme) in body.iter().enumerate() {
        // In `( | )`, each is a terminal.
        if lexeme.is_any(&OPENERS) && body.get(at + 1).is_some_and(|it| !it.is("|")) {
            opens.push((at, false));
        } else if let Some((_, has_bar)) = opens.last_mut().filter(|_| lexeme.is("|")) {
            *has_bar = true;
        } else if let Some(kind) = CLOSERS.iter().position(|it| lexeme.is(it))
            && let Some((open, has_bar)) = opens.pop_if(|it| body[it.0].is(OPENERS[kind]))
            && at > open + 1
            && !body[at - 1].is("|")
        {
            let (first, last) = (&body[open + 1], &body[at - 1]);
            // `<r> ::= (<r>)*` describes regular expressions.
            let is_repeated =
                is_postfix(body, at + 1) && !(at == open + 2 && first.name() == Some(&name.text));
            let begins_with_sign = first.is_any(&[",", ";", "+", "-", "*", "/", "."]);
            let goes_on = lexeme.is("}")
                && last.name().is_some()
                && body[..open].last().and_then(Lexeme::name) == last.name();
            let is_like_ebnf = !lexeme.is(")")
                && match is_repeated {
                    true => body[at + 1].is_any(&ELLIPSES),
                    false => {
                        has_bar
                            || begins_with_sign
                            || goes_on
                            || first.is("(") && body[open + 2].is_any(&["+", "*", "-"])
                    }
                };
            pairs.push(Pair { open, close: at, has_bar, is_repeated, is_like_ebnf });
        }
    }
    pairs
}

fn note_lines(body: &[Lexeme<'_>], findings: &mut Findings) {
    let mut lines = body.iter().filter(|it| it.indent().is_some() && !it.is("|"));
    if lines.next().is_some() {
        findings.take("line break", "white space");
    }
    if let Some(third) = lines.nth(1).filter(|_| !body.iter().any(|it| it.is("|"))) {
        let message = "the lines of this rule are read as one sequence, not as alternatives";
        findings.doubt(
            third.span,
            message,
            "put `|` between alternatives, or write a sequence on fewer lines",
        );
    }
}

/// For a file that is otherwise like ISO's EBNF.
pub(super) fn note_commas(rules: &[Rule<'_>], findings: &mut Findings) {
    if let Some(comma) = rules.iter().flat_map(|it| &it.body).find(|it| it.is(",")) {
        let message = "this `,` is read as a terminal, not as parting two items";
        findings.doubt(comma.span, message, "put the terminals in quotes, and no other comma");
    }
}

/// Whether it has nothing that course notes lack. Their reader also knows symbols that touch.
pub(super) fn fits_a_textbook(findings: &Findings) -> bool {
    const SHARED: [&str; 12] =
        ["::=", "->", "-->", "→", "< >", ";", "#", "//", "bare word", "bare sign", "empty", "EOF"];
    !findings.is_incomplete && findings.conventions.iter().all(|it| SHARED.contains(&it.sign))
}

/// A terminal of several characters, if spaces part the symbols. Input may then have spaces too.
pub(super) fn white_space(rules: &[Rule<'_>], findings: &mut Findings) -> Option<Span> {
    let neighbours = || {
        rules
            .iter()
            .flat_map(|it| it.body.iter().tuple_windows())
            .filter(|(a, b)| a.is_leaf() && b.is_leaf())
    };
    let is_word = |it: &Lexeme<'_>| it.text.starts_with(is_word_part);
    let is_joined = neighbours().any(|(a, b)| {
        b.is_tight() && (a.name().is_some() && is_word(b) || is_word(a) && b.name().is_some())
    });
    let is_spaced = !is_joined && neighbours().any(|it| !it.1.is_tight());
    let mut all = rules.iter().flat_map(|it| &it.body);
    let word = all.find(|it| {
        is_spaced && matches!(&it.shape, Shape::Text(text) if text.chars().count() > 1)
    })?;
    findings.take("space in input", "skipped");
    Some(word.span)
}
