//! Lists the packages in a `Cargo.lock`, by a grammar in an ABNF file.
//!
//! ```sh
//! cargo run --example lock_file -- Cargo.lock
//! ```

use std::process::ExitCode;

kasami::cfg! {
    grammar lock { include!("examples/grammars/lock-file.abnf"); }
}

/// The name of each package.
fn packages(text: &str) -> Result<Vec<String>, lock::Error> {
    let tree = lock::parse(text)?;
    let pairs = tree.node().descendants().filter_map(|node| node.cast::<lock::ast::Pair<'_>>());
    let names = pairs.filter(|pair| pair.key().text() == "name");
    Ok(names.map(|pair| pair.value().text().trim_matches('"').to_owned()).collect())
}

fn main() -> ExitCode {
    let path = std::env::args().nth(1).unwrap_or_else(|| "Cargo.lock".into());
    let text = std::fs::read_to_string(&path).map_err(|error| error.to_string());
    match text.and_then(|text| packages(&text).map_err(|error| error.to_string())) {
        Ok(names) => {
            println!("{path} has {} packages: {}", names.len(), names.join(", "));
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{path}: {message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn reads_the_lock_file_of_this_project() {
    assert!(packages(include_str!("../Cargo.lock")).unwrap().contains(&"kasami".to_owned()));
    assert_eq!(packages("[[package]]\nname = kasami").unwrap_err().line(), 2);
}
