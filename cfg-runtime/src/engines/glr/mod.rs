//! Generalized LR parsing, where ambiguity costs only where it stands.
//!
//! ```text
//! actions ─▶ choices ─▶ steps ─▶ sprint          one stack, which builds the tree as it goes
//!    policy ─┘  │         ├─────▶ learner         what each of its steps is
//!               │         └─────▶ precedents      which way earlier conflicts went
//!               └─────▶ stacks ─▶ weigh          several, from a conflict on
//!                          └────▶ pick ─▶ rejoin back to one, when one way is left
//!                          └────▶ turns ─┘      instead of `pick`, for ANTLR's rules
//!                          └────▶ graph          what stays ambiguous, for a forest
//! ```
//!
//! It does not say why input is no sentence, and gives up on input that the chart does better with.

mod actions;
mod choices;
mod graph;
mod learner;
mod pick;
mod policy;
mod precedents;
mod rejoin;
mod run;
mod sprint;
mod stacks;
mod steps;
mod turns;
mod weigh;

use alloc::{boxed::Box, vec::Vec};

use actions::Actions;
use choices::{ChoiceCache, Chooser};
pub(super) use policy::Mode;
pub(super) use run::{Found, Halt};
use run::{Run, Workshop};
pub(super) use sprint::Sprint;
use steps::Steps;

use crate::limits::{Exceeded, Limit, Limits};
use crate::tables::indexed::Rules;
use crate::tree::{Grammar, ShapeBook};

/// Keeps every row within what a step can number.
const MAX_BYTES: usize = 1 << 30;

/// What has been learnt of a grammar.
#[derive(Clone, Default)]
pub(super) struct Glr(Option<Box<Cache>>);

#[derive(Clone)]
struct Cache {
    choices: ChoiceCache,
    steps: Vec<(Mode, Steps)>,
    shapes: ShapeBook,
    workshop: Workshop,
}

impl Glr {
    /// `rules` spell the grammar's terminals.
    pub fn parse(
        &mut self,
        (grammar, rules): (&Grammar, &Rules),
        (entry, mode): (usize, Mode),
        feed: &mut dyn Sprint,
        limits: &Limits,
    ) -> Result<Found, Halt> {
        // Without the chart to turn to, the automaton is memory that the parse needs.
        let most_bytes = match mode.suits_chart(grammar) {
            true => limits.cache,
            false => limits.cache.max(limits.memory),
        };
        let most_bytes = most_bytes.min(MAX_BYTES);
        if Actions::least_bytes(grammar) > most_bytes {
            return Err(Halt::give_up(
                mode,
                grammar,
                Exceeded { limit: Limit::Memory, position: 0 },
            ));
        }
        self.0.take_if(|cache| cache.choices.bytes() > most_bytes);
        let Cache { choices, steps, shapes, workshop } = &mut **self.0.get_or_insert_with(|| {
            let entries: Vec<_> = rules.entries.iter().map(|entry| entry.symbol).collect();
            let choices =
                ChoiceCache::new(Actions::new(grammar, &entries), pick::beyond_reach(grammar));
            let (steps, shapes, workshop) = Default::default();
            Box::new(Cache { choices, steps, shapes, workshop })
        });
        let learnt = steps.iter().map(|it| it.1.bytes()).sum::<usize>() + shapes.bytes();
        let is_stale = steps.iter().any(|it| it.1.precedents.is_full());
        if is_stale || learnt > limits.cache.min(most_bytes.saturating_sub(choices.bytes())) {
            (*steps, *shapes) = Default::default();
        }
        choices.earn(feed.progress().1);
        let chooser = Chooser { grammar, rules, mode, cache: choices };
        let place = steps.iter().position(|it| it.0 == mode).unwrap_or_else(|| {
            steps.push((mode, Steps::new(&chooser)));
            steps.len() - 1
        });
        let learnt = (&mut steps[place].1, shapes);
        let outcome = Run::new(chooser, learnt, workshop, feed, limits, most_bytes).run(entry);
        workshop.tidy();
        outcome
    }
}
