//! How large the forms get, and what happens past the limit.

use cfg_core::check::forms::violation_among;
use cfg_core::grammar::Grammar;
use cfg_core::grammar::passes::{self, Form, Pass};
use cfg_core::read::syntax::Notation;

use crate::support::{RULE_LIMIT, convert, dsl, normalized, verdicts};

fn refusal(grammar: &Grammar, form: Form, limit: usize) -> &'static str {
    passes::convert(grammar.clone(), form, limit, None).unwrap_err().step
}

fn options(count: usize) -> String {
    (0..count).map(|it| format!("\"{it}.\"? ")).collect()
}

#[test]
fn the_doubling_chain_stays_linear_in_greibach_form() {
    let chain: String =
        (1..30).map(|it| format!("A{it} -> A{0} \"a\" | A{0} \"b\";", it + 1)).collect();
    let checked = dsl(&format!("{chain} A30 -> \"a\" | \"b\";"));
    let gnf = convert(&checked.lowered.grammar, Form::Gnf);
    assert_eq!(violation_among(&gnf, Form::Gnf), None);
    assert_eq!(gnf.rules.len(), 60);
    let read_back = dsl(&normalized(&checked, Form::Gnf, Notation::Dsl).text);
    let words = ["ab".repeat(15), "b".repeat(30), "a".repeat(29), "a".repeat(31)];
    assert_eq!(verdicts(&read_back, &words), [true, true, false, false]);
}

#[test]
fn forty_nullable_symbols_are_refused_as_well_formed_before_any_rule_is_made() {
    let grammar = dsl(&format!("S -> {};", options(40))).lowered.grammar;
    // No machine could make this many, so only counting first can end.
    for limit in [RULE_LIMIT, 1 << 39] {
        assert_eq!(refusal(&grammar, Form::WellFormed, limit), "removing ε-rules");
    }
    let past_any_number = dsl(&format!("S -> {};", options(200))).lowered.grammar;
    assert_eq!(refusal(&past_any_number, Form::WellFormed, RULE_LIMIT), "removing ε-rules");
}

#[test]
fn forty_nullable_symbols_are_polynomial_in_both_normal_forms() {
    let grammar = dsl(&format!("S -> {};", options(40))).lowered.grammar;
    assert!(convert(&grammar, Form::Cnf).rules.len() <= 40 * 42);
    assert!(convert(&grammar, Form::Gnf).rules.len() <= 40 * 42);
}

#[test]
fn equal_nullable_symbols_count_only_their_distinct_variants() {
    let grammar = dsl(&format!("S -> {}; A -> \"a\" | ε;", "A ".repeat(40))).lowered.grammar;
    assert_eq!(convert(&grammar, Form::WellFormed).rules.len(), 42);
}

#[test]
fn the_count_of_variants_is_exact() {
    let rules = r#"S -> A B A "x" B A A B; A -> "a" | ε; B -> "b" | ε;"#;
    let grammar = dsl(rules).lowered.grammar;
    let count = 7 * 11 + 2;
    let fitting = passes::convert(grammar.clone(), Form::WellFormed, count, None).unwrap();
    assert_eq!(fitting.rules.len(), count);
    assert_eq!(refusal(&grammar, Form::WellFormed, count - 1), "removing ε-rules");
}

#[test]
fn very_long_rules_count_as_many() {
    let rules = format!("S -> {} {};", options(19), "\"x\" ".repeat(5000));
    assert_eq!(
        refusal(&dsl(&rules).lowered.grammar, Form::WellFormed, RULE_LIMIT),
        "removing ε-rules"
    );
}

#[test]
fn greibach_form_names_the_pass_that_is_too_large() {
    let ring: String =
        (0..20).map(|it| format!("A{it} -> A{0} A{it} | \"{it}.\";", (it + 1) % 20)).collect();
    let grammar = dsl(&ring).lowered.grammar;
    assert_eq!(refusal(&grammar, Form::Gnf, 500), "the left-corner transform");
    assert_eq!(refusal(&grammar, Form::Gnf, 5000), "substituting for leading nonterminals");
}

#[test]
fn the_steps_before_a_refusal_are_kept() {
    let grammar = dsl(&format!("S -> {};", options(40))).lowered.grammar;
    let mut steps = Vec::new();
    passes::convert(grammar, Form::WellFormed, RULE_LIMIT, Some(&mut steps)).unwrap_err();
    assert_eq!(steps.last().unwrap().pass, Pass::Start);
}

#[test]
fn a_long_chain_takes_no_stack_in_any_form() {
    let chain: String = (0..10_000).map(|it| format!("A{it} -> A{} \"a\";", it + 1)).collect();
    let grammar = dsl(&format!("{chain} A10000 -> \"b\";")).lowered.grammar;
    let sizes = move || Form::ALL.map(|form| convert(&grammar, form).rules.len());
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(sizes).unwrap();
    assert_eq!(thread.join().unwrap(), [10_001, 10_001, 10_001, 10_002, 10_001, 10_001, 10_001]);
}
