//! Text for the tokens of a lexed grammar, from walks through its automaton.

use alloc::{collections::VecDeque, vec, vec::Vec};

use hashbrown::HashMap;

use super::Random;
use crate::collections::Lists;
use crate::input::Lexer;
use crate::tables::LexerTable;

const START: u32 = 1;
/// A random text wanders for fewer bytes than this, and then ends as soon as it can.
const WANDER: usize = 8;

pub(super) struct Lexemes {
    /// For each terminal and then for what is skipped, the bytes from each state to its end.
    distances: Vec<HashMap<u32, u32>>,
    /// The same for text that the input ends with, where that can matter.
    last_distances: Option<Vec<HashMap<u32, u32>>>,
    /// What to put between tokens, in the order to try.
    pub separators: Vec<Vec<u8>>,
}

/// Every byte, the most readable first.
fn bytes() -> impl Iterator<Item = u8> {
    let readable = [b'a'..=b'z', b'A'..=b'Z', b'0'..=b'9', b' '..=b'~', b'\n'..=b'\n', 0..=u8::MAX];
    let mut is_seen = [false; 256];
    readable
        .into_iter()
        .flatten()
        .filter(move |&it| !core::mem::replace(&mut is_seen[usize::from(it)], true))
}

impl Lexemes {
    pub fn new(lexer: &Lexer, terminal_count: u32) -> Self {
        let states = 0..lexer.state_count() as u32;
        let mut steps: Vec<_> = states
            .clone()
            .flat_map(|from| {
                (0..=u8::MAX).filter_map(move |it| Some((lexer.next_state(from, it)?, from)))
            })
            .collect();
        steps.dedup();
        let sources = Lists::group(lexer.state_count(), steps);
        let index = |token: u32| if token == LexerTable::SKIP { terminal_count } else { token };
        let ends = |is_last: bool| {
            let ends = states.clone().flat_map(|state| {
                let accepting = lexer.end_state(state).filter(|_| is_last).unwrap_or(state);
                lexer.winners(accepting).iter().map(move |&token| (index(token), state))
            });
            Lists::group(terminal_count as usize + 1, ends)
        };

        let distances_to = |ends: &[u32]| {
            let mut distances = HashMap::new();
            let mut pending: VecDeque<_> = ends.iter().map(|&state| (state, 0)).collect();
            while let Some((state, distance)) = pending.pop_front() {
                if distances.try_insert(state, distance).is_ok() {
                    pending.extend(sources[state].iter().map(|&source| (source, distance + 1)));
                }
            }
            distances
        };
        let all =
            |ends: Lists<u32>| (0..=terminal_count).map(|it| distances_to(&ends[it])).collect();
        let knows_end = states.clone().any(|state| lexer.end_state(state).is_some());
        let mut lexemes = Self {
            distances: all(ends(false)),
            last_distances: knows_end.then(|| all(ends(true))),
            separators: Vec::new(),
        };
        lexemes.separators =
            lexemes.text(lexer, terminal_count, false, None).into_iter().chain([vec![]]).collect();
        lexemes
    }

    /// Whether some token or skipped text can take the end of the input.
    pub fn knows_end(&self) -> bool {
        self.last_distances.is_some()
    }

    /// The shortest text of a token, or a `random` one. `None` if it always loses to another.
    pub fn text(
        &self,
        lexer: &Lexer,
        token: u32,
        is_last: bool,
        mut random: Option<&mut Random>,
    ) -> Option<Vec<u8>> {
        // A token that always loses at the very end can still come before something skipped.
        let last = self.last_distances.as_ref().map(|all| &all[token as usize]);
        let last = last.filter(|it| is_last && it.contains_key(&START));
        let distances = last.unwrap_or(&self.distances[token as usize]);
        let wander = random.as_mut().map_or(0, |random| random.below(WANDER));
        let (mut text, mut state, mut distance) = (Vec::new(), START, *distances.get(&START)?);
        while distance > 0 || text.len() < wander {
            let steps = bytes().filter_map(|byte| {
                let next = lexer.next_state(state, byte)?;
                Some((byte, next, *distances.get(&next)?))
            });
            let steps: Vec<_> =
                steps.filter(|step| text.len() < wander || step.2 < distance).collect();
            let chosen = random.as_mut().map_or(0, |random| random.below(steps.len()));
            let Some(&(byte, next, left)) = steps.get(chosen) else { break };
            text.push(byte);
            (state, distance) = (next, left);
        }
        Some(text)
    }
}
