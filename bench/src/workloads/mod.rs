//! One module for each workload.

/// kasami's contenders for a grammar's module.
macro_rules! kasami {
    (warm $grammar:ident) => {
        Contender::new("kasami, warm", |text| verdict($grammar::recognize(text)))
    };
    (cold $grammar:ident) => {
        Contender::new("kasami, cold", |text| verdict($grammar::Parser::new().recognize(text)))
    };
    // The cache has seen only `$others`, which gives the texts that are not those of an input.
    (unseen $grammar:ident, $others:expr) => {
        Contender::prepared(
            "kasami, unseen",
            |input| {
                let mut parser = $grammar::Parser::new();
                for text in $others(input) {
                    assert!(verdict(parser.recognize(text)));
                }
                parser
            },
            |parser, text| verdict(parser.recognize(text)),
        )
    };
}

mod ambiguous;
mod antlr;
mod arithmetic;
mod builds;
mod cache;
mod debug;
mod dhall;
mod first_call;
mod json;
mod large;
mod limits;
mod literals;
mod recovery;
mod scaling;
mod stream;
mod threads;
mod trees;
mod uris;

pub use first_call::{FIRST_CALL, print_first_call};
pub use trees::first_parse::{FIRST_PARSE, print_first_parse};

use crate::report::Report;

pub struct Workload {
    pub name: &'static str,
    pub title: &'static str,
    pub run: fn(&mut Report),
}

impl Workload {
    /// Whether `name` is its own, or that of a group that it is in, as `trees` is for `trees/lua`.
    pub fn is_called(&self, name: &str) -> bool {
        self.name.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }
}

pub const ALL: &[Workload] = &[
    json::WORKLOAD,
    first_call::WORKLOAD,
    arithmetic::WORKLOAD,
    uris::WORKLOAD,
    ambiguous::DENSE,
    ambiguous::PALINDROMES,
    trees::beside_bison::JAVA_FILES,
    trees::beside_bison::LUA_FILES,
    trees::python::WORKLOAD,
    trees::ambiguous_line::WORKLOAD,
    trees::beside_pest::ABNF,
    trees::beside_pest::JSON,
    trees::beside_pest::ARITHMETIC,
    trees::scaling::LUA_LINES,
    trees::scaling::JSON,
    trees::scaling::TOML,
    trees::first_parse::WORKLOAD,
    recovery::JAVA_FILES,
    recovery::LUA_FILES,
    recovery::NOISE,
    antlr::TREES,
    antlr::BUILDS,
    dhall::WORKLOAD,
    threads::WORKLOAD,
    builds::WORKLOAD,
    literals::WORKLOAD,
    debug::WORKLOAD,
    scaling::WORKLOAD,
    large::ATIS,
    large::POSTGRESQL,
    stream::WORKLOAD,
    cache::WORKLOAD,
    limits::WORKLOAD,
];
