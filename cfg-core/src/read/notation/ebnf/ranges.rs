//! Ranges of characters outside a class: `"0" .. "9"`, `'a'-'z'`, `0 | 1 | ... | 9`.

use itertools::Itertools;

use super::dialect::Dialect;
use super::findings::Findings;
use super::lexeme::{ELLIPSES, Lexeme, OPENERS, Shape};
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::extended::Kind;
use crate::read::syntax::ExprKind;

const DOTS: [&str; 4] = ["..", "...", "…", "..="];

/// Whether two characters are ascending digits, or ascending letters of one case.
pub(super) fn is_natural(low: char, high: char) -> bool {
    let kinds: [fn(char) -> bool; 3] =
        [|it| it.is_ascii_digit(), char::is_lowercase, char::is_uppercase];
    low < high && kinds.iter().any(|is| is(low) && is(high))
}

/// Makes a class of each range.
pub(super) fn fold(body: &mut Vec<Lexeme<'_>>, dialect: &Dialect, findings: &mut Findings) {
    let mut rest = std::mem::take(body).into_iter();
    let mut has_bare_range = false;
    while let Some(mut first) = rest.next() {
        let (len, shape) = match (first.character(), first.text.chars().collect_tuple()) {
            (Some(low), _) => range(low, &first, body, rest.as_slice(), dialect, findings).unzip(),
            (_, Some((low, '-', high))) if first.is_word() && is_natural(low, high) => {
                findings.take("a-z", "range");
                (None, Some(class([(low, high)])))
            }
            _ => (None, None),
        };
        if let Some(shape) = shape {
            has_bare_range |= first.is_word() && len.is_some();
            let last = rest.by_ref().take(len.unwrap_or(0)).last();
            first.span = last.map_or(first.span, |it| first.span.to(it.span));
            first.shape = shape;
        }
        body.push(first);
        if body.last().is_some_and(|it| it.is("]")) {
            fold_brackets(body, dialect, findings);
        }
    }
    // In `a | b | ... | z`, the `a` is a letter like the others.
    for lexeme in
        body.iter_mut().filter(|it| has_bare_range && it.is_word() && it.character().is_some())
    {
        lexeme.shape = Shape::Text(lexeme.text.into());
    }
}

fn class(ranges: impl IntoIterator<Item = (char, char)>) -> Shape {
    let class = Class::new(ranges.into_iter().map(|it| (it.0.into(), it.1.into())));
    Shape::Token(Kind::terminal(Terminal::class(class)))
}

/// The range that `first` begins, and how many more lexemes it takes.
fn range(
    low: char,
    first: &Lexeme<'_>,
    before: &[Lexeme<'_>],
    after: &[Lexeme<'_>],
    dialect: &Dialect,
    findings: &mut Findings,
) -> Option<(usize, Shape)> {
    let is_bar =
        |at: usize| after.get(at).is_some_and(|it| it.is("|") || it.is(",") && !dialect.is_bare);
    let at = usize::from(is_bar(0));
    let sign = after.get(at)?;
    let len = at + 2 + usize::from(is_bar(at + 1));
    let last = after.get(len - 1)?;
    let (high, span) = (last.character()?, first.span.to(last.span));
    let (is_listed, is_natural) = (len > 2, is_natural(low, high));
    if (first.is_word() || last.is_word()) && !is_natural {
        return None;
    }
    if sign.is("-") && !is_listed {
        let is_tight = sign.is_tight() && last.is_tight();
        let is_excepted =
            before.last().is_some_and(|it| it.is("-") && (it.is_tight() || !is_tight));
        if low >= high
            || is_excepted
            || (dialect.is_classic() && !is_natural)
            || (dialect.is_bare && !is_tight && low as u32 + 3 > high as u32)
        {
            return None;
        }
        if !is_tight {
            findings.doubt(
                span,
                "this is read as a range of characters, not as a difference or a minus sign",
                "write `..` between the ends of a range",
            );
        }
        findings.take("-", "range");
        return Some((len, class([(low, high)])));
    }
    let dots = DOTS.into_iter().find(|it| sign.is(it))?;
    // `"a"... "b"` and `"-" ... "+"` are repetitions.
    let is_postfix = ELLIPSES.contains(&dots) && at == 0 && sign.is_tight() && !after[1].is_tight();
    let is_wide = is_natural && high as u32 - low as u32 > 2;
    let is_unordered = low > high && dialect.is_bnf() && !self::is_natural(high, low);
    if (is_postfix && !is_wide) || (ELLIPSES.contains(&dots) && !is_listed && is_unordered) {
        return None;
    }
    if is_postfix {
        let message = "this is read as a range of characters, not as a repetition";
        findings.doubt(span, message, "write `..` for a range, or `+` for one or more");
    }
    let begins_alternative =
        before.last().is_none_or(|it| it.is_any(&["|", ","]) || it.is_any(&OPENERS));
    if is_listed && !begins_alternative {
        return None;
    }
    findings.take(dots, "range");
    if low > high {
        let error =
            Diagnostic::error(span, "this range runs backwards").help("put the lower end first");
        return Some((len, Shape::mistake(error)));
    }
    if !is_natural && low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() && low != high {
        let message =
            format!("this is read as every character from `{low}` to `{high}`, signs too");
        findings.doubt(span, message, "write a range each for digits, capitals and small letters");
    }
    let earlier = match before {
        [.., _, earlier, bar] if bar.is("|") && before[before.len() - 3].is("|") => {
            earlier.character()
        }
        [earlier, bar] if bar.is("|") => earlier.character(),
        _ => None,
    };
    let step = earlier
        .filter(|&it| is_listed && self::is_natural(it, low))
        .map_or(1, |it| low as usize - it as usize);
    if step > 1
        && is_natural
        && high.is_ascii()
        && (high as usize - low as usize).is_multiple_of(step)
    {
        let message =
            format!("this is read as going on in steps of {step}, not as every character");
        findings.doubt(span, message, "list every alternative");
        return Some((len, class((low..=high).step_by(step).map(|it| (it, it)))));
    }
    Some((len, class([(low, high)])))
}

/// `['a'-'z' '_']` and `[0..9]` are classes, though an option may look the same.
fn fold_brackets(body: &mut Vec<Lexeme<'_>>, dialect: &Dialect, findings: &mut Findings) {
    let members = |lexeme: &Lexeme<'_>| match &lexeme.shape {
        Shape::Token(Kind::Leaf(ExprKind::Terminal(Terminal::Class(class))))
            if !lexeme.text.starts_with('[') =>
        {
            Some(class.ranges().to_vec())
        }
        Shape::Text(_) => lexeme.character().map(|it| vec![(it.into(), it.into())]),
        _ => lexeme.is_any(&[",", "|"]).then(Vec::new),
    };
    let close = body.len() - 1;
    let Some(open) = body[..close].iter().rposition(|it| members(it).is_none()) else { return };
    let inside = &body[open + 1..close];
    let is_range = |it: &Lexeme<'_>| matches!(it.shape, Shape::Token(_));
    // `["-" "0".."9"]` is a sign and a digit, or nothing.
    if !body[open].is("[") || !inside.first().is_some_and(is_range) {
        return;
    }
    let span = body[open].span.to(body[close].span);
    let is_whole_rule = body[..open].last().is_none_or(|it| it.is("|"));
    if !is_whole_rule && !inside[0].is_tight() {
        return;
    }
    if !inside[0].text.starts_with(char::is_alphanumeric) || dialect.has_options {
        let message = "this is read as one of these characters, not as an option";
        findings.doubt(span, message, "write `[a-z]` for a class, or `( … )?` for an option");
    }
    let class = Class::new(inside.iter().filter_map(members).flatten());
    findings.take("[ ]", "class");
    body.truncate(open + 1);
    body[open].span = span;
    body[open].shape = Shape::Token(Kind::terminal(Terminal::class(class)));
}
