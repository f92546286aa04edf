//! Real grammars in every notation but ABNF.

mod files;
mod nltk;
mod turtle;
mod xml;
mod yacc;

use std::path::{Path, PathBuf};

use cfg_core::check::{Checked, Loaded, load};
use cfg_core::read::link::Options;
use cfg_core::tables;
use cfg_runtime::{Parser, Strategy};

fn corpus(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpora").join(path)
}

fn load_file(path: &str, options: &Options) -> Loaded {
    let bytes = std::fs::read(corpus(path)).unwrap_or_else(|error| panic!("{path}: {error}"));
    load(path, &bytes, options)
}

#[track_caller]
fn sound(path: &str) -> Checked {
    let Loaded { checked, diagnostics, .. } = load_file(path, &Options::default());
    assert!(!diagnostics.iter().any(|it| it.is_error()), "{path}: {diagnostics:#?}");
    checked
}

#[track_caller]
fn parser(path: &str) -> Parser {
    let checked = sound(path);

    Parser::new(tables::tables(&checked, &checked.cnf().unwrap()).unwrap(), Strategy::default())
}
