//! Splitting a textbook's alternatives into symbols.
//!
//! A grammar has its symbols either side by side, as in `aSb`, or apart, as in `E + id`. One choice
//! holds for the whole file.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::empty::DOUBTFUL_EMPTY_WORDS;
use super::layout::Rule;
use super::lines::string;
use super::names::{PRIMES, bracketed_name, is_short_name, plain_name, short_name_len};
use crate::grammar::Terminal;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_space, is_word_part};
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Expr, ExprKind};

pub(crate) const EMPTY_WORDS: [&str; 12] =
    ["ε", "ϵ", "λ", "ɛ", "𝜀", "𝜖", "𝜆", "\\epsilon", "\\varepsilon", "\\lambda", "epsilon", "eps"];

/// What is known of the symbols beside the rules.
pub(super) struct Known<'a> {
    /// The spelling of ε that the user gave.
    pub epsilon: Option<&'a str>,
    /// Whole alternatives that are ε in this file.
    pub empty_alternatives: HashSet<&'a str>,
    /// Each is one terminal, whatever it looks like.
    pub terminals: HashSet<&'a str>,
    /// Whether those are all the terminals.
    pub is_complete: bool,
}

pub(super) struct Symbols<'a> {
    pub heads: HashSet<&'a str>,
    /// The lengths in characters of the heads that have no angle brackets, longest first.
    bare_lengths: Vec<usize>,
    has_brackets: bool,
    pub known: Known<'a>,
    /// The lengths in bytes of the known terminals, longest first.
    terminal_lengths: Vec<usize>,
    /// The first terminal that is a word, after which input may have spaces.
    pub first_word: Option<Span>,
    pub is_spaced: bool,
    /// How often each character is in a terminal.
    pub letter_counts: HashMap<char, usize>,
    /// Letters side by side that touch no nonterminal, or else terminals of several characters.
    pub words: Vec<(&'a str, Span)>,
    /// A name that ends in digits or that digits follow, and how much was taken for the name.
    pub numbered: Vec<(&'a str, usize, Span)>,
    pub doubtful_empty_words: Vec<(&'a str, Span)>,
    pub ellipses: Vec<(&'static str, Span)>,
}

impl<'a> Symbols<'a> {
    pub fn new(rules: &'a [Rule<'a>], known: Known<'a>) -> Self {
        let bare = || rules.iter().filter(|it| !it.is_bracketed).map(|it| it.head.text.as_str());
        let mut symbols = Self {
            heads: rules.iter().map(|it| it.head.text.as_str()).collect(),
            bare_lengths: bare().map(|it| it.chars().count()).sorted().dedup().collect_vec(),
            has_brackets: rules.iter().any(|it| it.is_bracketed),
            terminal_lengths: known
                .terminals
                .iter()
                .map(|it| it.len())
                .sorted()
                .dedup()
                .collect_vec(),
            known,
            first_word: None,
            is_spaced: false,
            letter_counts: HashMap::new(),
            words: Vec::new(),
            numbered: Vec::new(),
            doubtful_empty_words: Vec::new(),
            ellipses: Vec::new(),
        };
        symbols.bare_lengths.reverse();
        symbols.terminal_lengths.reverse();
        let alternatives = || rules.iter().flat_map(|it| &it.alternatives);
        let has_spaces = alternatives().any(|&it| has_spaces(it));
        let has_long_names = bare().any(|it| !is_short_name(it) && !it.contains('_'));
        let is_joined = || alternatives().any(|&it| symbols.has_joined_symbols(it, has_long_names));
        // Declared terminals say themselves where they end.
        let has_spaces = has_spaces && (has_long_names || !symbols.known.is_complete);
        symbols.is_spaced =
            (has_long_names && has_spaces) || ((has_long_names || has_spaces) && !is_joined());
        symbols
    }

    /// The length of the longest defined name without brackets that begins `text` and that `fits`.
    fn defined_len(&self, text: &str, fits: impl Fn(&str) -> bool) -> Option<usize> {
        let ends = self.bare_lengths.iter().filter_map(|&count| {
            text.char_indices().nth(count - 1).map(|(at, last)| at + last.len_utf8())
        });
        ends.into_iter()
            .find(|&len| self.heads.contains(&*plain_name(&text[..len])) && fits(&text[len..]))
    }

    /// Whether a nonterminal touches a letter, a digit or another nonterminal.
    fn has_joined_symbols(&self, mut text: Scanner<'_>, has_long_names: bool) -> bool {
        while let Some(next) = text.peek() {
            if string(&mut text).is_some() {
                continue;
            }
            if self.has_brackets && bracketed_name(&mut text).is_some() {
                if text.peek().is_some_and(is_word_part) {
                    return true;
                }
            } else if is_word_part(next) {
                if let Some(len) = self.defined_len(text.rest(), |it| !it.starts_with(is_word_part))
                {
                    text.take(len);
                    continue;
                }
                let word = text.take_while(|it| is_word_part(it) || PRIMES.contains(&it));
                // With only capitals for names, `aB` has two symbols even if `B` has no rule.
                let has_inner_capital = !has_long_names
                    && !self.has_brackets
                    && !next.is_uppercase()
                    && word.contains(char::is_uppercase);
                if has_inner_capital
                    || self.splits(word)
                    || (self.has_brackets && bracketed_name(&mut { text }).is_some())
                {
                    return true;
                }
            } else {
                text.bump();
            }
        }
        false
    }

    /// Whether a word holds a defined name, and no capital outside such names.
    pub fn splits(&self, word: &str) -> bool {
        let mut word = Scanner::new(word, 0, false);
        let mut has_name = false;
        while let Some(next) = word.peek() {
            match self.defined_len(word.rest(), |_| true) {
                Some(len) => has_name |= !word.take(len).is_empty(),
                None if next.is_uppercase() => return false,
                None => _ = word.bump(),
            }
        }
        has_name
    }

    /// `None` for `∅`, which is no alternative.
    pub fn alternative(&mut self, mut text: Scanner<'a>) -> Option<Alternative> {
        text.skip_space();
        let whole = text.rest().trim_end_matches(is_space);
        let span = text.span(whole.len());
        if whole == "∅" {
            return None;
        }
        if self.known.empty_alternatives.contains(whole) {
            return Some(Alternative::new(Vec::new(), span));
        }
        if DOUBTFUL_EMPTY_WORDS.contains(&whole)
            && self.known.epsilon.is_none()
            && !self.known.terminals.contains(whole)
            && !self.heads.contains(whole)
        {
            self.doubtful_empty_words.push((whole, span));
        }
        let mut items = Vec::new();
        let mut follows_name = false;
        let mut begins_chunk = true;
        while !text.is_empty() {
            let start = text;
            if let Some(terminal) = self.known_terminal(&mut text) {
                items.push(Expr::terminal(Terminal::Text(terminal.into()), text.since(start)));
                follows_name = false;
            } else if !self.eat_empty_word(&mut text, begins_chunk) {
                if let Some(name) = self.name(&mut text) {
                    items.push(Expr::new(ExprKind::Reference(name), text.since(start)));
                    follows_name = true;
                } else {
                    self.terminals(&mut text, follows_name && !begins_chunk, &mut items);
                    follows_name = false;
                }
            }
            begins_chunk = !text.take_while(is_space).is_empty();
        }
        Some(Alternative::new(items, span))
    }

    /// Passes the longest known terminal that is next, unless a longer name is.
    fn known_terminal(&mut self, text: &mut Scanner<'a>) -> Option<&'a str> {
        let rest = text.rest();
        let fits = |&len: &usize| {
            rest.get(..len).is_some_and(|it| self.known.terminals.contains(it))
                && !(self.is_spaced
                    && rest[..len].ends_with(is_word_part)
                    && rest[len..].starts_with(is_word_part))
        };
        let len = self.terminal_lengths.iter().copied().find(fits)?;
        let bracketed = bracketed_name(&mut { *text });
        if self.defined_len(rest, |_| true).is_some_and(|it| it >= len)
            || bracketed.is_some_and(|it| self.heads.contains(&*it.text))
            || EMPTY_WORDS.iter().any(|it| {
                rest.starts_with(it)
                    && it.len() >= len
                    && (!it.is_ascii() || rest.trim_end() == *it)
            })
            || text.sees("\"")
        {
            return None;
        }
        if rest[..len].chars().count() > 1 && (self.is_spaced || self.known.is_complete) {
            self.first_word.get_or_insert(text.span(len));
        }
        Some(text.take(len))
    }

    fn eat_empty_word(&self, text: &mut Scanner<'_>, begins_chunk: bool) -> bool {
        let is_next = |word: &&str| {
            let Some(after) = text.rest().strip_prefix(word) else { return false };
            let is_alone = begins_chunk && after.chars().next().is_none_or(is_space);
            let is_sign = !word.starts_with(|it: char| it.is_ascii() && it != '\\');
            !word.is_empty() && (is_alone || (is_sign && !self.is_spaced))
        };
        let usual = EMPTY_WORDS.into_iter().filter(|it| !self.heads.contains(it));
        let word = self.known.epsilon.into_iter().chain(usual).find(is_next);
        word.is_some_and(|it| text.eat(it))
    }

    fn name(&mut self, text: &mut Scanner<'a>) -> Option<String> {
        if self.has_brackets
            && let Some(name) = bracketed_name(text)
        {
            return Some(name.text);
        }
        let mut after = *text;
        if let Some(name) = bracketed_name(&mut after).filter(|it| self.heads.contains(&*it.text)) {
            *text = after;
            return Some(name.text);
        }
        let rest = text.rest();
        let may_be_undefined =
            !self.bare_lengths.is_empty() && rest.starts_with(char::is_uppercase);
        let len = if self.is_spaced {
            let ends = |it: &str| !it.starts_with(is_word_part) && !it.starts_with(PRIMES);
            let word = || { *text }.take_while(|it| is_word_part(it) || PRIMES.contains(&it)).len();
            self.defined_len(rest, ends).or_else(|| may_be_undefined.then(word))?
        } else {
            let short = if may_be_undefined { short_name_len(rest) } else { 0 };
            // Only plain digits can be terminals as well as part of a name.
            let stem = rest[..short].trim_end_matches(|it: char| it.is_ascii_digit());
            let least = if stem.ends_with('_') { short } else { stem.len() };
            let defined = self.defined_len(rest, |after| rest.len() - after.len() >= least);
            let len = defined.or((short > 0).then_some(short))?;
            if least < short && len <= short && !self.known.is_complete {
                self.numbered.push((&rest[..short], len, text.span(short)));
            }
            len
        };
        Some(plain_name(text.take(len)))
    }

    /// Reads one terminal, or a run of letters that are one each.
    fn terminals(&mut self, text: &mut Scanner<'a>, follows_name: bool, items: &mut Vec<Expr>) {
        let start = *text;
        if let Some(quoted) = string(text) {
            return items.push(Expr::terminal(Terminal::Text(quoted), text.since(start)));
        }
        if let Some(dots) = ["...", "…"].into_iter().find(|it| text.sees(it)) {
            self.ellipses.push((dots, text.span(dots.len())));
        }
        let first = text.bump().unwrap_or_default();
        let is_sign = |it: char| !is_word_part(it) && !is_space(it) && !"()[]{},;\"'".contains(it);
        let goes_on = |text: &Scanner<'_>| match text.peek() {
            Some(next) if !self.is_spaced => {
                first.is_ascii_lowercase()
                    && next.is_ascii_lowercase()
                    && self.defined_len(text.rest(), |_| true).is_none()
            }
            Some(next) if is_word_part(first) => is_word_part(next),
            Some(next) => {
                is_sign(first) && is_sign(next) && bracketed_name(&mut { *text }).is_none()
            }
            None => false,
        };
        while goes_on(text) {
            text.bump();
        }
        let run = text.text_since(start);
        for letter in run.chars() {
            *self.letter_counts.entry(letter).or_default() += 1;
        }
        let touches_name =
            follows_name || text.peek().is_some_and(|it| it.is_uppercase() || it == '<');
        if run.len() > first.len_utf8() && (self.is_spaced || !touches_name) {
            self.words.push((run, text.since(start)));
            self.first_word = self.first_word.or(self.is_spaced.then(|| text.since(start)));
        }
        let mut rest = { start }.split_off(run.len());
        while !rest.is_empty() {
            let start = rest;
            let terminal = rest.take(if self.is_spaced { run.len() } else { first.len_utf8() });
            items.push(Expr::terminal(Terminal::Text(terminal.into()), rest.since(start)));
        }
    }
}

/// Whether white space stands between two symbols.
fn has_spaces(mut text: Scanner<'_>) -> bool {
    text.skip_space();
    while text.peek().is_some_and(|it| !is_space(it)) {
        if string(&mut text).is_none() && bracketed_name(&mut text).is_none() {
            text.bump();
        }
    }
    text.skip_space();
    !text.is_empty()
}
