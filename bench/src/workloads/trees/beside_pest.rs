//! Beside pest building its pairs.

use crate::contest::{Input, agree, compare};
use crate::grammars::{arithmetic, json, lexed_arithmetic, lexed_json};
use crate::peers::pest;
use crate::report::{Report, Target, table};
use crate::workloads::{self, Workload};
use crate::{corpus, inputs};

pub const ABNF: Workload =
    Workload { name: "trees/abnf", title: "RFC 8259's ABNF beside pest's pairs", run: abnf };
pub const JSON: Workload =
    Workload { name: "trees/json", title: "lexed JSON beside pest's pairs", run: lexed };
pub const ARITHMETIC: Workload =
    Workload { name: "trees/arithmetic", title: "arithmetic beside pest's pairs", run: sums };

fn abnf(report: &mut Report) {
    let files = corpus::json_files();
    let mut contenders = [
        unseen!("kasami", json, |input: &Input| input.others_among(&files)),
        pest::json_pairs().with_target(1.5),
    ];
    agree(&mut contenders, workloads::json::short_cases());
    let peaks = compare(report, "JSON tree by the ABNF", &files, &mut contenders);
    let ratio = report.judge(peaks[0] as f64 / peaks[1] as f64, Target::AtMost(1.5));
    table(["kasami's heap over pest's"], [[ratio]]);
}

fn lexed(report: &mut Report) {
    let files = corpus::json_files();
    let mut contenders = [
        unseen!("kasami", lexed_json, |input: &Input| input.others_among(&files)),
        pest::json_pairs().with_target(7.0),
    ];
    agree(&mut contenders, workloads::json::short_cases());
    compare(report, "Lexed JSON tree", &files, &mut contenders);
}

fn sums(report: &mut Report) {
    let both = [
        Input::new("1 MB", inputs::arithmetic(1_000_000)),
        Input::new("Other", inputs::other_arithmetic(100_000)),
    ];
    let other = |input: &Input| input.others_among(&both);
    let rows = [
        ("Lexed arithmetic tree", unseen!("kasami", lexed_arithmetic, other), 4.0),
        ("Arithmetic tree by characters", unseen!("kasami", arithmetic, other), 1.0),
    ];
    for (work, ours, target) in rows {
        let mut contenders = [ours, pest::arithmetic_pairs().with_target(target)];
        agree(&mut contenders, workloads::arithmetic::short_cases());
        compare(report, work, &both[..1], &mut contenders);
    }
}
