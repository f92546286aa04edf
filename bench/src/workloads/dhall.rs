//! A real grammar that stays ambiguous to the end of the input.

use super::Workload;
use crate::grammars::dhall;
use crate::harness::{race, verdict};
use crate::report::{Report, bytes, duration, ratio, speed, table};
use crate::{corpus, memory};

pub const WORKLOAD: Workload =
    Workload { name: "dhall", title: "the valid cases, round and round, as one list", run };

/// The valid cases that can be items. Some are sentences only as a whole file, such as those with a
/// `#!` line.
fn items() -> Vec<String> {
    let cases = corpus::cases("dhall/cases.jsonl", None).into_iter().filter(|it| it.is_valid);
    let is_item = |item: &String| verdict(dhall::recognize(format!("[ {item}]")));
    let (items, others): (Vec<_>, Vec<_>) = cases.map(|case| case.text + "\n").partition(is_item);
    println!("{} cases are items, and {} cannot be.\n", items.len(), others.len());
    items
}

fn list(items: &[String], len: usize) -> String {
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
    let items = items();
    let mut before: Option<std::time::Duration> = None;
    let rows = [25_000, 50_000, 100_000, 200_000].map(|len| {
        let text = list(&items, len);
        let mut recognize = || verdict(dhall::Parser::new().recognize(&text));
        let [time] = race(true, [&mut recognize]);
        let growth = before.replace(time).map(|before| ratio(time.div_duration_f64(before)));
        let peak = bytes(memory::measure(recognize).1.peak);
        let speed = speed(text.len(), time);
        [text.len().to_string(), duration(time), speed, growth.unwrap_or_default(), peak]
    });
    table(["Bytes", "Cold", "Speed", "Growth", "Peak heap"], rows);
}
