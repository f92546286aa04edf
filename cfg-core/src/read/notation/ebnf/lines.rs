//! What the line breaks in a rule mean.

use itertools::Itertools;

use super::dialect::Dialect;
use super::findings::Findings;
use super::layout::Rule;
use super::lexeme::{Gap, Lexeme, OPENERS, Shape};

/// The specifications of C and Java have `name:` and then an alternative a line, with no bars.
pub(super) fn add_bars(rules: &mut [Rule<'_>], dialect: &Dialect, findings: &mut Findings) {
    let begin_below =
        rules.iter().all(|it| it.body.first().is_some_and(|it| it.indent().is_some()));
    if dialect.has_bars || !dialect.sign.chars().all(|it| it == ':') || !begin_below {
        return;
    }
    for Rule { body, .. } in rules {
        for lexeme in std::mem::take(body) {
            if lexeme.indent().is_some() && !body.is_empty() {
                findings.take("line break", "alternative");
                let message =
                    "each line is read as an alternative, not as going on with the one before";
                findings.doubt(lexeme.span, message, "put `|` between alternatives");
                body.push(Lexeme {
                    shape: Shape::Sign,
                    text: "|",
                    span: lexeme.span,
                    gap: lexeme.gap,
                });
                body.push(Lexeme { gap: Gap::Space, ..lexeme });
            } else {
                body.push(lexeme);
            }
        }
    }
}

/// A rule that has lost its defining sign looks like the end of the one before.
pub(super) fn check_margin(rules: &[Rule<'_>], dialect: &Dialect, findings: &mut Findings) {
    let is_like_head = |(before, first): &(&Lexeme<'_>, &Lexeme<'_>)| {
        let name = first.name().or(first.is_word().then_some(first.text));
        first.indent() == Some(0)
            && before.ends_item()
            && name.is_some_and(|it| !dialect.names.contains(it))
    };
    let mut neighbours = rules.iter().flat_map(|it| it.body.iter().tuple_windows());
    if let Some((_, first)) = neighbours.find(is_like_head) {
        let message = "this line is read as going on with the rule before it";
        findings.hint(first.span, message, "indent it, or add a defining sign if it begins a rule");
    }
}

/// Some begin every alternative's line with a bar, the first too. Others mean ε before that one.
pub(super) fn remove_first_bars(rules: &mut [Rule<'_>], findings: &mut Findings) {
    let is_first = |before: Option<&Lexeme<'_>>, it: &Lexeme<'_>| {
        it.is("|") && it.indent().is_some() && before.is_none_or(|it| it.is_any(&OPENERS))
    };
    // ε is surely meant before one alternative, or where every other is recursive.
    let is_list = |Rule { name, body, .. }: &Rule<'_>| {
        let is_own = |it: &Lexeme<'_>| it.name().unwrap_or(it.text) == name.text;
        let mut alternatives = body.split(|it| it.is("|")).skip(1);
        alternatives.clone().count() > 1 && alternatives.any(|it| !it.iter().any(is_own))
    };
    let has_first_bar = |Rule { body, .. }: &Rule<'_>| {
        (0..body.len()).any(|at| is_first(body[..at].last(), &body[at]))
    };
    let (lists, others): (Vec<_>, Vec<_>) =
        rules.iter().filter(|it| has_first_bar(it)).partition(|it| is_list(it));
    if lists.len() <= others.len() {
        if let Some(bar) = lists.first().and_then(|it| it.body.iter().find(|it| it.is("|"))) {
            let message = "an empty alternative is read before this `|`";
            findings.hint(bar.span, message, "write `ε` for one, or remove the `|`");
        }
        return;
    }
    for Rule { body, .. } in rules {
        let mut is_removed = false;
        for lexeme in std::mem::take(body) {
            is_removed = !is_removed && is_first(body.last(), &lexeme);
            if is_removed {
                findings.take("first |", "passed over");
                let message = "no empty alternative is read before this `|`";
                findings.doubt(lexeme.span, message, "remove the `|`, or write `ε` before it");
            } else {
                body.push(lexeme);
            }
        }
    }
}
