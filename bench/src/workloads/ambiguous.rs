//! Input on which columns never repeat, so that each parse starts over on the chart. The cold
//! parser comes first, since it pays for the whole switch.

use super::Workload;
use crate::contest::{Contender, Input, agree, compare};
use crate::grammars::{dense, palindromes, sums};
use crate::harness::verdict;
use crate::inputs;
use crate::peers::{cyk, gearley};
use crate::report::Report;

pub const DENSE: Workload =
    Workload { name: "dense", title: "every span is derived, by every split", run: run_dense };
pub const PALINDROMES: Workload =
    Workload { name: "palindromes", title: "no lookahead finds the middle", run: run_palindromes };

/// A cubic Earley parser would take minutes on more.
const MOST_FOR_GEARLEY: usize = 500;

fn run_dense(report: &mut Report) {
    for len in [MOST_FOR_GEARLEY, 2000] {
        let ours = [kasami!(cold dense), kasami!(warm dense)];
        let letters = |len| "a".repeat(len);
        contest(report, "`S -> S S`", len, letters, ours, cyk::DENSE, gearley::dense());
    }
    for len in [MOST_FOR_GEARLEY, 2000] {
        let ours = [kasami!(cold sums), kasami!(warm sums)];
        let sum = |len| "a+".repeat(len / 2) + "a";
        contest(report, "`E -> E + E`", len, sum, ours, cyk::SUMS, gearley::sums());
    }
}

fn contest(
    report: &mut Report,
    grammar: &str,
    len: usize,
    sentence: fn(usize) -> String,
    ours: [Contender<'_>; 2],
    cnf: cyk::Cnf,
    gearley: Contender<'_>,
) {
    let mut contenders = Vec::from(ours);
    let least = if len > MOST_FOR_GEARLEY { 4.0 } else { 1.0 };
    contenders.extend([cyk::word_parallel(cnf).with_target(least), cyk::textbook(cnf)]);
    contenders.extend((len <= MOST_FOR_GEARLEY).then(|| gearley.with_target(1000.0)));
    let cases = inputs::with_near_misses((1..80).step_by(3).map(sentence));
    agree(&mut contenders, cases.into_iter().chain(["b".into(), "aba".into()]));
    let input = Input::new("Time", sentence(len));
    compare(report, &format!("{grammar}, {len}"), &[input], &mut contenders);
}

fn run_palindromes(report: &mut Report) {
    let mut contenders = [
        kasami!(cold palindromes),
        kasami!(warm palindromes),
        gearley::palindromes().with_target(2.0),
    ];
    agree(&mut contenders, inputs::with_near_misses(inputs::palindromes(100, 30)));
    let input = Input { name: "10,000 letters".into(), texts: inputs::palindromes(1, 10_000) };
    compare(report, "Palindromes", &[input], &mut contenders);
}
