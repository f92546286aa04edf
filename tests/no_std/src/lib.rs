//! A library without std. If kasami linked std, its panic handler would clash with the one in
//! `platform`, and the build would fail.
#![no_std]
#![deny(warnings, missing_debug_implementations, missing_docs, clippy::pedantic)]

mod platform;

grammars::cfg! {
    /// Balanced brackets.
    pub grammar brackets {
        S -> "(" S ")" S | ε;
    }

    /// Settings such as `depth=3,name=x`.
    pub grammar settings {
        Settings -> Setting ("," Setting)* | ε;
        /// A name with its value.
        pub Setting -> regex!("[a-z]+") "=" [^ ',']{1,16};
    }
}

/// Checks for balanced brackets, with a parser of its own and little memory.
///
/// # Errors
///
/// If they are not balanced, or nest too deep.
pub fn check_brackets(input: &[u8]) -> Result<(), grammars::Error> {
    brackets::Parser::new().limits(grammars::Limits::new().memory(1 << 16)).recognize(input)
}

/// Checks for binary digits, with a grammar declared inside a function.
///
/// # Errors
///
/// If there is anything else.
pub fn check_bits(input: &[u8]) -> Result<(), grammars::Error> {
    grammars::grammar! {
        grammar bits { Bits -> Bits ['0' | '1'] | ε; }
    }
    bits::recognize(input)
}

/// Counts the mistakes in some settings.
///
/// # Errors
///
/// If a limit is passed.
pub fn count_mistakes(input: &str) -> Result<usize, grammars::Error> {
    Ok(settings::recover(input)?.errors().len())
}

/// Settings that the compiler has checked.
pub const DEFAULTS: settings::Checked<&str> = settings::Checked::literal("depth=3,name=x");
