//! Sentences keep their probabilities.

use cfg_core::check::Checked;
use cfg_core::check::forms::{normalize, violation};
use cfg_core::grammar::passes::Form;
use cfg_core::grammar::weights::WeightsLost;
use cfg_core::grammar::{Grammar, Symbol};
use cfg_core::read::syntax::Notation::{Abnf, Dsl, Nltk};
use fastrand::Rng;

use crate::random;
use crate::support::{dsl, normalized, read};

/// The sum over all derivations of `word`, by iterating the inside equations of any grammar.
fn probability(Checked { lowered, .. }: &Checked, word: &str) -> f64 {
    let grammar = &lowered.grammar;
    let len = word.len();
    let mut inside = vec![vec![vec![0.0; grammar.names.count()]; len + 1]; len + 1];
    for (from, to) in (0..=len).flat_map(|width| (0..=len - width).map(move |at| (at, at + width)))
    {
        for _ in 0..2000 {
            let mut sums = vec![0.0; grammar.names.count()];
            for (rule, origin) in grammar.rules.iter().zip(&lowered.rule_origins) {
                let mut reaching = vec![0.0; to + 1];
                reaching[from] = origin.weight;
                for &symbol in &rule.body {
                    let over = |start: usize, end: usize| match symbol {
                        Symbol::Nonterminal(it) => inside[start][end][it.index()],
                        _ => {
                            f64::from(grammar.spell(symbol).trim_matches('"') == &word[start..end])
                        }
                    };
                    let at =
                        |end| (from..=end).map(|start| reaching[start] * over(start, end)).sum();
                    reaching = (0..=to).map(at).collect();
                }
                sums[rule.head.index()] += reaching[to];
            }
            if std::mem::replace(&mut inside[from][to], sums.clone()) == sums {
                break;
            }
        }
    }
    inside[0][len][grammar.entries[0].index()]
}

/// `grammar` in the macro's language, with random probabilities.
fn weighted(grammar: &Grammar, rng: &mut Rng) -> String {
    let mut text = String::new();
    for head in grammar.nonterminals() {
        let name = grammar.spell(head.into());
        let rules = grammar.rules.iter().filter(|rule| rule.head == head);
        let shares: Vec<_> = rules.map(|rule| (rule, f64::from(rng.u8(1..10)))).collect();
        let total: f64 = shares.iter().map(|it| it.1).sum();
        text += &format!("{name};\n");
        for (rule, share) in shares {
            let body: String = rule.body.iter().map(|&it| grammar.spell(it) + " ").collect();
            text += &format!("{name} -> #[weight({:?})] {body}ε;\n", share / total);
        }
    }
    text
}

#[test]
fn every_form_but_greibach_keeps_each_sentence_s_probability() {
    let words = random::all_words("ab", 3);
    let (mut compared, mut as_nltk) = (0, 0);
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let text = weighted(&random::grammar(rng, &random::letters("ab")), rng);
        let checked = dsl(&text);
        let expected: Vec<_> = words.iter().map(|word| probability(&checked, word)).collect();
        for (form, notation) in
            [(Form::Clean, Dsl), (Form::WellFormed, Dsl), (Form::Cnf, Dsl), (Form::Cnf, Nltk)]
        {
            assert_eq!(normalize(&checked, form, None).unwrap().weights_lost, None, "{text}");
            let written = normalized(&checked, form, notation);
            if written.notes.iter().any(|note| note.contains("probabilities are left out")) {
                let is_reduced = violation(&checked, Form::Reduced).is_none();
                assert!(notation == Nltk && !is_reduced, "{text}{:?}", written.notes);
                continue;
            }
            let read_back = read(&written.text, notation);
            for (word, expected) in words.iter().zip(&expected) {
                let found = probability(&read_back, word);
                assert!(
                    (found - expected).abs() < 1e-9,
                    "{word:?}: {found}, {expected}\n{text}{}",
                    written.text
                );
                compared += usize::from(*expected > 0.0);
                as_nltk += usize::from(*expected > 0.0 && notation == Nltk);
            }
        }
    }
    assert!(compared > 500 && as_nltk > 50, "{compared}, {as_nltk}");
}

#[test]
fn a_pcfg_stays_a_pcfg() {
    let checked = read("S -> A 'b' [1.0]\nA -> 'a' [0.3] | A [0.5] | [0.2]", Nltk);
    assert_eq!(
        normalized(&checked, Form::Cnf, Nltk).text,
        "%start S\nS -> A T_B [0.6] | 'b' [0.4]\nA -> 'a' [1.0]\nT_B -> 'b' [1.0]\n"
    );
}

#[test]
fn small_probabilities_have_no_exponent_in_nltk() {
    let checked = read("S -> 'a' [0.0000001] | 'b' [0.9999999]", Nltk);
    assert!(normalized(&checked, Form::Cnf, Nltk).text.contains("[0.0000001]"));
}

#[test]
fn weights_that_cannot_be_kept_are_explained() {
    let lost = |rules: &str, form| normalize(&dsl(rules), form, None).unwrap().weights_lost;
    let cycle = r#"S -> A | #[weight(0.5)] "a"; A -> S;"#;
    assert_eq!(lost(cycle, Form::Cnf), Some(WeightsLost::Diverges("A".into())));
    let endless_empty = r#"S -> A "a"; A -> A A | #[weight(0.5)] ε;"#;
    assert_eq!(lost(endless_empty, Form::Cnf), Some(WeightsLost::Diverges("A".into())));
    let twice = r#"S -> A | #[weight(0.5)] "a"; A -> "a";"#;
    assert_eq!(lost(twice, Form::Cnf), Some(WeightsLost::AboveOne("S".into(), 1.5)));
    assert_eq!(lost(twice, Form::Gnf), Some(WeightsLost::NotCarried));
    assert_eq!(lost(twice, Form::LeftFactored), Some(WeightsLost::NotCarried));
    assert_eq!(lost(r#"S -> "a";"#, Form::Gnf), None);
}

#[test]
fn a_notation_that_cannot_take_the_weights_says_so() {
    let checked = read("S -> 'a' [0.5] | B [0.5]\nB -> 'b' B [1.0]", Nltk);
    let written = normalized(&checked, Form::Cnf, Nltk);
    assert_eq!(written.text, "%start S\nS -> 'a'\n");
    assert!(written.notes[0].contains("those of `S` sum to 0.5000"), "{:?}", written.notes);

    let written = normalized(&dsl(r#"S -> #[weight(0.5)] "a";"#), Form::Cnf, Abnf);
    assert!(written.notes[0].contains("abnf has none"), "{:?}", written.notes);
}
