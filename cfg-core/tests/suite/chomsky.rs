//! The conversion to Chomsky normal form.

use cfg_core::grammar::passes::{chomsky, reduce};
use cfg_core::grammar::{Grammar, Symbol, analysis};
use fastrand::Rng;

use crate::support::derivation::Language;
use crate::support::{RULE_LIMIT, check_rules, random};

fn converted(rules: &str) -> Grammar {
    chomsky(check_rules(rules).lowered.grammar, RULE_LIMIT).unwrap().grammar().clone()
}

#[test]
fn has_the_shape_and_the_language_and_reads_back() {
    for seed in 0..300 {
        let grammar = random::grammar(&mut Rng::with_seed(seed), &random::letters("ab"));
        let cnf = chomsky(grammar.clone(), RULE_LIMIT).unwrap().grammar().clone();
        let useful = analysis::useful(&cnf);
        for rule in &cnf.rules {
            let has_shape = match rule.body[..] {
                [] => cnf.entries.contains(&rule.head),
                [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)] => true,
                _ => false,
            };
            let is_sound = |it| !cnf.entries.contains(&it) && useful[it.index()];
            assert!(has_shape && useful[rule.head.index()], "{cnf}");
            assert!(rule.nonterminals().all(is_sound), "{cnf}");
        }
        let again = converted(&cnf.to_string());
        assert_eq!(again.to_string(), cnf.to_string());
        for entry in 0..grammar.entries.len() {
            let words = |grammar| Language::of(grammar, entry, 4).words().clone();
            assert_eq!(words(&cnf), words(&grammar), "{grammar}");
        }
    }
}

#[test]
fn non_generating_symbols_go_before_unreachable_ones() {
    let grammar = check_rules(r#"S -> A B | "a"; A -> "b";"#).lowered.grammar;
    assert_eq!(analysis::reachable(&grammar), [true, true, true]);
    assert_eq!(analysis::generating(&grammar), [true, true, false]);
    assert_eq!(analysis::useful(&grammar), [true, false, false]);
    assert_eq!(reduce(grammar).to_string(), "S -> \"a\";\n");
}

#[test]
fn palindromes_come_out_as_in_the_textbook() {
    assert_eq!(
        converted(r#"S -> "a" S "a" | "b" S "b" | "a" | "b" | ε;"#).to_string(),
        r#"S0 -> S_1 T_A | S_2 T_B | "a" | "b" | ε;
S -> S_1 T_A | S_2 T_B | "a" | "b";
T_A -> "a";
T_B -> "b";
S_1 -> T_A S | "a";
S_2 -> T_B S | "b";
"#
    );
}

#[test]
fn an_empty_language_is_the_start_alone() {
    let rules = r#"S -> A "a" | B "b" | A B C; A -> "ab" S; B -> "ba" S; C -> "c" S;"#;
    assert_eq!(converted(rules).to_string(), "S;\n");
}

#[test]
fn the_empty_word_alone_is_one_rule() {
    assert_eq!(converted("S -> A A | S; A -> ε;").to_string(), "S -> ε;\n");
}

#[test]
fn optional_symbols_stay_quadratic() {
    for count in [24, 96] {
        let options: String = (0..count).map(|it| format!("\"{it}.\"? ")).collect();
        assert!(converted(&format!("S -> {options};")).rules.len() <= count * (count + 2));
    }
}

#[test]
fn a_long_chain_takes_no_stack() {
    let chain: String = (0..20_000).map(|it| format!("A{it} -> A{};", it + 1)).collect();
    let convert = move || converted(&format!("{chain} A20000 -> \"a\" | A0;")).to_string();
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(convert).unwrap();
    assert_eq!(thread.join().unwrap(), "A00 -> \"a\";\n");
}

#[test]
fn the_rule_limit_names_the_pass() {
    let options: String = (0..40).map(|it| format!("\"{it}.\"? ")).collect();
    let error = chomsky(check_rules(&format!("S -> {options};")).lowered.grammar, 500).unwrap_err();
    assert_eq!((error.step, error.limit), ("removing unit rules", 500));
}
