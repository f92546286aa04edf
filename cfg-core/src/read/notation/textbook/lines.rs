//! The lines of course notes, and where a rule begins in one.

use std::ops::Range;

use super::names::{bracketed_name, is_short_name, plain_name};
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_quote, is_space, is_word_part};
use crate::read::syntax::Name;

/// Of two that begin alike, the longer is first.
#[rustfmt::skip]
pub(crate) const ARROWS: [&str; 21] = [
    "--->", "-->", "->", "→", "::=", "⟶", "–>", "−>", "—>", "‐>", "‑>", "➔", "➝", "➞", "➜", "⭢", "🡒",
    "🡪", "\\longrightarrow", "\\rightarrow", "\\to",
];

/// These begin rules where no other arrow does. Beside one, they are steps of a derivation.
pub(super) const DOUBLE_ARROWS: [&str; 5] = ["==>", "=>", "⇒", "⟹", "\\Rightarrow"];

const BULLETS: &str = "•◦▪▫■□●○‣⁃·∙*+-–—>➢➤►";

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Without its indentation and its comment.
    pub text: Scanner<'a>,
    pub indent: usize,
    pub follows_blank: bool,
}

/// The lines that are neither blank nor comments.
pub(super) fn lines(mut file: Scanner<'_>) -> impl Iterator<Item = Line<'_>> {
    std::iter::from_fn(move || {
        let mut follows_blank = false;
        while !file.is_empty() {
            let mut text = file.split_off(file.line().len());
            file.eat("\r");
            file.eat("\n");
            let indent = text.take_while(is_space).chars().map(|it| if it == '\t' { 8 } else { 1 });
            if text.is_empty() {
                follows_blank = true;
            } else if !["#", "//", ";", "%"].iter().any(|it| text.sees(it)) {
                return Some(Line { text: uncommented(text), indent: indent.sum(), follows_blank });
            }
        }
        None
    })
}

/// The bytes `range` of what is left of `text`.
pub(super) fn part(mut text: Scanner<'_>, range: Range<usize>) -> Scanner<'_> {
    text.take(range.start);
    text.split_off(range.len())
}

pub(super) fn trimmed(mut text: Scanner<'_>) -> Scanner<'_> {
    text.skip_space();
    text.split_off(text.rest().trim_end_matches(is_space).len())
}

/// A `#` is a common terminal, so it begins a comment only after a wide gap.
fn uncommented(line: Scanner<'_>) -> Scanner<'_> {
    let end = find_outside_strings(line, &[" //", "\t//", "  # ", "\t# "]);
    trimmed(end.map_or(line, |end| part(line, 0..end)))
}

/// The offset of the first of `marks` that is not in a quoted terminal.
pub(super) fn find_outside_strings(line: Scanner<'_>, marks: &[&str]) -> Option<usize> {
    outside_strings(line).find(|it| marks.iter().any(|mark| it.1.starts_with(mark))).map(|it| it.0)
}

/// Each offset that is not within a quoted terminal, with the text from there on.
pub(super) fn outside_strings(line: Scanner<'_>) -> impl Iterator<Item = (usize, &str)> {
    let (mut rest, mut previous) = (line, ' ');
    std::iter::from_fn(move || {
        let (here, mut after) = (rest, rest);
        // The apostrophe of a comment's `it's` closes no string.
        let is_string = may_open_string(previous, rest)
            && string(&mut after).is_some()
            && !(rest.sees("'") && after.peek().is_some_and(char::is_lowercase));
        previous = rest.bump()?;
        if is_string {
            rest = after;
        }
        Some((here.text_since(line).len(), here.rest()))
    })
}

/// Whether a quote that begins `rest` is no prime, after this character.
pub(super) fn may_open_string(previous: char, rest: Scanner<'_>) -> bool {
    !(previous.is_alphanumeric() || is_quote(previous) || (previous == '}' && rest.sees("'")))
}

/// Passes a terminal in quotes, if it is next.
pub(super) fn string(line: &mut Scanner<'_>) -> Option<String> {
    let mut after = *line;
    after.peek().filter(|&it| is_quote(it))?;
    let text = after.quoted(false).ok()?;
    *line = after;
    Some(text)
}

/// Passes what parts two alternatives, if it is next.
pub(super) fn eat_bar(line: &mut Scanner<'_>) -> bool {
    let after_mid = line.rest().strip_prefix("\\mid");
    let is_mid = after_mid.is_some_and(|it| !it.starts_with(|it: char| it.is_ascii_alphabetic()));
    line.eat("|") || line.eat("∣") || (is_mid && line.eat("\\mid"))
}

/// The offset and the spelling of the first of `arrows`.
pub(super) fn first_arrow<'s>(text: &str, arrows: &[&'s str]) -> Option<(usize, &'s str)> {
    let signs = text.char_indices().filter(|it| !it.1.is_ascii_alphanumeric() && it.1 != ' ');
    signs.into_iter().find_map(|(at, _)| {
        arrows.iter().find(|it| text[at..].starts_with(**it)).map(|&arrow| (at, arrow))
    })
}

/// A rule's left side and its arrow.
pub(super) struct Head {
    pub name: Name,
    pub is_bracketed: bool,
    pub arrow: &'static str,
}

impl Head {
    /// Whether it is a name by its look alone.
    pub fn is_formal(&self) -> bool {
        self.is_bracketed || is_short_name(&self.name.text)
    }
}

fn is_name_part(character: char) -> bool {
    is_word_part(character) || "-'’′″{}^".contains(character)
}

/// Passes a name and one of `arrows`, if they are next.
pub(super) fn head(line: &mut Scanner<'_>, arrows: &[&'static str]) -> Option<Head> {
    let mut after = *line;
    after.skip_blanks();
    let start = after;
    let bracketed = bracketed_name(&mut after);
    let is_bracketed = bracketed.is_some();
    let name = bracketed.or_else(|| {
        after.peek().filter(|&it| it.is_alphabetic() || it == '_')?;
        let ends = |it: &Scanner<'_>| it.sees("-") && arrows.iter().any(|arrow| it.sees(arrow));
        while after.peek().is_some_and(is_name_part) && !ends(&after) {
            after.bump();
        }
        Some(Name { text: plain_name(after.text_since(start)), span: after.since(start) })
    })?;
    after.skip_blanks();
    let arrow = arrows.iter().find(|it| after.eat(it))?;
    *line = after;
    Some(Head { name, is_bracketed, arrow })
}

/// A line's label, such as `1.`, `•` or `P = {`, and the rule after it.
pub(super) fn labelled_rule<'a>(
    line: Scanner<'a>,
    arrows: &[&'static str],
) -> Option<(&'a str, Scanner<'a>)> {
    if head(&mut { line }, arrows).is_some() {
        return Some(("", line));
    }
    let text = line.rest();
    let before = text[..first_arrow(text, arrows)?.0].trim_end_matches(is_space);
    let start = if before.ends_with(['>', '⟩']) {
        before.rfind(['<', '⟨'])?
    } else {
        let run = &before[before.trim_end_matches(is_name_part).len()..];
        let opens_set = |at: &usize| !run[..*at].ends_with(['_', '^']);
        let brace = run.rmatch_indices('{').map(|it| it.0).find(opens_set);
        before.len() - run[brace.map_or(0, |at| at + 1)..].trim_start_matches('-').len()
    };
    let (label, rule) = (text[..start].trim_end_matches(is_space), part(line, start..text.len()));
    let is_marked = label.ends_with(|it| ":=.)]{".contains(it) || BULLETS.contains(it));
    let is_label = is_marked || (label.len() < start && is_bare_number(label));
    (is_label && head(&mut { rule }, arrows).is_some()).then_some((label, rule))
}

/// Whether a label is a number with no mark after it, so that it could be a terminal too.
pub(super) fn is_bare_number(label: &str) -> bool {
    label.ends_with(|it: char| it.is_ascii_digit())
        && label.chars().all(|it| it.is_ascii_digit() || it == '.')
}

/// A line without the number or the signs that stand before its bar or its arrow.
pub(super) fn unnumbered(mut line: Scanner<'_>) -> Scanner<'_> {
    line.take_while(|it| it.is_ascii_digit() || is_space(it) || "().:[]•>".contains(it));
    line
}
