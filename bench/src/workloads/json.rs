//! An RFC's grammar, unchanged, against a parser written for its one language.

use serde::de::IgnoredAny;

use super::Workload;
use crate::corpus;
use crate::grammars::json;
use crate::harness::{race, verdict};
use crate::report::{Report, Target, speed, table};

pub const WORKLOAD: Workload =
    Workload { name: "json", title: "RFC 8259's ABNF beside serde_json's IgnoredAny, warm", run };

fn run(report: &mut Report) {
    let ours = |text: &str| verdict(json::recognize(text));
    let theirs = |text: &str| serde_json::from_str::<IgnoredAny>(text).is_ok();
    let mut product = 1.0;
    let rows = corpus::JSON_FILES.map(|file| {
        let text = corpus::read(&format!("json/bench/{file}"));
        let unclosed = &text[..text.trim_end().len() - 1];
        assert!(!ours(unclosed) && !theirs(unclosed), "{file} is accepted without its end");

        let [ours, theirs] = race(true, [&mut || ours(&text), &mut || theirs(&text)]);
        let ratio = theirs.div_duration_f64(ours);
        product *= ratio;
        [file.into(), speed(text.len(), ours), speed(text.len(), theirs), format!("{ratio:.2}")]
    });
    table(["File", "kasami", "serde_json", "Ratio"], rows);
    let mean = product.powf(1.0 / corpus::JSON_FILES.len() as f64);
    println!("Geometric mean: {}\n", report.judge(mean, Target::AtLeast(0.3)));
}
