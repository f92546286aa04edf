//! Finding the rules among the titles, numbers, declarations and prose of course notes.

use itertools::Itertools;

use super::lines::{
    ARROWS, DOUBLE_ARROWS, Line, eat_bar, head, is_bare_number, labelled_rule, lines,
    outside_strings, part, trimmed, unnumbered,
};
use super::prose::{Kind, Vocabulary};
use super::transcript::Transcript;
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::scanner::is_space;
use crate::read::notation::{Reading, Scanner};

/// What begins a rule where no line has an arrow.
const SIGNS: [&[&str]; 3] = [&[":="], &["="], &[":"]];

pub(super) struct Notes {
    /// Each line begins with a rule or with a bar.
    pub rules: Transcript,
    pub arrows: &'static [&'static str],
    /// All the other text.
    pub others: String,
    /// What became of the other lines.
    pub report: Reading,
}

#[derive(Clone, Copy)]
enum Role<'a> {
    Rule {
        label: &'a str,
        rule: Scanner<'a>,
    },
    /// Further alternatives, after a bar or an arrow.
    More(Scanner<'a>),
    Other,
}

/// A part of a rule, and what joins it to the part before.
struct Part<'a> {
    joint: &'static str,
    text: Scanner<'a>,
    label: &'a str,
}

struct Sorter<'a> {
    arrows: &'static [&'static str],
    vocabulary: Vocabulary<'a>,
    parts: Vec<Part<'a>>,
    others: String,
    report: Reading,
    /// The indentation of the rule that the next line could go on with, and whether it is BNF's.
    open_rule: Option<(usize, bool)>,
    /// Whether the rules stand between braces that are still open.
    is_in_set: bool,
    first_head: Option<String>,
    /// Whether a title or a sentence has come between the last rule and this place.
    follows_words: bool,
}

impl Notes {
    pub fn new(file: Scanner<'_>) -> Self {
        let lines = lines(file).collect_vec();
        let arrows = arrows(&lines);
        let mut roles = lines.iter().map(|it| role(it.text, arrows)).collect_vec();
        // Unless all are numbered, `0 S -> a` has two symbols on its left.
        if roles.iter().any(|it| matches!(it, Role::Rule { label: "", .. })) {
            for role in &mut roles {
                if matches!(role, Role::Rule { label, .. } if is_bare_number(label)) {
                    *role = Role::Other;
                }
            }
        }
        let rules = roles.iter().filter_map(|role| match *role {
            Role::Rule { rule: text, .. } | Role::More(text) => Some(text),
            Role::Other => None,
        });
        let mut sorter = Sorter {
            arrows,
            vocabulary: Vocabulary::new(rules, arrows),
            parts: Vec::new(),
            others: String::new(),
            report: Reading::default(),
            open_rule: None,
            is_in_set: false,
            first_head: None,
            follows_words: false,
        };
        lines.into_iter().zip(roles).for_each(|(line, role)| sorter.add(line, role));
        sorter.drop_numbers();
        Self {
            rules: sorter.transcript(file),
            arrows,
            others: sorter.others,
            report: sorter.report,
        }
    }
}

/// The arrows that begin the rules.
fn arrows(lines: &[Line<'_>]) -> &'static [&'static str] {
    let count = |arrows| {
        lines.iter().filter(|it| matches!(role(it.text, arrows), Role::Rule { .. })).count()
    };
    let has_rule = |arrows| lines.iter().any(|it| labelled_rule(it.text, arrows).is_some());
    if has_rule(&ARROWS) {
        &ARROWS
    } else if has_rule(&DOUBLE_ARROWS) {
        &DOUBLE_ARROWS
    } else {
        let signs = SIGNS.into_iter().rev().filter(|it| count(it) > 0);
        signs.max_by_key(|it| count(it)).unwrap_or(&ARROWS)
    }
}

fn role<'a>(line: Scanner<'a>, arrows: &[&'static str]) -> Role<'a> {
    let more = unnumbered(line);
    let begins_with_arrow = |text: Scanner<'_>| arrows.iter().any(|it| text.sees(it));
    if let Some(more) = [line, more].into_iter().find(|&it| eat_bar(&mut { it })) {
        return Role::More(more);
    }
    if let Some(more) = [line, more].into_iter().find(|&it| begins_with_arrow(it)) {
        // Such a line is a further step of a derivation.
        return if arrows == DOUBLE_ARROWS { Role::Other } else { Role::More(more) };
    }
    let Some((label, rule)) = labelled_rule(line, arrows) else { return Role::Other };
    if SIGNS.contains(&arrows) {
        let mut body = rule;
        let is_formal = head(&mut body, arrows).is_some_and(|it| it.is_formal());
        let body = body.rest().trim_matches(is_space);
        let is_set = body.starts_with('{') || (body.starts_with('(') && body.contains(','));
        if !is_formal || (is_set && !body.contains('|')) {
            return Role::Other;
        }
    }
    Role::Rule { label, rule }
}

impl<'a> Sorter<'a> {
    fn add(&mut self, line: Line<'a>, role: Role<'a>) {
        match role {
            Role::Rule { rule, .. } if self.is_derivation(rule) => self.pass_over(
                line,
                "this line is passed over, as a derivation",
                "if it is a rule, write its further arrows in quotes",
            ),
            Role::Rule { label, rule } => self.add_rule(line, label, rule),
            Role::More(mut text) if self.open_rule.is_some() && !self.explains_arrow(text) => {
                let has_arrow = self.arrows.iter().any(|it| text.eat(it));
                self.add_part(if has_arrow { "\n|" } else { "\n" }, text, "");
            }
            _ => self.add_other(line),
        }
    }

    /// Whether a line is like `→ means that it is replaced`.
    fn explains_arrow(&self, line: Scanner<'_>) -> bool {
        !eat_bar(&mut { line }) && self.vocabulary.is_wordy(line.rest())
    }

    /// Whether a line that is not the first rule has a chain of arrows.
    fn is_derivation(&self, rule: Scanner<'_>) -> bool {
        let mut body = rule;
        let Some(head) = head(&mut body, self.arrows) else { return false };
        let arrows = outside_strings(body).filter(|it| it.1.starts_with(head.arrow)).count();
        let is_list = body.rest().contains([',', ';', '|', '\t']) || body.rest().contains("  ");
        let least = if self.arrows == DOUBLE_ARROWS { 1 } else { 2 };
        self.first_head.is_some() && !SIGNS.contains(&self.arrows) && arrows >= least && !is_list
    }

    fn add_rule(&mut self, line: Line<'a>, label: &'a str, rule: Scanner<'a>) {
        let Some(head) = head(&mut { rule }, self.arrows) else { return };
        let is_again = self.first_head.as_ref() == Some(&head.name.text);
        if is_again && (self.follows_words || (label.ends_with('{') && !self.is_in_set)) {
            let name = &head.name.text;
            let message = format!("these further rules of `{name}` are read as the same grammar");
            self.report.remark(head.name.span, message, "keep each grammar in a file of its own");
        }
        self.first_head.get_or_insert(head.name.text);
        self.open_rule = Some((line.indent, head.is_bracketed && head.arrow == "::="));
        self.follows_words = false;
        self.note(label);
        self.add_part("\n", rule, label);
    }

    fn add_part(&mut self, joint: &'static str, mut text: Scanner<'a>, label: &'a str) {
        if self.is_in_set
            && let Some(end) = closing_brace(text)
        {
            let rule = text.split_off(end);
            self.close_set(text.rest());
            text = trimmed(rule);
        }
        self.parts.push(Part { joint, text, label });
    }

    fn close_set(&mut self, rest: &str) {
        (self.is_in_set, self.open_rule) = (false, None);
        self.note(rest);
    }

    /// Keeps text that may declare something.
    fn note(&mut self, text: &str) {
        self.others.extend([text, "\n"]);
        self.is_in_set |= text.ends_with('{');
    }

    fn add_other(&mut self, line: Line<'a>) {
        let text = line.text.rest();
        if self.is_in_set && text.starts_with('}') {
            return self.close_set(text);
        }
        let kind = self.vocabulary.kind(text, self.arrows);
        let touches_rule = self.open_rule.is_some() && !line.follows_blank;
        if touches_rule && self.add_continuation(line, kind) {
            return;
        }
        match kind {
            Kind::Ornament | Kind::Declaration | Kind::Sentence => {}
            Kind::Words | Kind::Symbols if self.first_head.is_none() => {}
            Kind::Words | Kind::Names | Kind::Symbols if kind != Kind::Symbols || !touches_rule => self.pass_over(
                line,
                "this line is passed over, since it is no rule",
                "begin it with `|` if it holds further alternatives, or with `#` if it is a comment",
            ),
            Kind::Quotation => self.pass_over(
                line,
                "this line is passed over, though it has an arrow",
                "put a rule on a line of its own, with the arrow of the others; a comment begins with `#`",
            ),
            _ => {
                let whole = line.text.span(text.len());
                let error = "expected a rule, with one nonterminal before its arrow";
                return self.report.give_up(Diagnostic::error(whole, error).help(
                    "write `S -> aSb | ε`; a line that continues a rule begins with `|`, a comment with `#`",
                ));
            }
        }
        if kind != Kind::Ornament {
            self.open_rule = None;
            self.follows_words |= self.first_head.is_some() && text.starts_with(char::is_uppercase);
        }
        self.note(text);
    }

    /// Adds a line to the rule above it, if it is indented or that rule is unfinished.
    fn add_continuation(&mut self, line: Line<'a>, kind: Kind) -> bool {
        let (Some((indent, is_bnf)), Some(last)) = (self.open_rule, self.parts.last()) else {
            return false;
        };
        let is_unfinished =
            ["|", "∣", "\\mid"].iter().chain(self.arrows).any(|it| last.text.rest().ends_with(it));
        let is_indented = line.indent > indent;
        let goes_on = match kind {
            Kind::Symbols | Kind::Names | Kind::BrokenRule => is_indented || is_unfinished,
            Kind::Words | Kind::Ornament => is_indented,
            Kind::Sentence | Kind::Declaration => is_indented && (is_bnf || is_unfinished),
            Kind::Quotation | Kind::SeveralOnTheLeft => false,
        };
        if goes_on && !is_bnf && !(is_unfinished && is_indented) {
            self.report.remark(
                line.text.span(line.text.rest().len()),
                "this line is read as going on with the line above",
                "begin it with `|` if it is a further alternative, or with `#` if it is a comment",
            );
        }
        if goes_on {
            self.add_part(" ", line.text, "");
        }
        goes_on
    }

    fn pass_over(&mut self, line: Line<'_>, message: &str, help: &str) {
        self.open_rule = None;
        self.report.remark(line.text.span(line.text.rest().len()), message, help);
    }

    /// Drops `(1)`, `(2)` and so on, if they end all lines in that order.
    fn drop_numbers(&mut self) {
        let texts = self.parts.iter().zip(1..).map(|(it, number): (_, u32)| {
            let text = it.text.rest().strip_suffix(&format!("({number})"))?;
            text.ends_with(is_space).then(|| part(it.text, 0..text.len()))
        });
        let Some(texts) = texts.collect::<Option<Vec<_>>>().filter(|it| it.len() > 1) else {
            return;
        };
        if !texts.iter().any(|it| it.rest().ends_with("  ") || it.rest().ends_with('\t')) {
            let span = part(self.parts[0].text, texts[0].rest().len()..texts[0].rest().len());
            let message = "`(1)` and the like are read as the numbers of the rules";
            self.report.remark(span.span(3), message, "write `( 1 )` for three terminals");
        }
        self.parts.iter_mut().zip(texts).for_each(|(it, text)| it.text = trimmed(text));
    }

    fn transcript(&self, file: Scanner<'_>) -> Transcript {
        let is_probability = |label: &str| label.starts_with("0.") || label.starts_with("1.0");
        let has_probabilities =
            self.parts.iter().all(|it| is_bare_number(it.label) && is_probability(it.label));
        let mut transcript = Transcript::new(file);
        let mut end = file.span(0);
        for Part { joint, text, label } in &self.parts {
            transcript.put(joint, end);
            transcript.copy(*text);
            end = part(*text, text.rest().len()..text.rest().len()).span(0);
            if has_probabilities {
                transcript.put(&format!(" [{label}]"), end);
            }
        }
        transcript
    }
}

/// The offset of the first `}` that closes nothing on its line.
fn closing_brace(text: Scanner<'_>) -> Option<usize> {
    let mut depth = 0;
    let closes = |&(_, rest): &(usize, &str)| {
        depth += i32::from(rest.starts_with('{')) - i32::from(rest.starts_with('}'));
        depth < 0
    };
    outside_strings(text).find(closes).map(|it| it.0)
}
