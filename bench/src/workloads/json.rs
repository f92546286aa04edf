//! An RFC's grammar, unchanged, against parsers that were written for speed.

use serde::de::IgnoredAny;

use super::Workload;
use crate::contest::{Contender, Input, agree, compare};
use crate::grammars::json;
use crate::harness::verdict;
use crate::peers::{lalrpop, peg, pest};
use crate::report::Report;
use crate::{corpus, inputs};

pub const WORKLOAD: Workload =
    Workload { name: "json", title: "recognizing by RFC 8259's ABNF", run };

/// The suite's texts, but for those that nest deep enough to overflow a peer's stack.
pub(super) fn short_cases() -> Vec<String> {
    let texts = corpus::cases("json/cases.jsonl", None).into_iter().map(|case| case.text);
    inputs::with_near_misses(texts.filter(|text| text.len() < 200))
}

fn run(report: &mut Report) {
    let files = corpus::json_files();
    let mut contenders = [
        kasami!(warm json),
        kasami!(unseen json, |input: &Input| input.others_among(&files)),
        kasami!(cold json),
        Contender::new("serde_json", |text| serde_json::from_str::<IgnoredAny>(text).is_ok())
            .with_target(1.25)
            .with_target_on_each(1.0),
        peg::json().with_target(1.2),
        lalrpop::json(),
        pest::json().with_target(15.0),
        Contender::new("sonic-rs", |text| sonic_rs::from_str::<IgnoredAny>(text).is_ok()),
    ];
    // sonic-rs does not look at the digits after `\u` in what it skips.
    let [exact @ .., _] = &mut contenders;
    agree(exact, short_cases());
    compare(report, "JSON", &files, &mut contenders);
}
