//! The test for each form names the rule that breaks it.

use cfg_core::check::forms::violation;
use cfg_core::grammar::passes::Form;
use cfg_core::read::syntax::Notation::Textbook;
use cfg_core::write::Speller;

use crate::support::{dsl, read};

fn complaint(rules: &str, form: Form) -> Option<String> {
    let checked = read(rules, Textbook);
    let grammar = &checked.lowered.grammar;
    let speller = Speller::new(grammar, Textbook);
    let found = violation(&checked, form)?;
    let rule = speller.rule(&grammar.rules[found.rule]);
    Some(format!("{rule} {}", speller.phrase(&found.fault.phrase())))
}

#[test]
fn each_fault_is_named() {
    for (rules, form, expected) in [
        ("S -> a | AB; A -> b", Form::Reduced, "S -> A B mentions B, which derives no word"),
        ("S -> a; A -> b", Form::Reduced, "A -> b defines A, which no sentence needs"),
        ("S -> a | S", Form::Clean, "S -> S derives only its own left side"),
        ("S -> A; A -> a", Form::WellFormed, "S -> A is a unit rule"),
        (
            "S -> aA; A -> ε",
            Form::WellFormed,
            "A -> ε is an ε-rule, which only the start symbol may have",
        ),
        (
            "S -> SS | a | ε",
            Form::Cnf,
            "S -> S S has S on its right side, though that has an ε-rule",
        ),
        ("S -> SSS | a", Form::Cnf, "S -> S S S has more than two symbols"),
        ("S -> Sb | a", Form::Cnf, "S -> S b has the terminal b beside another symbol"),
        ("S -> a | SS", Form::Gnf, "S -> S S begins with S, not a terminal"),
        ("S -> a | aSb", Form::Gnf, "S -> a S b has the terminal b after its first symbol"),
        ("S -> a | Sb", Form::NoLeftRecursion, "S -> S b begins with its own left side"),
        (
            "S -> a | ASb; A -> ε",
            Form::NoLeftRecursion,
            "S -> A S b comes back to its left side after nullable symbols",
        ),
        (
            "S -> a | Ab; A -> Sc",
            Form::NoLeftRecursion,
            "S -> A b can begin with A, which leads back to its left side",
        ),
        ("S -> ab | c | aS", Form::LeftFactored, "S -> a S begins as an earlier alternative does"),
    ] {
        assert_eq!(complaint(rules, form).as_deref(), Some(expected));
    }
}

#[test]
fn the_normal_forms_ask_only_for_the_shape() {
    assert_eq!(complaint("S -> SS | a; A -> b", Form::Cnf), None);
    assert_eq!(complaint("S -> aS | a; A -> bA", Form::Gnf), None);
}

#[test]
fn the_rules_inside_tokens_do_not_count() {
    let checked = dsl(r#"#[start = "S"] grammar g {
        #[token] N -> Digit+; Digit -> "0" | "1" Digit?; #[skip] W -> " "+;
        S -> S S | N;
    }"#);
    assert_eq!(
        Form::ALL.map(|form| violation(&checked, form).is_none()),
        [true, true, true, true, false, false, true]
    );
    let grammar = &checked.lowered.grammar;
    let rule = &grammar.rules[violation(&checked, Form::Gnf).unwrap().rule];
    assert_eq!(Speller::new(grammar, Textbook).rule(rule), "S -> S S");
    assert_eq!(complaint("E -> E E | id", Form::Cnf), None);
}
