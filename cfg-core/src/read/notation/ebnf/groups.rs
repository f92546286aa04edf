//! Pairs of brackets: options, repetitions, mere groups, or terminals.

use itertools::Itertools;

use super::dialect::Dialect;
use super::findings::Findings;
use super::layout::Rule;
use super::lexeme::{CLOSERS, ELLIPSES, Lexeme, OPENERS, POSTFIXES, Shape};
use crate::read::notation::extended::{Bracket, Kind};

pub(super) struct Groups<'d> {
    dialect: &'d Dialect,
    has_bare_terminals: bool,
    /// Whether braces only group, as they do where `{ x }...` or `{ x }*` repeats.
    braces_group: bool,
    /// Whether several brackets are like `[ x ]*`.
    repeats_brackets: bool,
}

impl<'d> Groups<'d> {
    pub fn new(rules: &[Rule<'_>], dialect: &'d Dialect, has_bare_terminals: bool) -> Self {
        let followed = |closer: &str, signs: &[&str]| {
            let pairs = rules.iter().flat_map(|it| it.body.iter().tuple_windows());
            pairs.filter(|(it, next)| it.is(closer) && next.is_any(signs)).count()
        };
        let braces = rules.iter().flat_map(|it| &it.body).filter(|it| it.is("}")).count();
        let repeated = followed("}", &POSTFIXES);
        let braces_group = followed("}", &ELLIPSES) > 0 || (repeated > 1 && repeated * 2 > braces);
        Self {
            dialect,
            has_bare_terminals,
            braces_group,
            repeats_brackets: followed("]", &["*", "+"]) > 1,
        }
    }

    /// Settles the brackets that do not mean what they usually do.
    pub fn settle(&self, body: &mut [Lexeme<'_>], findings: &mut Findings) {
        let mut opens = Vec::new();
        for close in 0..body.len() {
            if body[close].is_any(&OPENERS) {
                opens.push(close);
            } else if let Some(kind) = CLOSERS.iter().position(|it| body[close].is(it))
                && let Some(open) = opens.pop_if(|it| body[*it].is(OPENERS[kind]))
            {
                let (pair, after) = body[open..].split_at(close + 1 - open);
                if pair[0].is("(") && self.are_terminals(pair, after, findings) {
                    body[open].shape = Shape::Text("(".into());
                    body[close].shape = Shape::Text(")".into());
                } else if !pair[0].is("(") && self.only_group(&pair[0], after, findings) {
                    body[open].shape = Shape::Token(Kind::Open(Bracket::Group));
                    body[close].shape = Shape::Token(Kind::Close(Bracket::Group));
                }
            }
        }
    }

    /// The `?`, `*` or `+` that applies to the bracket before it.
    fn postfix<'a>(&self, after: &[Lexeme<'a>]) -> Option<&'a str> {
        let sign = after.first().filter(|it| it.is_any(&POSTFIXES))?;
        let is_infix = !sign.is_tight() && after.get(1).is_some_and(Lexeme::begins_item);
        (!(is_infix && self.dialect.is_classic())).then_some(sign.text)
    }

    /// The parentheses of `( <expr> )` group nothing.
    fn are_terminals(
        &self,
        pair: &[Lexeme<'_>],
        after: &[Lexeme<'_>],
        findings: &mut Findings,
    ) -> bool {
        let is_idle = matches!(pair, [_, only, _] if only.name().is_some())
            && after.first().is_none_or(|it| it.begins_item() || it.is("|") || it.is_any(&CLOSERS));
        if !is_idle || !self.dialect.is_classic() || self.dialect.is_quoted("(") {
            return false;
        }
        let message = match self.has_bare_terminals {
            true => "these parentheses are read as terminals, not as a group",
            false => "these parentheses are read as a group, not as terminals",
        };
        let help = "put them in quotes, or remove them";
        findings.warn(!self.has_bare_terminals, pair[0].span, message, help);
        self.has_bare_terminals
    }

    /// For `[` and `{`. With a `?`, `*` or `+` after it, any bracket only groups.
    fn only_group(&self, open: &Lexeme<'_>, after: &[Lexeme<'_>], findings: &mut Findings) -> bool {
        let is_square = open.is("[");
        let postfix = self.postfix(after);
        let has_dots = after.first().is_some_and(|it| it.is_any(&ELLIPSES));
        let doubt = match postfix {
            Some("+") if is_square => Some((
                "these brackets are read as a group, not as an option, since `+` follows",
                "write `( … )+`, or `( … )*` if there may be none",
            )),
            None if is_square && self.repeats_brackets => Some((
                "these brackets are read as an option, though others only group",
                "write `( … )` for a group",
            )),
            None if !is_square && self.braces_group && !has_dots => Some((
                "these braces are read as a group, like the others, not as a repetition",
                "write `( … )` for a group, or `{ … }*` for any number",
            )),
            _ => None,
        };
        if let Some((message, help)) = doubt {
            findings.warn(is_square && postfix.is_none(), open.span, message, help);
        }
        let is_group = postfix.is_some() || (!is_square && self.braces_group);
        let (sign, meaning) = if is_square { ("[ ]", "option") } else { ("{ }", "repetition") };
        findings.take(sign, if is_group { "group" } else { meaning });
        is_group
    }
}
