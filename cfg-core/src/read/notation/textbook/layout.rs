//! Where a textbook's rules and alternatives begin and end.

use itertools::Itertools;

use super::EMPTY_WORDS;
use super::lines::{
    ARROWS, Head, eat_bar, find_outside_strings, head, may_open_string, part, string,
};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::scanner::is_space;
use crate::read::notation::{Reading, Scanner};
use crate::read::syntax::Name;

pub(super) struct Rule<'a> {
    pub head: Name,
    pub is_bracketed: bool,
    pub is_broken: bool,
    pub alternatives: Vec<Scanner<'a>>,
    arrow: &'static str,
}

impl Rule<'_> {
    fn new(Head { name, is_bracketed, arrow }: Head) -> Self {
        Self { head: name, is_bracketed, is_broken: false, alternatives: Vec::new(), arrow }
    }
}

/// Each line of `text` begins with a bar, or with a name and one of `arrows`.
pub(super) fn rules<'a>(
    mut text: Scanner<'a>,
    arrows: &[&'static str],
    reading: &mut Reading,
) -> Vec<Rule<'a>> {
    let mut lines = Vec::new();
    while text.eat("\n") {
        lines.push(text.split_off(text.line().len()));
    }
    lines.iter().for_each(|&line| remark_on_hash(line, reading));
    let is_listed = lines.split_last().is_some_and(|(_, others)| {
        !others.is_empty() && others.iter().all(|it| it.rest().ends_with(','))
    });
    drop_full_stops(&mut lines, is_listed, reading);
    let ends_every_rule = last_lines(&lines).all(|it| lines[it].rest().ends_with(';'));
    let has_terminator = ends_every_rule && is_terminator(&lines);

    let mut rules: Vec<Rule<'a>> = Vec::new();
    for mut line in lines {
        if let Some(text) = line.rest().strip_suffix(',').filter(|_| is_listed) {
            line = line.split_off(text.len());
        } else if let Some(text) = line.rest().strip_suffix(';') {
            if ends_every_rule || !text.ends_with(is_space) {
                let mut mark = line;
                line = mark.split_off(text.len());
                let last = last_word(text);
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
        if let Err(error) = add_line(line, arrows, &mut rules, reading) {
            reading.give_up(error);
        }
    }
    rules
}

fn last_word(text: &str) -> &str {
    text.rsplit(is_space).find(|it| !it.is_empty()).unwrap_or_default()
}

/// The places of the lines that end a rule.
fn last_lines(lines: &[Scanner<'_>]) -> impl Iterator<Item = usize> + Clone {
    (0..lines.len()).filter(|place| lines.get(place + 1).is_none_or(|&it| !eat_bar(&mut { it })))
}

/// Whether a `;` after a space plainly ends rules: it ends several, and stands nowhere else.
fn is_terminator(lines: &[Scanner<'_>]) -> bool {
    let is_spaced = |text: &str| text.strip_suffix(';').is_some_and(|it| it.ends_with(is_space));
    let spaced = lines.iter().positions(|it| is_spaced(it.rest()));
    last_lines(lines).count() > 1
        && spaced.eq(last_lines(lines))
        && !lines.iter().any(|it| it.rest().contains(" ; |"))
}

/// Drops a full stop that ends each of several rules, or a list of them, or follows the empty word.
fn drop_full_stops(lines: &mut [Scanner<'_>], is_listed: bool, reading: &mut Reading) {
    let before_stop = |text| {
        str::strip_suffix(text, '.').filter(|it| !it.ends_with(|it| is_space(it) || it == '.'))
    };
    let ends = last_lines(lines).collect_vec();
    let ends_all = ends.len() > 1 && ends.iter().all(|&it| before_stop(lines[it].rest()).is_some());
    let mut is_told = false;
    for place in ends {
        let Some(text) = before_stop(lines[place].rest()) else { continue };
        let last = last_word(text.rsplit('|').next().unwrap_or_default());
        let follows_empty = EMPTY_WORDS.contains(&last);
        let stop = part(lines[place], text.len()..text.len() + 1).span(1);
        let is_last = place + 1 == lines.len();
        if follows_empty || ends_all || (is_listed && is_last) {
            lines[place] = part(lines[place], 0..text.len());
            if !follows_empty && !std::mem::replace(&mut is_told, true) {
                let message = "this `.` is read as the end of the rule, not as a terminal";
                reading.remark(stop, message, "write `\".\"` for the terminal, or remove it");
            }
        } else if is_last && lines.iter().flat_map(|it| it.rest().matches('.')).count() == 1 {
            let help = "remove the full stop, or write `\".\"` for the terminal";
            reading.hint(stop, "this `.` is read as a terminal", help);
        }
    }
}

fn remark_on_hash(line: Scanner<'_>, reading: &mut Reading) {
    if let Some(at) = find_outside_strings(line, &[" # "])
        && line.rest()[at + " # ".len()..].bytes().take_while(u8::is_ascii_alphabetic).count() > 2
    {
        let help = "put two spaces before a comment, or write `\"#\"` for the terminal";
        reading.remark(part(line, at + 1..at + 2).span(1), "this `#` is read as a terminal", help);
    }
}

fn add_line<'a>(
    mut line: Scanner<'a>,
    arrows: &[&'static str],
    rules: &mut Vec<Rule<'a>>,
    reading: &mut Reading,
) -> Result<(), Diagnostic> {
    if !eat_bar(&mut line) {
        rules.extend(head(&mut line, arrows).map(Rule::new));
    }
    let mut start = line;
    let mut previous = ' ';
    while let Some(open) = rules.last_mut() {
        let here = line;
        let next = if eat_bar(&mut line) { Some('|') } else { line.bump() };
        let is_wide_gap = (here.sees("  ") || here.sees("\t"))
            && !is_space(previous)
            && open.arrow.contains(|it| !":=".contains(it))
            && !here.text_since(start).is_empty();
        let rule = match next {
            Some(';' | ',') => head(&mut line, arrows),
            _ if is_wide_gap => head(&mut line, &[open.arrow]),
            _ => None,
        };
        if rule.is_some() || matches!(next, None | Some('|')) {
            open.alternatives.push(start.split_off(here.text_since(start).len()));
            rules.extend(rule.map(Rule::new));
            start = line;
        } else if may_open_string(previous, here) {
            let mut after = here;
            if string(&mut after).is_some() {
                line = after;
            } else if is_space(previous) && here.sees("-> ") && open.arrow != "::=" {
                open.is_broken = true;
                return Err(Diagnostic::error(here.span(2), "this rule has a second arrow").help(
                    "put `;` or a line break between rules, or write `\"->\"` for the terminal",
                ));
            } else if here.sees(open.arrow) && !open.arrow.is_ascii() {
                let message = format!("this `{}` is read as a terminal", open.arrow);
                let help = "put `;` or a line break between rules, or the terminal in quotes";
                reading.hint(here.span(open.arrow.len()), message, help);
            }
        }
        let Some(next) = next else { break };
        previous = next;
    }
    Ok(())
}
