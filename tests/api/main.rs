//! The macro and what it generates, through the public API alone.
#![deny(warnings, missing_docs, clippy::pedantic)]

mod depth;
mod errors;
mod forests;
mod language;
mod limits;
mod module;
mod names;
mod precedence;
mod tokens;
mod views;
