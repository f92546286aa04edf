use serde_json::json;

use crate::support::{ANBN, Desk, kasami};

const USELESS: &str = "S -> AB | a\nA -> b\n";

#[test]
fn json_has_the_properties_and_the_forms() {
    let expected = json!({
        "diagnostics": [],
        "nullable": ["S"], "generating": ["S"], "reachable": ["S"], "useful": ["S"],
        "useless_terminals": [], "forms": ["reduced", "clean"],
    });
    assert_eq!(kasami("check", ANBN, &["--format", "json"]).exits(0).json(), expected);
}

#[test]
fn the_conventions_of_a_dialect_are_listed() {
    let grammar = "sum: '1' ['+' sum]";
    let expected = json!([
        { "sign": ":", "meaning": "definition" },
        { "sign": "[ ]", "meaning": "option" },
    ]);
    let json = kasami("check", grammar, &["--format", "json"]).exits(0).json();
    assert_eq!(json["conventions"], expected);
    let text = kasami("check", grammar, &[]).exits(0).out;
    assert!(text.contains("conventions:\n  :    definition\n  [ ]  option\n"), "{text}");
}

#[test]
fn a_useless_symbol_is_located_and_fails() {
    let mut json = kasami("check", USELESS, &["--format", "json"]).exits(1).json();
    assert!(json["diagnostics"][0]["message"].take().as_str().unwrap().contains("`B`"));
    let diagnostic = json!({
        "lint": "undefined", "level": "deny", "symbol": "B", "line": 1, "column": 7,
        "message": null,
    });
    let expected = json!({
        "diagnostics": [diagnostic],
        "nullable": [], "generating": ["S", "A"], "reachable": ["S", "A", "B"], "useful": ["S"],
        "useless_terminals": ["b"], "forms": ["cnf"],
    });
    assert_eq!(json, expected);
    let excerpt = " --> g.cfg:1:7\n  |\n1 | S -> AB | a\n  |       ^\n";
    kasami("check", USELESS, &[]).exits(1).says("error[undefined]: ").says(excerpt);
}

#[test]
fn the_operands_of_a_difference_are_in_use() {
    let grammar = "S -> Letter - Vowel; Letter -> ['a'..='z']; Vowel -> ['a' | 'e'];";
    let json = kasami("check", grammar, &["--format", "json"]).exits(0).json();
    assert_eq!(json["useful"], json!(["S", "Letter", "Vowel"]));
}

#[test]
fn other_commands_only_warn_of_it() {
    let runs: [(_, &[_]); 4] = [
        ("normalize", &["--to", "reduced"]),
        ("recognize", &["--text", "a"]),
        ("parse", &["--text", "a"]),
        ("report", &["--text", "a", "-o", "-"]),
    ];
    for (command, flags) in runs {
        kasami(command, USELESS, flags).exits(0).says("warning[undefined]: ");
    }
}

#[test]
fn a_lint_that_a_rule_denies_stops_only_check() {
    let grammar =
        "S -> N | Dead; #[deny(non_generating)] Dead -> Dead \"x\"; #[token] N -> \"1\"+;";
    kasami("check", grammar, &[]).exits(1);
    kasami("parse", grammar, &["--text", "11"]).exits(0).says("warning").prints("(S N:\"11\")");
}

#[test]
fn flags_set_the_levels() {
    let allowed = kasami("check", "S -> a\nA -> b\n", &["--allow", "unreachable"]).exits(0);
    assert_eq!(allowed.err, "");
    kasami("check", "S -> a\nA -> b\n", &["--warn", "unreachable"]).exits(0).says("warning");
    kasami("check", "S -> a | a\n", &[]).exits(0).says("warning[redundant]");
    kasami("check", "S -> a | a\n", &["--deny", "redundant"]).exits(1).says("error[redundant]");
}

#[test]
fn is_names_the_rule_that_breaks_the_form() {
    let grammar = "S -> AA | a\nA -> a | AAS\n";
    kasami("check", grammar, &["--is", "simplified"]).exits(0);
    kasami("check", grammar, &["--is", "cnf"])
        .exits(1)
        .says("` has more than two symbols")
        .says("g.cfg:2:10");
}

#[test]
fn an_unreadable_grammar_is_status_2_and_still_json() {
    let run = kasami("check", "S -> \"a\" (;", &["--from", "dsl", "--format", "json"]).exits(2);
    let diagnostic = &run.json()["diagnostics"][0];
    assert_eq!((&diagnostic["lint"], &diagnostic["line"]), (&json!(null), &json!(1)));
    kasami("check", ANBN, &["--start", "T"]).exits(2).says("`T` is not defined");
}

#[test]
fn a_rust_file_gives_the_grammar_that_is_named() {
    let source = "fn main() {}\nkasami::cfg! {\n    grammar one { A -> \"a\"; }\n    \
                  grammar two { B -> \"b\" C; }\n}\n";
    let desk = Desk::with("").and("lib.rs", source);
    desk.run(&["check", "lib.rs", "--grammar", "one"]).exits(0);
    desk.run(&["check", "lib.rs", "--grammar", "two"]).exits(1).says("lib.rs:4:28");
    desk.run(&["check", "lib.rs"]).exits(2).says("--grammar");
}

#[test]
fn only_what_a_file_could_say_is_said_of_it() {
    let useful = |grammar| kasami("check", grammar, &["--format", "json"]).json()["useful"].clone();
    assert_eq!(useful("E -> E + id | id"), json!(["E"]));
    assert_eq!(useful(r#"E -> "id"; #[skip] Space -> " ";"#), json!(["E", "Space"]));
}

#[test]
fn help_fits_the_notation() {
    let cases = [
        ("textbook", "S -> a\nV -> b", "start from it with `--start`"),
        ("textbook", "E -> E + E | a", "a rule for each level"),
        ("yacc", "%%\ne: e '+' e | 'n';", "with `%left` or `%right`"),
        ("nltk", "S -> 'a' VP", "add a rule for it here"),
        ("abnf", "a = <any text>", "write it as a rule here"),
        ("ebnf", "A ::= B\n@terminals\nB ::= 'b'\nC ::= 'c'", "use it in a rule, or remove it"),
        ("dsl", r#"E -> E "+" E | "a";"#, "with `#[left(n)]`"),
    ];
    for (notation, grammar, help) in cases {
        let flags = ["--from", notation, "--deny", "ambiguous,unreachable"];
        kasami("check", grammar, &flags).exits(1).says(help);
    }
}
