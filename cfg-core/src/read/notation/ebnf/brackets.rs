//! `[ ]`, which is a class of characters in some dialects, an option in others, and both in many.

use itertools::Itertools;

use super::dialect::{Backslash, Dialect};
use super::gaps;
use super::lexeme::{Lexeme, Shape};
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_quote, is_space, is_word_part};
use crate::read::notation::textbook::bracketed_name;

/// What the text up to the first `]` shows.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    Class,
    Option,
    /// Only names of the file.
    Names,
    /// A quote that is not closed before the `]`.
    Quote,
    Signs,
    Letters,
}

/// Whether some bracket can only be a class, and whether some can only be an option. Who
/// repeats with braces has options too.
pub(super) fn evidence(lexemes: &[Lexeme<'_>]) -> (bool, bool) {
    let mut classes = lexemes.iter().filter_map(|it| it.text.strip_prefix('[')?.strip_suffix(']'));
    let is_option = |(open, next): (&Lexeme<'_>, &Lexeme<'_>)| {
        let is_spelled_out =
            matches!(next.shape, Shape::Quoted(_) | Shape::Name(_)) || !next.is_tight();
        (open.is("[") && is_spelled_out) || (open.is("{") && next.is_leaf())
    };
    (
        classes.any(|it| it.starts_with('^') || has_range(it)),
        lexemes.iter().tuple_windows().any(is_option),
    )
}

/// Whether a bracket is a class, and whether the other reading is sensible too.
pub(super) struct Verdict {
    pub is_class: bool,
    pub is_doubtful: bool,
}

/// `inside` is the text up to the first `]`, and `after` what follows that.
pub(super) fn judge(inside: &str, after: Scanner<'_>, dialect: &Dialect) -> Verdict {
    let prefers_class = dialect.is_w3c() && !dialect.has_options;
    let is_class = match look(inside, dialect) {
        _ if is_quoted_bracket(inside, after) => false,
        _ if inside.contains('[') && !inside.starts_with('^') && closes_later(after) => false,
        Look::Letters => return judge_letters(inside, after, prefers_class, dialect),
        Look::Names if prefers_class && !has_range(inside) => {
            return Verdict {
                is_class: inside.len() < 3 && inside.chars().all(is_word_part),
                is_doubtful: true,
            };
        }
        Look::Names => prefers_class,
        Look::Class => true,
        Look::Option => false,
        Look::Quote => {
            let quote = inside.chars().rfind(|&it| is_quote(it)).unwrap_or('"');
            let rest = gaps::glance(after);
            let has_classes = dialect.is_w3c() || dialect.has_classes;
            prefers_class || !rest.contains(quote) || (has_classes && !rest.starts_with(quote))
        }
        Look::Signs if dialect.is_bare => matches!(inside, "+-" | "-+" | "*/"),
        Look::Signs => {
            let signs = inside.trim_matches(is_space);
            let are_terminals = signs.chars().count() < 2 || signs.contains(['|', ' ']);
            dialect.is_w3c() || !(signs.is_empty() || dialect.allows_bare_signs() && are_terminals)
        }
    };
    Verdict { is_class, is_doubtful: false }
}

/// Whether the first `]` is the string of `[ "]" ]`.
fn is_quoted_bracket(inside: &str, mut after: Scanner<'_>) -> bool {
    let quote = inside.chars().next_back().filter(|&it| is_quote(it));
    quote.is_some() && after.bump() == quote && !inside.starts_with('^') && closes_later(after)
}

/// Whether a `]` is to spare on the rest of the line, as after the first of `[ [a-z] "." ]`.
fn closes_later(after: Scanner<'_>) -> bool {
    let mut rest = Scanner::new(gaps::glance(after), 0, false);
    let mut depth = 0;
    while let Some(next) = rest.peek().filter(|_| depth >= 0) {
        let mut after = rest;
        if is_quote(next) && after.quoted(false).is_ok() {
            rest = after;
        } else {
            depth += i32::from(next == '[') - i32::from(next == ']');
            rest.bump();
        }
    }
    depth < 0
}

/// For `[abc]`, `[eE]` and `[NOT]`, which have no rule.
fn judge_letters(
    inside: &str,
    after: Scanner<'_>,
    prefers_class: bool,
    dialect: &Dialect,
) -> Verdict {
    // Nobody repeats an option.
    let is_repeated = after.peek().is_some_and(|it| "?*+".contains(it));
    let is_plain = inside.chars().all(is_word_part);
    if prefers_class {
        // Nor does a class list a letter twice.
        let is_word = !inside.chars().filter(|it| it.is_alphabetic()).all_unique()
            && inside.starts_with(char::is_alphabetic)
            && !inside.contains(['\\', '#']);
        Verdict { is_class: !is_word || is_repeated, is_doubtful: is_word }
    } else if dialect.is_bare || is_set(inside) {
        Verdict { is_class: is_set(inside), is_doubtful: is_set(inside) && dialect.words_are_text }
    } else {
        let is_sorted = inside.len() > 2 && inside.bytes().is_sorted_by(|a, b| a < b);
        let is_class = (is_sorted && dialect.has_classes)
            || (is_repeated && is_plain && (dialect.has_classes || dialect.words_are_text));
        let may_be_class = is_sorted || (dialect.has_classes && inside.len() < 4);
        Verdict { is_class, is_doubtful: is_class || (is_plain && may_be_class) }
    }
}

fn look(inside: &str, dialect: &Dialect) -> Look {
    const OPERATORS: &str = "|,()[{}?*+";
    if inside.len() > 1 && inside.starts_with('^') {
        return Look::Class;
    }
    let is_name =
        |it: &str| dialect.names.contains(it) || (it.len() > 2 && dialect.mentions.contains(it));
    let words =
        || inside.split(|it| is_space(it) || OPERATORS.contains(it)).filter(|it| !it.is_empty());
    let is_whole = inside.trim_start().starts_with(|it| is_word_part(it) || "([{".contains(it))
        && !inside.ends_with(['|', ',', '{']);
    let is_difference = || inside.split_once('-').is_some_and(|it| is_name(it.0) && is_name(it.1));
    let is_padded = inside.len() > 2 && inside.starts_with(is_space) && inside.ends_with(is_space);
    if is_name(inside)
        || (is_whole && words().next().is_some() && words().all(is_name))
        || (dialect.is_iso() && is_difference())
    {
        return if is_padded { Look::Option } else { Look::Names };
    }

    let mut text = Scanner::new(inside, 0, false);
    let (mut outside, mut has_part, mut has_open_quote) = (String::new(), false, false);
    while let Some(next) = text.peek() {
        let mut after = text;
        let is_string =
            is_quote(next) && !has_open_quote && !dialect.is_bare && !outside.ends_with('\\');
        if is_string
            && after.quoted(dialect.backslash == Backslash::Escape).is_ok_and(|it| !it.is_empty())
            || !is_string && bracketed_name(&mut after).is_some()
        {
            (text, has_part) = (after, true);
            outside.push(' ');
        } else {
            has_open_quote |= is_string;
            outside.extend(text.bump());
        }
    }
    // A name such as `a-b` is no range.
    if has_part || outside.contains(' ') {
        let parts = outside.split_inclusive(|it| is_space(it) || OPERATORS.contains(it));
        let is_hyphenated =
            |it: &str| it.contains('-') && is_name(it.trim_end_matches(|it| !is_word_part(it)));
        outside = parts.map(|it| if is_hyphenated(it) { "name " } else { it }).collect();
    }
    let has_code = outside.contains("#x")
        || (outside.contains('\\') && (!dialect.is_bare || outside.contains("\\t")));
    let is_dotted = outside.split_once("..").is_some_and(|it| it.0.ends_with(is_word_part));
    if is_dotted
        || (has_part && outside.contains('['))
        || (has_part && !has_range(&outside) && (is_padded || !has_code))
    {
        Look::Option
    } else if has_range(&outside) || (has_code && !is_padded && !has_open_quote) {
        Look::Class
    } else if has_open_quote {
        Look::Quote
    } else if !outside.contains(is_word_part) {
        Look::Signs
    } else if is_padded {
        Look::Option
    } else {
        Look::Letters
    }
}

/// Whether text has `a-z`, and no word such as `else-part` has.
pub(super) fn has_range(text: &str) -> bool {
    let is_range = |(low, dash, high): (char, char, char)| {
        dash == '-'
            && low < high
            && (low.is_alphanumeric() && high.is_alphanumeric() || text.len() == 3)
    };
    let is_joined = |(before, after): (&str, &str)| {
        [char::is_ascii_lowercase, char::is_ascii_uppercase].into_iter().any(|is_letter| {
            let before = before.chars().rev().take_while(is_letter).count();
            let after = after.chars().take_while(is_letter).count();
            before.min(after) > 1 && before.max(after) > 2
        })
    };
    let is_word = |it: &str| it.len() > 2 && it.chars().all(char::is_alphabetic);
    text.chars().tuple_windows().any(is_range)
        && !text.split('-').tuple_windows().any(is_joined)
        && !(text.contains(' ') && text.split(' ').any(is_word))
}

/// Whether letters are such as only a class lists: `01` or `eE`.
fn is_set(inside: &str) -> bool {
    let are_digits = inside.len() > 1
        && inside.bytes().all(|it| it.is_ascii_digit())
        && inside.bytes().is_sorted_by(|a, b| a < b);
    let are_cases = |it: &[u8]| matches!(it, [a, b] if a != b && a.eq_ignore_ascii_case(b));
    are_digits || inside.as_bytes().chunks(2).all(are_cases)
}
