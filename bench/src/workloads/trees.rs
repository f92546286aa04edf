//! Building a tree, against pest building its pairs. Both include dropping the result.

use super::Workload;
use crate::contest::{Contender, Input, agree, compare};
use crate::grammars::{arithmetic, json, lexed_arithmetic, lexed_json};
use crate::harness::verdict;
use crate::peers::pest;
use crate::report::Report;
use crate::{corpus, inputs};

pub const WORKLOAD: Workload =
    Workload { name: "trees", title: "a tree beside pest's pairs, warm", run };

fn run(report: &mut Report) {
    let mut contenders = [
        Contender::new("kasami, lexed", |text| verdict(lexed_json::parse(text))),
        Contender::new("kasami, RFC 8259", |text| verdict(json::parse(text))),
        pest::json_pairs().with_target(3.0),
    ];
    agree(&mut contenders, super::json::short_cases());
    compare(report, "JSON tree", &corpus::json_files(), &mut contenders);

    // The slower of our two comes first, and so is the one that is judged.
    let mut contenders = [
        Contender::new("kasami, by characters", |text| verdict(arithmetic::parse(text))),
        Contender::new("kasami, lexed", |text| verdict(lexed_arithmetic::parse(text))),
        pest::arithmetic_pairs().with_target(1.0),
    ];
    agree(&mut contenders, super::arithmetic::short_cases());
    let input = Input::new("1 MB", inputs::arithmetic(1_000_000));
    compare(report, "Arithmetic tree", &[input], &mut contenders);
}
