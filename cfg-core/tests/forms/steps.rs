//! The record of the passes.

use cfg_core::grammar::passes::{Change, Form, Pass, Reason, Step};
use cfg_core::read::syntax::Notation::Textbook;
use cfg_core::write::Speller;
use fastrand::Rng;
use itertools::Itertools;

use crate::random;
use crate::support::{convert, read, steps};

/// The sets and changes of the first run of `pass`, a line each.
fn account(rules: &str, form: Form, pass: Pass) -> Vec<String> {
    let steps = steps(&read(rules, Textbook).lowered.grammar, form);
    let Step { sets, removed, added, grammar, .. } =
        steps.iter().find(|it| it.pass == pass).unwrap();
    let speller = Speller::new(grammar, Textbook);
    let sets = sets.iter().map(|set| {
        let mut rounds =
            set.rounds.iter().map(|it| it.iter().map(|&it| speller.symbol(it)).join(" "));
        format!("{}: {}", speller.phrase(&set.property.phrase()), rounds.join(", then "))
    });
    let change = |sign, Change { rule, reason }: &Change| {
        format!("{sign} {}: {}", speller.rule(rule), speller.phrase(&reason.phrase()))
    };
    let changes =
        removed.iter().map(|it| change('-', it)).chain(added.iter().map(|it| change('+', it)));
    sets.chain(changes).collect()
}

#[test]
fn replaying_the_changes_gives_each_grammar_and_the_result() {
    for (seed, form) in (0..300).cartesian_product(Form::ALL) {
        let grammar = random::grammar(&mut Rng::with_seed(seed), &random::letters("ab"));
        let steps = steps(&grammar, form);
        let mut rules = grammar.rules.clone();
        for step in &steps {
            for Change { rule, reason } in &step.removed {
                rules.remove(rules.iter().position(|it| it == rule).unwrap());
                assert_eq!(*reason == Reason::Duplicate, step.grammar.rules.contains(rule));
            }
            rules.extend(step.added.iter().map(|it| it.rule.clone()));
            rules.sort();
            assert!(rules.iter().eq(step.grammar.rules.iter().sorted()), "{form:?} of\n{grammar}");
        }
        let unrecorded = convert(&grammar, form);
        assert_eq!(steps.last().unwrap().grammar.to_string(), unrecorded.to_string());
    }
}

#[test]
fn chomsky_form_runs_the_passes_in_the_textbook_s_order() {
    use Pass::*;
    let steps = steps(&read("S -> a", Textbook).lowered.grammar, Form::Cnf);
    assert_eq!(
        steps.iter().map(|it| it.pass).collect_vec(),
        [
            NonGenerating,
            Unreachable,
            Unnecessary,
            Start,
            Terminals,
            Binarize,
            EmptyRules,
            UnitRules,
            NonGenerating,
            Unreachable
        ]
    );
}

#[test]
fn useless_symbols_are_found_round_by_round() {
    let rules = "S -> AC | XD; A -> aB; B -> b; C -> c; D -> d; X -> Xx";
    assert_eq!(
        account(rules, Form::Reduced, Pass::NonGenerating),
        [
            "generating: B C D, then A, then S",
            "- S -> X D: X is not generating",
            "- X -> X x: X is not generating"
        ]
    );
    assert_eq!(
        account(rules, Form::Reduced, Pass::Unreachable),
        ["reachable: S, then A C, then B", "- D -> d: D is not reachable"]
    );
}

#[test]
fn a_variant_that_was_a_rule_already_is_no_change() {
    assert_eq!(
        account("S -> aA | a; A -> BB; B -> b | ε", Form::WellFormed, Pass::EmptyRules),
        [
            "nullable: B, then A",
            "- B -> ε: an ε-rule",
            "+ A -> B: nullable symbols left out of A -> B B"
        ]
    );
}

#[test]
fn unit_rules_name_where_a_right_side_came_from() {
    assert_eq!(
        account("S -> A; A -> B; B -> b", Form::WellFormed, Pass::UnitRules),
        [
            "unit closure of S: S, then A, then B",
            "unit closure of A: A, then B",
            "- S -> A: a unit rule",
            "- A -> B: a unit rule",
            "+ S -> b: unit rules led to B -> b",
            "+ A -> b: unit rules led to B -> b",
        ]
    );
}

#[test]
fn the_left_corner_transform_names_its_sources() {
    assert_eq!(
        account("S -> Ab; A -> a", Form::Gnf, Pass::LeftCorners),
        [
            "left corners of S: S, then A",
            "- S -> A b: it begins with a nonterminal",
            "- A -> a: A only stood first in rules",
            "+ S_after_A -> b: reads on through S -> A b",
            "+ S -> a S_after_A: begins with A -> a",
        ]
    );
}
