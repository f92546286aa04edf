//! The engines, the trees and the normal forms agree with oracles that know only the definitions.

use std::fmt::Display;

use cfg_core::check::forms;
use cfg_core::grammar::passes::{self, Form, chomsky};
use cfg_core::grammar::{Class, Terminal};
use itertools::Itertools;

use crate::choices::Choices;
use crate::engines::Engines;
use crate::support::derivation::Language;
use crate::support::written::{Choose, Written};
use crate::support::{RULE_LIMIT, check_rules, plain_cyk, random, repairs, text};

/// Makes a grammar and some words of `bytes`, and compares the answers.
pub fn compare(bytes: &[u8]) {
    let choices = &mut Choices(bytes);
    [normal_forms, short_words, long_words, long_text, trees][choices.usize(..5)](choices);
}

fn normal_forms(choices: &mut Choices<'_>) {
    let grammar = shown(choices.grammar(random::letters("ab")));
    let entry = choices.usize(..grammar.entries.len());
    let language = Language::of(&grammar, entry, 3);
    for form in Form::ALL {
        let Ok(converted) = passes::convert(grammar.clone(), form, 300, None) else { continue };
        assert_eq!(forms::violation_among(&converted, form), None, "{form:?}:\n{converted}");
        let words = Language::of(&converted, entry, 3);
        assert_eq!(words.words(), language.words(), "{form:?}:\n{converted}");
    }
}

/// Literals and classes of several bytes, against deriving every word.
fn short_words(choices: &mut Choices<'_>) {
    let class = Class::new(['a', 'é'].map(|it| (it.into(), it.into())));
    let texts = ["a", "é", "aè"].map(|it| Terminal::Text(it.into()));
    let grammar = shown(choices.grammar([&texts[..], &[Terminal::class(class)]].concat()));
    let entry = choices.usize(..grammar.entries.len());
    let language = Language::of(&grammar, entry, 3);
    let mut engines = Engines::new(&check_rules(&grammar.to_string()), choices);
    for _ in 0..4 {
        let word = choices.word("aéè", 3);
        let verdict = engines.judge(entry, &word, choices.usize(1..4));
        assert_eq!(verdict, Some(language.judge(&word)), "{word:?} from entry {entry}");
    }
}

/// Against the plain CYK as far as that is quick, and beyond it against the chart.
fn long_words(choices: &mut Choices<'_>) {
    const LONGEST_FOR_PLAIN_CYK: usize = 20;
    let grammar = shown(choices.grammar(random::letters("abc")));
    let cnf = chomsky(grammar.clone(), RULE_LIMIT).unwrap();
    // With a rule to skip, the letters are tokens.
    let skip = ["", "", "#[skip] Space -> ' ';"][choices.usize(..3)];
    let mut engines = Engines::new(&check_rules(&format!("{grammar} {skip}")), choices);
    for _ in 0..choices.usize(1..4) {
        let entry = choices.usize(..grammar.entries.len());
        let rng = &mut fastrand::Rng::with_seed(choices.usize(..256) as u64);
        let mut word = random::long_word(rng, cnf.grammar(), [0, 16, 60, 300][choices.usize(..4)]);
        word.insert_str(word.len().saturating_sub(choices.usize(..256)), &choices.runs("abc"));
        let verdict = engines.judge(entry, &word, choices.usize(1..256));
        if let Some(verdict) = verdict.filter(|_| word.len() <= LONGEST_FOR_PLAIN_CYK) {
            assert_eq!(
                verdict,
                plain_cyk::judge(&cnf, entry, &word),
                "{word:?} from entry {entry}"
            );
        }
    }
}

/// Runs of characters of every length, against the chart.
fn long_text(choices: &mut Choices<'_>) {
    const SETS: [&str; 6] =
        ["[^ 'b']", "[^ 'b' | 'é']", "[^ 'a' | '€']", "['a' | 'é']", "'€'", "('b' S 'b')"];
    let [first, second, third] = [(); 3].map(|()| SETS[choices.usize(..SETS.len())]);
    let rules = shown(format!("S -> ({first}* 'b' | 'a' ({second} | {third})* 'a')*;"));
    let mut engines = Engines::new(&check_rules(&rules), choices);
    for _ in 0..2 {
        engines.judge(0, &choices.runs("abéж€₭क🦀"), choices.usize(1..256));
    }
}

/// Groups and repetitions, against trying every split.
fn trees(choices: &mut Choices<'_>) {
    const MOST: usize = 20;
    let grammar = shown(Written::random(choices));
    let mut engines = Engines::new(&check_rules(&grammar.to_string()), choices);
    engines.judge(0, &choices.runs("ab"), choices.usize(1..256));

    let (broken, parser) = (choices.runs("abc"), &mut engines.0[1].1);
    if let Ok(recovered) = parser.recover(0, text(&broken)) {
        repairs::check(parser, &broken, &recovered);
        let mended = parser.recognize(0, text(&repairs::repaired(&broken, &recovered)));
        assert!(mended.err().is_none_or(|it| it.limit().is_some()), "{broken:?}");
    }

    let word = choices.word("ab", 3);
    let Some(verdict) = engines.judge(0, &word, 1) else { return };
    let count = grammar.count(&word);
    assert_eq!(verdict.is_ok(), count != Some(0), "{word:?}");
    let parser = &mut engines.0[1].1;
    let (Ok(tree), Ok(forest)) = (parser.parse(0, text(&word)), parser.forest(0, text(&word)))
    else {
        return;
    };
    assert_eq!(forest.count().to_u64(), count, "{word:?}");
    let expected = grammar.trees(&word, MOST);
    assert_eq!(format!("{tree:?}"), expected[0].text, "{word:?}");
    if count.is_some_and(|count| count < MOST as u64) {
        let found = forest.trees().map(|tree| format!("{tree:?}")).sorted();
        assert!(found.eq(expected.iter().map(|it| it.text.clone()).sorted()), "{word:?}");
        let best = expected.iter().map(|tree| tree.weight).fold(0.0, f64::max);
        assert!((forest.best().weight() / best - 1.0).abs() < 1e-9, "{word:?}");
    }
}

fn shown<G: Display>(grammar: G) -> G {
    if std::env::var_os("SHOW_GRAMMAR").is_some() {
        eprintln!("{grammar}");
    }
    grammar
}
