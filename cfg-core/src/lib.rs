//! Grammars as data: notations, analyses, lints, normal forms and tables.
//!
//! Depend on `kasami` instead: only what it re-exports is stable.
//!
//! Each folder is a layer, and imports only those before it:
//!
//! ```text
//! grammar ─▶ read ─▶ check ─▶ tables ─▶ write ─▶ questions
//! ```
//!
//! | Word | Meaning |
//! |---|---|
//! | definition | All that the user wrote for one name |
//! | helper | A nonterminal invented for a group, a repetition or a pass |
//! | entry | The start symbol, or a further entry point |
//! | nullable | Derives ε |
//! | generating | Derives some word |
//! | reachable | Occurs in some derivation from an entry |
//! | useful | Occurs in the derivation of some sentence |
//!
//! The feature `tools` adds what the macro never calls: loading a grammar from a file of its own, the
//! writers, testing for a form or a class, the forms for top-down parsers, derivations, the CYK table,
//! and comparing grammars.
//!
//! Macros run unoptimized, so hot loops here are plain `for` loops. Nothing recurses on a chain
//! of rules; only the nesting of one rule, which is limited, takes stack.
#![cfg_attr(not(feature = "tools"), allow(dead_code, unused_imports, reason = "`tools` uses them"))]

pub mod grammar;

pub mod read;

pub mod check;

pub mod tables;

#[cfg(feature = "tools")]
pub mod write;

pub mod questions;
