//! The textbook's forms, and the passes that lead to each.

use super::{Pipeline, Step};
use crate::grammar::{Grammar, TooManyRules};

/// A shape that every grammar can be given without a change to its language.
///
/// The last three allow `S -> ε` for an entry that occurs on no right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// Every symbol is useful.
    Reduced,
    /// Reduced, with no rule `U -> U`.
    Clean,
    /// Clean, with no unit rule and no ε-rule.
    WellFormed,
    /// Every rule is `A -> B C` or `A -> a`.
    Cnf,
    /// Every rule is a terminal and then any number of nonterminals.
    Gnf,
}

impl Form {
    /// Every form.
    pub const ALL: [Self; 5] = [Self::Reduced, Self::Clean, Self::WellFormed, Self::Cnf, Self::Gnf];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reduced => "reduced",
            Self::Clean => "clean",
            Self::WellFormed => "well-formed",
            Self::Cnf => "cnf",
            Self::Gnf => "gnf",
        }
    }

    /// What completes "the grammar is …".
    pub fn predicate(self) -> &'static str {
        match self {
            Self::Cnf => "in Chomsky normal form",
            Self::Gnf => "in Greibach normal form",
            _ => self.name(),
        }
    }
}

/// Converts a grammar. The result has no useless symbol, but for an entry that derives nothing.
///
/// Each pass that runs adds itself to `steps`, so after an error they show how far it got.
pub fn convert(
    grammar: Grammar,
    form: Form,
    rule_limit: usize,
    steps: Option<&mut Vec<Step>>,
) -> Result<Grammar, TooManyRules> {
    let pipeline = Pipeline::new(grammar, rule_limit, steps);
    let converted = match form {
        Form::Reduced => pipeline.reduce(),
        Form::Clean => pipeline.clean(),
        Form::WellFormed => pipeline.well_formed()?,
        Form::Cnf => pipeline.chomsky()?,
        Form::Gnf => pipeline.greibach()?,
    };
    Ok(converted.grammar)
}
