use crate::support::*;

const FILE: &str = "g.gbnf";

#[test]
fn root_is_the_start() {
    let grammar =
        "my-ws ::= | \" \"\nroot ::= ( # why\n \"\\x41\\\"#\" my-ws\n){2} [^\\]\\u0061-c#-]+ .{1,}";
    assert_language(
        &read(FILE, grammar),
        &["A\"# A\"#xé"],
        &["A\"#xé", "A\"#A\"#-é", "A\"#A\"#bé", " "],
    );
}

#[test]
fn the_last_definition_counts() {
    let loaded = read(FILE, "root ::= \"a\"\nroot ::= \"b\"");
    assert_eq!(messages(&loaded), ["2:1: `root` is defined again, and only this rule counts"]);
    assert_language(&loaded, &["b"], &["a"]);
}

#[test]
fn mistakes() {
    assert_reports(FILE, "root ::= \"\\q\" a\na ::= \"a\"", &["1:11: this escape is no character"]);
    assert_reports(FILE, "root ::= <think>", &["1:10: this matches a model's tokens, not text"]);
    assert_reports(FILE, "root ::= (\"a\"", &["1:10: this `(` is never closed"]);
    assert_reports(
        FILE,
        "root ::= \"a\"{3,2}",
        &["1:13: nothing occurs at least 3 and at most 2 times"],
    );
}
