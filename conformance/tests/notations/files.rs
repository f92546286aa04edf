//! Every grammar file loads and converts, or gives the errors that it deserves.

use cfg_core::check::Loaded;
use cfg_core::read::diagnostic::{Level, Lint};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_runtime::Input;
use kasami_conformance::assert_language;

use crate::{corpus, load_file, parser};

/// Each directory, its notation, and how many grammars it has.
const DIRECTORIES: [(&str, Notation, usize); 13] = [
    ("ambiguity/grammars", Notation::Yacc, 76),
    ("atis", Notation::Nltk, 1),
    ("atis/samples", Notation::Nltk, 13),
    ("dhall", Notation::Abnf, 1),
    ("ebnf/bnf", Notation::Bnf, 9),
    ("ebnf/iso", Notation::IsoEbnf, 10),
    ("ebnf/w3c", Notation::Ebnf, 5),
    ("ebnf/w3c-rex", Notation::Ebnf, 4),
    ("gbnf", Notation::Gbnf, 8),
    ("json", Notation::Abnf, 2),
    ("rfc", Notation::Abnf, 14),
    ("toml", Notation::Abnf, 1),
    ("yacc", Notation::Yacc, 4),
];

/// Files that leave names undefined or in prose: how many, and the first of the errors. They
/// convert once `undefined` is allowed.
const INCOMPLETE: [(&str, usize, &str); 14] = [
    ("kgt-bnf.bnf", 3, "3: `rule-name` is not defined"),
    ("kgt-expr.bnf", 1, "10: `integer` is not defined"),
    ("kgt-postal.bnf", 11, "3: `last-name` is not defined"),
    ("postal_address.nonterminated.input.bnf", 11, "3: `last-name` is not defined"),
    ("c99-grammar.iso-ebnf", 5, "37: `string-literal` is not defined"),
    ("expr-minus.iso-ebnf", 1, "9: `INTEGER` is not defined"),
    ("expr.iso-ebnf", 1, "9: `INTEGER` is not defined"),
    ("html.isoebnf", 21, "3: `SEA_WS` is not defined"),
    ("json.iso-ebnf", 4, "21: `char` is not defined"),
    (
        "pascal.isoebnf",
        2,
        "15: `<white_space characters>` is prose, which only a reader can follow",
    ),
    ("postal-address.isoebnf", 5, "3: `SP` is not defined"),
    (
        "rfc3501-imap.abnf",
        1,
        "321: `<any TEXT-CHAR except quoted-specials>` is prose, which only a reader can follow",
    ),
    ("rfc9651-structured-fields.abnf", 2, "1: `OWS` is not defined"),
    ("sql-2016.ebnf", 18, "`identifier_start` is not defined"),
];

/// Files that are no grammars as they stand, likewise.
const REFUSED: [(&str, usize, &str); 5] = [
    ("sql-92.bnf", 1, "1: this is prose, not a rule"),
    ("sql-99.bnf", 1, "1: this is prose, not a rule"),
    ("sql-2003-2.bnf", 1, "1: this is prose, not a rule"),
    ("defective-irc.abnf", 2, "9: `=/` needs the rule's name before it"),
    ("defective-rfc3261-sip.abnf", 4, "140: `rquest-uri` is not defined"),
];

/// The start symbols that are not the first rule.
const STARTS: [(&str, &str); 5] = [
    ("defective-irc.abnf", "message"),
    ("defective-rfc3261-sip.abnf", "SIP-message"),
    ("dhall.abnf", "complete-dhall-file"),
    ("ebnf.isoebnf", "grammar"),
    ("rfc3339.abnf", "date-time"),
];

fn grammar_files(directory: &str) -> Vec<String> {
    let extensions = ["abnf", "bnf", "cfg", "ebnf", "gbnf", "iso-ebnf", "isoebnf", "pcfg", "y"];
    let entries = std::fs::read_dir(corpus(directory)).unwrap();
    let names = entries.map(|it| it.unwrap().file_name().into_string().unwrap());
    names.filter(|name| extensions.contains(&name.rsplit('.').next().unwrap())).collect()
}

fn errors(loaded: &Loaded) -> Vec<String> {
    let errors = loaded.diagnostics.iter().filter(|it| it.is_error());
    errors
        .map(|it| format!("{}: {}", loaded.sources.place(it.span).unwrap().line, it.message))
        .collect()
}

/// What is wrong with the way that a file loads.
fn check(directory: &str, name: &str, notation: Notation) -> Result<(), String> {
    let path = format!("{directory}/{name}");
    let start = STARTS.iter().find(|it| it.0 == name).map(|it| it.1.to_owned());
    let mut options = Options { start, ..Options::default() };
    let mut loaded = load_file(&path, &options);
    let without_extension = Notation::detect("grammar", &loaded.sources.files()[0].text);
    let is_refused = REFUSED.iter().any(|it| it.0 == name);
    if loaded.notation != notation || (without_extension != notation && !is_refused) {
        return Err(format!("is {} and, with no extension, {without_extension}", loaded.notation));
    }
    if let Some(&(_, count, first)) = INCOMPLETE.iter().chain(&REFUSED).find(|it| it.0 == name) {
        let errors = errors(&loaded);
        if errors.len() != count || !errors[0].ends_with(first) {
            return Err(format!("has {} errors: {errors:?}", errors.len()));
        } else if is_refused {
            return Ok(());
        }
        options.levels.set(Lint::Undefined, Level::Allow);
        options.levels.set(Lint::NonGenerating, Level::Allow);
        loaded = load_file(&path, &options);
    }
    if !errors(&loaded).is_empty() {
        return Err(format!("has errors: {:?}", errors(&loaded)));
    }
    let cnf = loaded.checked.cnf();
    let is_empty = cnf.map_err(|error| format!("{error:?}"))?.grammar().rules.is_empty();
    match is_empty && !INCOMPLETE.iter().any(|it| it.0 == name) {
        true => Err("has an empty language".into()),
        false => Ok(()),
    }
}

#[test]
fn every_grammar_loads_and_converts_or_is_listed() {
    let mut faults = Vec::new();
    for (directory, notation, count) in DIRECTORIES {
        let names = grammar_files(directory);
        if names.len() != count {
            faults.push(format!("{directory} has {} grammars", names.len()));
        }
        for name in names {
            faults.extend(check(directory, &name, notation).err().map(|it| format!("{name} {it}")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[track_caller]
fn assert_sentences(path: &str, accepted: &[&str], rejected: &[&str]) {
    let parser = std::cell::RefCell::new(parser(path));
    assert_language(
        |text| parser.borrow_mut().recognize(0, Input::Text(text.as_bytes())),
        accepted,
        rejected,
    );
}

#[test]
fn the_grammars_mean_what_they_say() {
    assert_sentences(
        "gbnf/json.gbnf",
        &[r#"{"a": [1, "\u00e9\n"]}"#, "{}"],
        &["[1]", r#"{"a": 01}"#],
    );
    assert_sentences("gbnf/chess.gbnf", &["1. e4 e5\n2. Nf3 O-O\n"], &["1. e9 e5\n2. Nf3 Nc6\n"]);
    assert_sentences("gbnf/japanese.gbnf", &["こんにちは 世界"], &["hello"]);
    assert_sentences(
        "ebnf/w3c-rex/json.ebnf",
        &[r#" { "a" : [1.5e3, null] } "#],
        &["[1,]", "[01]"],
    );
    assert_sentences("ebnf/bnf/bnf.bnf", &["<a> ::= \"x\" <b> | 'y'\n"], &["<a> ::= x\n"]);
    assert_sentences(
        "ebnf/w3c-rex/xpath31.ebnf",
        &[
            "(1, 2)[. = 1] (: one (: two :) :) | 3 (: four :)",
            "if (1) then 2 else 'x'",
            "/a/b[@c = 1]",
        ],
        &["1 (: open (: shut :)", "1 (: a :) 2 (: b :)", "a["],
    );
}
