//! Reading from `shared`. A missing file fails the test.

use serde::de::DeserializeOwned;

/// The text of a file under `shared`.
pub fn read(path: &str) -> String {
    let path = format!("{}/../../shared/{path}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("cannot read {path}: {error}"))
}

/// The values of a file that must have `count` lines of JSON.
pub fn json_lines<T: DeserializeOwned>(path: &str, count: usize) -> Vec<T> {
    let parse = |line| serde_json::from_str(line).unwrap_or_else(|error| panic!("{path}: {error}"));
    let text = read(path);
    let values: Vec<T> = text.lines().map(parse).collect();
    assert_eq!(values.len(), count, "the number of lines in {path}");
    values
}
