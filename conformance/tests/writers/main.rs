//! Other tools take what is written. This needs `bison`, and a `python3` with the package `abnf`.

mod grammars;

use std::path::{Path, PathBuf};
use std::process::Command;

use cfg_core::check::load;
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::write::{Written, write_definitions};

/// Each grammar that `notation` can express, with its name.
fn writings(notation: Notation) -> impl Iterator<Item = (String, Written)> {
    grammars::all().filter_map(move |(name, checked)| {
        Some((name, write_definitions(&checked, notation).ok()?))
    })
}

fn save(name: &str, notation: Notation, text: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("written-{name}.{notation}"));
    std::fs::write(&path, text).unwrap();
    path
}

#[test]
fn the_package_abnf_loads_every_grammar() {
    let files: Vec<_> =
        writings(Notation::Abnf).map(|(name, it)| save(&name, Notation::Abnf, &it.text)).collect();
    assert!(files.len() > 200, "{}", files.len());
    let faulty = save("faulty", Notation::Abnf, "DIGIT = \"0\"\n");
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/writers/load_abnf.py");
    let output = Command::new("python3").arg(script).arg(&faulty).args(files).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let refusals = String::from_utf8(output.stdout).unwrap();
    let refused: Vec<_> = refusals.lines().filter_map(|it| it.split(": ").next()).collect();
    assert_eq!(refused, [faulty.to_str().unwrap()], "{refusals}");
}

#[test]
fn bison_takes_every_grammar_that_has_a_sentence() {
    let mut taken = 0;
    for (name, Written { text, notes }) in writings(Notation::Yacc) {
        let file = save(&name, Notation::Yacc, &text);
        let mut bison = Command::new("bison");
        let output = bison.args(["-Wnone", "-fsyntax-only"]).arg(file).output().unwrap();
        let is_empty = notes.iter().any(|it| it.contains("Bison refuses"));
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.success(), !is_empty, "{name}: {errors}");
        taken += usize::from(!is_empty);
    }
    assert!(taken > 200, "{taken}");
}

#[test]
fn gbnf_has_nothing_that_llama_cpp_is_known_to_refuse() {
    let mut count = 0;
    for (name, Written { text, .. }) in writings(Notation::Gbnf) {
        let loaded = load("written.gbnf", text.as_bytes(), &Options::default());
        let refusal = loaded.diagnostics.iter().find(|it| it.message.starts_with("llama.cpp"));
        assert!(loaded.checked.is_sound && refusal.is_none(), "{name}: {refusal:?}");
        count += 1;
    }
    assert!(count > 200, "{count}");
}
