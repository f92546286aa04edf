use crate::support::*;

const FILE: &str = "g.ebnf";

#[test]
fn every_construct_of_the_standard() {
    assert_reads(
        FILE,
        "(* a (* nested *) '*)' it's *)\na\n b = 2 * c, [c], {c}, {c}-, (c | ) - 'x', (/ c /), (: c :) / '\"' ! ;\nc = \"y\".",
        r#"<"a b"> -> c{2} c? c* c+ (c | ε) - "x" c? c* | "\"" | ε; c -> "y";"#,
    );
}

#[test]
fn a_hyphen_is_a_difference_only_between_defined_names() {
    assert_reads(
        FILE,
        "s = a-b, a-c; a = 'x' | 'y'; b = 'x'; a-c = 'z';",
        r#"s -> a - b <a-c>; a -> "x" | "y"; b -> "x"; <a-c> -> "z";"#,
    );
}

#[test]
fn wirth_has_no_commas() {
    assert_reads(FILE, "s = a a { \"+\" a } .\na = \"x\" .", r#"s -> a a ("+" a)*; a -> "x";"#);
}

#[test]
fn mistakes_and_prose() {
    assert_reports(FILE, "s = 'x';\ns 'y';", &["2:1: expected a rule"]);
    assert_reports(
        FILE,
        "s = ? any  letter ?;",
        &["1:5: `<any letter>` is prose, which only a reader can follow"],
    );
    assert_reports(FILE, "s = 'z' .. 'a';", &["1:5: this range runs backwards"]);
    assert_reports(FILE, "s = 'a'; (* open", &["1:10: this `(*` is never closed"]);
}
