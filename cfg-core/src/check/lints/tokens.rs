//! `tokens`: rules and literals that are plainly meant as something else.

use std::collections::HashSet;

use itertools::Itertools;

use super::Linter;
use crate::check::lower::Origin;
use crate::grammar::analysis::{recursive_groups, users};
use crate::grammar::{NonterminalId, Symbol, Terminal};
use crate::read::diagnostic::{Diagnostic, Lint};
use crate::read::link::Input;
use crate::read::syntax::Role;

/// Fewer letters and digits than this are an alphabet of the classroom.
const WIDE: u32 = 6;

impl Linter<'_> {
    /// Reports where plain rules string characters together, between which text would be skipped.
    pub(super) fn forgotten_tokens(&mut self) {
        if self.linked.input() != Input::Lexed || self.linked.with_role(Role::Skip).next().is_none()
        {
            return;
        }
        let (letters, is_outside) = (self.letters_of_characters(), self.outside_tokens());
        let is_wide = |symbol: Symbol| {
            self.letters(symbol, &letters).is_some_and(|it| it.count_ones() >= WIDE)
        };
        let mut strings = HashSet::new();
        for rule in self.grammar.rules.iter().filter(|it| is_outside[it.head.index()]) {
            let joins = |(a, b): (&Symbol, &Symbol)| {
                let is_part = |it: Symbol| is_wide(it) || it == rule.head.into();
                is_part(*a) && is_part(*b) && (is_wide(*a) || is_wide(*b))
            };
            strings.extend(rule.body.iter().tuple_windows().any(joins).then_some(rule.head));
        }
        let repetitions = self.lowered.marks.repetitions.iter();
        strings.extend(
            repetitions
                .filter(|it| it.1.max.is_none_or(|max| max > 1) && is_wide(it.1.item))
                .map(|it| *it.0),
        );

        let tokens = self.linked.with_role(Role::Token).chain(self.linked.with_role(Role::Layout));
        let has_tokens = users(self.grammar, tokens.collect());
        let of_rules =
            self.definitions().map(|it| (it, it, self.linked.definitions[it.index()].name.span));
        let of_parts = self
            .helpers()
            .into_iter()
            .filter(|it| !it.1.is_in_difference)
            .map(|(it, place)| (it, place.owner, place.span));
        let places = of_rules
            .chain(of_parts)
            .filter(|it| strings.contains(&it.0) && is_outside[it.1.index()]);
        for (_, owner, span) in places.unique_by(|it| it.1).collect_vec() {
            let name = self.name(owner);
            let fault = match has_tokens[owner.index()] || self.linked.entries.contains(&owner) {
                _ if self.linked.is_textbook(span) || !self.reachable[owner.index()] => continue,
                true => Diagnostic::error(
                    span,
                    "each of these characters is a token, so skipped text may part them",
                )
                .help("move them into a `#[token]` rule"),
                false => self
                    .at_definition(
                        owner,
                        format!("`{name}` is no token, so skipped text may part its characters"),
                    )
                    .help("mark it `#[token]`"),
            };
            self.report(Lint::Tokens, owner, fault);
        }
    }

    /// For each nonterminal that is one character and no token, the ASCII letters and digits it can be.
    fn letters_of_characters(&self) -> Vec<Option<u128>> {
        let mut letters = vec![None; self.grammar.names.count()];
        let groups = recursive_groups(self.grammar);
        for &head in (0..groups.count() as u32).flat_map(|it| &groups[it]) {
            let is_token = self.linked.role(head) != Role::Rule
                || self.lowered.origins[head.index()] == Origin::Regex;
            let mut bodies =
                self.by_head[head.0].iter().map(|&it| &self.grammar.rules[it as usize].body[..]);
            let add = |all: u128, body: &[Symbol]| {
                Some(all | self.letters(*body.iter().exactly_one().ok()?, &letters)?)
            };
            letters[head.index()] = bodies.try_fold(0, add).filter(|_| !is_token);
        }
        letters
    }

    fn letters(&self, symbol: Symbol, known: &[Option<u128>]) -> Option<u128> {
        let among = |has: &dyn Fn(u32) -> bool| {
            let members = (0..0x80_u8).filter(|it| it.is_ascii_alphanumeric() && has((*it).into()));
            members.fold(0, |all, it| all | 1_u128 << it)
        };
        match symbol {
            Symbol::Nonterminal(it) => known[it.index()],
            Symbol::Terminal(it) => match &self.grammar.terminals[it.index()] {
                Terminal::Class(class) => Some(among(&|it| {
                    class.ranges().iter().any(|range| (range.0..=range.1).contains(&it))
                })),
                Terminal::Text(text) | Terminal::Caseless(text) => {
                    let only = text.chars().exactly_one().ok()?;
                    Some(among(&|it| it == only.into()))
                }
                _ => None,
            },
        }
    }

    pub(super) fn patterns_as_literals(&mut self) {
        let places = self
            .lowered
            .occurrences
            .iter()
            .filter(|it| !it.span.is_in_file() && !self.linked.is_textbook(it.span));
        let suspects: Vec<(NonterminalId, _, _)> = places
            .filter_map(|place| {
                let Symbol::Terminal(terminal) = place.symbol else { return None };
                let Terminal::Text(text) = &self.grammar.terminals[terminal.index()] else {
                    return None;
                };
                looks_like_pattern(text).then_some((place.owner, place.span, text))
            })
            .collect();
        for (owner, span, text) in suspects {
            let quoted =
                if text.contains('"') { format!("{text:?}") } else { format!("r\"{text}\"") };
            let fault = Diagnostic::error(
                span,
                "this looks like a pattern, but it matches only these very characters",
            );
            self.report(Lint::Tokens, owner, fault.help(format!("write `regex!({quoted})`")));
        }
    }
}

/// Whether a text has a range in brackets, or repeats a negated class or one such as `\d`.
fn looks_like_pattern(text: &str) -> bool {
    let is_repeated = |rest: &str| rest.starts_with(['*', '+', '{']);
    let is_range = |(low, dash, high): (char, char, char)| {
        let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
        dash == '-' && low < high && kinds.iter().any(|is| is(&low) && is(&high))
    };
    let mut classes = text.split('[').skip(1).filter_map(|it| it.split_once(']'));
    let mut escapes =
        text.split('\\').skip(1).filter_map(|it| it.strip_prefix(['d', 'w', 's', 'D', 'W', 'S']));
    escapes.any(is_repeated)
        || text.contains("\\p{")
        || classes.any(|(inside, rest)| {
            inside.chars().tuple_windows().any(is_range) || (inside.len() > 1 && is_repeated(rest))
        })
}
