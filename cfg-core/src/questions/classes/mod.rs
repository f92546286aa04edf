//! FIRST and FOLLOW, and whether a parser with one letter of lookahead always knows what to do.
//!
//! ```text
//! subject ─┬─▶ sets
//!          └─▶ alphabet ─▶ augmented ─┬─▶ top_down ─────────────┬─▶ conflict
//!                                     └─▶ states ─▶ bottom_up ──┘
//! ```

mod alphabet;
mod augmented;
mod bottom_up;
mod conflict;
mod contexts;
mod sets;
mod spelling;
mod states;
mod subject;
mod top_down;

use augmented::Augmented;
pub use conflict::Conflict;
pub use sets::{Row, Sets, sets};
use spelling::Spelling;
use subject::{Loops, Subject};
pub use top_down::Table;

use crate::check::Checked;
use crate::grammar::TooManyRules;
use crate::read::diagnostic::{Cause, Diagnostic};
use crate::read::syntax::Notation;

/// The grammars that some deterministic parser can take as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// The next letter tells which rule to expand.
    Ll1,
    /// The stack alone tells when to reduce.
    Lr0,
    /// FOLLOW settles the rest.
    Slr1,
    /// The lookaheads of the LR(0) states do.
    Lalr1,
    /// The stack and the next letter do.
    Lr1,
}

impl Class {
    /// Every class. Each of the last four holds the one before it.
    pub const ALL: [Self; 5] = [Self::Ll1, Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        ["ll1", "lr0", "slr1", "lalr1", "lr1"][self as usize]
    }

    /// The name in prose.
    pub fn title(self) -> &'static str {
        ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }
}

/// Whether a grammar is in a class.
#[derive(Clone, Debug)]
pub enum Verdict<C = Box<Conflict>> {
    /// It is.
    Holds,
    /// It is not, and this is the first conflict.
    Fails(C),
    /// The steps ran out.
    Undecided,
}

impl Verdict {
    /// The error to show where the grammar had to be in `class`.
    pub fn diagnostic(&self, class: Class, checked: &Checked) -> Option<Diagnostic> {
        match self {
            Self::Holds => None,
            Self::Fails(conflict) => Some(conflict.diagnostic(class)),
            Self::Undecided => {
                let message = format!(
                    "the `search` limit was passed: whether the grammar is {} is undecided",
                    class.title()
                );
                let error = Diagnostic::error(checked.linked.span, message)
                    .help("raise it with `#[limits(search = …)]` on the grammar");
                Some(Diagnostic { cause: Cause::Limit, ..error })
            }
        }
    }
}

/// The verdict on each of `classes`, with conflicts spelled in `notation`. Building the LR automaton
/// may take about `steps` steps, and so may each search in it.
pub fn classify(
    checked: &Checked,
    classes: &[Class],
    notation: Notation,
    steps: u64,
) -> Result<Vec<(Class, Verdict)>, TooManyRules> {
    let lowered = subject::before_precedence(checked);
    let mut verdicts = Vec::new();
    for loops in [Loops::Right, Loops::Left] {
        let mut wanted = classes.to_vec();
        wanted.retain(|&it| (it == Class::Ll1) == (loops == Loops::Right));
        if wanted.is_empty() {
            continue;
        }
        let rules = Augmented::new(Subject::reduced(&lowered, loops), checked)?;
        let found = match loops {
            Loops::Right => vec![top_down::judge(&rules)],
            Loops::Left => bottom_up::judge(&rules, &wanted, steps),
        };
        let spelling = Spelling::new(&rules.grammar, rules.end, notation);
        let spelled = |clash| Box::new(Conflict::new(clash, &rules, &spelling, checked, &lowered));
        verdicts.extend(wanted.into_iter().zip(found).map(|(class, verdict)| match verdict {
            Verdict::Holds => (class, Verdict::Holds),
            Verdict::Fails(clash) => (class, Verdict::Fails(spelled(clash))),
            Verdict::Undecided => (class, Verdict::Undecided),
        }));
    }
    Ok(verdicts)
}

/// The first rows and columns of the LL(1) table, spelled in `notation`.
pub fn ll1_table(
    checked: &Checked,
    notation: Notation,
    most: [usize; 2],
) -> Result<Table, TooManyRules> {
    let subject = Subject::reduced(&subject::before_precedence(checked), Loops::Right);
    let rules = Augmented::new(subject, checked)?;
    Ok(top_down::table(&rules, &Spelling::new(&rules.grammar, rules.end, notation), most))
}
