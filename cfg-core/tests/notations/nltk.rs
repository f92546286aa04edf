use crate::support::*;

#[test]
fn rules_start_and_continuations() {
    let grammar = "# words\nN/P^<x> -> \"it's\" | 'a|b' \\\n  N/P^<x> |\n% start VP-1\nVP-1->N/P^<x> 'go' # end";
    assert_language(&read("g.cfg", grammar), &["it's go", "a|b a|b go", "go"], &["it's", "it'sgo"]);
}

#[test]
fn probabilities() {
    assert_reads(
        "g.txt",
        "S -> 'a' S [0.25]| [.75]",
        r#"S -> #[weight(0.25)] "a" S | #[weight(0.75)] ε;"#,
    );
    assert_reports(
        "g.pcfg",
        "S -> 'a' [0.5]\nS -> 'b' [0.3]",
        &["1:1: the probabilities of `S` add up to 0.800"],
    );
    assert_reports(
        "g.pcfg",
        "S -> 'a' [0.5] | 'b'",
        &["1:18: this alternative has no probability, so it counts as 1"],
    );
    assert_reports("g.pcfg", "S -> 'a' [1.5]", &["1:10: expected a probability from 0 to 1"]);
}

#[test]
fn mistakes_have_no_sequel() {
    assert_reports("g.nltk", "S -> NP 'x\nNP -> 'a'", &["1:9: this string never ends"]);
    assert_reports("g.nltk", "S -> NP\nNP[NUM=sg] -> 'a'", &["2:1: expected `->` after `NP`"]);
}

#[test]
fn an_unused_rule_is_only_a_warning() {
    let loaded = read("g.cfg", "S -> 'a'\nNP -> 'b'");
    assert_eq!(messages(&loaded), ["2:1: `NP` is unreachable: no rule uses it"]);
    assert!(loaded.checked.is_sound);
}
