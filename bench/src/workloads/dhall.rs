//! A real grammar that stays ambiguous to the end of the input.

use std::time::Duration;

use super::Workload;
use crate::grammars::dhall;
use crate::harness::{race, verdict};
use crate::report::{Report, Target, bytes, duration, speed, table};
use crate::{corpus, memory};

pub const WORKLOAD: Workload =
    Workload { name: "dhall", title: "the valid cases, round and round, as one list", run };

const PLAIN: &str = "With no block comment";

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

/// The best time of a new parser, and its heap.
fn measure(text: &str) -> (Duration, usize) {
    let mut recognize = || verdict(dhall::Parser::new().recognize(text));
    (race(true, [&mut recognize])[0], memory::measure(recognize).1.peak)
}

fn run(report: &mut Report) {
    let all = items();
    let plain: Vec<_> = all.iter().filter(|it| !it.contains("{-")).cloned().collect();
    let cases = [
        ("All", &all, 50_000),
        ("All", &all, 200_000),
        (PLAIN, &plain, 200_000),
        (PLAIN, &plain, 2_000_000),
    ];
    let rows = cases.map(|(name, items, len)| {
        let text = list(items, len);
        (name, text.len(), measure(&text))
    });
    let row = |(name, len, (time, heap)): (&str, usize, _)| {
        [name.into(), len.to_string(), duration(time), speed(len, time), bytes(heap)]
    };
    table(["Cases", "Bytes", "Cold", "Speed", "Peak heap"], rows.map(row));
    let [_, (_, len, (time, heap)), (.., short), (.., long)] = rows;
    let figures = [
        report.judge(len as f64 / time.as_secs_f64() / 1e6, Target::AtLeast(1.8)),
        report.judge(heap as f64 / f64::from(1 << 20), Target::AtMost(64.0)),
        report.judge(long.0.div_duration_f64(short.0), Target::AtMost(12.0)),
        report.judge(long.1 as f64 / short.1 as f64, Target::AtMost(12.0)),
    ];
    table(["200 KB, MB/s", "MiB", "Ten times the plain cases, time", "Heap"], [figures]);
}
