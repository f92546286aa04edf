//! Readers. Each turns one notation into the [syntax tree](crate::syntax).

pub mod abnf;
pub mod dsl;
mod regex;
