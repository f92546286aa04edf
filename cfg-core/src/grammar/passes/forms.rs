//! The textbook's forms, and the passes that lead to each.

use super::{Pipeline, Step};
use crate::grammar::{Grammar, TooManyRules};

/// A shape that every grammar can be given without a change to its language.
///
/// `WellFormed`, `Cnf` and `Gnf` allow `S -> ε` for an entry that occurs on no right side.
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
    /// No nonterminal can begin with itself.
    #[cfg(feature = "tools")]
    NoLeftRecursion,
    /// No two rules of a nonterminal begin with the same symbol.
    #[cfg(feature = "tools")]
    LeftFactored,
}

impl Form {
    /// Those that `check` lists.
    pub const LISTED: [Self; 5] =
        [Self::Reduced, Self::Clean, Self::WellFormed, Self::Cnf, Self::Gnf];

    /// Every form.
    #[cfg(feature = "tools")]
    pub const ALL: [Self; 7] = [
        Self::Reduced,
        Self::Clean,
        Self::WellFormed,
        Self::Cnf,
        Self::Gnf,
        Self::NoLeftRecursion,
        Self::LeftFactored,
    ];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reduced => "reduced",
            Self::Clean => "clean",
            Self::WellFormed => "well-formed",
            Self::Cnf => "cnf",
            Self::Gnf => "gnf",
            #[cfg(feature = "tools")]
            Self::NoLeftRecursion => "no-left-recursion",
            #[cfg(feature = "tools")]
            Self::LeftFactored => "left-factored",
        }
    }

    /// What completes "the grammar is …".
    pub fn predicate(self) -> &'static str {
        match self {
            Self::Cnf => "in Chomsky normal form",
            Self::Gnf => "in Greibach normal form",
            #[cfg(feature = "tools")]
            Self::NoLeftRecursion => "free of left recursion",
            _ => self.name(),
        }
    }

    /// Whether weights can be carried to it.
    pub(crate) fn keeps_weights(self) -> bool {
        matches!(self, Self::Reduced | Self::Clean | Self::WellFormed | Self::Cnf)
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
        #[cfg(feature = "tools")]
        Form::NoLeftRecursion => pipeline.remove_left_recursion()?,
        #[cfg(feature = "tools")]
        Form::LeftFactored => pipeline.factor()?,
    };
    Ok(converted.grammar)
}

/// A grammar whose rules are all `A -> B C` or `A -> a`, but for `S -> ε` on an entry.
///
/// No entry occurs on a right side, no other symbol is useless, and the rules of one head are
/// together.
#[derive(Clone, Debug)]
pub struct Cnf(Grammar);

impl Cnf {
    /// The rules.
    pub fn grammar(&self) -> &Grammar {
        &self.0
    }
}

/// Converts a grammar to Chomsky normal form.
pub fn chomsky(grammar: Grammar, rule_limit: usize) -> Result<Cnf, TooManyRules> {
    convert(grammar, Form::Cnf, rule_limit, None).map(Cnf)
}

impl Pipeline<'_> {
    /// Right sides stay whole, so the result can be exponential in the length of a rule.
    fn well_formed(self) -> Result<Self, TooManyRules> {
        // UNIT leaves no `U -> U`, so reducing is all that cleaning again takes.
        Ok(self
            .clean()
            .isolate_nullable_entries()
            .remove_empty_rules()?
            .remove_unit_rules()?
            .reduce())
    }

    /// BIN comes before DEL, which keeps the result at most quadratic in size.
    fn chomsky(self) -> Result<Self, TooManyRules> {
        let binary = self.clean().isolate_entries().isolate_terminals().binarize(|_| true)?;
        Ok(binary.remove_empty_rules()?.remove_unit_rules()?.reduce())
    }

    /// The result is polynomial in size. Only the rules that DEL would multiply are split, so a
    /// grammar that is nearly in the form stays nearly as it is.
    fn greibach(self) -> Result<Self, TooManyRules> {
        const MOST_NULLABLE: usize = 2;
        let clean = self.clean().isolate_nullable_entries();
        let multiplies = clean.has_more_nullable_than(MOST_NULLABLE);
        let well_formed =
            clean.binarize(multiplies)?.remove_empty_rules()?.remove_unit_rules()?.reduce();
        let led_by_terminals = well_formed.transform_left_corners()?.substitute_first_symbols()?;
        Ok(led_by_terminals.remove_unreachable().isolate_later_terminals())
    }
}
