//! Writes a `reported!` call for each line of `reported.jsonl`, since a macro needs its grammar
//! as source. `tests/reported.rs` defines what the calls check.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use serde_json::Value;

const CASES: &str = "../../shared/cases/reported.jsonl";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={CASES}");
    let cases = fs::read_to_string(CASES).map_err(|error| format!("{CASES}: {error}"))?;
    let mut source = String::new();
    for (number, line) in (1..).zip(cases.lines()) {
        let case: Value = serde_json::from_str(line)?;
        let rules = case["grammar"].as_str().ok_or("a case has no grammar")?;
        writeln!(source, "reported! {{ line_{number:02}, {number}, {rules} }}")?;
    }
    writeln!(source, "const GENERATED_TESTS: usize = {};", cases.lines().count())?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("reported.rs"), source)?)
}
