//! `#[accepts]` and `#[rejects]`.

use std::collections::HashMap;

use cfg_runtime::{Error, Input, Limit, Limits};
use itertools::Itertools;

use crate::check::{Checked, Vocabulary, lower};
use crate::grammar::{NonterminalId, Terminal};
use crate::read::diagnostic::{Cause, Diagnostic};
use crate::read::syntax::{Example, Role};
use crate::tables;

/// Lower than a program's, since the macro runs unoptimized.
const LIMITS: Limits = Limits::new().work(50_000_000).work_per_byte(0);

/// Runs the examples of a grammar that has no error.
pub(crate) fn check_examples(checked: &Checked, diagnostics: &mut Vec<Diagnostic>) {
    let linked = &checked.linked;
    let of_rules =
        (0..).map(NonterminalId).zip(&linked.definitions).map(|(rule, it)| (rule, &it.examples));
    let of_grammar = linked.entries.first().map(|&start| (start, &linked.settings.examples));
    let examples = of_grammar
        .into_iter()
        .chain(of_rules)
        .flat_map(|(rule, all)| all.iter().map(move |it| (rule, it)));
    // A token, and a rule that is only part of tokens, is tried on characters.
    let is_lexical = |rule: &NonterminalId| {
        checked.lexer.is_some() && checked.vocabulary.nonterminals.binary_search(rule).is_err()
    };
    let (lexical, others): (Vec<_>, Vec<_>) = examples.partition(|(rule, _)| is_lexical(rule));
    for (examples, reads_characters) in [(others, false), (lexical, true)] {
        let entries = examples.iter().map(|it| it.0).unique().collect_vec();
        if entries.is_empty() {
            continue;
        }
        let parser = tables::parser(&with_entries(checked, &entries, reads_characters));
        let Ok(mut parser) = parser.map_err(|error| diagnostics.push(error.at(linked.span))) else {
            return;
        };
        parser.set_limits(LIMITS);
        let tokenizer = reads_characters.then(|| tables::tokenizer(checked)).flatten();
        let numbers: HashMap<_, _> = entries.into_iter().zip(0..).collect();
        for (rule, example) in examples {
            let outcome = parser.recognize(numbers[&rule], Input::Text(&example.input));
            if let Some(limit) = outcome.as_ref().err().and_then(Error::limit) {
                return diagnostics.push(too_costly(example, limit));
            }
            let mut outcome = outcome.map_err(|error| error.to_string());
            // The rules alone do not know where a lazy repetition stops, nor what is reserved.
            let mut patterns = checked.lexer.iter().flat_map(|it| &it.patterns);
            let pattern =
                patterns.position(|it| it.rule() == Some(rule)).filter(|_| outcome.is_ok());
            if pattern
                .zip(tokenizer.as_ref())
                .is_some_and(|(it, lexer)| !lexer.matches(it as u32, &example.input, &LIMITS))
            {
                let mut reserved = linked.definitions[rule.index()].marks.reserved.iter();
                let is_reserved = reserved.any(|it| match &it.0 {
                    Terminal::Caseless(word) => {
                        word.as_bytes().eq_ignore_ascii_case(&example.input)
                    }
                    word => tables::word(word).as_bytes() == example.input,
                });
                outcome = Err(if is_reserved {
                    "it is reserved"
                } else {
                    "a lazy repetition does not stop at its end"
                }
                .into());
            }
            diagnostics.extend(fault(checked.written.grammar.names.brief(rule), example, outcome));
        }
    }
}

/// The grammar with further entries in front of its own, which keep its lexer as it is.
fn with_entries(checked: &Checked, entries: &[NonterminalId], reads_characters: bool) -> Checked {
    // Only verdicts are asked of it.
    let mut variant = Checked { ungrouped: None, ..checked.clone() };
    if reads_characters {
        variant.linked.definitions.iter_mut().for_each(|definition| definition.role = Role::Rule);
        let ranked =
            lower::apply_precedence(&variant.linked, checked.written.clone(), &mut Vec::new());
        variant.lowered = lower::apply_end(&variant.linked, ranked, &mut Vec::new());
        (variant.lexer, variant.linked.settings.lexer) = Default::default();
    }
    let all = entries.iter().chain(&checked.linked.entries).copied();
    variant.lowered.grammar.entries = all.unique().collect_vec();
    variant.vocabulary =
        Vocabulary::useful(&variant.linked, &variant.lowered, variant.lexer.as_ref());
    variant
}

fn too_costly(example: &Example, limit: Limit) -> Diagnostic {
    let error =
        Diagnostic::error(example.span, format!("the `{limit}` limit was passed by this example"))
            .help("make it shorter, or move it to a test");
    Diagnostic { cause: Cause::Limit, ..error }
}

fn fault(rule: &str, example: &Example, outcome: Result<(), String>) -> Option<Diagnostic> {
    let (message, help) = match outcome {
        Ok(()) if !example.is_accepted => {
            (format!("`{rule}` accepts this example"), "mend the grammar, or make it `#[accepts]`")
        }
        Err(error) if example.is_accepted => (
            format!("`{rule}` rejects this example: {error}"),
            "mend the grammar, or make it `#[rejects]`",
        ),
        _ => return None,
    };
    Some(Diagnostic::error(example.span, message).help(help))
}
