//! What runs in a user's program: the tables of a grammar and the engines that read them.
//!
//! Depend on `kasami` instead: only what it re-exports is stable.
//!
//! Modules import only those before them:
//!
//! ```text
//! tables ─▶ input, lr ─▶ tree, forest ─▶ engines ─▶ stream, sentences ─▶ recovery ─▶ parser ─▶ typed
//!    └────▶ literal ─────────────────────────────────────────────────────────────────────────────┘
//! ```
//!
//! | Word | Meaning |
//! |---|---|
//! | letter | What an engine reads in one step: a byte, or a token |
//! | class | Letters that no rule tells apart |
//! | symbol | A nonterminal of the normal form, by number |
//! | network | The normal form of the columns, whose symbols are the states of automata |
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

pub mod collections;
mod limits;
mod text;
mod wide;

mod error;
pub mod tables;

mod input;
pub mod lr;
pub mod normal_form;

pub mod forest;
pub mod tree;

mod engines;

pub mod sentences;
mod stream;

mod recovery;

mod parser;

mod embedded;
pub mod literal;
#[cfg(feature = "serde")]
mod serialize;
pub mod typed;

pub use embedded::Embedded;
pub use engines::cyk::{Engine, FrameShape, Strategy, VectorWidth};
pub use error::{Edit, EditKind, Error, ErrorKind, Related};
pub use input::{Input, Tokenizer};
pub use limits::{Limit, Limits};
pub use parser::Parser;
pub use recovery::Recovered;
pub use stream::Stream;
