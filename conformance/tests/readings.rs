//! Grammar files as people have them, and what each must mean.

use std::collections::BTreeMap;

use cfg_core::check::{self, Loaded};
use cfg_core::read::diagnostic::{Cause, Diagnostic, Lint};
use cfg_core::read::link::Options;
use cfg_core::tables;
use cfg_runtime::tables::Role;
use cfg_runtime::tree::Tree;
use cfg_runtime::{Input, Parser};
use kasami_conformance::json_lines;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Reading {
    kind: String,
    file: String,
    grammar: String,
    #[serde(default)]
    accepts: Vec<Text>,
    #[serde(default)]
    rejects: Vec<Text>,
    #[serde(default)]
    trees: BTreeMap<String, String>,
    /// The text has two readings, so the other one will do if it comes with a warning.
    #[serde(default)]
    or_warns: bool,
    /// The file is refused, with this word.
    says: Option<String>,
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Text {
    Plain(String),
    /// A start, a piece, its count and an end.
    Repeated(String, String, usize, String),
}

impl Text {
    fn spelled(&self) -> String {
        match self {
            Self::Plain(text) => text.clone(),
            Self::Repeated(start, piece, count, end) => {
                [start, &piece.repeat(*count), end].map(|it| &it[..]).concat()
            }
        }
    }
}

impl Reading {
    fn check(&self) -> Result<(), String> {
        let loaded = check::load(&self.file, self.grammar.as_bytes(), &Options::default());
        let said = |it: &Diagnostic| {
            let parts = [&it.message].into_iter().chain(&it.help).chain(&it.notes);
            parts.map(String::as_str).collect::<Vec<_>>().join("; ")
        };
        // A limit is no refusal: the command ends with another status.
        let mut errors = loaded.diagnostics.iter().filter(|it| it.is_error());
        if let Some(word) = &self.says {
            let is_named = errors.any(|it| it.cause != Cause::Limit && said(it).contains(word));
            return is_named.then_some(()).ok_or(format!("no error says `{word}`"));
        }
        if let Some(error) = errors.next() {
            return Err(format!("it is refused: {}", said(error)));
        }
        let warns = loaded.diagnostics.iter().any(|it| it.cause == Cause::Lint(Lint::Notation));
        if self.or_warns && warns { Ok(()) } else { self.check_inputs(&loaded) }
    }

    fn check_inputs(&self, loaded: &Loaded) -> Result<(), String> {
        let parser = &mut tables::parser(&loaded.checked).map_err(|error| format!("{error:?}"))?;
        for (texts, is_sentence) in [(&self.accepts, true), (&self.rejects, false)] {
            for text in texts {
                let verdicts = verdicts(parser, &text.spelled())?;
                if verdicts != [is_sentence; 2] {
                    return Err(format!("`recognize` and `parse` say {verdicts:?} of {text:?}"));
                }
            }
        }
        for (text, expected) in &self.trees {
            let tree = parser.parse(0, Input::Str(text)).map_err(|it| format!("{text:?}: {it}"))?;
            if bracketed(&tree) != *expected {
                return Err(format!("{text:?} is {}, not {expected}", bracketed(&tree)));
            }
        }
        Ok(())
    }
}

/// Whether `recognize` and `parse` accept a text. A limit is no verdict.
fn verdicts(parser: &mut Parser, text: &str) -> Result<[bool; 2], String> {
    let input = Input::Str(text);
    let errors = [parser.recognize(0, input).err(), parser.parse(0, input).err()];
    match errors.iter().flatten().find(|error| error.limit().is_some()) {
        Some(error) => Err(error.to_string()),
        None => Ok(errors.map(|error| error.is_none())),
    }
}

/// `(rule child …)`, with a token as its text.
fn bracketed(tree: &Tree<'_>) -> String {
    tree.root().fold(|node, children| match (node.role(), node.name()) {
        (Role::Nonterminal(_), Some(name)) => {
            format!("({name}{})", children.map(|it| format!(" {it}")).collect::<String>())
        }
        _ => node.text().unwrap_or_default().to_owned(),
    })
}

fn readings() -> Vec<Reading> {
    json_lines("cases/readings.jsonl", 56)
}

fn assert_kind(kind: &str) {
    let readings: Vec<_> = readings().into_iter().filter(|it| it.kind == kind).collect();
    assert!(!readings.is_empty(), "no case is of the kind `{kind}`");
    let fault = |it: &Reading| Some(format!("{}: {}\n{}", it.file, it.check().err()?, it.grammar));
    let faults: Vec<_> = readings.iter().filter_map(fault).collect();
    assert!(
        faults.is_empty(),
        "{} of {} fail:\n\n{}",
        faults.len(),
        readings.len(),
        faults.join("\n")
    );
}

macro_rules! kinds {
    ($($test:ident: $kind:literal,)*) => {
        $(#[test]
        fn $test() {
            assert_kind($kind);
        })*

        #[test]
        fn every_kind_has_a_test() {
            for Reading { kind, .. } in readings() {
                assert!([$($kind),*].contains(&kind.as_str()), "`{kind}` has none");
            }
        }
    };
}

kinds! {
    yacc_precedence: "yacc precedence",
    end_of_input: "end of input",
    lazy_patterns: "lazy pattern",
    tied_literals: "caseless and exact spellings of one word",
    counted_repetition: "counted repetition",
    surrogates: "surrogates in a range",
    dialects: "dialect",
    course_notes: "course notes",
    documents: "document",
    formats_that_are_not_read: "format that is not read",
    guards: "guard",
}
