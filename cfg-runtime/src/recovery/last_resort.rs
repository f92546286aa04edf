//! Skipping input and closing what is open, which always gets past a failure.

use alloc::vec;

use super::trials::{Head, Op, Read, Script, Trials};
use crate::limits::{Exceeded, Limit};

/// The parse has caught up when it reads so many letters in a row.
const ENOUGH: usize = 3;
/// How much of an ending may be put in before the end of the input.
const MOST_CLOSED: usize = 24;
/// What a letter that is skipped adds to the credit, and what one that is put in holds.
const CREDIT_PER_LETTER: i64 = 24;
const BYTES_PER_LETTER: usize = 256;

/// Skips as little as it can.
pub(super) fn find(trials: &mut Trials<'_>) -> Result<Script, Exceeded> {
    let (position, glossary) = (trials.tape.done.len(), trials.tape.glossary);
    let mut head = trials.head_at(position)?;
    let closers = glossary.letters_of(trials.walker.ending(head.at, MOST_CLOSED)?, false);
    let mut skipped = 0;
    let inserted = loop {
        let mut after = head.clone();
        if trials.delete(&mut after)?.is_none() {
            let most = trials.room() / BYTES_PER_LETTER;
            let ending = trials.walker.ending(head.at, most + 1)?;
            if ending.len() > most {
                return Err(Exceeded { limit: Limit::Memory, position });
            }
            break glossary.letters_of(ending, true);
        }
        let most = if skipped == 0 || trials.credit > 0 { closers.len() } else { 0 };
        if let Some(len) = fewest_closers(trials, head, &closers[..most])? {
            break closers[..len].to_vec();
        }
        (head, skipped) = (after, skipped + 1);
        trials.credit += CREDIT_PER_LETTER;
    };
    let mut ops = vec![Op::Delete; skipped];
    // Only one can be a replacement, since the lexer must see them in the order of the trial.
    for (letter, place) in inserted.into_iter().zip(0..) {
        match ops.last_mut().filter(|_| place == 0) {
            Some(last) => *last = Op::Replace(letter),
            None => ops.push(Op::Insert(letter)),
        }
    }
    Ok(Script { position, ops, is_last: false })
}

/// After how many of the `closers` the parse catches up, if it does.
fn fewest_closers(
    trials: &mut Trials<'_>,
    mut head: Head,
    closers: &[u32],
) -> Result<Option<usize>, Exceeded> {
    for count in 0..=closers.len() {
        if catches_up(trials, head.clone())? {
            return Ok(Some(count));
        } else if let Some(&closer) = closers.get(count) {
            trials.insert(&mut head, closer)?;
        }
    }
    Ok(None)
}

fn catches_up(trials: &mut Trials<'_>, mut head: Head) -> Result<bool, Exceeded> {
    for read in 0..ENOUGH {
        match trials.read(&mut head)? {
            Read::Taken(_) => {}
            Read::Refused(_) => return Ok(false),
            Read::End => return Ok(read > 0),
        }
    }
    Ok(true)
}
