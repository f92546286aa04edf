use crate::support::*;

const FILE: &str = "g.bnf";

#[test]
fn quoted_terminals_leave_the_signs_for_grouping() {
    assert_reads(
        FILE,
        "; why\n<a b> ::= \"\\\" <c> ; note\n  | [ <c> ] { '\"' } 1 <c>...;\n\n<c> ::= \"\r\n\" | \"c\" \"\"",
        r#"<"a b"> -> "\\" c | c? "\""* "1" c+; c -> "\n" | "c";"#,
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
fn a_document_is_refused_once() {
    let prose = "The next rule is this.\n".repeat(40);
    let text = format!("<a> ::= \"a\"\n\n{prose}<b> ::= <c>");
    assert_reports(FILE, &text, &["3:1: this is prose, not a rule"]);
}
