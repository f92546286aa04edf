//! Whole alternatives that may be the empty word, in a spelling that is not among the usual.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::layout::Rule;
use super::lines::trimmed;
use super::symbols::EMPTY_WORDS;
use crate::read::notation::{Reading, Scanner};

/// What is typed for want of the Greek letter.
#[rustfmt::skip]
const LIKENESSES: [&str; 33] = [
    "є", "Є", "ԑ", "Ɛ", "ℇ", "Λ", "𝛆", "𝛜", "𝜺", "𝝐", "𝛌", "𝝀", "∈", "∊", "\\in", "Epsilon", "EPSILON",
    "Eps", "EPS", "Lambda", "LAMBDA", "<empty>", "<epsilon>", "<ε>", "<null>", "⟨empty⟩", "⟨ε⟩",
    "\\e", "(empty)", "(empty string)", "empty string", "/* empty */", "%empty",
];

/// What some courses write for ε, and others for a terminal.
const SIGNS: [&str; 9] = ["#", "$", "^", "&", "@", "~", "_", "!", "%"];

/// Likewise. These are remarked on with the other words.
pub(super) const DOUBTFUL_EMPTY_WORDS: [&str; 4] = ["e", "lambda", "empty", "€"];

/// Whether `text` is read as the empty word, where nothing speaks against that.
pub(crate) fn looks_empty(text: &str) -> bool {
    LIKENESSES.contains(&text)
}

/// Those of the whole alternatives that are read as the empty word.
pub(super) fn further_spellings<'a>(
    rules: &[Rule<'a>],
    declared: &[String],
    has_own_spelling: bool,
    reading: &mut Reading,
) -> HashSet<&'a str> {
    let mut by_head: HashMap<&str, Vec<&str>> = HashMap::new();
    let mut alternatives: Vec<(&str, Scanner<'a>)> = Vec::new();
    for rule in rules {
        for text in rule.alternatives.iter().map(|&it| trimmed(it)) {
            by_head.entry(&rule.head.text).or_default().push(text.rest());
            alternatives.push((&rule.head.text, text));
        }
    }
    let texts = || alternatives.iter().map(|it| it.1.rest());
    let has_usual =
        has_own_spelling || texts().any(|it| it.is_empty() || EMPTY_WORDS.contains(&it));
    let is_cyrillic = |it: char| ('Ѐ'..='ԯ').contains(&it);
    let is_sign = |text: &str| !text.contains(char::is_alphanumeric) && text.chars().count() == 1;
    let is_candidate =
        |text: &str| looks_empty(text) || SIGNS.iter().chain(&DOUBTFUL_EMPTY_WORDS).contains(&text);

    let mut spellings = HashSet::new();
    let candidates = alternatives.iter().filter(|it| is_candidate(it.1.rest()));
    for &(head, place) in candidates.unique_by(|it| it.1.rest()) {
        let (text, siblings) = (place.rest(), &by_head[head]);
        let span = place.span(text.len());
        if by_head.contains_key(text.trim_matches(['<', '>', '⟨', '⟩']))
            || declared.iter().any(|it| it == text)
        {
            continue;
        }
        let mut others = texts().filter(|&it| it != text);
        let is_terminal = others.clone().any(|it| it.contains(text))
            || (is_sign(text) && siblings.iter().any(|&it| it != text && is_sign(it)))
            || (text.contains(is_cyrillic) && others.any(|it| it.contains(is_cyrillic)));
        let is_likely = looks_empty(text) && !is_terminal && !(is_sign(text) && has_usual);
        let help = format!("for the empty word write `ε`, or pass `--epsilon {text}`");
        if is_likely || (!declared.is_empty() && !is_terminal && !has_usual) {
            spellings.insert(text);
            if is_sign(text) || !is_likely {
                let message = format!("`{text}` is read as the empty word, not as a terminal");
                reading.remark(
                    span,
                    message,
                    format!("write `ε`, or `\"{text}\"` for the terminal"),
                );
            }
        } else if ["∈", "Λ", "Є"].contains(&text) {
            reading.remark(
                span,
                format!("`{text}` is read as a symbol, not as the empty word"),
                help,
            );
        } else if SIGNS.contains(&text) && !is_terminal && !has_usual && siblings.len() > 1 {
            reading.hint(span, format!("`{text}` is read as text, not as the empty word"), help);
        }
    }
    spellings
}
