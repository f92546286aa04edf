//! What checked literals add to a debug build, and what a grammar pays that has none.

use std::time::Duration;

use itertools::Itertools;

use super::Workload;
use crate::program::Program;
use crate::report::{Report, Target, duration, table};
use crate::{corpus, inputs};

pub const WORKLOAD: Workload =
    Workload { name: "literals", title: "checked literals in a debug build", run };

const ROUNDS: usize = 3;

/// Times what the macro does for literals alone, unoptimized as the macro is.
const TABLE_MAKER: &str = r#"
    fn main() {
        let options = cfg_core::read::link::Options { start: Some(START.into()), ..Default::default() };
        let checked = cfg_core::check::load(FILE, include_bytes!(FILE), &options).checked;
        let tables = cfg_core::tables::tables(&checked, &checked.cnf().unwrap()).unwrap();
        let call = || {
            let began = std::time::Instant::now();
            cfg_runtime::literal::Encoded::new(&tables);
            began.elapsed().as_nanos()
        };
        println!("{}", (0..10).map(|_| call()).min().unwrap());
    }
"#;

/// The best time to build a grammar with a constant for each text.
fn build(program: &Program, (file, start): (&str, &str), texts: &[String]) -> Duration {
    let path = corpus::path(file);
    // With a new name in each round, rustc can reuse nothing.
    let source = |round| {
        let name = format!("it{round}");
        let constants = texts.iter().map(|text| {
            format!("const _: {name}::Checked<&str> = {name}::Checked::literal({text:?});")
        });
        format!(
            "kasami::cfg! {{ #[start = {start:?}] grammar {name} {{ include!({path:?}); }} }}\n{}\nfn main() {{}}",
            constants.format("\n")
        )
    };
    program.build(&source(ROUNDS));
    (0..ROUNDS).map(|round| program.build(&source(round))).min().expect("some rounds")
}

fn table_time(maker: &Program, (file, start): (&str, &str)) -> Duration {
    let (path, start) = (format!("{:?}", corpus::path(file)), format!("{start:?}"));
    maker.build(&TABLE_MAKER.replace("START", &start).replace("FILE", &path));
    Duration::from_nanos(maker.cargo("run").trim().parse().expect("it prints a number"))
}

fn run(report: &mut Report) {
    let (uri, json) = (("rfc/rfc3986-uri.abnf", "URI"), ("json/rfc8259.abnf", "JSON-text"));
    let uris =
        inputs::uris(100_000).into_iter().filter(|it| it.len() == 60).take(100).collect_vec();
    assert_eq!(uris.len(), 100);

    let program = Program::with_kasami("");
    let literals =
        [("100 URIs of 60 bytes", uri, uris), ("1 KB of JSON", json, vec![inputs::json(1024)])];
    let rows = literals.map(|(name, grammar, texts)| {
        let (with, without) = (build(&program, grammar, &texts), build(&program, grammar, &[]));
        let more = report.judge(with.saturating_sub(without).as_secs_f64(), Target::AtMost(3.0));
        [name.into(), duration(with), duration(without), more]
    });
    table(["Literals", "Time", "Without them", "Seconds more"], rows);

    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    let maker = Program::new(&format!(
        "cfg-core = {{ path = '{root}/cfg-core', features = ['tools'] }}\n\
         cfg-runtime.path = '{root}/cfg-runtime'"
    ));
    let grammars = [("URI", uri), ("Dhall", ("dhall/dhall.abnf", "complete-dhall-file"))];
    let rows = grammars.map(|(name, grammar)| {
        let (whole, part) = (build(&program, grammar, &[]), table_time(&maker, grammar));
        let share = 100.0 * part.div_duration_f64(whole.saturating_sub(part));
        [name.into(), duration(whole), duration(part), report.judge(share, Target::AtMost(5.0))]
    });
    table(["With no literal", "Time", "Making their table", "Percent more"], rows);
}
