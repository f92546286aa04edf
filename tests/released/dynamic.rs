//! Grammars that are read or built at run time.

use kasami::dynamic::{
    Diagnostics, Form, Grammar, Level, Lint, Nonterminal, Notation, Reader, Symbol,
};
use kasami::{Limit, Limits};

const ANBN: &str = "S -> aSb | ε";

fn accepts(grammar: &Grammar, input: impl AsRef<[u8]>) -> bool {
    grammar.parser().unwrap().recognize(input).is_ok()
}

#[test]
fn parsers() {
    let grammar = Grammar::read(r#"E -> #[weight(0.5)] E "+" E | #[weight(0.5)] "n";"#).unwrap();
    let mut parser = grammar.parser().unwrap();
    let tree = parser.parse("n+n").unwrap();
    assert_eq!(tree.to_string(), r#"(E (E "n") "+" (E "n"))"#);
    assert_eq!((tree.node().name(), tree.weight()), (Some("E"), 0.125));
    assert_eq!(parser.parse_bytes(b"n+n").unwrap(), tree);

    let forest = parser.forest("n+n+n").unwrap();
    assert_eq!((forest.count().to_u64(), forest.trees().count()), (Some(2), 2));
    assert_eq!(forest.trees().next(), Some(forest.best()));

    let error = parser.limits(Limits::new().memory(0)).forest("n+n+n").unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Memory));
}

#[test]
fn forms() {
    let grammar = Grammar::read(ANBN).unwrap();
    for (form, name, holds) in [
        (Form::Reduced, "reduced", true),
        (Form::Clean, "clean", true),
        (Form::WellFormed, "well-formed", false),
        (Form::Cnf, "cnf", false),
        (Form::Gnf, "gnf", false),
    ] {
        assert_eq!((&*form.to_string(), grammar.is(form)), (name, holds));
        let converted = grammar.convert(form).unwrap();
        assert!(converted.is(form) && accepts(&converted, "aabb") && !accepts(&converted, "abb"));
    }
}

#[test]
fn notations() {
    let grammar = Grammar::read(ANBN).unwrap();
    assert_eq!(grammar.notation(), Notation::Textbook);
    for (notation, name, sentence) in [
        (Notation::Dsl, "dsl", "ab"),
        (Notation::Textbook, "textbook", "ab"),
        (Notation::Abnf, "abnf", "ab"),
        (Notation::Ebnf, "ebnf", "ab"),
        (Notation::IsoEbnf, "iso-ebnf", "ab"),
        (Notation::Bnf, "bnf", "ab"),
        (Notation::Yacc, "yacc", "a b"),
        (Notation::Nltk, "nltk", "a b"),
        (Notation::Gbnf, "gbnf", "ab"),
    ] {
        let read = Reader::new().notation(notation).read(grammar.write(notation).unwrap()).unwrap();
        assert_eq!(read.notation().to_string(), name);
        assert!(accepts(&read, sentence) && !accepts(&read, "a"), "{name}");
    }
}

#[test]
fn lints() {
    for (lint, name, text) in [
        (Lint::Undefined, "undefined", "S -> a | B"),
        (Lint::NonGenerating, "non_generating", "S -> a | B\nB -> bB"),
        (Lint::Unreachable, "unreachable", "S -> a\nB -> b"),
        (Lint::Redundant, "redundant", "S -> a | a"),
        (Lint::Cycle, "cycle", "S -> a | B\nB -> S"),
        (Lint::Ambiguous, "ambiguous", "S -> SS | a"),
        (Lint::Notation, "notation", "S -> 'a' [0.25] | 'b' [0.25]"),
    ] {
        let read = |level| Reader::default().level(lint, level).read(text);
        let has = |all: &Diagnostics, is_error| {
            all.into_iter().any(|it| it.lint() == Some(lint) && it.is_error() == is_error)
        };
        assert_eq!(lint.to_string(), name);
        assert!(has(&read(Level::Deny).unwrap_err(), true), "{name}");
        assert!(has(read(Level::Warn).unwrap().warnings(), false), "{name}");
        assert!(read(Level::Allow).unwrap().warnings().is_empty(), "{name}");
    }
}

#[test]
fn diagnostics() {
    let all = Reader::new().file_name("g.cfg").read("S -> a | L\nL -> éL").unwrap_err();
    assert_eq!((all.len(), all.iter().len()), (1, 1));
    assert!(all.to_string().starts_with("g.cfg:2:1: error: "));

    let fault = all.into_iter().next().unwrap();
    assert_eq!((fault.file(), fault.line(), fault.column(), fault.span()), ("g.cfg", 2, 1, 11..12));
    assert_eq!((fault.symbol(), fault.is_limit()), (Some("L"), false));
    let mut parts = [fault.message(), fault.help().unwrap()].into_iter().chain(fault.notes());
    assert!(parts.all(|part| fault.to_string().contains(part)));
}

#[test]
fn properties_of_nonterminals() {
    let reader = Reader::new().level(Lint::Unreachable, Level::Allow);
    let grammar = reader.read("S -> a | ε\nU -> u").unwrap();
    let properties = grammar.nonterminals().map(|it| {
        let Nonterminal { name, nullable, generating, reachable, useful, .. } = it;
        (name, [nullable, generating, reachable, useful])
    });
    assert!(properties.eq([("S", [true; 4]), ("U", [false, true, false, false])]));
}

#[test]
fn options_of_the_reader() {
    let abnf = Reader::new().file_name("g.abnf").start("high").octets();
    assert!(accepts(&abnf.read("low = %x00\nhigh = %xFF\n").unwrap(), b"\xFF"));

    let including = r#"include!("pair.abnf"); value -> "1";"#;
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/grammars");
    assert!(accepts(&Reader::new().include_from(directory).read(including).unwrap(), "a=1"));
    assert!(Reader::new().read(including.replace("pair", &format!("{directory}/pair"))).is_err());

    let nested = r#"S -> (("a" | "b") "c"){9};"#;
    let new = Reader::new;
    for reader in [new().max_file_size(10), new().max_nesting(1), new().max_rules(1)] {
        assert!(reader.read(nested).unwrap_err().iter().any(|it| it.is_limit()), "{reader:?}");
    }
    let searching = new().level(Lint::Ambiguous, Level::Deny);
    assert!(searching.read("S -> SS | a").is_err());
    assert!(searching.max_search(0).read("S -> SS | a").is_ok());
}

#[test]
fn built_grammars() {
    let digits = [
        ("N", vec![Symbol::class(['0'..='9'])]),
        ("N", vec![Symbol::nonterminal("N"), Symbol::text("_"), Symbol::nonterminal("N")]),
    ];
    let digits = Reader::new().build(digits).unwrap();
    assert!(accepts(&digits, "1_2") && !accepts(&digits, "12"));
    assert!(accepts(&Reader::new().build([("S", [Symbol::token("Name")])]).unwrap(), "Name"));
}
