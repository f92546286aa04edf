//! Reading ABNF, and joining it with inline rules.

use cfg_runtime::Strategy;

use crate::support::{self, Memory, Outcome, check, parser};

/// `attributes grammar g { include!(…); inline }`, for files called `1.abnf`, `2.abnf` and so on.
fn outcome(attributes: &str, files: &[&[u8]], inline: &str) -> Outcome {
    let names: Vec<_> = (1..=files.len()).map(|number| format!("{number}.abnf")).collect();
    let includes: String = names.iter().map(|name| format!("include!({name:?});")).collect();
    let files: Vec<_> = names.iter().map(String::as_str).zip(files.iter().copied()).collect();
    check(&format!("{attributes} grammar g {{ {includes} {inline} }}"), &Memory(&files))
}

#[track_caller]
fn assert_language(outcome: Outcome, accepted: &[&str], rejected: &[&str]) {
    assert_eq!(outcome.diagnostics, []);
    let mut parser = parser(&outcome.checked, Strategy::default());
    for word in accepted {
        assert_eq!(parser.recognize(0, support::text(word)), Ok(()), "{word:?}");
    }
    for word in rejected {
        assert!(parser.recognize(0, support::text(word)).is_err(), "{word:?}");
    }
}

fn file(text: &str) -> Outcome {
    outcome("", &[text.as_bytes()], "")
}

fn messages(outcome: &Outcome) -> Vec<String> {
    let show = |diagnostic: &cfg_core::read::diagnostic::Diagnostic| match outcome
        .sources
        .place(diagnostic.span)
    {
        Some(place) => format!("{}:{}: {}", place.line, place.column, diagnostic.message),
        None => diagnostic.message.clone(),
    };
    outcome.diagnostics.iter().map(show).collect()
}

#[test]
fn strings_ignore_case_unless_marked() {
    let text = r#"s = "ok" / %s"No" / %I"if" / "\" / """#;
    assert_language(file(text), &["ok", "oK", "No", "IF", "\\", ""], &["no", "NO", "o\u{212A}"]);
}

#[test]
fn values_in_each_base() {
    let text = "s = %x41-43 / %d100.101 / %b110000 / %X1F600 / %xD7FF-E000";
    assert_language(file(text), &["B", "de", "0", "😀", "\u{E000}"], &["b", "d", "\u{E001}"]);
}

#[test]
fn values_are_characters_or_octets() {
    assert_language(file("s = %xC3.A9"), &["Ã©"], &["é"]);
    assert_language(outcome("#[octets]", &[b"s = %xC3 %x80-BF / OCTET"], ""), &["é", "a"], &["Ã©"]);
}

#[test]
fn repetitions() {
    let text = r#"s = 2"a" 1*2"b" *1"c" *"d" 2*"e" ["f" / "g"] 0<anything>"#;
    assert_language(
        file(text),
        &["aabee", "aabbcdddeeeg"],
        &["abee", "aabbbee", "aabccee", "aabe"],
    );
}

#[test]
fn names_ignore_case_and_rules_may_grow() {
    let text = "S = item alpha\nITEM = \"1\"\nItem =/ \"2\"\nALPHA =/ \"_\"";
    assert_language(file(text), &["1a", "2Z", "2_"], &["3a"]);
}

#[test]
fn a_file_overrides_one_core_rule_and_not_the_rest() {
    assert_language(file("s = DIGIT HEXDIG\nDIGIT = \"x\""), &["x1", "xf"], &["11", "xx"]);
}

#[test]
fn every_layout_gives_the_same_grammar() {
    let plain = "s = a \"x\" ; one\n  / b\na = \"a\"\nb = \"b\"\n";
    let expected = file(plain).checked.lowered.grammar.to_string();
    let page_break = "\n\nCrocker & Overell    Standards Track    [Page 7]\n\x0C\nRFC 5234    ABNF    January 2008\n\n";
    for text in [
        plain.replace('\n', "\r\n"),
        plain.replace('\n', "\r"),
        plain.trim_end().replace(' ', "\t"),
        format!("\u{FEFF}{plain}"),
        format!("   {}", plain.replace('\n', "\n   ")),
        format!("      {}", plain.replace("\nb", "\n   b")),
        plain.replace("  /", "\n; between\n/").replace("a =", "a\n  ="),
        plain.replace("\n  /", &format!("{page_break}  /")),
    ] {
        let outcome = file(&text);
        assert_eq!(outcome.diagnostics, [], "{text:?}");
        assert_eq!(outcome.checked.lowered.grammar.to_string(), expected, "{text:?}");
    }
}

#[test]
fn inline_rules_supply_what_the_file_leaves_open() {
    let text = b"s = port ows <any digit> <b>\nport = <port, see [URI]>\nb = \"b\"";
    let inline = r#"port -> "80"; OWS -> " "*; <"any digit"> -> DIGIT;"#;
    assert_language(outcome("", &[text], inline), &["80 7b", "807B"], &["80b"]);
}

#[test]
fn two_standards_keep_their_own_names() {
    let http =
        b"Host = uri-host \":\" port\nuri-host = <host, see [URI]>\nport = <port, see [URI]>";
    let uri = b"host = 1*ALPHA\nport = *DIGIT";
    assert_language(outcome("", &[http, uri], "<uri-host> -> host;"), &["a:80"], &["a", "a:1:2"]);
}

#[test]
fn faults_count_only_where_the_start_reaches() {
    let faults =
        "a = missing\nb = b \"x\"\nc = \"1\"\nc = \"2\"\nd = %x39-30\ne =/ \"x\"\nf = <words>";
    assert_eq!(messages(&file(&format!("s = \"s\"\n{faults}"))), [""; 0]);
    assert_eq!(
        messages(&file(&format!("s = a b c d e f\n{faults}"))),
        [
            "5:1: `c` is defined twice",
            "6:5: this range runs backwards",
            "7:1: `=/` adds to `e`, which is not defined",
            "2:5: `missing` is not defined",
            "8:5: `<words>` is prose, which only a reader can follow",
            "3:1: `b` never ends: every alternative needs another `b`",
        ]
    );
}

#[test]
fn each_syntax_mistake_costs_one_message() {
    let text = "s = a b c d e f g h\na = \"x\" | \"y\"\nb = (\"x\"\nc = \"x\nd = %q1\ne \"x\"\nf = \"x\" /\ng = \"x\")\nh = # a\n=/ a";
    assert_eq!(
        messages(&file(text)),
        [
            "2:9: unexpected `|`",
            "3:5: this `(` is never closed",
            "4:5: this string never ends",
            "5:5: `%q1` is not a value",
            "6:1: expected `=` after `e`",
            "7:9: expected an element after this",
            "8:8: this `)` closes nothing",
            "9:5: unexpected `#`",
            "10:1: `=/` needs the rule's name before it",
        ]
    );
}

#[test]
fn files_that_cannot_be_used_say_why() {
    let message = |attributes, text: &[u8]| messages(&outcome(attributes, &[text], "S -> s;"));
    assert_eq!(
        message("", b"s = \"a\"\n; \0"),
        ["cannot read `1.abnf` as text: line 2 has a zero byte"]
    );
    assert_eq!(
        message("#[limits(file_size = 4)]", b"s = \"a\""),
        ["the `file_size` limit was passed: `1.abnf` has more than 4 bytes"]
    );
}

#[test]
fn deep_rules_are_refused_and_huge_counts_are_not() {
    assert_eq!(
        messages(&file(&format!("s = {}\"a\"{}", "(".repeat(100_000), ")".repeat(100_000)))),
        ["1:261: the `nesting` limit was passed: groups are nested more than 256 deep"]
    );
    assert_eq!(messages(&file("s = 999999999(999999999\"a\")")), [""; 0]);
}
