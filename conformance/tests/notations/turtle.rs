//! The W3C's Turtle tests.

use cfg_runtime::Input;
use kasami_conformance::{json_lines, verdict};
use serde::Deserialize;

kasami::cfg! {
    #[omit(trees)]
    grammar turtle {
        include!("../../shared/corpora/ebnf/w3c/turtle.ebnf");

        // The recommendation says these in prose, in sections 6.4 and 6.5.
        #[skip] Comment -> "#" [^ '\n' | '\r']*;
        sparqlPrefix -> caseless!("prefix") PNAME_NS IRIREF;
        sparqlBase -> caseless!("base") IRIREF;
    }
}

#[derive(Deserialize)]
struct Case {
    name: String,
    valid: bool,
    text: String,
}

/// Invalid documents that the grammar derives, since they break a rule outside it: the stem of their
/// names, and how many there are.
const BEYOND_THE_GRAMMAR: [(&str, usize); 3] = [
    // An escape must stand for a character, which a surrogate is not.
    ("turtle-syntax-bad-numeric-escape", 10),
    // A prefix must have been declared.
    ("turtle-syntax-bad-prefix", 2),
    // Once its escapes are undone, an IRI must be one: these hold a space, `<` and `>`.
    ("turtle-syntax-bad-uri-escape", 3),
];

/// The names of the cases whose verdict is not the suite's.
fn differences(mut recognize: impl FnMut(&str) -> Result<(), kasami::Error>) -> Vec<String> {
    let cases: Vec<Case> = json_lines("corpora/ebnf/turtle-cases.jsonl", 313);
    let differing =
        cases.into_iter().filter(|it| verdict(&it.name, recognize(&it.text)) != it.valid);
    let mut names: Vec<_> = differing.map(|it| it.name).collect();
    names.sort();
    names
}

fn excused(more: &[&'static str]) -> Vec<String> {
    let numbered = |&(stem, count): &(&'static str, usize)| {
        (1..=count).map(move |it| format!("{stem}-{it:02}.ttl"))
    };
    let mut names: Vec<_> = BEYOND_THE_GRAMMAR.iter().flat_map(numbered).collect();
    names.extend(more.iter().map(|&it| it.to_owned()));
    names.sort_unstable();
    names
}

#[test]
fn the_recommendation_gives_every_verdict_that_a_grammar_can() {
    assert_eq!(differences(|text| turtle::recognize(text)), excused(&[]));
}

#[test]
fn the_rex_grammar_does_so_but_for_the_case_of_keywords() {
    let mut parser = crate::parser("ebnf/w3c-rex/turtle.ebnf");
    assert_eq!(
        differences(|text| parser.recognize(0, Input::Text(text.as_bytes()))),
        excused(&["turtle-syntax-base-04.ttl", "turtle-syntax-prefix-02.ttl"])
    );
}
