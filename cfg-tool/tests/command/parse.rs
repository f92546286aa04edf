use std::collections::BTreeSet;

use serde_json::json;

use crate::support::{ANBN, Desk, SUMS, kasami};

const CYCLIC: &str = "S -> SS | a | ε\n";

#[test]
fn counts_are_strings() {
    let flags = ["--count", "--format", "json", "--text", "a+a+a+a", "--text", "a+"];
    let expected = json!([{ "input": "a+a+a+a", "count": "5" }, { "input": "a+", "count": "0" }]);
    assert_eq!(kasami("parse", SUMS, &flags).exits(1).json_lines(), expected);
    assert_eq!(kasami("parse", CYCLIC, &["--count", "--text", "a"]).exits(0).out, "infinite\n");
}

#[test]
fn all_prints_each_tree_once() {
    let run = kasami("parse", SUMS, &["--all", "--text", "a+a+a+a+a+a+a"]).exits(0);
    assert_eq!(run.out.lines().count(), 132);
    assert_eq!(run.out.lines().collect::<BTreeSet<_>>().len(), 132);
}

#[test]
fn all_ends_where_the_trees_do_not() {
    let run = kasami("parse", CYCLIC, &["--all", "--text", "a"]).exits(3);
    assert_eq!(run.says("infinitely many").says("--max-trees").out.lines().count(), 100);
    let run = kasami("parse", CYCLIC, &["--all", "--text", "a", "--max-trees", "3"]).exits(0);
    assert_eq!(run.out.lines().count(), 3);
}

#[test]
fn a_json_tree_is_nested() {
    let children = json!([
        { "terminal": "\"a\"", "span": [0, 1], "text": "a" },
        { "nonterminal": "S", "span": [1, 1], "children": [] },
        { "terminal": "\"b\"", "span": [1, 2], "text": "b" },
    ]);
    let tree = json!({ "nonterminal": "S", "span": [0, 2], "children": children });
    let run = kasami("parse", ANBN, &["--format", "json", "--text", "ab", "--text", "aab"]);
    let expected = json!([
        { "input": "ab", "tree": tree },
        { "input": "aab", "tree": null, "offset": 3, "expected": ["\"b\""] },
    ]);
    assert_eq!(run.exits(1).json_lines(), expected);
}

#[test]
fn best_gives_the_probability() {
    let grammar = r#"S -> #[weight(0.25)] A | #[weight(0.75)] B; A -> "x"; B -> "x";"#;
    assert_eq!(
        kasami("parse", grammar, &["--best", "--text", "x"]).out,
        "(S (B \"x\")) (p=0.75)\n"
    );
    let json = kasami("parse", grammar, &["--best", "--text", "x", "--format", "json"]).json();
    assert_eq!(json["probability"], 0.75);
    assert_eq!(json["log_probability"], 0.75_f64.ln());
}

#[test]
fn best_gives_a_probability_that_underflows() {
    // 2⁻²⁰⁰⁰ is 8.709809816217217e-603.
    let (grammar, text) = (r#"S -> A*; A -> #[weight(0.5)] "a";"#, "a".repeat(2000));
    let shown = kasami("parse", grammar, &["--best", "--text", &text]).out;
    assert!(shown.ends_with(" (p=8.70981e-603) (ln p=-1386.294361)\n"), "{shown}");
    let run = kasami("parse", grammar, &["--best", "--text", &text, "--format", "json"]);
    assert!(run.out.contains(r#""probability":8.70980982e-603,"log_probability":-1386.29436"#));

    let impossible = r#"S -> #[weight(0)] "a";"#;
    assert_eq!(kasami("parse", impossible, &["--best", "--text", "a"]).out, "(S \"a\") (p=0.0)\n");
}

#[test]
fn pictures_keep_text_as_text() {
    let grammar = r#"<"</svg>&amp;"> -> "\"\\N<b>\u{1}";"#;
    let picture =
        |format| kasami("parse", grammar, &["--text", "\"\\N<b>\u{1}", "--format", format]);
    let svg = picture("svg").exits(0).out;
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let labels = svg.descendants().filter(|it| it.has_tag_name("text")).filter_map(|it| it.text());
    assert_eq!(labels.collect::<Vec<_>>(), ["</svg>&amp;", r#""\N<b>\u{1}"#]);
    picture("dot").prints(r#"label="</svg>&amp;amp;""#).prints(r#"label="\"\\N<b>\\u{1}""#);
}

#[test]
fn several_trees_make_one_svg() {
    let svg = kasami("parse", SUMS, &["--all", "--text", "a+a+a", "--format", "svg"]).exits(0).out;
    let svg = roxmltree::Document::parse(&svg).unwrap();
    assert_eq!(svg.root_element().children().filter(|it| it.has_tag_name("svg")).count(), 2);
}

#[test]
fn deep_trees_print_in_every_format() {
    const DEPTH: usize = 50_000;
    let desk = Desk::with(ANBN).and("deep", "a".repeat(DEPTH) + &"b".repeat(DEPTH));
    for (format, node) in [("text", "(S"), ("json", "\"S\""), ("dot", "\"S\""), ("svg", ">S<")] {
        let run = desk.run(&["parse", "g.cfg", "deep", "--format", format]).exits(0);
        assert_eq!(run.out.matches(node).count(), DEPTH + 1, "{format}");
    }
}

#[test]
fn a_picture_counts_towards_the_memory_limit() {
    let desk = Desk::with(ANBN).and("deep", "a".repeat(10_000) + &"b".repeat(10_000));
    let draw = |format, memory| {
        desk.run(&["parse", "g.cfg", "deep", "--format", format, "--max-memory", memory])
    };
    assert_eq!(draw("svg", "3M").exits(3).says("too large to draw").says("--max-memory").out, "");
    draw("svg", "10M").exits(0);
    draw("dot", "3M").exits(0);
}

#[test]
fn recover_gives_every_error_and_a_tree() {
    const CALLS: &str = "S -> (Name \"(\" Name* \")\" \";\")*; #[token] Name -> ['a'..='z']+; #[skip] Gap -> [' ' | '\\n'];";
    let run = kasami("parse", CALLS, &["--recover", "--text", "f(a\n;\ng(b) ?;"]).exits(1);
    run.says(r#"this "(" is never closed"#)
        .says(r#"help: remove "?""#)
        .says("3 | g(b) ?;")
        .prints(r#"<missing ")">"#);

    let lines = kasami(
        "parse",
        CALLS,
        &["--recover", "--format", "json", "--text", "f()g();", "--text", ""],
    )
    .exits(1)
    .json_lines();
    let edit = json!({ "kind": "insert", "span": [3, 3], "terminal": "\";\"" });
    assert_eq!(
        lines[0]["errors"],
        json!([{ "span": [3, 4], "expected": ["\";\""], "edits": [edit] }])
    );
    assert_eq!(
        (&lines[0]["tree"]["children"][3]["missing"], &lines[1]["errors"]),
        (&json!(true), &json!([]))
    );
    kasami("parse", CALLS, &["--recover", "--text", "f();"]).exits(0);
    kasami("parse", CALLS, &["--recover", "--text", "f(", "--max-memory", "10"]).exits(3);
}
