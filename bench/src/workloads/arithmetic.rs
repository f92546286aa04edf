//! Left recursion and deep nesting, in input that has no pattern to learn.

use super::Workload;
use crate::contest::{Contender, Input, agree, compare};
use crate::grammars::arithmetic;
use crate::harness::verdict;
use crate::inputs;
use crate::peers::{gearley, lalrpop, peg, pest};
use crate::report::Report;

pub const WORKLOAD: Workload =
    Workload { name: "arithmetic", title: "recognizing nested sums and products", run };

pub(super) fn short_cases() -> Vec<String> {
    inputs::with_near_misses((1..100).map(inputs::arithmetic))
}

fn run(report: &mut Report) {
    let other = inputs::other_arithmetic(100_000);
    let mut contenders = [
        kasami!(warm arithmetic),
        kasami!(unseen arithmetic, |_| [&other]),
        kasami!(cold arithmetic),
        peg::arithmetic().with_target(2.0),
        lalrpop::arithmetic().with_target(3.0),
        lalrpop::arithmetic_with_a_written_lexer().with_target(3.0),
        pest::arithmetic(),
        gearley::arithmetic(),
    ];
    agree(&mut contenders, short_cases());
    let input = Input::new("1 MB", inputs::arithmetic(1_000_000));
    compare(report, "Arithmetic", &[input], &mut contenders);
}
