//! Reads a configuration with `serde`, into fields that can hold only what their grammars derive.
//!
//! ```sh
//! cargo run --example configuration --features serde -- mirror.toml
//! ```

use std::process::ExitCode;

use serde::{Deserialize, Serialize};

kasami::cfg! {
    grammar address { include!("examples/grammars/address.abnf"); pub host; }

    grammar period {
        Period -> count:Count unit:("s" | "min" | "h");
        #[label("a number")]
        Count -> ['1'..='9'] ['0'..='9']{0,5};
    }
}

type Host = kasami::Checked<String, address::ast::Host<'static>>;

#[derive(Debug, Deserialize, Serialize)]
struct Mirror {
    source: address::Checked<String>,
    #[serde(default)]
    clients: Vec<Host>,
    #[serde(default = "hourly")]
    every: period::Checked<String>,
}

fn hourly() -> period::Checked<String> {
    // A slip here would not compile.
    const { period::Checked::literal("1h") }.into()
}

impl Mirror {
    fn seconds(&self) -> u64 {
        let tree = self.every.tree();
        let count: u64 = tree.root().count().text().parse().expect("at most six digits");
        match tree.root().unit().text() {
            "h" => count * 3600,
            "min" => count * 60,
            _ => count,
        }
    }
}

const SAMPLE: &str = r#"
source = "https://example.org/packages"
clients = ["build.example.org"]
every = "15min"
"#;

fn read() -> Result<Mirror, Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1).map(std::fs::read_to_string).transpose()?;
    Ok(toml::from_str(text.as_deref().unwrap_or(SAMPLE))?)
}

fn main() -> ExitCode {
    match read() {
        Ok(mirror) => {
            println!("copying {} every {} seconds", mirror.source, mirror.seconds());
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn reads_and_writes_the_sample() {
    let mirror: Mirror = toml::from_str(SAMPLE).unwrap();
    assert_eq!(mirror.seconds(), 900);
    assert_eq!(toml::to_string(&mirror).unwrap(), SAMPLE.trim_start());
    assert_eq!(toml::from_str::<Mirror>("source = 'ftp://a'").unwrap().seconds(), 3600);
}

#[test]
fn a_wrong_field_has_the_error_of_its_parser() {
    let error = toml::from_str::<Mirror>("source = 'ftp://a'\nevery = 'soon'").unwrap_err();
    assert_eq!(error.message(), r#"line 1, column 1: expected a number, found "s""#);
    assert_eq!(error.span(), Some(27..33));
}
