//! The output in `docs/normal-forms.md` is what the passes and the writers give.

use std::collections::HashMap;

use cfg_core::forms::{Change, Form, Step};
use cfg_core::link::{Loaded, Options, load};
use cfg_core::writers::{Speller, write_definitions};
use itertools::Itertools;

use crate::support::{normalized, steps};

/// The words of a step, in the order that the command shows them.
fn account(number: usize, step: &Step, speller: &Speller) -> String {
    let mut text = format!("{number}. {} ", step.pass.name());
    for set in &step.sets {
        text += &format!("{}: ", speller.phrase(&set.property.phrase()));
        for round in 1..=set.rounds.len() {
            let mut members = set.rounds[..round].iter().flatten().map(|&it| speller.symbol(it));
            text += &format!("round {round}: {{{}}} ", members.join(", "));
        }
    }
    for (heading, changes) in [("removed: ", &step.removed), ("added: ", &step.added)] {
        text += if changes.is_empty() { "" } else { heading };
        for Change { rule, reason } in changes {
            text += &format!("{} ({}) ", speller.rule(rule), speller.phrase(&reason.phrase()));
        }
    }
    match step.removed.is_empty() && step.added.is_empty() {
        true => text + "Nothing changes.",
        false => text + "grammar: " + &speller.lines(&step.grammar).join(" "),
    }
}

fn output(Loaded { checked, notation, .. }: &Loaded, options: &[&str]) -> String {
    let form = || Form::from_name(options[1]).unwrap();
    match *options {
        ["--to", "none", "--as", other] => {
            write_definitions(checked, other.parse().unwrap()).unwrap().text
        }
        ["--to", _] => normalized(checked, form(), *notation).text,
        ["--to", _, "--steps"] => {
            let steps = steps(&checked.lowered.grammar, form());
            let speller = Speller::new(&steps.last().unwrap().grammar, *notation);
            format!(
                "Grammar {} {} Result, {} {}",
                speller.lines(&checked.lowered.grammar).join(" "),
                steps
                    .iter()
                    .zip(1..)
                    .map(|(step, number)| account(number, step, &speller))
                    .join(" "),
                form().predicate(),
                normalized(checked, form(), *notation).text
            )
        }
        _ => panic!("this test does not know {options:?}"),
    }
}

#[test]
fn every_example_is_real() {
    let manual = include_str!("../../../docs/normal-forms.md");
    let blocks = manual.split("```console").skip(1).map(|it| it.split("```").next().unwrap());
    let mut files = HashMap::new();
    let mut commands = 0;
    for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
        let (command, shown) = example.split_once('\n').unwrap();
        match command.split_whitespace().collect_vec()[..] {
            ["cat", name] => {
                _ = files.insert(name, load(name, shown.as_bytes(), &Options::default()))
            }
            ["kasami", "normalize", name, ref options @ ..] => {
                let words = |text: &str| text.split_whitespace().join(" ");
                assert_eq!(words(shown), words(&output(&files[name], options)), "{command}");
                commands += 1;
            }
            _ => panic!("this test does not know `{command}`"),
        }
    }
    assert_eq!(commands, 4);
}
