//! Ordinary grammars must take linear time.

use super::Workload;
use crate::grammars::{arithmetic, json, right_recursive};
use crate::harness::{race, verdict};
use crate::inputs;
use crate::report::{Report, Target, duration, table};

pub const WORKLOAD: Workload =
    Workload { name: "scaling", title: "ten times the input, warm", run };

/// Long enough that the processor cannot learn the branches of the shorter input by heart.
const SHORT: usize = 1_000_000;

fn run(report: &mut Report) {
    let rows = [
        row(report, "JSON", inputs::json, |text| json::recognize(text)),
        row(report, "Nested arithmetic", inputs::arithmetic, |text| arithmetic::recognize(text)),
        row(report, "Right recursion", inputs::word_list, |text| right_recursive::recognize(text)),
    ];
    table(["Input", "1 MB", "10 MB", "Ratio"], rows);
}

fn row(
    report: &mut Report,
    name: &str,
    generate: fn(usize) -> String,
    recognize: fn(&str) -> Result<(), kasami::Error>,
) -> [String; 4] {
    let (short, long) = (generate(SHORT), generate(10 * SHORT));
    // Turns of equal length: a shorter one would slip between the machine's busy spells.
    let mut ten_short = || (0..10).all(|_| verdict(recognize(&short)));
    let [ten_short, long] = race(true, [&mut ten_short, &mut || verdict(recognize(&long))]);
    let short = ten_short / 10;
    let ratio = report.judge(long.div_duration_f64(short), Target::AtMost(12.0));
    [name.into(), duration(short), duration(long), ratio]
}
