//! What Bison settles conflicts by.

use core::cmp::Ordering;

use super::codec::codec;

/// A rule of a yacc file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct YaccRule {
    /// Of two rules, the one with the lower number is reduced.
    pub order: u32,
    /// Its precedence. A higher level binds tighter.
    pub level: Option<u32>,
}
codec!(YaccRule { order, level });

/// The precedence of a terminal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TokenLevel {
    /// Its number.
    pub terminal: u32,
    /// Its level.
    pub level: u32,
    /// What happens against a rule of the same level.
    pub tie: Tie,
}
codec!(TokenLevel { terminal, level, tie });

/// How precedence settles the choice between reducing a rule and shifting a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tie {
    /// As for `%right`.
    Shift,
    /// As for `%left`.
    Reduce,
    /// Neither, as for `%nonassoc`.
    Error,
    /// It does not, as for `%precedence`.
    Open,
}
codec!(enum Tie { 0 => Shift {}, 1 => Reduce {}, 2 => Error {}, 3 => Open {} });

impl Tie {
    /// What happens between a rule of one level, and a terminal of another whose tie this is.
    pub fn between(self, rule: u32, terminal: u32) -> Self {
        match rule.cmp(&terminal) {
            Ordering::Less => Self::Shift,
            Ordering::Equal => self,
            Ordering::Greater => Self::Reduce,
        }
    }
}
