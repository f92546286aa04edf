//! The textbook's forms of a grammar: converting to them, and testing for them.

#[cfg(feature = "tools")]
mod membership;
mod weights;

#[cfg(feature = "tools")]
pub use membership::{Fault, Violation, violation, violation_among};
pub use weights::WeightsLost;
pub(crate) use weights::{given as given_weights, improper_head};

use crate::Checked;
use crate::grammar::Grammar;
use crate::limits::TooManyRules;
use crate::passes::Pipeline;
pub use crate::passes::steps::{Change, FixedPoint, Pass, Piece, Property, Reason, Step};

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

/// A grammar in some form.
#[derive(Clone, Debug)]
pub struct Normalized {
    /// The rules.
    pub grammar: Grammar,
    /// If the user gave weights, one for each rule, such that each sentence keeps its probability.
    pub weights: Option<Vec<f64>>,
    /// Why there are no weights although the user gave some.
    pub weights_lost: Option<WeightsLost>,
}

/// [Converts](convert) the rules that input is parsed by, within their own limit and with their
/// weights.
pub fn normalize(
    checked: &Checked,
    form: Form,
    steps: Option<&mut Vec<Step>>,
) -> Result<Normalized, TooManyRules> {
    let original = &checked.lowered.grammar;
    let limit = checked.rule_limit();
    let Some(given) = weights::given(checked) else {
        let grammar = convert(original.clone(), form, limit, steps)?;
        return Ok(Normalized { grammar, weights: None, weights_lost: None });
    };
    if form == Form::Gnf {
        let grammar = convert(original.clone(), form, limit, steps)?;
        return Ok(Normalized {
            grammar,
            weights: None,
            weights_lost: Some(WeightsLost::Greibach),
        });
    }
    let mut own_steps = Vec::new();
    let steps = steps.unwrap_or(&mut own_steps);
    let earlier = steps.len();
    let grammar = convert(original.clone(), form, limit, Some(steps))?;
    Ok(match weights::carry(original, given, &steps[earlier..]) {
        Ok(weights) => Normalized { grammar, weights: Some(weights), weights_lost: None },
        Err(why) => Normalized { grammar, weights: None, weights_lost: Some(why) },
    })
}
