//! The two forms for parsers that work from the top down.

use cfg_core::check::forms::{violation, violation_among};
use cfg_core::grammar::passes::{self, Form};
use cfg_core::read::syntax::Notation::Textbook;
use fastrand::Rng;

use crate::derivation::Language;
use crate::random;
use crate::support::{convert, dsl, normalized, read};

fn converted(rules: &str, form: Form) -> String {
    normalized(&read(rules, Textbook), form, Textbook).text.trim_end().replace('\n', "; ")
}

#[test]
fn left_recursion_goes_as_in_the_classroom() {
    for (rules, expected) in [
        (
            "E -> E + T | T; T -> T * F | F; F -> ( E ) | id",
            "E -> T E'; E' -> + T E' | ε; T -> F T'; T' -> * F T' | ε; F -> ( E ) | id",
        ),
        (
            "S -> Aa | b; A -> Ac | Sd | ε",
            "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε",
        ),
        ("S -> ASb | c; A -> a | ε", "S -> A S b S' | c S'; S' -> b S' | ε; A -> a"),
        ("S -> Sa | S'; S' -> b", "S -> S' S''; S'' -> a S'' | ε; S' -> b"),
        ("S -> aS | A; A -> ε", "S -> a S | A; A -> ε"),
    ] {
        assert_eq!(converted(rules, Form::NoLeftRecursion), expected);
    }
}

#[test]
fn prefixes_are_factored_as_in_the_classroom() {
    for (rules, expected) in [
        ("S -> iEtS | iEtSeS | a; E -> b", "S -> i E t S S' | a; S' -> e S | ε; E -> b"),
        ("A -> abc | abd | ae | f", "A -> a A' | f; A' -> b A'' | e; A'' -> c | d"),
        ("A -> ab | ab", "A -> a b"),
    ] {
        assert_eq!(converted(rules, Form::LeftFactored), expected);
    }
}

#[test]
fn one_form_after_the_other_has_both_and_the_language() {
    let mut refused = 0;
    for seed in 400..1400 {
        let grammar = random::grammar(&mut Rng::with_seed(seed), &random::letters("ab"));
        let Ok(first) = passes::convert(grammar.clone(), Form::NoLeftRecursion, 500, None) else {
            refused += 1;
            continue;
        };
        let both = convert(&first, Form::LeftFactored);
        for form in [Form::NoLeftRecursion, Form::LeftFactored] {
            assert_eq!(violation_among(&both, form), None, "{form:?} of\n{grammar}");
        }
        let words = |grammar| Language::of(grammar, 0, 3).words().clone();
        assert_eq!(words(&both), words(&grammar), "{grammar}");
    }
    assert!(refused < 20, "{refused}");
}

#[test]
fn repetition_is_not_left_recursion_unless_its_item_can_be_empty() {
    let has = |rules, form| violation(&dsl(rules), form).is_none();
    let lists = r#"S -> "a"* "b"+ ("c" ** ",") "d"{3,} "e"{2,900};"#;
    assert!(has(lists, Form::NoLeftRecursion) && has(lists, Form::LeftFactored));
    assert!(!has(r#"S -> ("a"?)*;"#, Form::NoLeftRecursion));
    assert!(!has(r#"S -> ("a"?) ++ S;"#, Form::NoLeftRecursion));
}

#[test]
fn doubling_at_each_substitution_ends_at_the_limit() {
    let ring: String = (1..40).map(|it| format!("A{it} -> A{0} '0' | A{0} '1';", it - 1)).collect();
    let grammar = dsl(&format!("A0 -> A39 'x' | 'y'; {ring}")).lowered.grammar;
    let refusal = passes::convert(grammar, Form::NoLeftRecursion, 10_000, None).unwrap_err();
    assert_eq!(refusal.step, "removing left recursion");
}
