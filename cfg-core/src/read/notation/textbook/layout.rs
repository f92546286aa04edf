//! Where a textbook's rules and alternatives begin and end.

use super::EMPTY_WORDS;
use super::names::{bracketed_name, plain_name};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::scanner::{is_quote, is_space, is_word_part};
use crate::read::notation::{Reading, Scanner};
use crate::read::syntax::Name;

pub(crate) const ARROWS: [&str; 9] =
    ["-->", "->", "→", "::=", "⟶", "–>", "−>", "\\rightarrow", "\\to"];

pub(super) struct Rule<'a> {
    pub head: Name,
    pub is_bracketed: bool,
    pub is_broken: bool,
    pub alternatives: Vec<Scanner<'a>>,
}

pub(super) fn rules<'a>(mut file: Scanner<'a>, reading: &mut Reading) -> Vec<Rule<'a>> {
    let mut lines = Vec::new();
    while !file.is_empty() {
        file.skip_space();
        let line = file.split_off(file.line().len());
        if !line.is_empty() && !["#", "//", ";", "%"].iter().any(|it| line.sees(it)) {
            lines.push(without_comment(line, reading));
        }
    }
    let last_lines = lines.iter().zip(lines.iter().skip(1)).filter(|it| !eat_bar(&mut { *it.1 }));
    let mut last_lines = last_lines.map(|it| it.0).chain(lines.last());
    let ends_every_rule = last_lines.all(|it| it.rest().ends_with(';'));
    let has_terminator = ends_every_rule && is_terminator(&lines);

    let is_listed = lines.split_last().is_some_and(|(_, others)| {
        !others.is_empty() && others.iter().all(|it| it.rest().ends_with(','))
    });

    let mut rules: Vec<Rule<'a>> = Vec::new();
    for mut line in lines {
        if let Some(text) = line.rest().strip_suffix(',').filter(|_| is_listed) {
            line = line.split_off(text.len());
        } else if let Some(text) = line.rest().strip_suffix(';') {
            if ends_every_rule || !text.ends_with(is_space) {
                let mut mark = line;
                line = mark.split_off(text.len());
                let last = text.rsplit(is_space).find(|it| !it.is_empty()).unwrap_or_default();
                let is_empty = last == "|" || EMPTY_WORDS.contains(&last) || ARROWS.contains(&last);
                if text.ends_with(is_space) && !has_terminator && !is_empty {
                    let message = "this `;` is read as the end of the rule, not as a terminal";
                    reading.remark(
                        mark.span(1),
                        message,
                        "write `\";\"` for the terminal, or remove it",
                    );
                }
            } else {
                let mut mark = line;
                mark.take(text.len());
                let message = "this `;` is read as a terminal, since other rules end without one";
                reading.remark(mark.span(1), message, "write `\";\"` for the terminal");
            }
        }
        if let Err(error) = add_line(line, &mut rules) {
            reading.give_up(error);
        }
    }
    rules
}

/// Whether a `;` after a space plainly ends rules: it ends several, and stands nowhere else.
fn is_terminator(lines: &[Scanner<'_>]) -> bool {
    let is_spaced = |text: &str| text.strip_suffix(';').is_some_and(|it| it.ends_with(is_space));
    let is_last = |place: usize| lines.get(place + 1).is_none_or(|&it| !eat_bar(&mut { it }));
    let mut lines = lines.iter().map(|it| it.rest()).enumerate();
    lines.clone().filter(|it| is_last(it.0)).count() > 1
        && lines.all(|(place, text)| is_spaced(text) == is_last(place) && !text.contains(" ; |"))
}

/// Passes what parts two alternatives, if it is next.
fn eat_bar(line: &mut Scanner<'_>) -> bool {
    let after_mid = line.rest().strip_prefix("\\mid");
    let is_mid = after_mid.is_some_and(|it| !it.starts_with(|it: char| it.is_ascii_alphabetic()));
    line.eat("|") || line.eat("∣") || (is_mid && line.eat("\\mid"))
}

/// A `#` is a common terminal, so it begins a comment only after a wide gap.
fn without_comment<'a>(mut line: Scanner<'a>, reading: &mut Reading) -> Scanner<'a> {
    let text = line.rest();
    let end = find_outside_strings(line, &[" //", "\t//", "  # ", "\t# "]).unwrap_or(text.len());
    let line = line.split_off(text[..end].trim_end_matches(is_space).len());
    if let Some(at) = find_outside_strings(line, &[" # "])
        && line.rest()[at + " # ".len()..].bytes().take_while(u8::is_ascii_alphabetic).count() > 2
    {
        let mut mark = line;
        mark.take(at + 1);
        let help = "put two spaces before a comment, or write `\"#\"` for the terminal";
        reading.remark(mark.span(1), "this `#` is read as a terminal", help);
    }
    line
}

/// The offset of the first of `marks` that is not in a quoted terminal.
fn find_outside_strings(line: Scanner<'_>, marks: &[&str]) -> Option<usize> {
    let (mut rest, mut previous) = (line, ' ');
    while !marks.iter().any(|it| rest.sees(it)) {
        let mut after = rest;
        // The apostrophe of a comment's `it's` closes no string.
        let is_string = may_open_string(previous)
            && string(&mut after).is_some()
            && !(rest.sees("'") && after.peek().is_some_and(char::is_lowercase));
        previous = rest.bump()?;
        if is_string {
            rest = after;
        }
    }
    Some(rest.text_since(line).len())
}

/// Whether a quote after this character is no prime.
fn may_open_string(previous: char) -> bool {
    !previous.is_alphanumeric() && !is_quote(previous)
}

fn add_line<'a>(mut line: Scanner<'a>, rules: &mut Vec<Rule<'a>>) -> Result<(), Diagnostic> {
    let is_continuation = !rules.is_empty() && eat_bar(&mut line);
    if !is_continuation {
        let whole = line.span(line.rest().len());
        rules.push(head(&mut line).ok_or_else(|| {
            Diagnostic::error(whole, "expected a rule, with one nonterminal before its arrow").help(
                "write `S -> aSb | ε`; a line that continues a rule begins with `|`, a comment with `#`",
            )
        })?);
    }
    let mut start = line;
    let mut previous = ' ';
    loop {
        let here = line;
        let next = if eat_bar(&mut line) { Some('|') } else { line.bump() };
        let rule = matches!(next, Some(';' | ',')).then(|| head(&mut line)).flatten();
        if rule.is_some() || matches!(next, None | Some('|')) {
            let alternative = start.split_off(here.text_since(start).len());
            rules.last_mut().expect("a rule is open").alternatives.push(alternative);
            rules.extend(rule);
            start = line;
        } else if may_open_string(previous) {
            let mut after = here;
            if string(&mut after).is_some() {
                line = after;
            } else if is_space(previous) && here.sees("-> ") {
                rules.last_mut().expect("a rule is open").is_broken = true;
                return Err(Diagnostic::error(here.span(2), "this rule has a second arrow").help(
                    "put `;` or a line break between rules, or write `\"->\"` for the terminal",
                ));
            }
        }
        let Some(next) = next else { return Ok(()) };
        previous = next;
    }
}

/// Passes a name and its arrow, if they are next.
fn head<'a>(line: &mut Scanner<'a>) -> Option<Rule<'a>> {
    let mut after = *line;
    after.skip_blanks();
    let start = after;
    let bracketed = bracketed_name(&mut after);
    let is_bracketed = bracketed.is_some();
    let head = bracketed.or_else(|| {
        after.peek().filter(|&it| it.is_alphabetic() || it == '_')?;
        let is_part = |it: char| is_word_part(it) || "-'’′″{}^".contains(it);
        while after.peek().is_some_and(is_part) && !ARROWS.iter().any(|it| after.sees(it)) {
            after.bump();
        }
        Some(Name { text: plain_name(after.text_since(start)), span: after.since(start) })
    })?;
    after.skip_blanks();
    ARROWS.iter().find(|it| after.eat(it))?;
    *line = after;
    Some(Rule { head, is_bracketed, is_broken: false, alternatives: Vec::new() })
}

/// Passes a terminal in quotes, if it is next.
pub(super) fn string(line: &mut Scanner<'_>) -> Option<String> {
    let mut after = *line;
    after.peek().filter(|&it| is_quote(it))?;
    let text = after.quoted(false).ok()?;
    *line = after;
    Some(text)
}
