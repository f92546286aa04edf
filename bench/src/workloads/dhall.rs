//! A real grammar that stays ambiguous to the end of the input.

use super::Workload;
use crate::grammars::dhall;
use crate::harness::{race, verdict};
use crate::report::{Report, bytes, duration, ratio, speed, table};
use crate::{corpus, memory};

pub const WORKLOAD: Workload =
    Workload { name: "dhall", title: "the valid cases, round and round, as one list", run };

/// Some cases are sentences only as a whole file, such as those with a `#!` line.
fn list(len: usize) -> String {
    let cases = corpus::cases("dhall/cases.jsonl", None).into_iter().filter(|it| it.is_valid);
    let items: Vec<_> = cases
        .map(|case| case.text + "\n")
        .filter(|item| verdict(dhall::recognize(format!("[ {item}]"))))
        .collect();
    let mut text = String::from("[ ");
    for item in items.iter().cycle() {
        text += item;
        if text.len() >= len {
            break;
        }
        text += ", ";
    }
    text + "]"
}

fn run(_: &mut Report) {
    let mut before: Option<std::time::Duration> = None;
    let rows = [25_000, 50_000, 100_000, 200_000].map(|len| {
        let text = list(len);
        let mut recognize = || verdict(dhall::Parser::new().recognize(&text));
        let [time] = race(true, [&mut recognize]);
        let growth = before.replace(time).map(|before| ratio(time.div_duration_f64(before)));
        let peak = bytes(memory::measure(recognize).1.peak);
        let speed = speed(text.len(), time);
        [text.len().to_string(), duration(time), speed, growth.unwrap_or_default(), peak]
    });
    table(["Bytes", "Cold", "Speed", "Growth", "Peak heap"], rows);
}
