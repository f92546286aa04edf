//! The CYK table of the blackboard.

mod letters;
mod table;

pub use letters::Letters;
pub use table::{Cell, Table, pair, stretches};

use crate::check::{Checked, forms};
use crate::grammar::passes::{Form, convert};
use crate::grammar::{Grammar, TooManyRules};

/// The letters from `start` up to `end`.
pub type Stretch = (usize, usize);

/// The rules that fill the table. A grammar that is in Chomsky normal form already keeps its own.
pub fn rules(checked: &Checked) -> Result<Grammar, TooManyRules> {
    let grammar = checked.lowered.grammar.clone();
    match forms::violation_among(&grammar, Form::Cnf) {
        None => Ok(grammar),
        Some(_) => convert(grammar, Form::Cnf, checked.rule_limit(), None),
    }
}

/// The table of all the letters, with its parses marked. Each split of a cell counts as a rule.
pub fn whole(cnf: &Grammar, letters: &Letters<'_>, limit: usize) -> Result<Table, TooManyRules> {
    let len = letters.count();
    TooManyRules::check(len.saturating_pow(3) / 6, limit, "filling the CYK table")?;
    let mut table = Table::fill(cnf, letters, len);
    if len > 0 {
        table.mark_parses(cnf);
    }
    Ok(table)
}
