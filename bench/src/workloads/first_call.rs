//! The first call in a process, which decodes the tables, fills the cache and touches new memory.

use std::time::Duration;

use super::Workload;
use crate::corpus;
use crate::grammars::json;
use crate::harness::{geometric_mean, time, verdict};
use crate::peers::programs::this_benchmark;
use crate::report::{Report, Target, duration, ratio, table};

pub const WORKLOAD: Workload =
    Workload { name: "first", title: "the first call in a process, beside later ones", run };

/// The argument with which the benchmark starts itself.
pub const FIRST_CALL: &str = "--first-call";
const PROCESSES: usize = 30;

/// Prints the nanoseconds of the first call, and of the best of ten more.
pub fn print_first_call(file: &str) {
    let text = corpus::json_file(file).texts.remove(0);
    let call = || {
        let (is_accepted, elapsed) = time(|| verdict(json::recognize(&text)));
        assert!(is_accepted);
        elapsed.as_nanos()
    };
    println!("{} {}", call(), (0..10).map(|_| call()).min().expect("ten calls"));
}

fn in_a_new_process(file: &str) -> [Duration; 2] {
    two_times(&this_benchmark(&[FIRST_CALL, file]))
}

/// Reads what [`print_first_call`] prints.
pub(super) fn two_times(printed: &str) -> [Duration; 2] {
    let mut times = printed.split_whitespace().filter_map(|it| it.parse().ok());
    [(); 2].map(|()| Duration::from_nanos(times.next().expect("it prints two times")))
}

fn run(report: &mut Report) {
    let mut ratios = Vec::new();
    let rows = corpus::json_files().map(|file| {
        let runs: Vec<_> = (0..PROCESSES).map(|_| in_a_new_process(&file.name)).collect();
        let [first, warm] = [0, 1].map(|call| runs.iter().map(|it| it[call]).min().expect("runs"));
        ratios.push(warm.div_duration_f64(first));
        [file.name, duration(first), duration(warm), ratio(warm.div_duration_f64(first))]
    });
    let mean = report.judge(geometric_mean(ratios), Target::AtLeast(0.7));
    let last = ["Geometric mean".into(), String::new(), String::new(), mean];
    table(["JSON", "First call", "Warm", "Share of warm speed"], rows.into_iter().chain([last]));
}
