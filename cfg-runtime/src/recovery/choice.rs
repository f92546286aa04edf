//! Which of the searches mends a failure.

use core::cmp::Reverse;

use super::several_edits::{self, Goal};
use super::taste::{LETTER_PRICE, Taste};
use super::trials::{Reach, Script, Stop, Trials};
use super::{last_resort, one_edit};
use crate::limits::Exceeded;

/// A repair must get a parse past so many letters.
const ENOUGH: usize = 3;
/// One that gets it past so many is beyond doubt.
const PLENTY: usize = 16;
/// Near the end, so many edits are tried for a sentence.
const MOST_AT_THE_END: usize = 4;

pub(super) fn repair(
    trials: &mut Trials<'_>,
    taste: &Taste,
    stop: Stop,
    is_first: bool,
) -> Result<Script, Exceeded> {
    let [enough, plenty] = [ENOUGH + 1, PLENTY].map(|count| past(trials, stop, count));
    let single = one_edit::find(trials, taste, (plenty, is_first))?;
    if stop.piece.is_none() {
        // Any closer brings the end nearer. Only the indentation can say that it belongs elsewhere.
        let single = single
            .filter(|it| it.reach == Reach::Sentence || it.is_hinted && it.reach > stop.reach);
        return single.map_or_else(|| last_resort::find(trials), |it| Ok(it.script));
    }
    let single = single.filter(|it| it.reach >= enough);
    // An edit that soon needs another may be a dead end, where as many at once would do.
    let rival = match (single.as_ref().map(|it| it.reach), plenty) {
        (Some(Reach::Sentence), _) => None,
        (reach, Reach::End(_)) => {
            let most_edits = match reach {
                Some(Reach::End(Reverse(price))) => 1 + (price / LETTER_PRICE) as usize,
                _ => usize::MAX,
            };
            Some((Reach::End(Reverse(1)), most_edits.min(MOST_AT_THE_END)))
        }
        (Some(reach), _) if reach < plenty => Some((plenty, 2)),
        _ => None,
    };
    if let Some((beyond, most_edits)) = rival
        && let Some(script) =
            several_edits::find(trials, taste, Goal { letters: PLENTY, beyond, most_edits })?
    {
        return Ok(script);
    }
    let goal = Goal { letters: ENOUGH, beyond: stop.reach, most_edits: usize::MAX };
    let found = single
        .map_or_else(|| several_edits::find(trials, taste, goal), |it| Ok(Some(it.script)))?;
    found.map_or_else(|| last_resort::find(trials), Ok)
}

/// The least reach of a parse that reads so many letters from the failure on, or all that there are.
fn past(trials: &Trials<'_>, stop: Stop, count: usize) -> Reach {
    let Some(piece) = stop.piece else { return Reach::Sentence };
    let survey = &trials.tape.survey;
    let later = survey.get(survey.partition_point(|it| it.start <= piece.start) + count - 1);
    later.map_or(Reach::End(Reverse(u64::MAX)), |it| Reach::Piece(it.start))
}
