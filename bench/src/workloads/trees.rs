//! Building a tree, against pest building its pairs. Both include dropping the result.

use pest::Parser;

use super::Workload;
use crate::grammars::{arithmetic, json, lexed_arithmetic, lexed_json};
use crate::harness::{race, verdict};
use crate::peers::pest as peer;
use crate::report::{Report, Target, speed, table};
use crate::{corpus, inputs, memory};

pub const WORKLOAD: Workload =
    Workload { name: "trees", title: "a tree beside pest's pairs, warm", run };

type Contender = fn(&str) -> bool;

struct Case {
    name: String,
    text: String,
    contenders: [Contender; 2],
    least_ratio: f64,
    most_bytes_per_byte: Option<f64>,
}

fn cases() -> Vec<Case> {
    let pest_json: Contender =
        |text| peer::json::Parser::parse(peer::json::Rule::document, text).is_ok();
    let pest_arithmetic: Contender =
        |text| peer::arithmetic::Parser::parse(peer::arithmetic::Rule::document, text).is_ok();
    let lexed = corpus::JSON_FILES.map(|file| Case {
        name: format!("{file}, lexed"),
        text: corpus::read(&format!("json/bench/{file}")),
        contenders: [|text| verdict(lexed_json::parse(text).map(drop)), pest_json],
        least_ratio: 1.5,
        most_bytes_per_byte: Some(40.0),
    });
    let sums = |name: &str, ours| Case {
        name: format!("Arithmetic, {name}"),
        text: inputs::arithmetic(1_000_000),
        contenders: [ours, pest_arithmetic],
        least_ratio: 0.5,
        most_bytes_per_byte: None,
    };
    let others = [
        sums("lexed", |text| verdict(lexed_arithmetic::parse(text).map(drop))),
        sums("by characters", |text| verdict(arithmetic::parse(text).map(drop))),
        Case {
            name: "citm_catalog.json, RFC 8259".into(),
            text: corpus::read("json/bench/citm_catalog.json"),
            contenders: [|text| verdict(json::parse(text).map(drop)), pest_json],
            least_ratio: 0.1,
            most_bytes_per_byte: None,
        },
    ];
    lexed.into_iter().chain(others).collect()
}

fn run(report: &mut Report) {
    let rows = cases().into_iter().map(|case| {
        let Case { name, text, contenders: [ours, theirs], least_ratio, most_bytes_per_byte } =
            case;
        let spoiled = format!("{text}]");
        assert!(!ours(&spoiled) && !theirs(&spoiled), "{name} is accepted with a bracket more");

        let [our_time, their_time] = race(true, [&mut || ours(&text), &mut || theirs(&text)]);
        let [our_peak, their_peak] =
            [ours, theirs].map(|it| memory::peak(|| it(&text)) as f64 / text.len() as f64);
        [
            name,
            speed(text.len(), our_time),
            speed(text.len(), their_time),
            report.judge(their_time.div_duration_f64(our_time), Target::AtLeast(least_ratio)),
            most_bytes_per_byte.map_or(format!("{our_peak:.2}"), |most| {
                report.judge(our_peak, Target::AtMost(most))
            }),
            format!("{their_peak:.2}"),
        ]
    });
    table(["Input", "kasami", "pest", "Ratio", "Peak bytes per byte", "pest's"], rows);
}
