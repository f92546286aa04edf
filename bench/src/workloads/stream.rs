//! Streams: beside the same input whole, and a gigabyte.

use super::Workload;
use crate::contest::{Contender, compare};
use crate::grammars::json;
use crate::harness::{time, verdict};
use crate::report::{Report, Target, speed, table};
use crate::{corpus, inputs, memory};

pub const WORKLOAD: Workload = Workload { name: "stream", title: "JSON in pieces of 4 KiB", run };

const ITEMS: usize = 100;

fn run(report: &mut Report) {
    let in_pieces = |text: &str| {
        let mut stream = json::stream();
        verdict(
            text.as_bytes()
                .chunks(4096)
                .try_for_each(|it| stream.feed(it))
                .and_then(|()| stream.finish()),
        )
    };
    let whole = Contender::new("Whole", |text| verdict(json::recognize(text))).with_target(0.9);
    compare(
        report,
        "A stream",
        &corpus::json_files(),
        &mut [Contender::new("In pieces", in_pieces), whole],
    );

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
    table(["1 GB", "Peak MiB"], [[speed(ITEMS * item.len(), elapsed), peak]]);
}
