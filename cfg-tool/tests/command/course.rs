//! Derivations, the CYK table, FIRST and FOLLOW, and the classes.

use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};

use crate::support::{ANBN, SUMS, kasami};

const CNF: &str = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n";

/// Each form with its symbols joined.
fn joined(derivation: &Value) -> Vec<String> {
    let name =
        |it: &Value| it.get("terminal").unwrap_or(&it["nonterminal"]).as_str().unwrap().to_owned();
    derivation
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it.as_array().unwrap().iter().map(name).collect())
        .collect()
}

#[test]
fn a_derivation_is_a_list_of_forms() {
    let flags = ["--text", "", "--text", "b", "--derivation", "leftmost", "--format", "json"];
    let lines = kasami("parse", ANBN, &flags).exits(1).json_lines();
    assert_eq!(lines[0]["derivation"], json!([[{ "nonterminal": "S" }], []]));
    assert_eq!(lines[1].get("derivation"), Some(&Value::Null));

    for order in ["leftmost", "rightmost"] {
        let run =
            kasami("parse", CNF, &["--text", "baaba", "--derivation", order, "--format", "json"]);
        let forms = joined(&run.json()["derivation"]);
        assert_eq!((forms.len() - 1, &*forms[9]), (2 * 5 - 1, "baaba"));
    }
}

#[test]
fn a_step_takes_in_its_groups_and_shows_what_a_class_matched() {
    let grammar = r#"S -> D ("," D)* regex!("x*"); D -> ['0'..='9'];"#;
    kasami("parse", grammar, &["--text", "1,2", "--derivation", "rightmost"])
        .prints("  1  ⇒ D \",\" [D]\n  2  ⇒ [D] \",\" \"2\"\n  3  ⇒ \"1\" \",\" \"2\"\n");
}

#[test]
fn each_format_marks_the_symbol_that_is_rewritten() {
    let run = |format| {
        kasami(
            "parse",
            ANBN,
            &["--text", "ab", "--text", "", "--derivation", "leftmost", "--format", format],
        )
    };
    run("markdown").prints("1. ⇒ `a` **`S`** `b`\n");
    let latex = run("latex").prints(r"\texttt{a} \underline{\texttt{S}} \texttt{b}").out;
    assert_eq!(latex.matches("{document}").count(), 2);
    run("svg").exits(2).says("`--derivation`");
}

#[test]
fn a_witness_has_two_derivations() {
    let json =
        kasami("check", SUMS, &["--derivation", "leftmost", "--format", "json"]).exits(0).json();
    assert_eq!(joined(&json["derivations"][0]), ["E", "E+E", "E+E+E", "a+E+E", "a+a+E", "a+a+a"]);
    assert_eq!(joined(&json["derivations"][1]), ["E", "E+E", "a+E", "a+E+E", "a+a+E", "a+a+a"]);
    kasami("check", "E -> E + E | id", &["--deny", "ambiguous", "--steps"])
        .exits(1)
        .prints("⇒ id + [E]\n");
    kasami("check", ANBN, &["--derivation", "leftmost"]).exits(0).says("proved unambiguous");
}

#[test]
fn rejected_input_has_a_table_and_long_input_meets_the_limit() {
    let json = kasami("parse", CNF, &["--text", "aa", "--cyk", "--format", "json"]).exits(1).json();
    assert_eq!(json["cyk"], json!([[["A", "C"], ["A", "C"]], [["B"]]]));
    kasami("parse", ANBN, &["--text", "", "--cyk"])
        .exits(0)
        .prints("S0 -> ")
        .prints("The empty word");
    kasami("parse", ANBN, &["--text", &"a".repeat(300), "--cyk"]).exits(3).says("--max-rules");
}

#[test]
fn sets_have_null_for_the_empty_word_and_the_end() {
    let grammar = r#"S -> A+ "end"; A -> "a" B; B -> "b"?;"#;
    let json = kasami("check", grammar, &["--steps", "--format", "json"]).exits(0).json();
    assert_eq!(json["first"], json!({ "S": ["a"], "A": ["a"], "B": ["b", null] }));
    assert_eq!(json["follow"], json!({ "S": [null], "A": ["end", "a"], "B": ["end", "a"] }));
    assert_eq!(json["first_rounds"][0], json!({ "A": ["a"] }));
    assert_eq!(json["classes"], json!(["ll1", "slr1", "lalr1", "lr1"]));
    assert_eq!(json["conflicts"]["lr0"]["input"], json!(["a"]));
}

#[test]
fn is_takes_a_class() {
    kasami("check", ANBN, &["--is", "LL(1)"]).exits(0);
    kasami("check", "S -> ab\n  | ac", &["--is", "ll1"])
        .exits(1)
        .says("g.cfg:1:6")
        .says("it conflicts with this")
        .says("--to left-factored");
    kasami("check", ANBN, &["--is", "lr1", "--max-search", "1"]).exits(3).says("--max-search");
    let hasty =
        kasami("check", ANBN, &["--sets", "--max-search", "1", "--format", "json"]).exits(0).json();
    assert_eq!(hasty["classes"], json!(["ll1"]));
    assert!(hasty["undecided_classes"].as_array().unwrap().contains(&json!("lr1")));
}

#[test]
fn the_steps_show_the_alphabet_shrink() {
    let grammar = "S -> a | bB\nB -> bB\nU -> u\n";
    kasami("normalize", grammar, &["--to", "reduced", "--steps"])
        .prints("The alphabet loses {b}, and is now {a, u}.")
        .prints("The alphabet loses {u}, and is now {a}.");
    kasami("check", grammar, &[]).prints("useless terminals: b u\n");
}

#[test]
fn a_bar_stays_in_its_markdown_cell() {
    let markdown =
        kasami("check", r#"S -> "|" S | "\\|";"#, &["--sets", "--format", "markdown"]).exits(0).out;
    let mut cells = Vec::<String>::new();
    for event in Parser::new_ext(&markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::TableCell) => cells.push(String::new()),
            Event::Text(text) | Event::Code(text) => {
                cells.last_mut().into_iter().for_each(|it| *it += &text)
            }
            _ => {}
        }
    }
    assert!(cells.contains(&r#"{"|", "\\|"}"#.to_owned()), "{cells:?}");
}
