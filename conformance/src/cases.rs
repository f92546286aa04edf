//! The case files of the corpora.

use serde::Deserialize;

/// An input, and whether the grammar derives it.
#[derive(Deserialize)]
pub struct Case {
    pub name: String,
    pub derivable: bool,
    /// The grammar's file, where a corpus has several.
    pub grammar: Option<String>,
    /// The start rule, where a corpus has several.
    pub start: Option<String>,
    #[serde(flatten)]
    input: Input,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Input {
    Text(String),
    Hex(String),
}

impl Case {
    /// The input, which need not be UTF-8.
    pub fn bytes(&self) -> Vec<u8> {
        match &self.input {
            Input::Text(text) => text.clone().into_bytes(),
            Input::Hex(hex) => (0..hex.len())
                .step_by(2)
                .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).expect("two hex digits"))
                .collect(),
        }
    }
}

/// The cases of a file under `shared/corpora`, which must have `count` of them.
pub fn cases(path: &str, count: usize) -> Vec<Case> {
    crate::json_lines(&format!("corpora/{path}"), count)
}
