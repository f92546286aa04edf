//! Where rules begin.

use std::ops::Range;

use super::dialect::{DEFINING_SIGNS, Dialect};
use super::lexeme::{Gap, Lexeme, Shape};

/// A name and a defining sign.
pub(super) struct Head {
    pub name: Range<usize>,
    pub sign: &'static str,
    /// The first lexeme after the sign.
    pub end: usize,
    /// Whether it follows a terminator or nothing.
    is_after_rule: bool,
    indent: Option<usize>,
}

/// The defining sign of most rules. No heading has `::=`, so one of those is enough.
pub(super) fn main_sign(lexemes: &[Lexeme<'_>], dialect: &Dialect) -> &'static str {
    let heads = candidates(lexemes, dialect);
    let count = |sign| {
        heads
            .iter()
            .filter(|it| it.sign == sign && (it.indent.is_some() || it.is_after_rule))
            .count()
    };
    let most =
        DEFINING_SIGNS.into_iter().rev().max_by_key(|&it| count(it)).filter(|&it| count(it) > 0);
    most.filter(|_| dialect.is_iso() || count("::=") == 0).unwrap_or("::=")
}

fn candidates(lexemes: &[Lexeme<'_>], dialect: &Dialect) -> Vec<Head> {
    let is_after_rule = |at: usize| {
        lexemes[..at]
            .last()
            .is_none_or(|it| it.is_any(&[";", "."]) || matches!(it.shape, Shape::Mark(_)))
    };
    let head = |(at, lexeme): (usize, &Lexeme<'_>)| {
        let sign = DEFINING_SIGNS.into_iter().find(|it| lexeme.is(it))?;
        // A line of `=` underlines a title.
        if lexemes.get(at + 1).is_some_and(|it| it.is_tight() && it.is("=")) && sign == "=" {
            return None;
        }
        let end = at - usize::from(sign == "::=" && lexemes[..at].last()?.is("?"));
        let last = end
            .checked_sub(1)
            .filter(|&it| lexemes[it].is_word() || lexemes[it].name().is_some())?;
        let first_word = |goes_on: fn(Gap) -> bool| {
            let is_inside = |at: usize| {
                at > 0
                    && lexemes[at].is_word()
                    && lexemes[at - 1].is_word()
                    && goes_on(lexemes[at].gap)
            };
            (0..=last).rev().find(|&it| !is_inside(it)).unwrap_or(last)
        };
        let on_line = first_word(|it| it == Gap::Space);
        let over_lines = first_word(|it| {
            matches!(it, Gap::Space | Gap::Line { indent: 1.., follows_empty_line: false })
        });
        let indent = lexemes[on_line].indent();
        let first = if dialect.is_iso()
            && is_after_rule(over_lines)
            && lexemes[over_lines].indent() < indent
        {
            over_lines
        } else if is_after_rule(on_line) || indent == Some(0) || (indent.is_some() && sign != "::=")
        {
            on_line
        } else {
            last
        };
        let (is_after_rule, indent) = (is_after_rule(first), lexemes[first].indent());
        // In `a ::= b`, and on the next line `::= c`, the `b` is no head.
        let goes_on = lexeme.indent().is_some() && indent.is_none() && !is_after_rule;
        (!goes_on).then_some(Head { name: first..end, sign, end: at + 1, is_after_rule, indent })
    };
    lexemes
        .iter()
        .enumerate()
        .filter(|it| matches!(it.1.shape, Shape::Sign))
        .filter_map(head)
        .collect()
}

/// The candidates that begin rules. The others are terminals, or the colon of a heading.
pub(super) fn find(lexemes: &[Lexeme<'_>], dialect: &Dialect) -> Vec<Head> {
    let mut candidates = candidates(lexemes, dialect).into_iter().peekable();
    let mut heads: Vec<Head> = Vec::new();
    let mut indent = usize::MAX;
    while let Some(head) = candidates.next() {
        let is_bracketed = lexemes[head.name.start].name().is_some();
        let is_head = if head.sign == "::=" {
            true
        } else if head.sign == dialect.sign {
            head.is_after_rule || head.indent.is_some() || (is_bracketed && !dialect.is_bare)
        } else if head.sign == ":" && !is_bracketed {
            let end = candidates.peek().map_or(lexemes.len(), |it| it.name.start);
            head.is_after_rule && dialect.is_iso() && lexemes[end - 1].is_any(&[";", "."])
        } else {
            (head.is_after_rule && !dialect.is_bare) || head.indent.is_some_and(|it| it <= indent)
        };
        if is_head {
            indent = head.indent.unwrap_or(indent);
            heads.push(head);
        }
    }
    heads
}
