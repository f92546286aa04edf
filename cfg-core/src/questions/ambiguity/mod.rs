//! Whether some sentence has two trees.
//!
//! That cannot be decided for every grammar. Two trees of one sentence are two runs of an LR
//! automaton that part at a conflict and meet again. So a grammar with no conflict is unambiguous,
//! and otherwise a search starts from each conflict, with the shortest sentences first.

mod automaton;
mod distances;
mod preference;
mod productions;
mod sampling;
mod search;
mod witness;

use automaton::Automaton;
use distances::Distances;
pub(super) use productions::Productions;
use search::Search;
use witness::Judge;
pub use witness::Witness;

use crate::check::Checked;
use crate::read::diagnostic::{Diagnostic, Level, Lint};
use crate::read::syntax::Role;
use crate::tables::Letters;

/// The budget of the macro, which runs unoptimized: a few seconds' worth.
pub const QUICK_STEPS: u64 = 5_000_000;
/// The budget of the command: some ten seconds' worth.
pub const THOROUGH_STEPS: u64 = 200_000_000;

/// What a search found out.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// A sentence has two trees.
    Ambiguous(Box<Witness>),
    /// Every sentence has one tree.
    Unambiguous,
    /// The budget ran out.
    Undecided {
        /// No sentence shorter than this has two trees.
        shortest: usize,
    },
}

/// The steps that are left.
struct Budget(u64);

/// There are none left.
struct Spent;

impl Budget {
    fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(steps as u64).ok_or(Spent)?;
        Ok(())
    }
}

/// Searches a grammar that has no error, for at most `steps` steps. Ambiguity in a rule that allows
/// it is passed over.
pub fn search(checked: &Checked, steps: u64) -> Verdict {
    let Ok(letters) = Letters::for_counting(checked) else {
        return Verdict::Undecided { shortest: 0 };
    };
    let mut judge = Judge::new(checked, &letters);
    let spare = steps / 8;
    let outcome = search_automaton(checked, &letters, &mut judge, &mut Budget(steps - spare));
    outcome.unwrap_or_else(|Spent| {
        match sampling::witness(checked, &letters, &mut judge, Budget(spare)) {
            Some(witness) => Verdict::Ambiguous(Box::new(witness)),
            None => Verdict::Undecided { shortest: 0 },
        }
    })
}

/// Fails if the budget is spent before the search can begin.
fn search_automaton(
    checked: &Checked,
    letters: &Letters,
    judge: &mut Judge<'_>,
    budget: &mut Budget,
) -> Result<Verdict, Spent> {
    let productions = Productions::new(checked, letters);
    let automaton = Automaton::new(&productions, letters, budget)?;
    if !automaton.has_conflict() {
        return Ok(Verdict::Unambiguous);
    }
    let distances = Distances::new(&productions, &automaton, budget)?;
    let search = Search::new(&productions, &automaton, &distances, budget);
    Ok(search.run(|entry, classes| judge.witness(entry, classes)))
}

/// Searches if some rule does not allow the lint, and reports what it finds.
pub(super) fn lint(
    checked: &Checked,
    steps: u64,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Verdict> {
    let linked = &checked.linked;
    linked.with_role(Role::Rule).find(|&it| linked.level(Lint::Ambiguous, it) != Level::Allow)?;
    let verdict = search(checked, steps);
    if let Verdict::Ambiguous(witness) = &verdict {
        diagnostics.extend(witness.diagnostic(checked));
    }
    Some(verdict)
}

impl Verdict {
    /// What to say where there is no witness.
    pub fn remark(&self) -> Option<String> {
        Some(match self {
            Self::Ambiguous(_) => return None,
            Self::Unambiguous => "the grammar is proved unambiguous".into(),
            Self::Undecided { shortest: 0 } => {
                "ambiguity is undecided: no length was searched in full".into()
            }
            Self::Undecided { shortest } => {
                format!(
                    "ambiguity is undecided: no sentence up to length {} has two trees",
                    shortest - 1
                )
            }
        })
    }
}
