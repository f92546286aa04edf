//! The macro and what it generates, through the public API alone.
#![deny(warnings, missing_docs, clippy::pedantic)]
#![forbid(dead_code, unsafe_code, unused_imports)]

mod antlr;
mod checked;
mod depth;
mod dynamic;
mod end;
mod errors;
mod forests;
mod gnf;
mod language;
mod lexing;
mod limits;
pub mod lints;
mod module;
mod names;
mod nesting;
mod notations;
mod parameters;
mod precedence;
mod recovery;
mod sentences;
mod streams;
mod tokens;
mod traits;
mod views;
