//! The ambiguity search agrees with counting the trees of every short word.

use cfg_core::check::Checked;
use cfg_core::questions::ambiguity::{Verdict, search};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::written::Written;
use crate::support::{Memory, check, random};

fn checked(rules: &str) -> Checked {
    let levels = "#[allow(non_generating, unreachable, redundant, cycle)] #[warn(ambiguous)]";
    let outcome = check(&format!("{levels} grammar g {{ {rules} }}"), &Memory(&[]));
    assert!(outcome.checked.is_sound, "{rules}");
    outcome.checked
}

fn answer(rules: &str) -> String {
    match search(&checked(rules), 200_000) {
        Verdict::Ambiguous(witness) => witness.terminals.join(" "),
        Verdict::Unambiguous => "proved".into(),
        Verdict::Undecided { .. } => "undecided".into(),
    }
}

#[test]
fn agrees_with_exhaustive_counting() {
    const MAX_LEN: usize = 4;
    let words = random::all_words("ab", MAX_LEN);
    let mut outcomes = [0; 3];
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Written::random(rng);
        let is_ambiguous = |word: &str| grammar.count(word).is_none_or(|count| count > 1);
        let shortest = words.iter().find(|word| is_ambiguous(word)).map(String::len);
        // A small budget leaves some grammars undecided.
        let steps = [3000, 1_000_000][rng.usize(..2)];
        match search(&checked(&grammar.to_string()), steps) {
            Verdict::Ambiguous(witness) => {
                let word = witness.terminals.concat();
                assert!(word.len() > MAX_LEN + 1 || is_ambiguous(&word), "{word:?} in\n{grammar}");
                let is_shortest = shortest.map_or(word.len() > MAX_LEN, |len| len == word.len());
                assert!(is_shortest || steps == 3000, "{word:?} in\n{grammar}");
                outcomes[0] += 1;
            }
            Verdict::Unambiguous => {
                assert_eq!(shortest, None, "{grammar}");
                outcomes[1] += 1;
            }
            Verdict::Undecided { shortest: bound } => {
                assert!(shortest.is_none_or(|len| len >= bound), "{bound} in\n{grammar}");
                outcomes[2] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

#[test]
fn precedence_is_taken_into_account() {
    let rules = r#"E -> N | "(" E ")" | #[right(3)] "-" E | #[left(2)] E "*" E | #[left(1)] E "+" E; extern N;"#;
    assert_eq!(answer(rules), "proved");
    assert_eq!(answer(&rules.replace("#[right(3)]", "")), "- N + N");
}

#[test]
fn grammars_beyond_lalr_can_still_be_proved() {
    assert_eq!(
        answer(r#"S -> "a" E "c" | "a" F "d" | "b" F "c" | "b" E "d"; E -> "e"; F -> "e";"#),
        "proved"
    );
    assert_eq!(answer(r#"S -> A "x" "y" | B "x" "z"; A -> "a"; B -> "a";"#), "proved");
}

#[test]
fn palindromes_stay_undecided() {
    let verdict = search(&checked(r#"S -> "a" S "a" | "b" S "b" | ε;"#), 200_000);
    assert!(matches!(verdict, Verdict::Undecided { shortest: 8.. }), "{verdict:?}");
}

#[test]
fn literals_and_classes_overlap_by_their_characters() {
    assert_eq!(answer(r#"S -> "pq" "r" | "p" "qr";"#), "pq r");
    assert_eq!(answer("S -> ['α'..='μ'] | ['μ'..='ω'];"), "μ");
    assert_eq!(answer(r#"S -> ['α'..='λ'] | ['μ'..='ω'] | b"\xFF";"#), "proved");
    assert_eq!(answer(r#"S -> ['α'..='λ'] | b"\xCE" [b'\xB1'..=b'\xB2'];"#), "α");
}

#[test]
fn a_leaf_or_an_allowing_rule_gives_no_witness() {
    assert_eq!(answer(r#"S -> regex!("a?a?") "b";"#), "undecided");
    assert_eq!(answer(r#"S -> A | "bb" | "b" "b"; #[allow(ambiguous)] A -> "a" | "a";"#), "bb");
}

#[test]
fn every_entry_is_searched() {
    assert_eq!(answer(r#"S -> "s"; pub T -> "(" T T ")" | "t"?;"#), "( t )");
}

#[test]
fn a_grammar_with_a_huge_automaton_is_sampled() {
    // A state must remember which of the letters it has seen.
    let rule = |it: usize| {
        format!(
            "A{it} -> {} | 'z';",
            (0..16)
                .filter(|&other| other != it)
                .map(|other| format!("\"{other:x}\" A{it}"))
                .join(" | ")
        )
    };
    let rules = format!(
        "S -> {}; {}",
        (0..16).map(|it| format!("A{it}")).join(" | "),
        (0..16).map(rule).join(" ")
    );
    assert_eq!(answer(&rules), "z");
}

#[test]
fn unit_rules_that_go_round_in_several_ways() {
    assert_eq!(answer(r#"S -> A; A -> B | C | "a"; B -> A; C -> A;"#), "a");
}
