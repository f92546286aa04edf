//! A gigabyte through a stream.

use super::Workload;
use crate::grammars::json;
use crate::harness::{time, verdict};
use crate::report::{Report, Target, speed, table};
use crate::{inputs, memory};

pub const WORKLOAD: Workload =
    Workload { name: "stream", title: "1 GB of generated JSON, in pieces", run };

const ITEMS: usize = 100;

fn run(report: &mut Report) {
    let item = inputs::json(10_000_000) + ",";
    let feed = || {
        let mut stream = json::stream();
        let pieces = std::iter::repeat_n(item.as_bytes(), ITEMS).flat_map(|it| it.chunks(4096));
        let fed = [&b"["[..]]
            .into_iter()
            .chain(pieces)
            .chain([&b"0]"[..]])
            .try_for_each(|it| stream.feed(it));
        assert!(verdict(fed.and_then(|()| stream.finish())));
    };
    let (((), elapsed), heap) = memory::measure(|| time(feed));
    let peak = report.judge(heap.peak as f64 / f64::from(1 << 20), Target::AtMost(64.0));
    table(["Speed", "Peak MiB"], [[speed(ITEMS * item.len(), elapsed), peak]]);
}
