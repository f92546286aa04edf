//! Small grammars of the kinds that broke other parsers.

use kasami_conformance::{json_lines, verdict};
use serde::Deserialize;

#[derive(Deserialize)]
struct Report {
    fault: String,
    inputs: Vec<Input>,
}

#[derive(Deserialize)]
struct Input {
    text: String,
    /// A decimal number, or `infinite`.
    trees: String,
}

fn reports() -> Vec<Report> {
    json_lines("cases/reported.jsonl", 23)
}

/// The test of one line. `build.rs` writes the calls.
macro_rules! reported {
    ($name:ident, $line:literal, $($rules:tt)*) => {
        #[test]
        fn $name() {
            kasami::cfg! {
                #[allow(non_generating, unreachable, redundant, cycle)]
                grammar language { $($rules)* }
            }
            let Report { fault, inputs } = &reports()[$line - 1];
            for Input { text, trees } in inputs {
                let is_accepted = verdict(text, language::recognize(text));
                assert_eq!(is_accepted, trees != "0", "{text:?}, reported as: {fault}");
                let forest = language::forest(text);
                let count = forest.as_ref().map_or("0".into(), |forest| forest.count().to_string());
                assert_eq!(&count, trees, "{text:?}, reported as: {fault}");

                // Even of infinitely many trees, each is finite and spells the input.
                let listed = forest.iter().flat_map(|forest| forest.trees().take(10));
                let found: Vec<_> = language::parse(text).into_iter().chain(listed).collect();
                let expected = trees.parse().unwrap_or(10) + usize::from(is_accepted);
                assert_eq!(found.len(), expected, "{text:?}, reported as: {fault}");
                for tree in found {
                    let leaves = tree.node().descendants().filter(|it| it.terminal().is_some());
                    assert_eq!(&leaves.map(|leaf| leaf.text()).collect::<String>(), text);
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/reported.rs"));

#[test]
fn every_report_has_a_test_and_its_inputs() {
    let reports = reports();
    assert_eq!(GENERATED_TESTS, reports.len());
    assert_eq!(reports.iter().map(|report| report.inputs.len()).sum::<usize>(), 51);
}
