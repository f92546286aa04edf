//! Questions about a grammar's language, which only a grammar with no error can answer.

pub mod ambiguity;
#[cfg(feature = "tools")]
pub mod classes;
#[cfg(feature = "tools")]
mod compare;
#[cfg(feature = "tools")]
pub mod derivation;
mod examples;
#[cfg(feature = "tools")]
pub mod triangle;

#[cfg(feature = "tools")]
pub use compare::{CompareError, Difference, compare};

use crate::check::Checked;
use crate::read::diagnostic::{Cause, Diagnostic, Level, Lint};
use ambiguity::{QUICK_STEPS, Verdict};

/// Runs the examples, and searches for ambiguity for at most `steps` unless every rule allows it.
pub fn ask(checked: &Checked, steps: u64, diagnostics: &mut Vec<Diagnostic>) -> Option<Verdict> {
    if !checked.is_sound {
        return None;
    }
    // With a rule missing or dead, failing examples would only follow from that.
    let spoils_language = |it: &Diagnostic| {
        it.is_error() && matches!(it.cause, Cause::Lint(Lint::Undefined | Lint::NonGenerating))
    };
    if !diagnostics.iter().any(spoils_language) {
        examples::check_examples(checked, diagnostics);
    }
    ambiguity::lint(checked, steps, diagnostics)
}

/// [`ask`], with the grammar's own budget. A search that decides nothing gives a warning.
pub fn ask_as_the_macro_does(checked: &Checked, diagnostics: &mut Vec<Diagnostic>) {
    let steps = checked.linked.settings.limits.search.unwrap_or(QUICK_STEPS);
    let undecided =
        ask(checked, steps, diagnostics).filter(|it| matches!(it, Verdict::Undecided { .. }));
    diagnostics.extend(undecided.and_then(|it| it.remark()).map(|remark| {
        let help = format!("search further with `#[limits(search = …)]`, which is now {steps}");
        let warning = Diagnostic::error(checked.linked.span, remark).help(help);
        Diagnostic { cause: Cause::Lint(Lint::Ambiguous), level: Level::Warn, ..warning }
    }));
}
