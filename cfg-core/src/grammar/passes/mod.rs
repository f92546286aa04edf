//! The textbook's transformations. Each keeps the language of every entry.
//!
//! Every pass is a method of one pipeline, which serves the macro, the command and its `--steps`.

mod binarize;
mod empty_rules;
mod forms;
mod left_corners;
#[cfg(feature = "tools")]
mod left_factoring;
#[cfg(feature = "tools")]
mod left_recursion;
mod recorder;
#[cfg(feature = "tools")]
mod rewriting;
mod start;
mod steps;
mod substitute;
mod terminals;
mod unit_rules;
mod useless;

pub use forms::{Cnf, Form, chomsky, convert};
use recorder::Recorder;
pub use steps::{Change, FixedPoint, Pass, Piece, Property, Reason, Step};

use crate::grammar::{Grammar, TooManyRules};

/// A grammar on its way through passes.
pub(crate) struct Pipeline<'s> {
    pub grammar: Grammar,
    rule_limit: usize,
    recorder: Recorder<'s>,
}

impl<'s> Pipeline<'s> {
    /// Each pass adds itself to `steps`, if there are any.
    pub fn new(grammar: Grammar, rule_limit: usize, steps: Option<&'s mut Vec<Step>>) -> Self {
        Self { recorder: Recorder::new(&grammar, steps), grammar, rule_limit }
    }

    fn end(mut self, pass: Pass) -> Self {
        self.recorder.end(pass, &self.grammar);
        self
    }
}

/// Afterwards every symbol in a rule is useful.
pub fn reduce(grammar: Grammar) -> Grammar {
    Pipeline::new(grammar, usize::MAX, None).reduce().grammar
}

/// Afterwards no right side is longer than two. Old rules keep their places.
pub fn binarize(grammar: Grammar, rule_limit: usize) -> Result<Grammar, TooManyRules> {
    Ok(Pipeline::new(grammar, rule_limit, None).binarize(|_| true)?.grammar)
}

/// Afterwards the only ε-rules are those of the nullable entries.
pub fn remove_empty_rules(grammar: Grammar, rule_limit: usize) -> Result<Grammar, TooManyRules> {
    Ok(Pipeline::new(grammar, rule_limit, None).remove_empty_rules()?.grammar)
}
