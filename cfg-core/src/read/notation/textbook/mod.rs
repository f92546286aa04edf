//! Grammars as course notes print them.
//!
//! ```text
//! pasted ─▶ latex ─▶ notes ─▶ layout ─▶ slashes, asides ─▶ symbols ─▶ remarks
//! ```
//!
//! The first three each make a plainer transcript of the text.

mod asides;
mod declarations;
mod empty;
mod latex;
mod layout;
mod lines;
mod names;
mod notes;
mod pasted;
mod prose;
mod remarks;
mod slashes;
mod symbols;
mod transcript;

use std::collections::HashSet;

use declarations::Declarations;
pub(crate) use empty::looks_empty;
use itertools::Itertools;
pub(super) use lines::ARROWS;
pub(super) use names::{bracketed_name, is_short_name};
pub(crate) use names::{mixed_symbols, spell_name, spell_symbol};
use notes::Notes;
pub(crate) use pasted::is_disguised;
pub(super) use symbols::EMPTY_WORDS;
use symbols::{Known, Symbols};

use super::scanner::is_quote;
use super::{Reading, Scanner, probabilities};
use crate::read::diagnostic::Diagnostic;
use crate::read::syntax::{Alternative, Definition, Settings};

pub(super) fn read(file: Scanner<'_>, settings: &Settings) -> Reading {
    as_plain_text(file, |text, typeset_terminals| {
        let notes = Notes::new(text);
        let mut reading =
            notes.rules.read(|it| read_rules(it, &notes, typeset_terminals, settings));
        reading.diagnostics.extend(notes.report.diagnostics);
        reading.is_incomplete |= notes.report.is_incomplete;
        reading
    })
}

/// Whether a text is course notes, even though other notations' signs outnumber its arrows.
pub(super) fn is_notes(text: &str) -> bool {
    let mut is_notes = false;
    as_plain_text(Scanner::new(text, 0, false), |text, typeset_terminals| {
        let Notes { rules, arrows, others, report } = Notes::new(text);
        let rules = rules.text();
        let has_strings = |text: &str| {
            text.contains('"') || text.split([' ', '(', '[']).any(|it| it.starts_with(is_quote))
        };
        let is_foreign_rule = |line: &str| {
            line.contains("::=")
                || line
                    .split_once(['=', ':'])
                    .is_some_and(|it| has_strings(it.1) && !it.1.contains(['{', '.']))
        };
        let is_declared = others.contains("= {") || others.contains("= (");
        // Without arrows, only a bar or ε sets `S = aS` apart from ABNF's.
        let is_telling = arrows.len() > 1
            || (rules.contains(['|', 'ε', 'λ']) && !rules.contains([',', '{', '[']));
        is_notes = !rules.is_empty()
            && (typeset_terminals.is_some()
                || (is_telling
                    && (!report.is_incomplete || (is_declared && arrows.len() > 1))
                    && !rules.contains("::=")
                    && (is_declared || !has_strings(rules))
                    && !others.lines().any(is_foreign_rule)
                    && !["/*", "(*"].iter().any(|it| others.contains(it))));
        report
    });
    is_notes
}

/// Calls `read` on the text without its markup. If it is LaTeX, `read` is also given the words that
/// are set as terminals.
fn as_plain_text(
    file: Scanner<'_>,
    read: impl FnOnce(Scanner<'_>, Option<&HashSet<String>>) -> Reading,
) -> Reading {
    let printed = |text: Scanner<'_>| {
        if !latex::is_typeset(text) {
            return read(text, None);
        }
        let printed = latex::print(text);
        printed.transcript.read(|it| read(it, Some(&printed.terminals)))
    };
    match pasted::plain(file) {
        Some(transcript) => transcript.read(printed),
        None => printed(file),
    }
}

fn read_rules(
    text: Scanner<'_>,
    notes: &Notes,
    typeset_terminals: Option<&HashSet<String>>,
    settings: &Settings,
) -> Reading {
    let mut reading = Reading::default();
    if typeset_terminals.is_some() {
        refuse_commands(text, &mut reading);
    }
    if reading.is_incomplete {
        return reading;
    }
    let mut rules = layout::rules(text, notes.arrows, &mut reading);
    asides::drop_remarks(&mut rules, &mut reading);
    slashes::split(&mut rules, &mut reading);
    let weights = asides::take_probabilities(&mut rules, &mut reading);

    let heads = rules.iter().map(|it| it.head.text.as_str()).collect();
    let Declarations { start, terminals } = Declarations::new(&notes.others, &heads);
    let epsilon = settings.epsilon.as_deref();
    let capitalized =
        typeset_terminals.into_iter().flatten().filter(|it| it.starts_with(char::is_uppercase));
    let words = capitalized.filter(|it| !it.contains(' ')).chain(&terminals).map(String::as_str);
    let known = Known {
        epsilon,
        empty_alternatives: empty::further_spellings(
            &rules,
            &terminals,
            epsilon.is_some(),
            &mut reading,
        ),
        terminals: words.filter(|it| !heads.contains(it)).collect(),
        is_complete: !terminals.is_empty(),
    };
    let mut symbols = Symbols::new(&rules, known);
    for (rule, weights) in rules.iter().zip(weights) {
        let alternatives = rule.alternatives.iter().zip(weights);
        let alternatives = alternatives.filter_map(|(&text, weight)| {
            Some(Alternative { weight, ..symbols.alternative(text)? })
        });
        reading.definitions.push(match rule.is_broken {
            true => Definition::broken(rule.head.clone(), Vec::new()),
            false => Definition::new(rule.head.clone(), alternatives.collect_vec()),
        });
    }
    symbols.remark(&rules, &mut reading);
    probabilities::check(&mut reading);
    reading.white_space = symbols.first_word;
    reading.start =
        rules.iter().map(|it| &it.head).find(|it| Some(&it.text) == start.as_ref()).cloned();
    reading
}

/// Reports the commands of LaTeX that are left in the rules, each once.
fn refuse_commands(rules: Scanner<'_>, reading: &mut Reading) {
    let commands = lines::outside_strings(rules).filter_map(|(at, rest)| {
        let letters = rest.strip_prefix('\\')?.bytes().take_while(u8::is_ascii_alphabetic).count();
        Some(lines::part(rules, at..at + 1 + letters))
    });
    for command in commands.unique_by(Scanner::rest) {
        let message = format!("the command `{}` is not known", command.rest());
        let error = Diagnostic::error(command.span(command.rest().len()), message);
        reading.give_up(
            error.help("write the symbol that it prints, or define it with `\\newcommand`"),
        );
    }
}
