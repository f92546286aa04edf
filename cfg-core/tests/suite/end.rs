//! `eof!()` in rules agrees with trying every split of the grammar as written.

use std::collections::HashSet;
use std::sync::Arc;

use cfg_core::check::{Checked, load};
use cfg_core::grammar::passes::{Form, convert};
use cfg_core::questions::ambiguity::{self, Verdict};
use cfg_core::read::diagnostic::{Cause, Lint};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::{tables, write};
use cfg_runtime::sentences::Sentences;
use cfg_runtime::{Engine, Limits, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::written::Written;
use crate::support::{Memory, check, check_rules, parser, random, text};

fn grammars(seeds: std::ops::Range<u64>) -> impl Iterator<Item = (Written, Checked)> {
    let weights = regex::Regex::new(r"#\[[^]]*\]").unwrap();
    seeds.filter_map(move |seed| {
        let grammar = Written::random_with_ends(&mut Rng::with_seed(seed));
        let rules = weights.replace_all(&grammar.to_string(), "").into_owned();
        rules.contains("eof!()").then(|| (grammar, check_rules(&rules)))
    })
}

fn sentences(grammar: &Written) -> Vec<String> {
    random::all_words("ab", 3).into_iter().filter(|word| grammar.count(word) != Some(0)).collect()
}

fn accepted(checked: &Checked) -> Vec<String> {
    let mut parser = parser(checked, Strategy::default());
    let words = random::all_words("ab", 3).into_iter();
    words.filter(|word| parser.recognize(0, text(word)).is_ok()).collect()
}

#[test]
fn forests_and_parse_have_the_written_trees() {
    const MOST: usize = 60;
    let (mut ambiguous, mut infinite) = (0, 0);
    for (grammar, checked) in grammars(0..200) {
        let mut parsers = [Engine::Both, Engine::Chart]
            .map(|engine| parser(&checked, Strategy { engine, ..Strategy::default() }));
        for word in random::all_words("ab", 3) {
            let (count, context) = (grammar.count(&word), format!("{word:?} in\n{grammar}"));
            let forest = parsers[0].forest(0, text(&word));
            let found = forest.as_ref().map_or(Some(0), |forest| forest.count().to_u64());
            assert_eq!(found, count, "{context}");
            let mut stream = parsers[0].stream(0);
            let is_streamed = stream.feed(word.as_bytes()).and_then(|()| stream.finish());
            assert_eq!(is_streamed.as_ref().err(), forest.as_ref().err(), "{context}");
            infinite += usize::from(count.is_none());
            let (Ok(forest), Some(count)) = (forest, count) else { continue };

            let expected = grammar.trees(&word, MOST).into_iter().map(|it| it.text).collect_vec();
            for parser in &mut parsers {
                let tree = parser.parse(0, text(&word)).unwrap();
                assert_eq!(format!("{tree:?}"), expected[0], "{context}");
            }
            if count < MOST as u64 {
                let trees: HashSet<_> = forest.trees().map(|tree| format!("{tree:?}")).collect();
                assert_eq!(trees, expected.into_iter().collect(), "{context}");
            }
            ambiguous += usize::from(count > 1);
        }
    }
    assert!(ambiguous > 50 && infinite > 50, "{ambiguous}, {infinite}");
}

#[test]
fn forms_writers_and_listings_have_the_same_sentences() {
    for (grammar, checked) in grammars(500..580) {
        let expected = sentences(&grammar);
        let language = Arc::new(tables::language(&checked).unwrap());
        let listed = Sentences::new(language, 0, 0..=3, Limits::new());
        let listed = listed.map(|it| String::from_utf8(it.unwrap().text).unwrap());
        assert_eq!(listed.sorted().collect_vec(), expected.iter().cloned().sorted().collect_vec());

        let notations = [Notation::Dsl, Notation::Abnf, Notation::Ebnf, Notation::Bnf];
        let translated = notations.map(|it| (it, write::write_definitions(&checked, it)));
        let normalized = [Form::Cnf, Form::Gnf].into_iter().filter_map(|form| {
            let rules = convert(checked.lowered.grammar.clone(), form, 500, None).ok()?;
            Some((Notation::Dsl, write::write_rules(&checked, &rules, None, Notation::Dsl)))
        });
        for (notation, written) in translated.into_iter().chain(normalized) {
            let written = written.unwrap().text;
            let options = Options { notation: Some(notation), ..Options::default() };
            let read_back = load("grammar", written.as_bytes(), &options).checked;
            assert_eq!(accepted(&read_back), expected, "{grammar}as\n{written}");
        }
    }
}

#[test]
fn the_search_for_ambiguity_sees_only_trees_that_end_in_time() {
    let verdict = |rules: &str| {
        let input = format!("#[deny(ambiguous)] grammar g {{ {rules} }}");
        ambiguity::search(&check(&input, &Memory(&[])).checked, ambiguity::QUICK_STEPS)
    };
    // With ε for `eof!()`, "aa" would be one line or two.
    let lines = r#"S -> L*; L -> "a"+ (";" | eof!());"#;
    assert!(matches!(verdict(lines), Verdict::Unambiguous));
    let optional = r#"S -> L*; L -> "a" (";" | eof!())?;"#;
    assert!(matches!(verdict(optional), Verdict::Ambiguous(it) if it.terminals == ["a"]));
}

#[test]
fn an_end_that_text_always_follows_is_reported() {
    let causes = |rules: &str| {
        let outcome = check(&format!("grammar g {{ {rules} }}"), &Memory(&[]));
        outcome.diagnostics.into_iter().map(|it| it.cause).collect_vec()
    };
    assert_eq!(causes(r#"S -> eof!() "a";"#), [Cause::Lint(Lint::NonGenerating)]);
    assert_eq!(causes(r#"S -> ("b" | eof!()) "a";"#), [Cause::Lint(Lint::Unreachable)]);
    assert_eq!(causes(r#"S -> ("b" | eof!()) "a"?;"#), []);
    let token = r#"S -> T; #[token] T -> "a" eof!() "b";"#;
    assert_eq!(causes(token), [Cause::Lint(Lint::NonGenerating)]);
    for rules in [r#"S -> T; #[token] T -> "a" | eof!();"#, r#"S -> "a"+ - ("a" eof!());"#] {
        assert_eq!(causes(rules), [Cause::Mistake]);
    }
}

#[test]
fn a_literal_that_only_follows_the_end_does_not_compete() {
    let checked = check_rules(r#"S -> "a" (eof!() "ab" | "b"); #[skip] Gap -> " ";"#);
    assert_eq!(accepted(&checked), ["ab"]);
}

#[test]
fn a_rule_may_be_called_eof() {
    assert_eq!(accepted(&check_rules(r#"S -> "a" eof ("b") eof!(); eof -> "a";"#)), ["aab"]);
}

#[test]
fn the_end_token_of_yacc_is_read_as_it() {
    let declarations = ["%token END 0", "%token END 0x0 \"the end\"", "%left END 0", ""];
    for (declaration, end) in declarations.into_iter().zip(["END", "\"the end\"", "END", "YYEOF"]) {
        let rules = format!("%token A\n{declaration}\n%%\ns: l | s l;\nl: A ';' | A {end};");
        let loaded = load("g.y", rules.as_bytes(), &Options::default());
        let mut parser = tables::parser(&loaded.checked).unwrap();
        let verdicts = ["A ; A", "A ; A ;", "A A"].map(|it| parser.recognize(0, text(it)).is_ok());
        assert_eq!(verdicts, [true, true, false], "{rules}");
    }
}
