//! `generate`, `compare`, the `ambiguous` lint and long input.

use serde_json::json;

use crate::support::{ANBN, Desk, SUMS, kasami};

#[test]
fn generate_lists_each_sentence_once_and_the_shortest_first() {
    let listed = kasami("generate", SUMS, &["--max-len", "5", "--format", "json"]).exits(0);
    assert_eq!(listed.json_lines(), json!(["a", "a+a", "a+a+a"]));
    assert_eq!(kasami("generate", ANBN, &["--len", "4"]).exits(0).out, "aabb\n");
    kasami("generate", ANBN, &[]).exits(2);
}

#[test]
fn generate_draws_the_same_sentences_from_one_seed() {
    let draw = |seed| {
        kasami("generate", "S -> aS | bS | ε", &["--random", "20", "--seed", seed]).exits(0).out
    };
    assert_eq!((draw("1"), draw("1").lines().count()), (draw("1"), 20));
    assert_ne!(draw("1"), draw("2"));
    assert_eq!(kasami("generate", r#"S -> "a"{50};"#, &["--random", "1"]).exits(0).out.len(), 51);
}

#[test]
fn generate_goes_on_where_few_rows_of_tokens_have_a_text() {
    let rules = r#"S -> (A | B)+; #[token] A -> "a"; #[token] #[mode(other)] B -> "b";"#;
    let run = kasami("generate", rules, &["--random", "50", "--len", "6"]).exits(0);
    assert_eq!(run.out, "aaaaaa\n".repeat(50));
}

#[test]
fn generate_says_why_it_cannot_draw() {
    kasami("generate", r#"S -> A A; #[token] A -> "a"+;"#, &["--random", "1"])
        .exits(1)
        .says("no text was found that the lexer reads as the tokens");
    kasami("generate", ANBN, &["--random", "1", "--len", "3"])
        .exits(1)
        .says("no sentence has a length of 3");
    kasami("generate", "S -> aS", &["--random", "1"]).exits(1);
    kasami("generate", ANBN, &["--random", "1", "--by-weight"]).exits(2).says("has no weights");
    kasami("generate", SUMS, &["--random", "1", "--len", "9999", "--max-work", "1M"])
        .exits(3)
        .says("--max-work");
}

#[test]
fn compare_gives_the_shortest_word_and_its_grammar() {
    let desk = Desk::with(ANBN)
        .and("same.cfg", "S -> aT | ε\nT -> Sb")
        .and("more.cfg", "S -> aSb | SS | ε");
    let compare =
        |other| desk.run(&["compare", "g.cfg", other, "--max-len", "12", "--format", "json"]);
    assert_eq!(compare("same.cfg").exits(0).json(), json!({ "word": null }));
    assert_eq!(compare("more.cfg").exits(1).json(), json!({ "word": "abab", "in": "more.cfg" }));
    desk.run(&["compare", "g.cfg", "more.cfg", "--max-len", "3"]).exits(0).prints("no difference");
}

#[test]
fn ambiguity_has_three_outcomes() {
    let check = |grammar, format| {
        kasami("check", grammar, &["--deny", "ambiguous", "--max-search", "1M", "--format", format])
    };
    let found = check(SUMS, "json").exits(1).json();
    assert_eq!(found["diagnostics"][0]["witness"], json!(["a", "+", "a", "+", "a"]));
    assert_eq!(check(ANBN, "json").exits(0).json()["ambiguity"], "unambiguous");
    check(ANBN, "text").exits(0).says("proved unambiguous");
    check("S -> aSa | bSb | ε", "text").exits(0).says("undecided: no sentence up to length");
    check("S -> A | B\nA -> a\nB -> a\nC -> c", "text")
        .exits(1)
        .says("the other tree takes this alternative");
    assert_eq!(
        kasami("check", SUMS, &["--format", "json"]).exits(0).json()["diagnostics"],
        json!([])
    );
}

#[test]
fn long_input_is_streamed_within_the_memory_limit() {
    let desk = Desk::with(r#"S -> ("(" ")" | "\n")*;"#);
    let long = "()\n".repeat(100_000);
    let recognize = |input: &str| {
        desk.feed(&["recognize", "g.cfg", "--max-memory", "64KiB", "--format", "json"], input)
    };
    assert_eq!(recognize(&long).exits(0).json()["accepted"], true);
    assert_eq!(recognize(&format!("{long}((")).exits(1).json()["offset"], 300_001);
    desk.feed(&["recognize", "g.cfg", "--max-memory", "64KiB"], &format!("{long})"))
        .exits(1)
        .says("-:100001:1");
}

#[test]
fn json_marks_what_is_not_utf8() {
    let desk = Desk::with(r#"S -> "ÿ" | b"\xFF";"#)
        .and("text.cfg", r#"S -> b"\xC3\xBF";"#)
        .and("in", b"\xFF");
    let run = |args: &[&str]| desk.run(&[args, &["--format", "json"]].concat()).json_lines();
    assert_eq!(
        run(&["generate", "g.cfg", "--max-len", "2"]),
        json!([{ "word": "ÿ", "octets": true }, "ÿ"])
    );
    assert_eq!(
        run(&["compare", "g.cfg", "text.cfg", "--max-len", "2"]),
        json!([{ "word": "ÿ", "octets": true, "in": "g.cfg" }])
    );
    assert_eq!(
        run(&["recognize", "g.cfg", "in", "--lines"]),
        json!([{ "input": "ÿ", "octets": true, "accepted": true }])
    );
    let leaf = &run(&["parse", "g.cfg", "in"])[0]["tree"]["children"][0];
    assert_eq!((&leaf["text"], &leaf["octets"]), (&json!("ÿ"), &json!(true)));
}
