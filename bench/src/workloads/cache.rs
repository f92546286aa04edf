//! What filling the cache costs, and how soon it pays.

use super::Workload;
use crate::corpus::sentences;
use crate::grammars::{arithmetic, dhall, json, mail, palindromes, toml};
use crate::harness::{race, verdict};
use crate::inputs;
use crate::report::{Report, duration, speed, table};

pub const WORKLOAD: Workload =
    Workload { name: "cache", title: "a new parser beside one that has seen the input", run };

/// The row of a grammar's module on some texts.
macro_rules! row {
    ($name:expr, $grammar:ident, $texts:expr) => {
        row($name, &$texts, $grammar::Parser::new, |parser, text| parser.recognize(text))
    };
}

fn run(_: &mut Report) {
    let toml_cases = sentences("toml/cases-1.0.0.jsonl", None);
    let rows = [
        row!("JSON, generated", json, [inputs::json(30_000)]),
        row!("JSON, test suite", json, sentences("json/cases.jsonl", None)),
        row!("TOML, test suite", toml, toml_cases),
        row!("TOML, the suite as one file", toml, [toml_cases.join("\n")]),
        row!("Mail addresses", mail, sentences("rfc/isemail-cases.jsonl", Some("addr-spec"))),
        row!("Dhall, test suite", dhall, sentences("dhall/cases.jsonl", None)),
        row!("Dhall, generated records", dhall, [inputs::dhall_records(250_000)]),
        row!("Nested arithmetic", arithmetic, [inputs::arithmetic(10_000)]),
        row!("Palindromes", palindromes, inputs::palindromes(2000, 200)),
        row!("Palindromes", palindromes, inputs::palindromes(1, 1_000_000)),
    ];
    table(["Input", "Texts", "Bytes", "Cold", "Warm", "Warm speed"], rows);
}

fn row<P>(
    name: &str,
    texts: &[String],
    new: fn() -> P,
    recognize: fn(&mut P, &str) -> Result<(), kasami::Error>,
) -> [String; 6] {
    let accepts_all = |parser: &mut P| texts.iter().all(|text| verdict(recognize(parser, text)));
    let mut kept = new();
    let [cold, warm] =
        race(true, [&mut || accepts_all(&mut new()), &mut || accepts_all(&mut kept)]);
    let bytes: usize = texts.iter().map(String::len).sum();
    [
        name.into(),
        texts.len().to_string(),
        bytes.to_string(),
        duration(cold),
        duration(warm),
        speed(bytes, warm),
    ]
}
