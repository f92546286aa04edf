use crate::support::*;

const FILE: &str = "g.bnf";

#[test]
fn quoted_terminals_leave_the_signs_for_grouping() {
    assert_reads(
        FILE,
        "; why\n<a b> ::= \"\\\" <c> ; note\n  | [ <c> ] { '\"' } IF <c>...;\n\n<c> ::= \"\r\n\" | \"c\" \"\"",
        r#"<"a b"> -> "\\" c | c? "\""* "IF" c+; c -> "\n" | "c";"#,
    );
    assert_reads(
        "g.txt",
        "list ::= item { \",\" item }\nitem ::= \"x\"",
        r#"list -> item ("," item)*; item -> "x";"#,
    );
}

#[test]
fn spaced_brackets_are_an_option_rather_than_a_class() {
    assert_reads("g.ebnf", "s ::= 'x' [ '+' s ]", r#"s -> "x" ("+" s)?;"#);
}

#[test]
fn without_quotes_every_sign_is_a_terminal() {
    assert_language(
        &read(FILE, "<e> ::= <e>+<d> | (<e>) | <d>\n<d> ::= 0|1"),
        &["(0+1)+1"],
        &["0+"],
    );
    assert_reports(
        FILE,
        "<e> ::= [<e>] | 0",
        &["1:9: brackets are read as terminals, since no terminal is in quotes"],
    );
}

#[test]
fn prose_is_refused_once() {
    assert_reports(
        FILE,
        "<a> ::= \"a\"\n\nThe next rule\n\nis this.\n<b> ::= <c>",
        &["3:1: this is prose, not a rule"],
    );
}
