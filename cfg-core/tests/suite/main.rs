//! Tests of the pipeline and the engines, below the macro. Property tests are seeded, and a
//! failure prints its grammar.

mod abnf;
mod chomsky;
mod engines;
mod lexer;
mod precedence;
mod robustness;
mod support;
mod trees;
