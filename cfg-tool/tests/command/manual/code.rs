//! Rust blocks run, and what the compiler is shown to say is a snapshot of `tests/ui`.

use itertools::Itertools;

use super::{Block, Page, files, pages, read};

#[test]
fn every_page_runs_as_doctests() {
    let sources = read("src/lib.rs") + &read("src/manual.rs");
    for Page { path, .. } in pages() {
        let count = sources.matches(&format!("#[doc = include_str!(\"../{path}\")]")).count();
        assert_eq!(count, 1, "include {path} once, in src/manual.rs");
    }
}

#[test]
fn every_block_is_of_a_kind_that_is_checked() {
    for page in pages() {
        for Block { label, text } in page.blocks() {
            let is_known =
                ["rust", "rust,compile_fail", "console", "sh", "text", "toml"].contains(&&*label);
            assert!(is_known, "{}: a block has the label {label:?}:\n{text}", page.path);
            let is_session = text.starts_with("$ ");
            assert_eq!(
                is_session,
                label == "console",
                "{}: `$` goes with `console`:\n{text}",
                page.path
            );
        }
    }
}

/// Leaves out what only says where the snapshot's files are.
fn without_paths(message: &str) -> String {
    let lines = message.lines().filter(|line| !line.trim_start().starts_with("--> "));
    lines.map(|line| line.replace("../../../../tests/grammars/", "")).join("\n")
}

#[test]
fn every_compiler_message_is_a_snapshot() {
    let snapshots =
        files("tests/ui", ".stderr").iter().map(|it| without_paths(&read(it))).collect_vec();
    let mut count = 0;
    for page in pages() {
        let blocks = page.blocks().into_iter();
        for Block { text, .. } in
            blocks.filter(|it| it.text.starts_with("error") || it.text.starts_with("warning"))
        {
            let shown = without_paths(&text);
            let is_real = snapshots.iter().any(|it| it.contains(&shown));
            assert!(is_real, "{}: no snapshot in tests/ui has:\n{shown}", page.path);
            count += 1;
        }
    }
    assert_ne!(count, 0);
}
