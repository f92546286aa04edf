//! What runs in a user's program: the tables of a grammar and the engines that read them.
//!
//! Depend on `kasami` instead: only what it re-exports is stable.
//!
//! | Word | Meaning |
//! |---|---|
//! | letter | What an engine reads in one step: a byte, or a token |
//! | class | Letters that no rule tells apart |
//! | symbol | A nonterminal of the normal form, by number |
//! | leaf | A rule `X -> class` |
//! | awaited | The right child of a rule whose left child has just ended |
//! | predicted | Awaited, or able to begin something awaited |
//! | block | Up to 64 starts of a symbol in the chart, as the bits of a word |
//! | entry | A symbol that a parse may start from |
//! | production | A rule as the user wrote it, which trees are made of |
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod chart;
pub mod collections;
mod columns;
mod embedded;
mod error;
pub mod forest;
mod input;
mod limits;
pub mod normal_form;
mod parser;
mod parsing;
mod recognizer;
mod rules;
pub mod sentences;
mod stream;
pub mod tables;
pub mod tree;
pub mod typed;

pub use chart::VectorWidth;
pub use columns::FrameShape;
pub use embedded::Embedded;
pub use error::{Error, ErrorKind};
pub use input::Input;
pub use limits::{Limit, Limits};
pub use parser::Parser;
pub use recognizer::{Engine, Strategy};
pub use stream::Stream;
