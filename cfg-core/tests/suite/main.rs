//! Tests of the pipeline and the engines, below the macro. Property tests are seeded, and a
//! failure prints its grammar.

mod abnf;
mod ambiguity;
mod chomsky;
mod costs;
mod counted;
mod end;
mod engines;
mod forks;
mod keywords;
mod lazy;
mod lexer;
mod lexing;
mod literals;
mod network;
mod precedence;
mod preference;
mod recovery;
mod robustness;
mod sentences;
mod streams;
mod support;
mod trees;
