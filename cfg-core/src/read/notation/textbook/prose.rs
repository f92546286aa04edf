//! What a line is that is no rule.

use std::collections::HashSet;

use itertools::Itertools;

use super::lines::{ARROWS, DOUBLE_ARROWS, first_arrow, head};
use super::names::{PRIMES, is_short_name};
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_space, is_word_part};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Signs alone, as in an underline.
    Ornament,
    /// A set, a tuple or the start symbol.
    Declaration,
    /// A title, a sentence or a derivation, beyond doubt.
    Sentence,
    /// A few words that the rules do not have.
    Words,
    /// Nonterminals alone: a list of them, the start symbol, or a rule with no arrow.
    Names,
    /// What the rules have too.
    Symbols,
    /// Prose with an arrow, or one step with another arrow than the rules have.
    Quotation,
    /// Looks like a rule that lacks its arrow.
    BrokenRule,
    /// Has an arrow, and no single name before it.
    SeveralOnTheLeft,
}

/// What the rules are made of.
pub(super) struct Vocabulary<'a> {
    heads: HashSet<String>,
    words: HashSet<&'a str>,
    letters: HashSet<char>,
    /// Whether all names are single capitals, so that a word may be several symbols.
    has_short_names: bool,
}

fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|it| !is_word_part(it) && !PRIMES.contains(&it)).filter(|it| !it.is_empty())
}

impl<'a> Vocabulary<'a> {
    pub fn new(rules: impl Iterator<Item = Scanner<'a>>, arrows: &[&'static str]) -> Self {
        let (mut heads, mut all_words) = (HashSet::new(), HashSet::new());
        for rule in rules {
            heads.extend(head(&mut { rule }, arrows).map(|it| it.name.text));
            all_words.extend(words(rule.rest()));
        }
        Self {
            has_short_names: heads.iter().all(|it| is_short_name(it)),
            letters: all_words.iter().flat_map(|it| it.chars()).collect(),
            words: all_words,
            heads,
        }
    }

    /// Whether a word belongs to prose.
    fn is_foreign(&self, word: &str) -> bool {
        let is_spelled = self.has_short_names && word.chars().all(|it| self.letters.contains(&it));
        word.chars().filter(|it| it.is_alphabetic()).count() > 1
            && !is_spelled
            && !self.words.contains(word)
    }

    /// Whether a line has long words, in a grammar whose names are single capitals.
    pub fn is_wordy(&self, line: &str) -> bool {
        let is_long = |it: &&str| it.chars().filter(|it| it.is_lowercase()).unique().count() > 3;
        self.has_short_names && !line.contains('|') && words(line).filter(is_long).count() > 1
    }

    fn is_name(&self, word: &str) -> bool {
        self.heads.contains(word)
            || is_short_name(word)
            || (word.starts_with(char::is_uppercase) && self.words.contains(word))
    }

    pub fn kind(&self, line: &str, arrows: &[&'static str]) -> Kind {
        let foreign = |text| words(text).filter(|it| self.is_foreign(it)).count();
        if arrows.len() > 1
            && let Some((at, _)) = first_arrow(line, arrows)
        {
            return match (foreign(&line[..at]), at) {
                _ if first_arrow(&line[..at], &DOUBLE_ARROWS).is_some() => Kind::Sentence,
                (0, 0) if arrows == DOUBLE_ARROWS => Kind::Sentence,
                (_, 0) if self.is_wordy(line) => Kind::Quotation,
                (0 | 1, _) => Kind::SeveralOnTheLeft,
                _ => Kind::Quotation,
            };
        }
        if let Some((at, arrow)) = first_arrow(line, &DOUBLE_ARROWS) {
            let after = &line[at + arrow.len()..];
            let is_step = head(&mut Scanner::new(line, 0, false), &DOUBLE_ARROWS).is_some()
                && !after.starts_with(['*', '+', '^'])
                && first_arrow(after, &DOUBLE_ARROWS).is_none();
            return if is_step { Kind::Quotation } else { Kind::Sentence };
        }
        if first_arrow(line, &ARROWS).is_some() {
            return Kind::Quotation;
        }
        let has_bar = line.contains(['|', '∣']) || line.contains("\\mid");
        let Some(first) = words(line).next() else {
            let is_table = line.contains("--");
            return if has_bar && !is_table { Kind::BrokenRule } else { Kind::Ornament };
        };
        if self.is_declaration(line) {
            return Kind::Declaration;
        }
        let letters = words(line).filter(|it| it.contains(char::is_alphabetic)).count();
        let foreign = foreign(line);
        let is_closed = line.ends_with(['.', ':', '?', '!', '。', '：']);
        let begins_rule = (line.starts_with(first) && self.is_name(first))
            || line.starts_with(['<', '⟨']) && self.words.contains(first);
        let is_title = line.starts_with(|it: char| !it.is_lowercase()) && !begins_rule;
        let is_link = ["and", "or", "where", "with"].contains(&line.trim_matches([',', ' ']));
        if is_link
            || (letters <= 1 && line.ends_with(':'))
            || (foreign * 2 > letters && foreign >= 4)
            || (foreign * 2 >= letters && foreign > 0 && !has_bar && (is_closed || is_title))
        {
            Kind::Sentence
        } else if has_bar && !(line.starts_with('|') && line.ends_with('|')) {
            Kind::BrokenRule
        } else if foreign > 1 || (foreign == 1 && !begins_rule) {
            Kind::Words
        } else if line.split([' ', ',']).all(|it| it.is_empty() || self.heads.contains(it)) {
            Kind::Names
        } else if begins_rule && letters > 1 {
            Kind::BrokenRule
        } else {
            Kind::Symbols
        }
    }

    /// Whether a line has `V = {`, `G = (` or `S = E`, or is a tuple.
    fn is_declaration(&self, line: &str) -> bool {
        let values = line.split(['=', ':']).skip(1).map(|it| it.trim_matches(is_space));
        let is_tuple = |text: &str| text.starts_with(['(', '⟨', '<']) && text.contains(',');
        let names_start = line.split_once('=').is_some_and(|(name, value)| {
            let (name, value) = (name.trim(), value.trim().trim_end_matches(['.', ',']));
            name == "S"
                && self.heads.contains(value)
                && (value == name || !self.heads.contains(name))
        });
        names_start
            || (is_tuple(line) && line.matches(',').count() >= 3)
            || values.into_iter().any(|it| it.starts_with('{') || is_tuple(it))
    }
}
