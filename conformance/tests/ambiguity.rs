//! The ambiguity search on AmbiDexter's grammars, and on JSON.

use cfg_core::check::{self, Checked};
use cfg_core::questions::ambiguity::{self, THOROUGH_STEPS, Verdict};
use cfg_core::read::diagnostic::{Level, Lint};
use cfg_core::read::link::Options;
use cfg_core::tables;
use cfg_runtime::Input;
use kasami_conformance::json_lines;
use serde::Deserialize;

#[derive(Deserialize)]
struct Label {
    file: String,
    label: String,
}

fn load(path: &str) -> Checked {
    let mut options = Options::default();
    Lint::ALL.into_iter().for_each(|lint| options.levels.set(lint, Level::Allow));
    options.levels.set(Lint::Ambiguous, Level::Deny);
    let contents =
        std::fs::read(format!("{}/../../shared/corpora/{path}", env!("CARGO_MANIFEST_DIR")));
    let loaded = check::load(path, &contents.unwrap(), &options);
    assert!(loaded.checked.is_sound, "{path}: {:?}", loaded.diagnostics);
    loaded.checked
}

fn assert_has_two_trees(checked: &Checked, sentence: &str) {
    let forest = tables::parser(checked).unwrap().forest(0, Input::Text(sentence.as_bytes()));
    assert!(forest.unwrap().count() > 1, "{sentence:?}");
}

#[test]
fn witnesses_are_found_and_nothing_ambiguous_is_proved() {
    let labels: Vec<Label> = json_lines("corpora/ambiguity/labels.jsonl", 76);
    let mut missed = Vec::new();
    for Label { file, label } in &labels {
        let checked = load(&format!("ambiguity/{file}"));
        // The others would take the whole budget, and only must not be proved wrongly.
        let steps = if label == "ambiguous" { THOROUGH_STEPS } else { THOROUGH_STEPS / 100 };
        match ambiguity::search(&checked, steps) {
            Verdict::Ambiguous(witness) => {
                assert_has_two_trees(&checked, &witness.terminals.join(" "))
            }
            Verdict::Unambiguous => assert_eq!(label, "none-found", "{file}"),
            Verdict::Undecided { .. } => missed.extend((label == "ambiguous").then_some(file)),
        }
    }
    assert_eq!(labels.iter().filter(|it| it.label == "ambiguous").count(), 45);
    assert_eq!(missed, [""; 0]);
}

#[test]
fn the_white_space_of_json_is_ambiguous() {
    let checked = load("json/rfc8259.abnf");
    let Verdict::Ambiguous(witness) = ambiguity::search(&checked, THOROUGH_STEPS) else { panic!() };
    let sentence = witness.terminals.concat();
    assert_eq!((sentence.len(), sentence.trim().len()), (3, 2), "{sentence:?}");
    assert_has_two_trees(&checked, &sentence);
}

#[test]
fn a_grammar_of_english_is_ambiguous() {
    let checked = load("atis/atis.cfg");
    let Verdict::Ambiguous(witness) = ambiguity::search(&checked, THOROUGH_STEPS / 20) else {
        panic!()
    };
    assert_has_two_trees(&checked, &witness.terminals.join(" "));
}
