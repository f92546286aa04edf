//! The README and the pages under `docs` show nothing that is not so.

mod code;
mod links;
#[cfg(unix)]
mod sessions;

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

struct Page {
    /// From the root of the repository.
    path: String,
    text: String,
}

struct Block {
    /// What follows the opening fence, such as `rust` or `console`.
    label: String,
    text: String,
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

/// The paths of a directory's files with an extension, in order.
fn files(directory: &str, extension: &str) -> Vec<String> {
    let names = fs::read_dir(root().join(directory)).unwrap().map(|it| it.unwrap().file_name());
    let paths = names.map(|name| format!("{directory}/{}", name.display()));
    let mut paths: Vec<_> = paths.filter(|it| it.ends_with(extension)).collect();
    paths.sort();
    paths
}

/// The README comes first.
fn pages() -> Vec<Page> {
    let paths = ["README.md".into()].into_iter().chain(files("docs", ".md"));
    paths.map(|path| Page { text: read(&path), path }).collect()
}

fn events(text: &str) -> Parser<'_> {
    Parser::new_ext(text, Options::ENABLE_TABLES)
}

/// The text from here to the `end` of an element.
fn text_until(end: impl Fn(TagEnd) -> bool, events: &mut Parser<'_>) -> String {
    let inside = events.take_while(|event| !matches!(event, Event::End(tag) if end(*tag)));
    let texts = inside.filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(text.into_string()),
        _ => None,
    });
    texts.collect()
}

impl Page {
    fn blocks(&self) -> Vec<Block> {
        let (mut events, mut blocks) = (events(&self.text), Vec::new());
        while let Some(event) = events.next() {
            let label = match event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label))) => label.into_string(),
                Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => String::new(),
                _ => continue,
            };
            let text = text_until(|tag| tag == TagEnd::CodeBlock, &mut events);
            blocks.push(Block { label, text });
        }
        blocks
    }
}

#[test]
fn the_readme_states_the_minimum_rust_version() {
    assert!(read("README.md").contains(concat!(
        "needs Rust ",
        env!("CARGO_PKG_RUST_VERSION"),
        ","
    )));
}
