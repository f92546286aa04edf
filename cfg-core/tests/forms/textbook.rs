//! The worked examples that students hold the output against.

use cfg_core::grammar::passes::Form;
use cfg_core::read::syntax::Notation::Textbook;

use crate::random::all_words;
use crate::support::{normalized, read, verdicts};

fn converted(rules: &str, form: Form) -> String {
    normalized(&read(rules, Textbook), form, Textbook).text
}

#[test]
fn a_symbol_is_unreachable_only_once_a_superfluous_rule_is_gone() {
    assert_eq!(converted("S -> AB | a; A -> b", Form::Reduced), "S -> a\n");
}

#[test]
fn a_nullable_symbol_is_kept_and_left_out() {
    assert_eq!(
        converted("B -> CAD; A -> a | ε; C -> c; D -> d", Form::WellFormed),
        "B -> C A D | C D\nA -> a\nC -> c\nD -> d\n"
    );
}

#[test]
fn a_unit_rule_gives_way_to_its_target_s_rules() {
    assert_eq!(
        converted("A -> B | AB; B -> bB | b", Form::WellFormed),
        "A -> b B | b | A B\nB -> b B | b\n"
    );
}

#[test]
fn palindromes_in_chomsky_form() {
    assert_eq!(
        converted("S -> aSa | bSb | a | b | ε", Form::Cnf),
        "S0 -> S_1 T_A | S_2 T_B | a | b | ε
S -> S_1 T_A | S_2 T_B | a | b
T_A -> a
T_B -> b
S_1 -> T_A S | a
S_2 -> T_B S | b
"
    );
}

#[test]
fn the_empty_word_is_kept_through_a_new_start() {
    let rules = "S -> ASB | ε; A -> aAS | a; B -> SbS | A | bb";
    let cnf = converted(rules, Form::Cnf);
    assert!(cnf.starts_with("S0 -> S_1 B | ε\n"), "{cnf}");
    assert_eq!((cnf.matches("S0").count(), cnf.matches('ε').count()), (1, 1), "{cnf}");
    let words = all_words("ab", 7);
    assert_eq!(verdicts(&read(&cnf, Textbook), &words), verdicts(&read(rules, Textbook), &words));
}

#[test]
fn an_empty_language_has_no_rule_in_any_form() {
    for form in Form::ALL {
        let rules = "S -> Aa | Bb | ABC; A -> abS; B -> baS; C -> cS";
        assert_eq!(converted(rules, form), "S -> ∅\n");
    }
}

#[test]
fn splitting_goes_from_the_left() {
    assert_eq!(
        converted("A -> BCDE; B -> b; C -> c; D -> d; E -> e", Form::Cnf),
        "A -> A_2 E\nB -> b\nC -> c\nD -> d\nE -> e\nA_1 -> B C\nA_2 -> A_1 D\n"
    );
}

#[test]
fn only_a_nullable_start_on_a_right_side_is_replaced_in_a_well_formed_grammar() {
    assert_eq!(converted("S -> aS | b", Form::WellFormed), "S -> a S | b\n");
    assert_eq!(converted("S -> a | ε", Form::WellFormed), "S -> a | ε\n");
    assert_eq!(converted("S -> aS | ε", Form::WellFormed), "S0 -> a S | a | ε\nS -> a S | a\n");
}

#[test]
fn left_recursion_in_greibach_form() {
    assert_eq!(
        converted("E -> E + id | id", Form::Gnf),
        "E -> id | id E_after_E\nE_after_E -> + T_Id | + T_Id E_after_E\nT_Id -> id\n"
    );
}
