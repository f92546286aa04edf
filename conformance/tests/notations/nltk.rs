//! NLTK's grammars, against its own parsers' results.

use cfg_runtime::Input;
use serde::Deserialize;

use crate::{corpus, parser, sound};

#[test]
fn atis_has_its_rules() {
    let checked = sound("atis/atis.cfg");
    let grammar = &checked.written.grammar;
    assert_eq!(
        (grammar.names.count(), grammar.rules.len(), grammar.terminals.len()),
        (549, 5517, 925)
    );
}

#[test]
fn atis_has_all_98_tree_counts() {
    let mut parser = parser("atis/atis.cfg");
    let bytes = std::fs::read(corpus("atis/atis_sentences.txt")).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.lines().filter(|it| !it.starts_with('#'));
    let cases: Vec<_> = lines.filter_map(|it| it.split_once(" : ")).collect();
    assert_eq!(cases.len(), 98);
    for (expected, sentence) in cases {
        let count = match parser.forest(0, Input::Text(sentence.as_bytes())) {
            Ok(forest) => forest.count().to_u64(),
            Err(error) => error.limit().is_none().then_some(0),
        };
        assert_eq!(count, Some(expected.trim().parse().unwrap()), "{sentence}");
    }
}

/// What `ViterbiParser` of NLTK 3.10.4 gives for a random sentence of a sample grammar.
#[derive(Deserialize)]
struct Best {
    grammar: String,
    sentence: String,
    probability: f64,
    tree: String,
    /// Whether NLTK's `ChartParser` finds another tree that is as probable.
    is_tied: bool,
}

#[test]
fn the_best_trees_are_those_of_the_viterbi_parser() {
    let lines = include_str!("viterbi.jsonl").lines();
    let cases: Vec<Best> = lines.map(|it| serde_json::from_str(it).unwrap()).collect();
    assert_eq!(cases.len(), 48);
    for Best { grammar, sentence, probability, tree, is_tied } in cases {
        let mut parser = parser(&format!("atis/samples/{grammar}"));
        let forest = parser.forest(0, Input::Text(sentence.as_bytes())).unwrap();
        let is_best = |weight: f64| (weight / probability - 1.0).abs() < 1e-9;
        let best = forest.best();
        assert!(is_best(best.weight()), "{sentence}: {} for {probability}", best.weight());
        if is_tied {
            assert!(
                forest.trees().any(|it| it.to_string() == tree && is_best(it.weight())),
                "{tree}"
            );
        } else {
            assert_eq!(best.to_string(), tree);
        }
    }
}
