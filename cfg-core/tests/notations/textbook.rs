use cfg_core::check::load;
use cfg_core::read::link::Options;

use crate::support::*;

const FILE: &str = "g.cfg";

#[test]
fn arrows_layouts_and_empty_words() {
    let expected = r#"S -> "a" S "b" | ε;"#;
    for arrow in ["->", "→", "::=", "-->"] {
        for empty in ["ε", "ϵ", "λ", "\\epsilon", "epsilon", "eps", ""] {
            assert_reads(FILE, &format!("S {arrow} aSb | {empty}"), expected);
            assert_reads(FILE, &format!("S{arrow}a S b\n  |{empty};\n"), expected);
            assert_reads(FILE, &format!("S {arrow} aSb; S {arrow} {empty}"), expected);
        }
    }
    assert_reads(
        FILE,
        "S -> a#A,  # why\nA -> a,b // so",
        r##"S -> "a" "#" A; A -> "a" "," "b";"##,
    );
    assert_reads(FILE, "S -> AB, A -> a, B -> b;b", r#"S -> A B; A -> "a"; B -> "b" ";" "b";"#);
}

#[test]
fn no_comment_begins_in_quotes() {
    assert_reads(
        "g.txt",
        "S -> aS | \"a //b\" | 'c  # d' // so",
        r#"S -> "a" S | "a //b" | "c  # d";"#,
    );
    assert_reads(FILE, "S -> aS | ' // it's a quote", r#"S -> "a" S | "'";"#);
    assert_reads(FILE, "S' -> aS' | b // S' again", r#"<"S'"> -> "a" <"S'"> | "b";"#);
}

#[test]
fn names_side_by_side() {
    assert_reads(
        FILE,
        "S₀ -> A′S0x | X_aX_{12}\nA' -> a\nS0 -> b\nX_a -> c\nX_{12} -> d",
        r#"<"S₀"> -> <"A'"> S0 "x" | X_a <"X_{12}">; <"A'"> -> "a"; S0 -> "b"; X_a -> "c"; <"X_{12}"> -> "d";"#,
    );
    assert_reads(FILE, "<U> ::= a<V>b\n<V> ::= A | <U><", r#"U -> "a" V "b"; V -> "A" | U "<";"#);
    assert_reads(FILE, "S -> aSb | A A\nA -> ba", r#"S -> "a" S "b" | A A; A -> "b" "a";"#);
}

#[test]
fn words_are_whole_terminals_and_input_may_have_spaces() {
    let loaded = read(FILE, "E -> E + T | T\nT -> (E) | id | T <= id");
    assert_eq!(messages(&loaded), [""; 0]);
    assert_language(&loaded, &["id + id", "(id+id) <= id"], &["i d", "id < = id", "id +"]);
    let loaded = read(FILE, "stmt -> if expr then stmt | go\nexpr -> Term\nTerm -> x");
    assert_language(&loaded, &["if x then go"], &["if then go"]);
}

#[test]
fn doubtful_text_says_how_it_was_read() {
    let binary = read(FILE, "S -> 0S1 | ε");
    assert_eq!(messages(&binary), ["1:7: `S1` has no rule, so it is read as `S` and then `1`"]);
    assert_language(&binary, &["0011"], &["001"]);
    assert_reports(FILE, "S -> 0S1 | 1\nS1 -> 0", &["1:7: `S1` is read as one nonterminal"]);
    assert_reports(FILE, "E -> E+E | id", &["1:12: `id` is read as the terminals `i d`"]);
    assert_reports(
        FILE,
        "S -> a S b | ab",
        &["1:14: `ab` is read as one terminal, since spaces part the symbols"],
    );
    assert_reports(FILE, "S -> a # the end", &["1:8: this `#` is read as a terminal"]);
    assert_reports(FILE, "S -> aS | e", &["1:11: `e` is read as text, not as the empty word"]);
    assert_reports(
        FILE,
        "S -> A ;\nA -> a",
        &["1:8: this `;` is read as a terminal, since other rules end without one"],
    );
}

#[test]
fn another_spelling_of_the_empty_word() {
    let options = Options { epsilon: Some("e".into()), ..Options::default() };
    let loaded = load(FILE, b"S -> aSe | e", &options);
    assert_eq!((rules(&loaded).as_str(), messages(&loaded)), (r#"S -> "a" S "e" | ε;"#, vec![]));
}

#[test]
fn useless_symbols_and_mistakes_are_errors() {
    assert_reports(FILE, "S -> AB | a\nA -> b", &["1:7: `B` is not defined"]);
    assert_reports(FILE, "S -> aB | a S | a", &["1:7: `B` is not defined"]);
    let loaded = read(FILE, "S -> a\nA -> b");
    assert_eq!(messages(&loaded), ["2:1: `A` is unreachable: no rule uses it"]);
    assert!(loaded.diagnostics[0].is_error());
    assert_reports(
        FILE,
        "S -> aB\na B -> b",
        &["2:1: expected a rule, with one nonterminal before its arrow"],
    );
    assert_reports(FILE, "S -> aA A -> b", &["1:11: this rule has a second arrow"]);
}

#[test]
fn typeset_empty_words_and_bars() {
    for empty in ["𝜀", "𝜖", "𝜆"] {
        for bar in [" \\mid ", "\\mid", "\n \\mid "] {
            assert_reads(FILE, &format!("S -> aSb{bar}{empty}"), r#"S -> "a" S "b" | ε;"#);
        }
    }
}

#[test]
fn text_that_looks_like_notation_says_how_it_was_read() {
    let end = "this `;` is read as the end of the rule, not as a terminal";
    for (text, place, message) in [
        ("S -> aS | ∈", "1:11", "`∈` is read as the empty word, not as a terminal"),
        ("R -> = | ∈", "1:10", "`∈` is read as a symbol, not as the empty word"),
        ("S -> a | ... | z", "1:10", "`...` is read as text, not as symbols left out"),
        ("S -> a | … | z", "1:10", "`…` is read as text, not as symbols left out"),
        ("S -> aS | b.", "1:12", "this `.` is read as a terminal"),
        ("S -> aSb | c\naS -> b", "2:1", "`aS` is read as one nonterminal, not as `a S`"),
        ("stmt -> id = num ;", "1:18", end),
        ("s -> id = t ;\n | t ;\nt -> x ;", "1:13", end),
    ] {
        let found = messages(&read(FILE, text));
        assert!(found.contains(&format!("{place}: {message}")), "{text}: {found:?}");
    }
    for text in [
        "S -> a T\n | b ;\nT -> c ;",
        "E -> Expr Op O\nExpr -> x r\nOp -> +\nO -> o",
        "S -> Ca C\nCa -> a\nC -> c",
        "S -> x ∈ y | \"...\" z",
    ] {
        assert_reports(FILE, text, &[]);
    }
}
