//! The symbols of a generated grammar, by name.

use alloc::{format, string::String};
use core::fmt;

/// A name that is not in a grammar's `Nonterminal` or `Terminal` enum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownSymbol(String);

/// The place of `name` among `names`. A literal may be given with or without its quotes.
pub fn look_up(names: &[&str], name: &str) -> Result<usize, UnknownSymbol> {
    let find = |name: &str| names.iter().position(|&known| known == name);
    find(name).or_else(|| find(&format!("{name:?}"))).ok_or_else(|| UnknownSymbol(name.into()))
}

impl fmt::Display for UnknownSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the grammar has no symbol `{}`", self.0)
    }
}

impl core::error::Error for UnknownSymbol {}
