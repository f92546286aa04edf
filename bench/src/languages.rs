//! Two programming languages of the corpora: a yacc grammar, the text of its tokens, and real files.

use std::fs;
use std::path::PathBuf;

use itertools::Itertools;

use crate::corpus;

pub struct Language {
    pub title: &'static str,
    name: &'static str,
    /// flex's rules for all but the [`literals`](Self::literals).
    pub flex_patterns: &'static str,
    pub tree_sitter: fn() -> tree_sitter::Language,
}

pub const JAVA: Language = Language {
    title: "Java 7",
    name: "java",
    flex_patterns: include_str!("peers/bison/java.l"),
    tree_sitter: || tree_sitter_java::LANGUAGE.into(),
};

pub const LUA: Language = Language {
    title: "Lua 5.3",
    name: "lua",
    flex_patterns: include_str!("peers/bison/lua.l"),
    tree_sitter: || tree_sitter_lua::LANGUAGE.into(),
};

impl Language {
    pub fn yacc(&self) -> String {
        corpus::read(&format!("languages/{0}/{0}.y", self.name))
    }

    /// The name of each keyword and each punctuation mark, and its text in quotes.
    pub fn literals(&self) -> Vec<(String, String)> {
        let tokens = corpus::read(&format!("languages/{0}/{0}.cfg", self.name));
        let literal = |line: &str| {
            let (name, body) =
                line.strip_prefix("#[token] ")?.strip_suffix(';')?.split_once(" -> ")?;
            body.starts_with('"').then(|| (name.into(), body.into()))
        };
        tokens.lines().filter_map(literal).collect()
    }

    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        let folder = corpus::path(&format!("languages/{}/files", self.name));
        let entries = fs::read_dir(folder).expect("the corpus has it");
        entries.map(|entry| entry.expect("it can be listed").path()).sorted()
    }

    pub fn files(&self) -> Vec<String> {
        self.paths().map(|path| fs::read_to_string(path).expect("it is text")).collect()
    }
}
