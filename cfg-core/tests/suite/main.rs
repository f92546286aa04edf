//! Tests of the pipeline and the engines, below the macro. Property tests are seeded, and a
//! failure prints its grammar.

mod abnf;
mod chomsky;
mod engines;
mod robustness;
mod support;
