//! Text for the tokens that recurse in their middle.

use alloc::{vec, vec::Vec};

use super::Random;
use super::lexemes::{WANDER, bytes};
use crate::input::Lexer;
use crate::limits::Limits;
use crate::tables::{Move, NestedTable, NestedToken};

/// No longer text is spelled out.
const LONGEST: u32 = 1 << 16;

/// For each state, the fewest bytes until it returns and the move that begins them.
pub(super) struct NestedTexts(Vec<(u32, Move)>);

impl NestedTexts {
    pub fn new(table: &NestedTable) -> Self {
        let mut texts = Self(vec![(LONGEST, Move::Return); table.moves.len()]);
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            for (state, moves) in table.moves.iter().enumerate().rev() {
                for &step in moves {
                    if texts.len(step) < texts.0[state].0 {
                        (texts.0[state], has_changed) = ((texts.len(step), step), true);
                    }
                }
            }
        }
        texts
    }

    fn len(&self, step: Move) -> u32 {
        let from = |state: u32| self.0[state as usize].0;
        match step {
            Move::Read(_, next) => 1 + from(next),
            Move::Empty(next) | Move::Lazy(next) | Move::Open(next) => from(next),
            Move::Call(start, next) | Move::Round(start, next) => from(start) + from(next),
            Move::End(_) => LONGEST,
            Move::Return => 0,
        }
    }

    /// A `random` text if the lexer takes that whole, and else the shortest.
    pub fn text(
        &self,
        lexer: &Lexer,
        token: &NestedToken,
        random: Option<&mut Random>,
    ) -> Option<Vec<u8>> {
        let table = &lexer.nested.table;
        let text = random.and_then(|random| self.walk(table, token.start, Some(random)));
        let text = text.filter(|it| lexer.matches(token.pattern, it, &Limits::new()));
        text.or_else(|| self.walk(table, token.start, None))
    }

    fn walk(
        &self,
        table: &NestedTable,
        start: u32,
        mut random: Option<&mut Random>,
    ) -> Option<Vec<u8>> {
        let mut choices = random.as_mut().map_or(0, |random| random.below(4 * WANDER));
        let (mut text, mut pending) = (Vec::new(), vec![start]);
        while let Some(state) = pending.pop() {
            let (len, mut step) = self.0[state as usize];
            (len < LONGEST).then_some(())?;
            let moves = &table.moves[state as usize];
            if let Some(random) = random.as_mut().filter(|_| choices > 0 && moves.len() > 1) {
                let other = moves[random.below(moves.len())];
                (step, choices) =
                    (if self.len(other) < LONGEST { other } else { step }, choices - 1);
            }
            match step {
                Move::Read(set, next) => {
                    let members =
                        || bytes().filter(|&it| table.sets[set as usize].contains(it.into()));
                    let place = random.as_mut().map_or(0, |random| random.below(members().count()));
                    text.extend(members().nth(place));
                    pending.push(next);
                }
                Move::Empty(next) | Move::Lazy(next) | Move::Open(next) | Move::End(next) => {
                    pending.push(next)
                }
                Move::Call(start, next) | Move::Round(start, next) => pending.extend([next, start]),
                Move::Return => {}
            }
        }
        Some(text)
    }
}
