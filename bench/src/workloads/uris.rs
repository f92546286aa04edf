//! Many short calls, on a language that is regular.

use super::Workload;
use crate::contest::{Contender, Input, agree, compare};
use crate::grammars::uri;
use crate::harness::verdict;
use crate::peers::regex;
use crate::report::{Report, Target};
use crate::{corpus, inputs};

pub const WORKLOAD: Workload =
    Workload { name: "uris", title: "recognizing short URIs by RFC 3986's ABNF", run };

const COUNT: usize = 20_000;

fn run(report: &mut Report) {
    let mut texts = inputs::uris(COUNT + 100);
    let others = texts.split_off(COUNT);
    let mut contenders =
        [kasami!(warm uri), kasami!(unseen uri, |_| &others), regex::uri().with_target(1.5)];
    let suite = corpus::cases("rfc/format-cases.jsonl", Some("URI")).into_iter().map(|it| it.text);
    agree(&mut contenders, inputs::with_near_misses(suite.chain(texts[..500].to_vec())));

    let bytes: usize = texts.iter().map(String::len).sum();
    let input = [Input { name: format!("{COUNT} of {} bytes", bytes / COUNT), texts }];
    compare(report, "URIs", &input, &mut contenders);
    let allocations = contenders[0].run(&input[0]).heap.allocations;
    println!("Allocations once warm: {}\n", report.judge(allocations as f64, Target::AtMost(0.0)));
}
