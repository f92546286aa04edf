//! A tree for any input: the least repair that makes it a sentence, and then an ordinary parse.
//!
//! ```text
//! glossary ─▶ tape ─▶ trials ─▶ one_edit, several_edits, last_resort ─▶ choice ─▶ mended ─▶ report
//!    └─▶ indentation ─▶ taste ──────┘
//! ```
//!
//! The recognizer's columns tell exactly where a sentence can go on, for any grammar. They are kept
//! for each position, so an edit can be tried anywhere before an error.
//!
//! A *letter* here is a whole character, a byte that is part of none, or a token.

mod choice;
mod glossary;
mod indentation;
mod last_resort;
mod mended;
mod one_edit;
mod pairs;
mod report;
mod several_edits;
mod tape;
mod taste;
mod trials;

use alloc::{sync::Arc, vec::Vec};

use glossary::Glossary;
use mended::Mended;
use report::Failure;
use tape::{Piece, Tape};
use taste::Taste;
use trials::Trials;

use crate::engines::cyk::Walker;
use crate::engines::{Engines, Query};
use crate::error::{Cause, Error, Place};
use crate::input::Input;
use crate::limits::{Exceeded, Limit};
use crate::tree::Tree;

/// A tree, and the errors that had to be repaired for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered<'i> {
    /// A derivation of the repaired input.
    pub tree: Tree<'i>,
    /// In the order of the input. There is none for a sentence.
    pub errors: Vec<Error>,
}

/// What recovery has learnt of a grammar.
#[derive(Clone)]
pub(crate) struct Mender {
    glossary: Arc<Glossary>,
    walker: Walker,
}

/// So many pieces after a string or a comment that never closes, a failure is its fault.
const NEAR: usize = 8;

impl Mender {
    pub fn new(engines: &mut Engines) -> Self {
        let rules = engines.recognizer().rules.clone();
        let glossary = Glossary::new(&engines.grammar(), &engines.forms.indexed_cnf(&rules));
        let classes = 0..rules.class_count as u32;
        let prices: Vec<_> =
            classes.map(|it| taste::price(&glossary, glossary.letter_of(it))).collect();
        Self { walker: Walker::new(rules, &prices), glossary: Arc::new(glossary) }
    }

    /// `None` if there is nothing to repair, or no sentence to repair it to.
    pub fn recover<'t>(
        &mut self,
        engines: &mut Engines,
        query: Query<'_, 't, '_>,
    ) -> Result<Option<Recovered<'t>>, Error> {
        let (Self { glossary, walker }, Query { entry, input, .. }) = (self, query);
        let (rules, limits) = (walker.rules.clone(), engines.limits);
        let limit_error = |limit: Limit, offset: usize| {
            let place =
                input.text().map_or(Place::among_tokens(offset), |it| Place::in_text(it, offset));
            Error::new(place, Cause::Limit(limit))
        };
        let mut refuses_unclosed = false;
        let (trials, failures) = loop {
            let start = walker.start(entry, limits.cache);
            if walker.distance(start).is_none() {
                return Ok(None);
            }
            let tape = Tape::new(glossary, (entry, input), refuses_unclosed, limits);
            let mut trials =
                Trials::new(walker, tape.map_err(|it| limit_error(it.limit, 0))?, start, limits);
            match repair(&mut trials).map_err(|it| limit_error(it.limit, trials.tape.offset()))? {
                Some(failures) if failures.is_empty() => return Ok(None),
                Some(failures) => break (trials, failures),
                None => refuses_unclosed = true,
            }
        };
        // The first error is that of `parse`, which places some faults of a text in a way of its own.
        let is_plain =
            failures[0].is_plain && !trials.lexes_again() && trials.tape.suspect.is_none();
        let first = (!is_plain).then(|| engines.recognize(query).err()).flatten();

        let tape = &trials.tape;
        let mut mended = Mended::new(tape, failures.len());
        let source = mended.take_source(input);
        let repaired = match glossary.has_tokens() {
            true => Input::Tokens(&mended.letters),
            false => Input::Text(source.letters()),
        };
        let tree = engines.parse(Query { input: repaired, ..query });
        let tree =
            tree.map_err(|it| it.limit().map_or(it, |limit| limit_error(limit, tape.end())))?;
        let tree = tree.with_source(source.clone());
        let first = first.filter(|it| it.limit().is_none());
        let errors = report::errors(tape, &rules, (first, failures), &tree, mended);
        Ok(Some(Recovered { tree, errors }))
    }
}

/// Edits the tape until it is a sentence. `None` if it should be lexed again, since its first failure
/// comes of something that was never closed.
fn repair(trials: &mut Trials<'_>) -> Result<Option<Vec<Failure>>, Exceeded> {
    let taste = Taste::new(&trials.tape);
    let (mut failures, mut head, mut earlier) = (Vec::new(), trials.head_at(0)?, None);
    while let Some(stop) = trials.read_on(head)? {
        let is_near = |it: &Piece| Some(it.start) == trials.tape.suspect;
        let latest = trials.tape.done.iter().chain(&stop.piece).rev();
        if failures.is_empty() && latest.take(NEAR).any(is_near) {
            return Ok(None);
        }
        failures.push(Failure::new(trials, stop.piece));
        // A search that has not moved the failure on would not do so again.
        let script = match earlier.replace(stop.reach) < Some(stop.reach) {
            true => choice::repair(trials, &taste, stop, failures.len() == 1)?,
            false => last_resort::find(trials)?,
        };
        let is_last = script.is_last && !trials.lexes_again();
        head = trials.commit(script)?;
        if is_last {
            let Tape { done, rest, .. } = &mut trials.tape;
            done.extend(rest.drain(..).rev());
            break;
        }
    }
    Ok(Some(failures))
}
