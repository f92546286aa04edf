//! The passes that lead to each form, in order.

use super::Pipeline;
use crate::grammar::analysis::nullable;
use crate::grammar::{Grammar, Rule, TooManyRules};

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

/// A grammar whose rules are all a terminal and then nonterminals, but for `S -> ε` on an entry.
///
/// Such an entry occurs on no right side, and no symbol but an entry is useless.
#[derive(Clone, Debug)]
pub struct Gnf(Grammar);

impl Gnf {
    /// The rules.
    pub fn grammar(&self) -> &Grammar {
        &self.0
    }
}

/// Converts a grammar to Chomsky normal form.
pub fn chomsky(grammar: Grammar, rule_limit: usize) -> Result<Cnf, TooManyRules> {
    Ok(Cnf(Pipeline::new(grammar, rule_limit, None).chomsky()?.grammar))
}

/// Converts a grammar to Greibach normal form.
pub fn greibach(grammar: Grammar, rule_limit: usize) -> Result<Gnf, TooManyRules> {
    Ok(Gnf(Pipeline::new(grammar, rule_limit, None).greibach()?.grammar))
}

impl Pipeline<'_> {
    /// Right sides stay whole, so the result can be exponential in the length of a rule.
    pub fn well_formed(self) -> Result<Self, TooManyRules> {
        // UNIT leaves no `U -> U`, so reducing is all that cleaning again takes.
        Ok(self
            .clean()
            .isolate_nullable_entries()
            .remove_empty_rules()?
            .remove_unit_rules()?
            .reduce())
    }

    /// BIN comes before DEL, which keeps the result at most quadratic in size.
    pub fn chomsky(self) -> Result<Self, TooManyRules> {
        let binary = self.clean().isolate_entries().isolate_terminals().binarize(|_| true)?;
        Ok(binary.remove_empty_rules()?.remove_unit_rules()?.reduce())
    }

    /// The result is polynomial in size. Only the rules that DEL would multiply are split, so a
    /// grammar that is nearly in the form stays nearly as it is.
    pub fn greibach(self) -> Result<Self, TooManyRules> {
        const MOST_NULLABLE: usize = 2;
        let clean = self.clean().isolate_nullable_entries();
        let nullable = nullable(&clean.grammar);
        let multiplies = |rule: &Rule| {
            rule.nonterminals().filter(|it| nullable[it.index()]).count() > MOST_NULLABLE
        };
        let well_formed =
            clean.binarize(multiplies)?.remove_empty_rules()?.remove_unit_rules()?.reduce();
        let led_by_terminals = well_formed.transform_left_corners()?.substitute_first_symbols()?;
        Ok(led_by_terminals.remove_unreachable().isolate_later_terminals())
    }
}
