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

#[test]
fn what_llama_cpp_refuses_gets_a_warning() {
    let cap = "this repetition: the count times the rules within it must be under 2000";
    let empty_loop = "to repeat what has an empty alternative, as left recursion";
    for (grammar, place, what) in [
        ("root ::= a_b\na_b ::= \"a\"", "1:10", "the name `a_b`"),
        ("root ::= \u{A0}\"a\"\u{A0}x\nx ::= .", "1:10", "the space U+00A0"),
        ("root ::= “a”", "1:10", "curly quotes"),
        ("s ::= \"a\"", "1:1", "a grammar with no `root`"),
        ("root ::= \"a\"\n  | \"b\"", "2:3", "a rule that goes on in this line"),
        ("root ::= x x ::= \"b\"", "1:12", "two rules on one line"),
        (
            "root ::= x |\nx ::= \"b\"",
            "1:12",
            "a rule that ends with `|`: it reads on into the next",
        ),
        ("root ::= \"a\"{,3}", "1:13", "a count with no lower bound"),
        ("root ::= \"a\" \"\"?", "1:16", "to repeat nothing"),
        ("root ::= \"a\"{0,2000}", "1:13", cap),
        ("root ::= (\"a\"{0,50}){50}", "1:21", cap),
        ("root ::= (x){1000}\nx ::= \"a\"", "1:13", cap),
        ("root ::= (\"a\" | )*", "1:18", empty_loop),
        ("root ::= x+\nx ::= \"\" | \"a\"", "1:11", empty_loop),
        (
            "root ::= \"a\"? root \"b\" | \"c\"",
            "1:1",
            "left recursion, and `root` can begin with itself",
        ),
        ("root ::= \"a\"\nx ::= y", "2:7", "`y`, which is not defined, even in an unused rule"),
    ] {
        let mut found = messages(&read(FILE, grammar));
        found.retain(|it| it.contains("llama.cpp"));
        assert_eq!(found, [format!("{place}: llama.cpp refuses {what}")], "{grammar}");
    }
    let taken = "root ::=\n x (x){1999} |\n ( \"a\"\n | \"b\" )* # why\nx ::= \"\\\\-\"{1,1999}";
    assert_reports(FILE, taken, &[]);
}
