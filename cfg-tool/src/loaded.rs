//! A grammar that has been read and checked.

use cfg_core::check::Checked;
use cfg_core::grammar::TooManyRules;
use cfg_core::questions::ambiguity::Verdict;
use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::source::Sources;
use cfg_core::read::syntax::Notation;
use cfg_core::tables;
use cfg_runtime::{Parser, Strategy};

use crate::console::{Console, Outcome, Status, Stop};
use crate::judge::Judge;
use crate::limits::ParseLimits;

/// The index of the start symbol among the entry points.
pub const START: usize = 0;

pub struct Loaded {
    pub checked: Checked,
    pub notation: Notation,
    /// Its declared name, or else that of its file.
    pub title: String,
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// What the search for ambiguity found, if there was one.
    pub ambiguity: Option<Verdict>,
}

impl Loaded {
    /// `has_trees` overrides the grammar's `#[omit(trees)]`.
    pub fn judge(
        &mut self,
        has_trees: bool,
        limits: &ParseLimits,
        console: &mut Console,
    ) -> Outcome<Judge> {
        self.checked.linked.settings.omits_trees = !has_trees;
        let checked = &self.checked;
        let tables =
            console.during("building the tables", || tables::tables(checked, &checked.cnf()?));
        let tables = tables.map_err(|error| self.fail(error, console))?;
        let mut parser = Parser::new(tables, Strategy::default());
        parser.set_limits(limits.limits());
        Ok(Judge(parser))
    }

    /// Reports that a pass went over the rule limit.
    pub fn fail(&self, error: TooManyRules, console: &mut Console) -> Stop {
        console.fail(Status::Limit, &self.message(&error.at(self.checked.linked.span)))
    }
}
