//! The normal forms of public grammars give the same verdicts, once printed and read back.

use cfg_core::check::forms::{self, violation};
use cfg_core::check::{Checked, load};
use cfg_core::grammar::passes::{self, Form};
use cfg_core::read::diagnostic::{Cause, Diagnostic};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::tables;
use cfg_core::write::{write_definitions, write_rules};
use cfg_runtime::{Input, Parser, Strategy};
use kasami_conformance::{Case, cases, json_lines, read, verdict};
use serde::Deserialize;

fn checked(text: &str, notation: Notation, start: Option<&str>) -> Checked {
    let options =
        Options { notation: Some(notation), start: start.map(String::from), ..Options::default() };
    let loaded = load("grammar", text.as_bytes(), &options);
    let is_mistake = |it: &&Diagnostic| it.is_error() && !matches!(it.cause, Cause::Lint(_));
    assert_eq!(loaded.diagnostics.iter().find(is_mistake), None);
    loaded.checked
}

/// Converts within the default limit, prints, and reads back.
fn converted(original: &Checked, form: Form) -> Checked {
    let grammar = forms::normalize(original, form, None).unwrap().grammar;
    let text = write_rules(original, &grammar, None, Notation::Dsl).unwrap().text;
    let read_back = checked(&text, Notation::Dsl, None);
    assert_eq!(read_back.lowered.grammar.rules.len(), grammar.rules.len());
    assert_eq!(violation(&read_back, form), None);
    assert_eq!(violation(&read_back, Form::Reduced), None);
    read_back
}

fn recognizer(mut checked: Checked) -> impl FnMut(&[u8]) -> bool {
    checked.linked.settings.omits_trees = true;
    let limit = checked.linked.settings.limits.rules;
    let cnf = passes::chomsky(checked.lowered.grammar.clone(), limit).unwrap();
    let mut parser = Parser::new(tables::tables(&checked, &cnf).unwrap(), Strategy::default());
    move |input| verdict("an input", parser.recognize(0, Input::Text(input)))
}

/// Checks both normal forms of an ABNF file, and its translation to each notation with classes.
fn assert_verdicts(path: &str, start: &str, cases: &[Case]) {
    let original = checked(&read(path), Notation::Abnf, Some(start));
    let forms = [Form::Cnf, Form::Gnf].map(|form| (form.name(), converted(&original, form)));
    let translations = [Notation::Dsl, Notation::Abnf, Notation::Ebnf, Notation::Gbnf]
        .map(|it| (it.name(), checked(&write_definitions(&original, it).unwrap().text, it, None)));
    for (what, grammar) in forms.into_iter().chain(translations) {
        let mut accepts = recognizer(grammar);
        for case in cases {
            assert_eq!(accepts(&case.bytes()), case.derivable, "{} as {what}", case.name);
        }
    }
}

#[test]
fn json_keeps_its_verdicts() {
    assert_verdicts("corpora/json/rfc8259.abnf", "JSON-text", &cases("json/cases.jsonl", 283));
}

#[test]
fn uris_keep_their_verdicts() {
    for start in ["URI", "URI-reference"] {
        let mut cases = cases("rfc/format-cases.jsonl", 297);
        cases.retain(|case| case.start.as_deref() == Some(start));
        assert!(cases.iter().any(|it| it.derivable) && cases.iter().any(|it| !it.derivable));
        assert_verdicts("corpora/rfc/rfc3986-uri.abnf", start, &cases);
    }
}

#[derive(Deserialize)]
struct Report {
    fault: String,
    grammar: String,
    inputs: Vec<Sample>,
}

#[derive(Deserialize)]
struct Sample {
    text: String,
    trees: String,
}

fn reports() -> Vec<Report> {
    json_lines("cases/reported.jsonl", 23)
}

#[test]
fn reported_grammars_keep_their_verdicts_when_converted_once_and_twice() {
    for Report { fault, grammar, inputs } in reports() {
        for form in [Form::Cnf, Form::Gnf] {
            let once = converted(&checked(&grammar, Notation::Dsl, None), form);
            let twice = converted(&once, form);
            for mut accepts in [once, twice].map(recognizer) {
                for Sample { text, trees } in &inputs {
                    assert_eq!(
                        accepts(text.as_bytes()),
                        trees != "0",
                        "{text:?}, {form:?}: {fault}"
                    );
                }
            }
        }
    }
}

/// The grammar of the report whose fault has these words.
fn reported(words: &str) -> Checked {
    let report = reports().into_iter().find(|it| it.fault.contains(words)).unwrap();
    checked(&report.grammar, Notation::Dsl, None)
}

#[test]
fn the_empty_word_is_kept_through_a_fresh_start() {
    for form in [Form::Cnf, Form::Gnf] {
        let grammar = converted(&reported("loses the empty word"), form).lowered.grammar;
        let empty = grammar.rules.iter().filter(|rule| rule.body.is_empty());
        assert_eq!(empty.map(|rule| &grammar.names[rule.head]).collect::<Vec<_>>(), ["S0"]);
    }
}

#[test]
fn optional_symbols_give_a_quadratic_number_of_rules() {
    let grammar = converted(&reported("k optionals"), Form::Cnf).lowered.grammar;
    assert!(grammar.rules.len() <= 24 * 26, "{}", grammar.rules.len());
}
