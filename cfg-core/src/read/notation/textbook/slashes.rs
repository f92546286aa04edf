//! Some courses part alternatives with `/`, which others have as a terminal.

use itertools::Itertools;

use super::empty::looks_empty;
use super::layout::Rule;
use super::lines::{outside_strings, part};
use super::names::is_short_name;
use super::symbols::EMPTY_WORDS;
use crate::read::notation::scanner::is_space;
use crate::read::notation::{Reading, Scanner};

/// Splits alternatives at their slashes, where these cannot be meant as terminals.
pub(super) fn split(rules: &mut [Rule<'_>], reading: &mut Reading) {
    let has_bars = rules.iter().any(|it| it.alternatives.len() > 1);
    let counts = rules.iter().map(|it| it.head.text.clone()).counts();
    let is_only_rule = |rule: &Rule<'_>| !has_bars && counts[&rule.head.text] == 1;
    let is_list = |rule: &Rule<'_>, text: Scanner<'_>| {
        let (pieces, name) = (pieces(text), &*rule.head.text);
        let mut texts = pieces.iter().map(|it| it.rest().trim_matches(is_space));
        // With a terminal `/`, the only rule `S -> aS / b` would never end.
        let never_ends = is_only_rule(rule)
            && is_short_name(name)
            && texts.clone().any(|it| it.contains(name) && it != name && !it.contains(is_space));
        pieces.len() > 1
            && (never_ends || texts.any(|it| EMPTY_WORDS.contains(&it) || looks_empty(it)))
    };
    let is_everywhere =
        !has_bars && rules.iter().any(|rule| rule.alternatives.iter().any(|&it| is_list(rule, it)));

    let (mut first_bar, mut first_terminal) = (None, None);
    for rule in rules {
        let mut alternatives = Vec::new();
        for &text in &rule.alternatives {
            let pieces = pieces(text);
            let len = pieces[0].rest().len();
            let slash = (pieces.len() > 1).then(|| part(text, len..len + 1).span(1));
            if is_everywhere || is_list(rule, text) {
                first_bar = first_bar.or(slash);
                alternatives.extend(pieces);
            } else {
                first_terminal = first_terminal.or(slash.filter(|_| is_only_rule(rule)));
                alternatives.push(text);
            }
        }
        rule.alternatives = alternatives;
    }
    if let Some(span) = first_bar {
        let help = "write `|` between alternatives, or `\"/\"` for the terminal";
        reading.remark(span, "`/` is read as parting alternatives, not as a terminal", help);
    } else if let Some(span) = first_terminal {
        let help = "write `|` between alternatives, or `\"/\"` for the terminal";
        reading.hint(span, "`/` is read as a terminal, not as parting alternatives", help);
    }
}

/// The text between its slashes, or the whole if nothing stands on some side of one.
fn pieces(text: Scanner<'_>) -> Vec<Scanner<'_>> {
    let slashes = outside_strings(text).filter(|it| it.1.starts_with('/')).map(|it| it.0 + 1);
    let bounds = [0].into_iter().chain(slashes).chain([text.rest().len() + 1]).tuple_windows();
    let pieces = bounds.map(|(start, end)| part(text, start..end - 1)).collect_vec();
    let is_blank = |it: &Scanner<'_>| it.rest().chars().all(is_space);
    if pieces.iter().any(is_blank) { vec![text] } else { pieces }
}
