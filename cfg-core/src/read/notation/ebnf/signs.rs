//! What each sign on a right side means.

use itertools::Itertools;

use super::bare::extend_sign;
use super::dialect::Dialect;
use super::findings::Findings;
use super::groups::Groups;
use super::layout::Rule;
use super::lexeme::{ELLIPSES, Lexeme, POSTFIXES, Shape, stands_alone};
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::Scanner;
use crate::read::notation::extended::{Kind, Token, any_character};
use crate::read::source::Span;
use crate::read::syntax::ExprKind;

pub(super) struct Signs<'d> {
    dialect: &'d Dialect,
    /// Whether some terminals are surely without quotes, so that others may well be.
    has_bare_terminals: bool,
    groups: Groups<'d>,
}

/// A sign, with what stands around it.
struct Place<'l, 'a> {
    body: &'l [Lexeme<'a>],
    at: usize,
    follows_item: bool,
}

impl<'l, 'a> Place<'l, 'a> {
    fn sign(&self) -> &'l Lexeme<'a> {
        &self.body[self.at]
    }

    fn next(&self) -> Option<&'l Lexeme<'a>> {
        self.body.get(self.at + 1)
    }

    fn precedes_item(&self) -> bool {
        self.next().is_some_and(Lexeme::begins_item)
    }

    /// Whether it is like the `+` of `<a> + <b>`.
    fn is_infix(&self) -> bool {
        self.follows_item && self.precedes_item() && !self.sign().is_tight()
    }
}

/// What becomes of a sign.
enum Meaning {
    Token(Kind),
    /// A terminal with no quotes.
    Bare,
    /// `~`, which takes so many lexemes with it.
    Complement(Class, usize),
    LookAhead,
}

impl<'d> Signs<'d> {
    pub fn new(rules: &[Rule<'_>], dialect: &'d Dialect, has_bare_words: bool) -> Self {
        let is_bare = |it: &[Lexeme<'_>]| {
            let is_sum = it[0].name().is_some()
                && it[1].is_any(&["+", "*"])
                && !it[1].is_tight()
                && it[2].name().is_some();
            is_sum && !dialect.is_quoted(it[1].text)
        };
        let has_bare_signs = rules.iter().any(|Rule { body, .. }| {
            body.iter().any(|it| it.is_any(&["=", "<", ">", ":=", ":", "@", "%", "^"]))
                || body.windows(3).any(is_bare)
        });
        let has_bare_terminals = has_bare_words || has_bare_signs;
        Self {
            dialect,
            has_bare_terminals,
            groups: Groups::new(rules, dialect, has_bare_terminals),
        }
    }

    /// The tokens of a right side, and the place of any look-ahead in it.
    pub fn tokens(
        &self,
        mut body: Vec<Lexeme<'_>>,
        findings: &mut Findings,
    ) -> (Vec<Token>, Option<Span>) {
        self.groups.settle(&mut body, findings);
        let (mut look_ahead, mut follows_item) = (None, false);
        // The lexemes that have become parts of others.
        let mut is_taken = vec![false; body.len()];
        let mut last_bare = None;
        for at in 0..body.len() {
            if is_taken[at] {
                continue;
            }
            let span = body[at].span;
            if body[at].is_word() {
                is_taken[at + 1] = true;
                body[at].shape = Shape::Token(count(&body[at..], findings));
            } else if matches!(body[at].shape, Shape::Sign) {
                match self.meaning(&Place { body: &body, at, follows_item }, findings) {
                    Meaning::Token(kind) => body[at].shape = Shape::Token(kind),
                    Meaning::LookAhead => {
                        (look_ahead, is_taken[at]) = (look_ahead.or(Some(span)), true)
                    }
                    Meaning::Complement(class, len) => {
                        is_taken[at + 1..=at + len].fill(true);
                        body[at].span = span.to(body[at + len].span);
                        body[at].shape = Shape::Token(Kind::terminal(Terminal::class(
                            class.complement(Class::MAX_CHAR),
                        )));
                    }
                    Meaning::Bare => {
                        findings.take("bare sign", "terminal");
                        let (before, rest) = body.split_at_mut(at);
                        is_taken[at] = extend_sign(last_bare.map(|it| &mut before[it]), &rest[0]);
                        body[at].shape = Shape::Text(body[at].text.into());
                        last_bare = if is_taken[at] { last_bare } else { Some(at) };
                        follows_item = true;
                        continue;
                    }
                }
            }
            (follows_item, last_bare) = (body[at].ends_item(), None);
        }
        let token = |Lexeme { shape, span, .. }| {
            let kind = match shape {
                Shape::Name(name) => Kind::reference(name),
                Shape::Text(text) => Kind::text(text),
                Shape::Token(kind) => kind,
                _ => unreachable!("every other shape has been settled"),
            };
            Token { kind, span }
        };
        let kept = body.into_iter().zip(is_taken).filter(|it| !it.1);
        (kept.map(|it| token(it.0)).collect(), look_ahead)
    }

    fn meaning(&self, place: &Place<'_, '_>, findings: &mut Findings) -> Meaning {
        let (sign, dialect) = (place.sign(), self.dialect);
        let is_classic = dialect.is_classic();
        let mut take = |sign, meaning, kind| {
            findings.take(sign, meaning);
            Meaning::Token(kind)
        };
        let is_prefix =
            !sign.is_tight() && place.next().is_some_and(|it| it.is_tight() && it.begins_item());
        match sign.text {
            "|" | "∣" => Meaning::Token(Kind::Bar),
            "(" | ")" | "[" | "]" | "{" | "}" if !(is_classic && is_listed(place)) => {
                operator(sign)
            }
            "?" | "*" | "+" if place.follows_item => self.postfix(place, findings),
            "," => self.comma(place, findings),
            "-" | "−" | "–" => self.minus(place, findings),
            "..." | "…" | ".." | "..=" => self.dots(place, findings),
            "!" if is_prefix && dialect.has_bars && !is_classic => Meaning::LookAhead,
            "&" if !is_classic && dialect.has_strings => Meaning::LookAhead,
            "!" if dialect.is_iso() && (dialect.has_strings || !dialect.has_bars) => {
                take("!", "alternative", Kind::Bar)
            }
            "/" if !dialect.has_bars
                || (!is_classic && (dialect.has_strings || dialect.is_w3c())) =>
            {
                findings.take("/", "alternative");
                if !dialect.is_iso() {
                    findings.doubt(
                        sign.span,
                        "`/` is read as `|`: alternatives have no order",
                        "write `|`",
                    );
                }
                Meaning::Token(Kind::Bar)
            }
            "." if !is_classic
                || place.next().is_some_and(|it| it.is_tight() && it.is_any(&POSTFIXES)) =>
            {
                take(".", "any character", Kind::terminal(any_character()))
            }
            "$" if !is_classic => take("$", "end of the input", Kind::Leaf(ExprKind::End)),
            "~" if !is_classic || is_prefix => match characters(&place.body[place.at + 1..]) {
                Some((class, len))
                    if !is_classic || is_spelled_out(&place.body[place.at + 1..][..len]) =>
                {
                    findings.take("~", "complement");
                    Meaning::Complement(class, len)
                }
                _ => self.bare(sign, findings),
            },
            _ => self.bare(sign, findings),
        }
    }

    /// For a sign that is no operator here.
    fn bare(&self, sign: &Lexeme<'_>, findings: &mut Findings) -> Meaning {
        let is_visible = !sign.text.starts_with(char::is_control);
        if self.dialect.allows_bare_signs() && is_visible {
            let message =
                format!("this `{}` is read as a terminal, though it has no quotes", sign.text);
            let help = "put it in quotes, or remove it if it is a slip";
            findings.warn(sign.is("-"), sign.span, message, help);
            return Meaning::Bare;
        }
        if sign.is_any(&POSTFIXES) {
            return operator(sign);
        }
        let error = Scanner::new(sign.text, 0, false).unexpected();
        let message = if sign.text.chars().count() > 1 {
            format!("unexpected `{}`", sign.text)
        } else {
            error.message
        };
        Meaning::Token(Kind::mistake(
            Diagnostic::error(sign.span, message).help("text goes in quotes"),
        ))
    }

    fn postfix(&self, place: &Place<'_, '_>, findings: &mut Findings) -> Meaning {
        let sign = place.sign();
        let may_be_terminal = self.dialect.allows_bare_signs()
            && !self.dialect.is_bare
            && !self.dialect.is_quoted(sign.text);
        if may_be_terminal && place.is_infix() {
            if self.has_bare_terminals && !self.dialect.is_w3c() {
                return self.bare(sign, findings);
            }
            let message = format!(
                "this `{}` is read as an operator on what is before it, not as a terminal",
                sign.text
            );
            findings.hint(
                sign.span,
                message,
                "put a terminal in quotes, and no space before an operator",
            );
        }
        findings.take("? * +", "option and repetition");
        operator(sign)
    }

    fn comma(&self, place: &Place<'_, '_>, findings: &mut Findings) -> Meaning {
        let (sign, dialect) = (place.sign(), self.dialect);
        if !dialect.has_commas && !self.dialect.is_quoted(sign.text) {
            if dialect.is_classic() {
                return self.bare(sign, findings);
            }
            let is_first = !place.follows_item && place.precedes_item() && place.at > 0;
            let (message, meaning) = match is_first {
                true => (
                    "this `,` is read as a terminal, since no item stands before it",
                    Meaning::Bare,
                ),
                false => (
                    "this `,` is read as parting two items, not as a terminal",
                    Meaning::Token(Kind::Comma),
                ),
            };
            let help = "write `\",\"` for the terminal, and commas between all items or none";
            findings.warn(!is_first, sign.span, message, help);
            return meaning;
        }
        findings.take(",", "sequence");
        Meaning::Token(Kind::Comma)
    }

    fn minus(&self, place: &Place<'_, '_>, findings: &mut Findings) -> Meaning {
        let (sign, dialect) = (place.sign(), self.dialect);
        let is_between = place.follows_item && place.precedes_item();
        if dialect.is_classic() {
            let removes_text = place.next().is_some_and(|it| it.name().is_none());
            if !is_between
                || !(self.dialect.is_quoted(sign.text) || removes_text && !self.has_bare_terminals)
            {
                return self.bare(sign, findings);
            }
            let message = "this `-` is read as leaving something out, not as a terminal";
            findings.doubt(sign.span, message, "write `\"-\"` for the terminal");
        } else if dialect.allows_bare_signs()
            && (!place.follows_item || is_between && self.has_bare_terminals && !dialect.is_w3c())
        {
            return self.bare(sign, findings);
        }
        findings.take("-", if is_between { "difference" } else { "at least once" });
        Meaning::Token(Kind::Minus)
    }

    /// For dots that are part of no range.
    fn dots(&self, place: &Place<'_, '_>, findings: &mut Findings) -> Meaning {
        let sign = place.sign();
        let is_text = |it: &Lexeme<'_>| matches!(it.shape, Shape::Text(_));
        let is_like_range = place.follows_item
            && is_text(&place.body[place.at - 1])
            && place.next().is_some_and(|it| is_text(it) && it.is_tight() == sign.is_tight());
        if place.follows_item && sign.is_any(&ELLIPSES) {
            findings.take("...", "at least once");
            if is_like_range || !self.dialect.is_bnf() {
                let message =
                    format!("this `{}` is read as one or more of what is before it", sign.text);
                let help = "write `+` for that; the ends of a range are single characters";
                findings.warn(self.dialect.is_bnf(), sign.span, message, help);
            }
            return Meaning::Token(Kind::Postfix(1, None));
        }
        let error = Diagnostic::error(
            sign.span,
            format!("there is no telling what this `{}` leaves out", sign.text),
        );
        let help = "a range has one character at each end, as in `\"a\" .. \"z\"`; list anything else in full";
        Meaning::Token(Kind::mistake(error.help(help)))
    }
}

fn operator(sign: &Lexeme<'_>) -> Meaning {
    let kind = sign.text.chars().next().and_then(Kind::of_sign);
    Meaning::Token(kind.expect("it is a bracket or a postfix"))
}

/// Whether a bracket is an alternative among others, as in `+ | ( | )`.
fn is_listed(place: &Place<'_, '_>) -> bool {
    let is_bar = |it: Option<&Lexeme<'_>>| it.is_none_or(|it| it.is("|"));
    stands_alone(place.body, place.at)
        && is_bar(place.body[..place.at].last())
        && is_bar(place.next())
}

/// The class that `"a"`, `[a-z]` or `("a" | [0-9])` is, and how many lexemes it has.
fn characters(lexemes: &[Lexeme<'_>]) -> Option<(Class, usize)> {
    let (first, rest) = lexemes.split_first()?;
    if !first.is("(") {
        return Some((class_of(first)?, 1));
    }
    let mut ranges = Vec::new();
    for (at, (member, sign)) in rest.iter().tuples().enumerate() {
        ranges.extend_from_slice(class_of(member)?.ranges());
        if !sign.is("|") {
            return sign.is(")").then(|| (Class::new(ranges), 2 * at + 3));
        }
    }
    None
}

/// Whether no terminal among them is a bare word.
fn is_spelled_out(lexemes: &[Lexeme<'_>]) -> bool {
    !lexemes.iter().any(|it| it.text.starts_with(char::is_alphanumeric))
}

fn class_of(lexeme: &Lexeme<'_>) -> Option<Class> {
    match &lexeme.shape {
        Shape::Token(Kind::Leaf(ExprKind::Terminal(Terminal::Class(class)))) => Some(class.clone()),
        Shape::Token(Kind::Leaf(ExprKind::Terminal(Terminal::Text(text)))) | Shape::Text(text) => {
            text.chars().exactly_one().ok().map(|it| Class::new([(it.into(), it.into())]))
        }
        _ => None,
    }
}

/// For a number and the `*` after it.
fn count(lexemes: &[Lexeme<'_>], findings: &mut Findings) -> Kind {
    let span = lexemes[0].span;
    let Ok(times) = lexemes[0].text.parse() else {
        let error = Diagnostic::error(span, "this count is too large");
        return Kind::mistake(error.help("write `{item}` for any number"));
    };
    if times == 1 && lexemes[1].is_tight() {
        let message = "this is read as exactly once, not as ABNF's one or more";
        findings.hint(span, message, "write `item+`, or name the notation `abnf`");
    }
    findings.take("3 *", "count");
    Kind::Times(times)
}
