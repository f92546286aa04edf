//! Threads share nothing but the encoded tables.

use std::sync::Barrier;
use std::time::{Duration, Instant};

use serde::de::IgnoredAny;

use super::Workload;
use crate::corpus;
use crate::grammars::json;
use crate::harness::{take_turns, verdict};
use crate::report::{Report, Target, ratio, speed, table};

pub const WORKLOAD: Workload =
    Workload { name: "threads", title: "two threads on one grammar, warm", run };

const CALLS: usize = 40;

/// The time from when all threads are warm until the last has made its calls.
fn on_threads(count: usize, accepts: &(dyn Fn() -> bool + Sync)) -> Duration {
    let all_are_warm = Barrier::new(count);
    let job = || {
        assert!(accepts());
        all_are_warm.wait();
        let began = Instant::now();
        assert!((0..CALLS).all(|_| accepts()));
        (began, Instant::now())
    };
    let spells: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> = (0..count).map(|_| scope.spawn(job)).collect();
        threads.into_iter().map(|it| it.join().expect("no thread panics")).collect()
    });
    let began = spells.iter().map(|it| it.0).min().expect("a thread");
    spells.iter().map(|it| it.1 - began).max().expect("a thread")
}

fn run(report: &mut Report) {
    let text = corpus::json_file("twitter").texts.remove(0);
    let ours = || verdict(json::recognize(&text));
    // It shares nothing at all, and so shows what the machine allows.
    let theirs = || serde_json::from_str::<IgnoredAny>(&text).is_ok();
    let times =
        take_turns(4, |index| on_threads(index % 2 + 1, if index < 2 { &ours } else { &theirs }));
    let gain = |times: &[Duration]| 2.0 * times[0].div_duration_f64(times[1]);
    let bytes = CALLS * text.len();
    let row = |name: &str, times: &[Duration], gain| {
        [name.into(), speed(bytes, times[0]), speed(2 * bytes, times[1]), gain]
    };
    let rows = [
        row("kasami", &times, report.judge(gain(&times), Target::AtLeast(1.8))),
        row("serde_json", &times[2..], ratio(gain(&times[2..]))),
    ];
    table(["twitter", "One thread", "Two threads", "Ratio"], rows);
}
