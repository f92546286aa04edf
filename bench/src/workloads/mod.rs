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
mod arithmetic;
mod builds;
mod cache;
mod debug;
mod dhall;
mod first_call;
mod json;
mod large;
mod limits;
mod scaling;
mod stream;
mod threads;
mod trees;
mod uris;

pub use first_call::{FIRST_CALL, print_first_call};

use crate::report::Report;

pub struct Workload {
    pub name: &'static str,
    pub title: &'static str,
    pub run: fn(&mut Report),
}

pub const ALL: &[Workload] = &[
    json::WORKLOAD,
    first_call::WORKLOAD,
    arithmetic::WORKLOAD,
    uris::WORKLOAD,
    ambiguous::DENSE,
    ambiguous::PALINDROMES,
    trees::WORKLOAD,
    dhall::WORKLOAD,
    threads::WORKLOAD,
    builds::WORKLOAD,
    debug::WORKLOAD,
    scaling::WORKLOAD,
    large::ATIS,
    large::POSTGRESQL,
    stream::WORKLOAD,
    cache::WORKLOAD,
    limits::WORKLOAD,
];
