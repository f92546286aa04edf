//! Precedence keeps the language, and leaves the tree that an operator-precedence parser builds.

use std::iter::Peekable;
use std::str::Chars;

use cfg_runtime::Strategy;
use fastrand::Rng;
use itertools::Itertools;

use crate::support::{check_rules, parser, text};

#[derive(Clone, Copy, PartialEq)]
enum Fixity {
    Infix,
    Prefix,
    Postfix,
}

struct Operator {
    sign: char,
    fixity: Fixity,
    level: usize,
    is_left: bool,
}

fn operators(rng: &mut Rng) -> Vec<Operator> {
    let is_left: [bool; 4] = std::array::from_fn(|_| rng.bool());
    let operator = |sign| {
        let level = rng.usize(..4);
        let fixity =
            [Fixity::Infix, Fixity::Infix, Fixity::Prefix, Fixity::Postfix][rng.usize(..4)];
        Operator { sign, fixity, level, is_left: is_left[level] }
    };
    "+-*!^".chars().map(operator).collect()
}

/// Only the operators that `is_marked` takes get their attribute.
fn rules(operators: &[Operator], mut is_marked: impl FnMut() -> bool) -> String {
    let mut alternatives = operators.iter().map(|Operator { sign, fixity, level, is_left }| {
        let attribute = format!("#[{}({level})]", if *is_left { "left" } else { "right" });
        let left = if *fixity == Fixity::Prefix { "" } else { "E" };
        let right = if *fixity == Fixity::Postfix { "" } else { "E" };
        format!("{} {left} {sign:?} {right}", if is_marked() { &attribute } else { "" })
    });
    format!("E -> 'n' | {};", alternatives.join(" | "))
}

/// Mostly a sentence.
fn word(rng: &mut Rng, operators: &[Operator]) -> String {
    let mut word = String::new();
    let mut needs_operand = true;
    for _ in 0..rng.usize(..12) {
        let Operator { sign, fixity, .. } = &operators[rng.usize(..operators.len())];
        if needs_operand && *fixity != Fixity::Prefix {
            word.push('n');
        } else if !needs_operand && *fixity == Fixity::Prefix && rng.usize(..8) > 0 {
            continue;
        }
        word.push(*sign);
        needs_operand = *fixity != Fixity::Postfix;
    }
    word + if needs_operand { "n" } else { "" }
}

/// Precedence climbing. It takes operators of level `loosest` and tighter.
fn climb(input: &mut Peekable<Chars<'_>>, operators: &[Operator], loosest: usize) -> String {
    let find = |sign: char| operators.iter().find(|operator| operator.sign == sign);
    let operand =
        |input: &mut _, of: &Operator| climb(input, operators, of.level + usize::from(of.is_left));
    let mut tree = match find(input.next().unwrap()) {
        Some(prefix) => format!("(E \"{}\" {})", prefix.sign, operand(input, prefix)),
        None => "(E \"n\")".to_owned(),
    };
    while let Some(next) = input.peek().copied().and_then(find).filter(|it| it.level >= loosest) {
        input.next();
        tree = match next.fixity {
            Fixity::Postfix => format!("(E {tree} \"{}\")", next.sign),
            _ => format!("(E {tree} \"{}\" {})", next.sign, operand(input, next)),
        };
    }
    tree
}

#[test]
fn keeps_the_language_and_leaves_one_tree() {
    let mut decided = 0;
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let operators = operators(rng);
        let all = rules(&operators, || true);
        let [mut plain, mut partly, mut marked] =
            [&rules(&operators, || false), &rules(&operators, || rng.bool()), &all]
                .map(|rules| parser(&check_rules(rules), Strategy::default()));
        for _ in 0..25 {
            let word = word(rng, &operators);
            let verdict = plain.recognize(0, text(&word)).map_err(|error| error.offset());
            for parser in [&mut partly, &mut marked] {
                assert_eq!(
                    parser.recognize(0, text(&word)).map_err(|it| it.offset()),
                    verdict,
                    "{word} in {all}"
                );
            }
            if verdict.is_ok() {
                assert_eq!(marked.forest(0, text(&word)).unwrap().count(), 1, "{word} in {all}");
                let expected = climb(&mut word.chars().peekable(), &operators, 0);
                assert_eq!(marked.parse(0, text(&word)).unwrap().to_string(), expected, "{all}");
                decided += usize::from(plain.forest(0, text(&word)).unwrap().count() > 1);
            }
        }
    }
    assert!(decided > 1000, "{decided}");
}
