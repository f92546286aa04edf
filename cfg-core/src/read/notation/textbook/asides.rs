//! What stands beside an alternative and is no part of it: its probability, or a remark.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::layout::Rule;
use super::lines::{find_outside_strings, part, trimmed};
use super::names::is_short_name;
use super::symbols::EMPTY_WORDS;
use crate::read::notation::probabilities::TOLERANCE;
use crate::read::notation::scanner::is_space;
use crate::read::notation::{Reading, Scanner};
use crate::read::source::Span;

struct Probability<'a> {
    value: f64,
    span: Span,
    /// The alternative without it.
    rest: Scanner<'a>,
    /// Whether it has a point, a fraction or a percent sign, and so is unlike a few terminals.
    is_fractional: bool,
    /// Whether it has brackets, and a space parts it from the symbols.
    is_set_off: bool,
}

/// Takes the probabilities off the alternatives. Returns those of each rule's.
pub(super) fn take_probabilities(
    rules: &mut [Rule<'_>],
    reading: &mut Reading,
) -> Vec<Vec<Option<f64>>> {
    let find = |rule: &Rule<'_>| vec![None; rule.alternatives.len()];
    let mut values = rules.iter().map(find).collect_vec();
    let found = rules
        .iter()
        .map(|rule| rule.alternatives.iter().map(|&it| probability(trimmed(it))).collect_vec());
    let found = found.collect_vec();
    let all = || found.iter().flatten();
    let is_telling = |it: &&Probability<'_>| it.is_fractional && !it.rest.is_empty();
    let Some(first) = all().flatten().find(is_telling) else { return values };
    let mut sums: HashMap<&str, f64> = HashMap::new();
    for (rule, found) in rules.iter().zip(&found) {
        let own = found.iter().map(|it| it.as_ref().map_or(1.0, |it| it.value));
        *sums.entry(&rule.head.text).or_default() += own.sum::<f64>();
    }
    let add_up = sums.values().all(|sum| (sum - 1.0).abs() <= TOLERANCE);
    let is_set_off = all().flatten().filter(is_telling).any(|it| it.is_set_off);
    let count = all().flatten().count();
    if !(add_up || (is_set_off && count > 1 && count * 2 >= all().count())) {
        let help = "write one after every alternative, as in `S -> aS [0.8] | b [0.2]`";
        if is_set_off || count == all().count() {
            reading.hint(first.span, "this is read as text, not as a probability", help);
        }
        return values;
    }
    for ((rule, found), values) in rules.iter_mut().zip(&found).zip(&mut values) {
        for ((text, found), value) in rule.alternatives.iter_mut().zip(found).zip(values) {
            if let Some(found) = found {
                (*text, *value) = (found.rest, Some(found.value));
            }
        }
    }
    values
}

/// `aS (0.8)`, `aS [4/5]`, `aS, 80%`, `aS 0.8` or `[0.8] aS`.
fn probability(text: Scanner<'_>) -> Option<Probability<'_>> {
    let whole = text.rest();
    let at_end = || {
        let start =
            match [(')', '('), (']', '['), ('}', '{')].iter().find(|it| whole.ends_with(it.0)) {
                Some((_, open)) => whole.rfind(*open)?,
                None => whole
                    .trim_end_matches(|it: char| it.is_ascii_digit() || "./%".contains(it))
                    .len(),
            };
        let before = &whole[..start];
        let is_bare = !whole[start..].starts_with(['(', '[', '{']);
        let rest = before.trim_end_matches(is_space);
        let rest = rest.strip_suffix([',', ':', ';', '@']).filter(|_| is_bare).unwrap_or(rest);
        let is_apart = rest.len() < before.len();
        (is_apart || !is_bare).then_some((start..whole.len(), 0..rest.len(), is_apart))
    };
    let at_start = || {
        let end = whole.find(is_space).unwrap_or(whole.len());
        Some((0..end, end..whole.len(), true))
    };
    [at_end(), at_start()].into_iter().flatten().find_map(|(place, rest, is_apart)| {
        let written = &whole[place.clone()];
        let inside =
            written.strip_prefix(['(', '[', '{']).and_then(|it| it.strip_suffix([')', ']', '}']));
        let digits = inside.unwrap_or(written).trim_matches(is_space);
        let digits = digits
            .strip_prefix(['p', 'P'])
            .map_or(Some(digits), |it| it.trim_start().strip_prefix('='));
        let digits = digits?.trim_start();
        let is_fractional = digits.contains(['.', '/', '%']);
        Some(Probability {
            value: number(digits).filter(|_| is_fractional || inside.is_some() || digits == "1")?,
            span: part(text, place).span(written.len()),
            rest: part(text, rest),
            is_fractional,
            is_set_off: is_apart && inside.is_some(),
        })
    })
}

/// A number from 0 to 1.
fn number(text: &str) -> Option<f64> {
    let plain = |text: &str| {
        let is_plain = text.chars().all(|it| it.is_ascii_digit() || it == '.');
        text.parse::<f64>().ok().filter(|_| is_plain && !text.ends_with('.'))
    };
    let value = match (text.split_once('/'), text.strip_suffix('%')) {
        (Some((part, whole)), _) => plain(part)? / plain(whole)?,
        (_, Some(percent)) => plain(percent)? / 100.0,
        _ => plain(text)?,
    };
    (0.0..=1.0).contains(&value).then_some(value)
}

/// Drops the words that end an alternative, as in `(base case)`, `-- why` or `/* why */`.
pub(super) fn drop_remarks(rules: &mut [Rule<'_>], reading: &mut Reading) {
    let heads: HashSet<_> = rules.iter().map(|it| it.head.text.clone()).collect();
    let has_short_names = heads.iter().all(|it| is_short_name(it));
    for text in rules.iter_mut().flat_map(|it| &mut it.alternatives) {
        let whole = text.rest().trim_end_matches(is_space);
        let Some(start) = remark_start(part(*text, 0..whole.len()), &heads) else { continue };
        let span = part(*text, start..whole.len()).span(whole.len() - start);
        let help = "begin a comment with `//`, or put these terminals in quotes";
        if has_short_names || EMPTY_WORDS.contains(&whole[..start].trim_matches(is_space)) {
            *text = part(*text, 0..start);
            reading.remark(span, "this is read as a remark, not as terminals", help);
        } else {
            reading.hint(span, "this is read as symbols, not as a remark", help);
        }
    }
}

fn remark_start(text: Scanner<'_>, heads: &HashSet<String>) -> Option<usize> {
    let whole = text.rest();
    let is_prose = |text: &str| {
        let mut words = text.split(|it: char| !it.is_alphanumeric());
        let is_word = |it: &str| it.chars().filter(|it| it.is_lowercase()).count() > 2;
        !text.contains('"') && words.any(|it| is_word(it) && !heads.contains(it))
    };
    let closed = [(" /*", "*/"), (" (*", "*)"), ("  --", ""), ("\t--", ""), ("  % ", "")];
    let marks = closed.iter().filter(|it| whole.ends_with(it.1)).map(|it| it.0).collect_vec();
    let comment =
        find_outside_strings(text, &marks).map(|at| whole.len() - whole[at..].trim_start().len());
    let in_parentheses = || {
        let (before, inside) = whole.strip_suffix(')')?.rsplit_once('(')?;
        let is_word = |it: &str| it.chars().all(char::is_alphanumeric) && !heads.contains(it);
        let is_apart = before.ends_with("  ") || before.ends_with('\t');
        let follows_empty = before.ends_with(' ') && EMPTY_WORDS.contains(&before.trim());
        ((is_apart || follows_empty) && inside.split([' ', '-']).all(is_word))
            .then_some(before.len())
    };
    let start = comment.or_else(in_parentheses)?;
    (is_prose(&whole[start..]) && !whole[..start].chars().all(is_space)).then_some(start)
}
