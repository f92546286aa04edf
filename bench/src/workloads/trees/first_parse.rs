//! The first parse in a process, from making the parser to dropping the tree.

use std::path::PathBuf;
use std::time::Duration;

use crate::grammars::java;
use crate::harness::{take_turns, time, verdict};
use crate::languages::JAVA;
use crate::peers::programs::this_benchmark;
use crate::peers::tree_sitter::TreeSitter;
use crate::report::{Report, Target, duration, table};
use crate::workloads::Workload;

pub const WORKLOAD: Workload =
    Workload { name: "trees/first", title: "20 KB of Java in a new process", run };

/// The argument with which the benchmark starts itself.
pub const FIRST_PARSE: &str = "--first-parse";
const PARSERS: [&str; 2] = ["kasami", "tree-sitter"];

/// Prints the nanoseconds that one of the [`PARSERS`] takes.
pub fn print_first_parse(parser: &str) {
    // Only this file is read: freeing others would leave the heap with pages that are mapped.
    let size = |path: &PathBuf| std::fs::metadata(path).expect("it was listed").len();
    let path = JAVA.paths().min_by_key(|path| size(path).abs_diff(20_000)).expect("some files");
    let text = std::fs::read_to_string(path).expect("it is text");
    let (is_accepted, elapsed) = match parser {
        "kasami" => time(|| verdict(java::parse(&text))),
        "tree-sitter" => {
            let mut kept = None;
            time(|| kept.insert(TreeSitter::new((JAVA.tree_sitter)())).accepts(&text))
        }
        _ => panic!("choose from {PARSERS:?}"),
    };
    assert!(is_accepted);
    println!("{}", elapsed.as_nanos());
}

fn run(report: &mut Report) {
    let times = take_turns(2, |index| {
        let printed = this_benchmark(&[FIRST_PARSE, PARSERS[index]]);
        Duration::from_nanos(printed.trim().parse().expect("it prints a time"))
    });
    let ratio = times[1].div_duration_f64(times[0]);
    report.chart("First Java tree in a process: tree-sitter", ratio);
    let row = [duration(times[0]), duration(times[1]), report.judge(ratio, Target::AtLeast(1.0))];
    table([PARSERS[0], PARSERS[1], "Ratio"], [row]);
}
