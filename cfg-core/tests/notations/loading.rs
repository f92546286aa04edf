use cfg_core::check::load;
use cfg_core::read::diagnostic::{Level, Lint};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;

use crate::support::*;

#[test]
fn each_notation_is_detected_with_and_without_its_extension() {
    for (notation, name, grammar, sentence, other) in SAMPLES {
        for name in [name, "-"] {
            let loaded = read(name, grammar);
            assert_eq!(
                (loaded.notation, messages(&loaded)),
                (notation, vec![]),
                "{name}: {grammar}"
            );
            assert_language(&loaded, &[sentence], &[other]);
        }
        assert_eq!(notation.name().parse(), Ok(notation));
    }
}

#[test]
fn what_a_cfg_file_holds() {
    for (grammar, notation) in [
        ("S -> A B; A -> a; B -> b;", Notation::Textbook),
        ("E' -> +TE' | ε;\nT -> a;", Notation::Textbook),
        ("E -> E \"+\" E | id", Notation::Textbook),
        ("S -> 'a' S | ε", Notation::Textbook),
        ("S -> 'a' S |", Notation::Nltk),
        ("S -> NP ';'\nNP -> 'x'", Notation::Nltk),
        ("S -> 'a' S | ε;", Notation::Dsl),
        ("S -> 'a' T\nT -> 'b';", Notation::Dsl),
        ("<s> ::= \"a\" <s> | \"\";", Notation::Dsl),
        ("extern A;\nS -> A;", Notation::Dsl),
        ("S;", Notation::Dsl),
        ("pub grammar g { S -> ε; }", Notation::Dsl),
    ] {
        assert_eq!(Notation::detect("g.cfg", grammar), notation, "{grammar}");
    }
}

const RUST: &str = r##"
//! kasami::cfg! { grammar doc { } }
fn f<'a>(x: &'a str) -> char { let _ = (r#"cfg! { " "#, 1.5e-3, 0..2, cfg!(unix)); '"' }
macro_rules! m { ($r:tt) => { kasami::cfg! { grammar pattern { $r } } } }
mod inner { fn g() { ::kasami::cfg! {
    /// Doc.
    #[start = "T"] pub(crate) grammar one { /* a /* b */ */ T -> r"\" | b'a' | '\''; }
} } }
grammar!(grammar two { S -> "é" Missing; });
"##;

#[test]
fn a_grammar_in_rust_source() {
    let choose = |name: &str| {
        load(
            "lib.rs",
            RUST.as_bytes(),
            &Options { grammar: Some(name.into()), ..Options::default() },
        )
    };
    let one = choose("one");
    assert_eq!((one.name.as_deref(), messages(&one)), (Some("one"), vec![]));
    assert_eq!(one.checked.linked.settings.docs, [" Doc."]);
    assert_language(&one, &["\\", "a", "'"], &["b"]);

    let two = choose("two");
    assert_eq!(messages(&two), ["9:33: `Missing` is not defined"]);
    assert_eq!(&RUST[two.sources.place(two.diagnostics[0].span).unwrap().range()], "Missing");

    assert_eq!(messages(&choose("pattern")), ["7:39: this file has no grammar called `pattern`"]);
    assert_reports("lib.rs", RUST, &["7:39: this file has several grammars"]);
    assert_reports("lib.rs", "fn main() {}", &["1:1: this file has no grammar"]);
}

#[test]
fn mistakes_in_the_macros_language_have_places() {
    assert_reports(
        "g.cfg",
        "S -> \"a\";\nT -> \"b\";",
        &["2:1: `T` is unreachable: no rule uses it"],
    );
    assert_reports(
        "g.cfg",
        "S -> \"(\"S | \"a\";",
        &["1:6: Rust reads `\"(\"S` as one literal with a suffix"],
    );
    assert_reports("g.cfg", "S -> (\"a\";", &["1:6: this `(` is never closed"]);
    assert_reports("g.cfg", "S -> \"\\q\";", &["1:6: this is not a literal"]);
    assert_reports("g.cfg", "S -> \"a\" § \"b\";", &["1:10: expected a symbol, found `§`"]);
}

#[test]
fn options_override_attributes() {
    let grammar = b"#[start = \"A\"] #[deny(unreachable)] grammar g { A -> \"a\"; B -> \"b\"; }";
    let mut options = Options { start: Some("B".into()), ..Options::default() };
    options.levels.set(Lint::Unreachable, Level::Allow);
    assert_language(&load("g.cfg", grammar, &options), &["b"], &["a"]);
}

#[test]
fn include_looks_in_the_nearest_package() {
    let source = format!("{}/../src/any.rs", env!("CARGO_MANIFEST_DIR"));
    let loaded =
        read(&source, r#"kasami::cfg! { grammar g { include!("tests/grammars/list.gbnf"); } }"#);
    assert_language(&loaded, &["[1,2]"], &["[1,]"]);
}

#[test]
fn the_white_space_of_a_file_takes_no_name_of_the_users() {
    let source = format!("{}/../g.cfg", env!("CARGO_MANIFEST_DIR"));
    let including = |rules: &str| {
        read(&source, &format!(r#"grammar g {{ {rules} include!("tests/grammars/sums.txt"); }}"#))
    };
    assert_language(&including("S -> E Space; Space -> '!';"), &["id + id !"], &["id + id"]);
    assert_eq!(messages(&including("S -> E Space;")), ["1:20: `Space` is not defined"]);
    let loaded = read("g.ebnf", "s ::= 'a' Space\n@terminals");
    assert_eq!(messages(&loaded), ["1:11: `Space` is not defined"]);
}

#[test]
fn a_raw_name_is_not_empty() {
    assert_language(&read("g.cfg", "grammar g { r#type -> 'a' type?; }"), &["aa"], &[""]);
    assert!(!read("g.cfg", "grammar g { r# -> 'a'; }").checked.is_sound);
}
