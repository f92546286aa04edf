pub mod derivation;
pub mod plain_cyk;
pub mod random;
pub mod repairs;
pub mod written;

use std::io;
use std::path::PathBuf;

use cfg_core::check::Checked;
use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::link::Files;
use cfg_core::read::notation::dsl;
use cfg_core::read::source::Sources;
use cfg_core::tables;

use cfg_runtime::{Input, Parser, Strategy};

pub const RULE_LIMIT: usize = 2_000_000;

/// Files by name.
pub struct Memory<'a>(pub &'a [(&'a str, &'a [u8])]);

impl Files for Memory<'_> {
    fn locate(&self, name: &str) -> PathBuf {
        name.into()
    }

    fn read(&self, name: &str, max_len: usize) -> io::Result<Vec<u8>> {
        let (_, bytes) =
            self.0.iter().find(|file| file.0 == name).ok_or(io::ErrorKind::NotFound)?;
        Ok(bytes[..bytes.len().min(max_len)].to_vec())
    }
}

pub struct Outcome {
    pub checked: Checked,
    pub diagnostics: Vec<Diagnostic>,
    pub sources: Sources,
}

/// Checks the first grammar in the input of a macro call.
pub fn check(input: &str, files: &Memory<'_>) -> Outcome {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let mut declarations = dsl::read(input.parse().unwrap(), &mut sources, &mut diagnostics);
    let document = declarations.remove(0).document;
    let checked = cfg_core::check::check(document, files, &mut sources, &mut diagnostics);
    Outcome { checked, diagnostics, sources }
}

/// Checks rules with every lint allowed. They must have no mistake.
pub fn check_rules(rules: &str) -> Checked {
    let allowed =
        "#[allow(undefined, non_generating, unreachable, redundant, cycle, tokens, precedence)]";
    let outcome = check(&format!("{allowed} grammar g {{ {rules} }}"), &Memory(&[]));
    assert_eq!(outcome.diagnostics, [], "{rules}");
    outcome.checked
}

pub fn parser(checked: &Checked, strategy: Strategy) -> Parser {
    let cnf = checked.cnf().unwrap();
    Parser::new(tables::tables(checked, &cnf).unwrap(), strategy)
}

pub fn text(text: &str) -> Input<'_, '_> {
    Input::Text(text.as_bytes())
}
