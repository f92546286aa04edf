//! Other parsers, each with the best grammar that we could write for it.

pub mod antlr;
pub mod bison;
pub mod cyk;
pub mod gearley;
pub mod lalrpop;
pub mod lrpar;
pub mod peg;
pub mod pest;
pub mod programs;
pub mod regex;
pub mod tree_sitter;
