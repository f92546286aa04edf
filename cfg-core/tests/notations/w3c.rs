use cfg_core::read::link::Input;

use crate::support::*;

const FILE: &str = "g.ebnf";

#[test]
fn numbers_classes_and_constraints() {
    assert_reads(
        FILE,
        "[1] a ::= b-c '\\' [12]\n  [2a] b-c\n ::= [^-'#x41-#x43#] #x20? [ WFC: Unique ]\n | 'x' # why\n",
        r#"a -> <b-c> "\\" ['1' | '2']; <b-c> -> [^ '#' | '\'' | '-' | 'A'..='C'] " "? | "x";"#,
    );
}

#[test]
fn terminals_skip_white_space_or_what_pass_says() {
    let rules = "s ::= W ',' W\n@terminals\nW ::= L+\nL ::= [a-z]\n";
    assert_language(&read(FILE, rules), &["ab ,\n c"], &["a b, c"]);
    assert_language(&read(FILE, &format!("{rules}@pass '_'")), &["ab_,__c"], &["ab , c"]);
}

#[test]
fn rex_keeps_the_names_of_tokens_apart() {
    let loaded = read(
        FILE,
        "s ::= n n^t EOF\nn ::= '(' ')'\nws ::= S /* ws: definition */\n<?TOKENS?>\nn ::= [0-9]+\nS ::= ' '\nEOF ::= $\n<?ENCORE?> code {",
    );
    assert_eq!(messages(&loaded), [""; 0]);
    assert_eq!(loaded.checked.linked.input(), Input::Lexed);
    assert!(loaded.checked.linked.settings.lexer.is_contextual);
    assert_language(&loaded, &["( ) 12"], &["12 12", "()()"]);
}

#[test]
fn a_skipped_comment_may_nest() {
    let loaded = read(FILE, "s ::= 'a'+\n@pass c\nc ::= '(*' (c | [^*])* '*)'");
    assert_eq!(
        messages(&loaded),
        ["2:7: `c` is skipped as any text between `(*` and `*)`, which nest"]
    );
    let nested = |depth| format!("a{}{}a", "(* ".repeat(depth), "*)".repeat(depth));
    assert_language(
        &loaded,
        &[&nested(1), &nested(100), "(**)a(* ) *)"],
        &["a(* (* *)", "a(* *)b(* *)"],
    );
}

#[test]
fn what_is_not_context_free_counts_where_it_is_reached() {
    let tokens = "\n<?TOKENS?>\nA ::= 'a'\nB ::= 'b' & 'c'";
    assert_reports(FILE, &format!("s ::= A{tokens}"), &[]);
    assert_reports(FILE, &format!("s ::= B{tokens}"), &["4:11: look-ahead is not context-free"]);
    assert_reports(
        FILE,
        "s ::= A\n<?TOKENS?>\nA ::= 'a'\nA \\\\ 'x' A\nB ::= 'b'",
        &["4:1: `\\\\` is not honoured: any character may follow a token"],
    );
}

#[test]
fn mistakes() {
    assert_reports(FILE, "s ::= [z-a] t\nt ::= 'a'", &["1:8: this range runs backwards"]);
    assert_reports(FILE, "s ::= #xD800", &["1:7: this value is not a Unicode character"]);
    assert_reports(FILE, "'a' | 'b'\ns ::= t", &["1:1: expected a rule"]);
}

#[test]
fn a_class_may_hold_quotes_and_letters() {
    for class in ["[\"']", "[^\"]", "[\"' ]", "[^ \"'\"]", "[sig]", "[a-z]"] {
        assert_reports(FILE, &format!("n ::= {class} a-z\na-z ::= '-'"), &[]);
    }
}
