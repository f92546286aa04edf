//! Listing, drawing and comparing sentences agree with exhaustive derivation.

use std::collections::HashMap;
use std::sync::Arc;

use cfg_core::check::Checked;
use cfg_core::grammar::{Class, Grammar, Terminal};
use cfg_core::questions::{Difference, compare};
use cfg_core::tables;
use cfg_runtime::Limits;
use cfg_runtime::sentences::{self, Sampler, Sentences};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::derivation::Language;
use crate::support::{check_rules, random, text};

fn language(checked: &Checked) -> Arc<sentences::Language> {
    Arc::new(tables::language(checked).unwrap())
}

fn listed(
    checked: &Checked,
    max_len: usize,
    limits: Limits,
) -> impl Iterator<Item = String> + use<> {
    Sentences::new(language(checked), 0, 0..=max_len, limits)
        .map(|it| String::from_utf8(it.unwrap().text).unwrap())
}

fn random_grammar(seed: u64) -> Grammar {
    let class = Terminal::class(Class::new([('a'.into(), 'b'.into()), ('é'.into(), 'é'.into())]));
    let terminals = [random::letters("aé"), vec![Terminal::Text("ba".into()), class]].concat();
    random::grammar(&mut Rng::with_seed(seed), &terminals)
}

/// Shortest first, and then in the order of their characters.
fn derived(grammar: &Grammar, max_len: usize) -> Vec<String> {
    let words = Language::of(grammar, 0, max_len).words().clone().into_iter();
    words
        .filter(|word| word.chars().count() <= max_len)
        .sorted_by_key(|word| word.chars().count())
        .collect()
}

#[test]
fn listing_equals_exhaustive_derivation() {
    let mut total = 0;
    for seed in 0..200 {
        let grammar = random_grammar(seed);
        let expected = derived(&grammar, 4);
        let limits = Limits::new().cache([0, 1 << 20][seed as usize % 2]);
        assert_eq!(
            listed(&check_rules(&grammar.to_string()), 4, limits).collect_vec(),
            expected,
            "{grammar}"
        );
        total += expected.len();
    }
    assert!(total > 1000, "{total}");
}

#[test]
fn listing_ends_with_a_finite_language_and_crosses_gaps() {
    let all = |rules| listed(&check_rules(rules), usize::MAX, Limits::new());
    assert_eq!(all(r#"S -> A A; A -> "a"?;"#).collect_vec(), ["", "a", "aa"]);
    assert_eq!(all(r#"S -> "s" S;"#).count(), 0);
    assert_eq!(
        all(r#"S -> ("ab"{100})*;"#).take(3).map(|it| it.len()).collect_vec(),
        [0, 200, 400]
    );
}

#[test]
fn drawn_sentences_are_accepted_and_have_the_length() {
    let mut drawn = 0;
    for seed in 0..150 {
        let grammar = random_grammar(seed);
        let checked = check_rules(&grammar.to_string());
        let mut parser = tables::parser(&checked).unwrap();
        let sampler = Sampler::new(language(&checked), 0, 30, false, Limits::new()).unwrap();
        let short =
            derived(&grammar, 3).iter().map(|word| word.chars().count()).dedup().collect_vec();
        assert_eq!(sampler.lengths().take_while(|&len| len <= 3).collect_vec(), short, "{grammar}");
        for len in sampler.lengths() {
            let word =
                String::from_utf8(sampler.sample_of_length(len, seed).unwrap().text).unwrap();
            assert_eq!(
                (word.chars().count(), parser.recognize(0, text(&word))),
                (len, Ok(())),
                "{grammar}"
            );
            drawn += 1;
        }
    }
    assert!(drawn > 1000, "{drawn}");
}

/// The share of each sentence among many draws.
fn shares(draw: impl Fn(u64) -> Option<sentences::Sentence>) -> HashMap<String, f64> {
    const DRAWS: u64 = 10_000;
    let counts =
        (0..DRAWS).map(|seed| String::from_utf8(draw(seed).unwrap().text).unwrap()).counts();
    counts.into_iter().map(|(word, count)| (word, count as f64 / DRAWS as f64)).collect()
}

#[test]
fn drawing_is_uniform_over_derivations() {
    let checked = check_rules(r#"S -> "(" S ")" S | ε;"#);
    let sampler = Sampler::new(language(&checked), 0, 8, false, Limits::new()).unwrap();
    let shares = shares(|seed| sampler.sample_of_length(8, seed));
    assert_eq!(shares.len(), 14);
    assert!(shares.values().all(|share| (share - 1.0 / 14.0).abs() < 0.01), "{shares:?}");
}

#[test]
fn drawing_by_weight_follows_the_probabilities() {
    let rules = r#"S -> #[weight(0.5)] A S | #[weight(0.5)] ε; A -> #[weight(0.8)] "a" | #[weight(0.2)] "bc";"#;
    let sampler = Sampler::new(language(&check_rules(rules)), 0, 40, true, Limits::new()).unwrap();
    let shares = shares(|seed| sampler.sample(seed));
    for (word, probability) in [("", 0.5), ("a", 0.2), ("aa", 0.08), ("bc", 0.05)] {
        assert!((shares[word] - probability).abs() < 0.015, "{word:?}: {}", shares[word]);
    }
}

#[test]
fn tokens_get_text_that_is_read_back_as_them() {
    let rules = r#"S -> ("a" | Name Name | Name "=" Number)*; #[token] Name -> ['a'..='c']+; #[token] Number -> regex!("-?[0-9]+");"#;
    let spaced = check_rules(&format!("{rules} #[skip] Space -> ' ' | '\\t';"));
    assert_eq!(listed(&spaced, 2, Limits::new()).collect_vec(), ["", "a", "a a", "b b"]);
    // With nothing to put between them, two names would be one.
    let joined = check_rules(rules);
    assert_eq!(listed(&joined, 3, Limits::new()).collect_vec(), ["", "a", "b=0"]);
    for checked in [spaced, joined] {
        let sampler = Sampler::new(language(&checked), 0, 9, false, Limits::new()).unwrap();
        let mut parser = tables::parser(&checked).unwrap();
        for sentence in (0..100).map(|seed| sampler.sample(seed).unwrap()) {
            let tree = parser.parse(0, cfg_runtime::Input::Text(&sentence.text)).unwrap();
            assert_eq!(tree.root().children().count(), sentence.letters.len());
        }
    }
}

#[test]
fn compare_finds_a_shortest_difference() {
    let mut late = 0;
    for seed in 0..300 {
        let first = random_grammar(seed);
        let mut second = first.clone();
        if !second.rules.is_empty() {
            second.rules.remove(Rng::with_seed(seed).usize(..second.rules.len()));
        }
        let grammars = if seed % 2 == 0 { [first, second] } else { [second, first] };
        let words = grammars.each_ref().map(|grammar| derived(grammar, 4));
        let only = |side: usize| {
            words[side].iter().filter(|word| !words[1 - side].contains(word)).collect_vec()
        };
        let shortest = only(0).into_iter().chain(only(1)).map(|word| word.chars().count()).min();

        let checked = grammars.each_ref().map(|grammar| check_rules(&grammar.to_string()));
        let found = compare(checked.each_ref(), 4, Limits::new()).unwrap();
        let found = found.map(|Difference { word, side }| (String::from_utf8(word).unwrap(), side));
        assert_eq!(
            found.as_ref().map(|it| it.0.chars().count()),
            shortest,
            "{}\n{}",
            grammars[0],
            grammars[1]
        );
        assert!(found.iter().all(|(word, side)| only(*side).contains(&word)), "{found:?}");
        late += usize::from(shortest > Some(1));
    }
    assert!(late > 20, "{late}");
}

#[test]
fn compare_matches_tokens_by_name_and_with_characters() {
    let difference = |first, second| {
        let found = compare([&check_rules(first), &check_rules(second)], 6, Limits::new()).unwrap();
        found.map(|it| (it.word.escape_ascii().to_string(), it.side))
    };
    assert_eq!(
        difference(r#"S -> id ("+" id)?; extern id;"#, r#"extern id; S -> id ++ "+";"#),
        Some(("id + id + id".into(), 1))
    );
    assert_eq!(difference(r#"S -> id ++ "+"; extern id;"#, r#"S -> "i" "d" ("+id")*;"#), None);
    assert_eq!(difference(r#"S -> "a" "bc"; #[skip] W -> " ";"#, r#"S -> "ab" "c";"#), None);
    assert_eq!(difference(r#"S -> "é" | b"\xFF";"#, "S -> 'é';"), Some(("\\xff".into(), 0)));
}

#[test]
fn tokens_that_can_never_be_spelled_end_in_the_limit() {
    let checked = check_rules("S -> Name Name+; #[token] Name -> ['a'..='z']+;");
    let mut all =
        Sentences::new(language(&checked), 0, 0..=usize::MAX, Limits::new().work(10_000_000));
    assert_eq!(all.next().unwrap().unwrap_err().limit(), Some(cfg_runtime::Limit::Work));
    assert_eq!(all.next(), None);
}

#[test]
fn every_one_of_the_callers_tokens_has_a_word() {
    let checked = check_rules(r#"extern a, <"b c">; S -> a | "a" | "\n" | "d e" | <"b c">;"#);
    let words = listed(&checked, 1, Limits::new()).collect_vec();
    assert_eq!(words, ["'a'", r"'\n'", r"'d\u{20}e'", "a", r"<b\u{20}c>"]);
    let mut parser = tables::parser(&checked).unwrap();
    let alternatives =
        words.iter().map(|it| parser.parse(0, text(it)).unwrap().root().alternative());
    assert_eq!(alternatives.collect_vec(), [1, 2, 3, 0, 4]);
}
