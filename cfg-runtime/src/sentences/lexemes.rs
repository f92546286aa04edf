//! Text for the tokens of a lexed grammar, from walks through its automaton.

use alloc::{collections::VecDeque, vec, vec::Vec};

use hashbrown::HashMap;

use super::Random;
use super::nested::NestedTexts;
use crate::collections::Lists;
use crate::input::Lexer;
use crate::tables::{LayoutTable, ModeAction, Outcome};

/// A random text wanders for fewer bytes than this, and then ends as soon as it can.
pub(super) const WANDER: usize = 8;

pub(crate) struct Lexemes {
    /// For each pattern, the bytes from each state to its end.
    distances: Vec<HashMap<u32, u32>>,
    /// The same for text that the input ends with, where that can matter.
    last_distances: Option<Vec<HashMap<u32, u32>>>,
    nested: NestedTexts,
    /// The patterns of each terminal.
    patterns: Lists<u32>,
    /// For each mode, the shortest text that is skipped there.
    separators: Vec<Vec<u8>>,
}

/// Every byte, the most readable first.
pub(crate) fn bytes() -> impl Iterator<Item = u8> {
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
        let ends = |is_last: bool| {
            let ends = states.clone().flat_map(|state| {
                let accepting = lexer.end_state(state).filter(|_| is_last).unwrap_or(state);
                lexer.winners(accepting).map(move |pattern| (pattern, state))
            });
            Lists::group(lexer.patterns.len(), ends)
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
            |ends: Lists<u32>| (0..ends.count() as u32).map(|it| distances_to(&ends[it])).collect();
        let knows_end = states.clone().any(|state| lexer.end_state(state).is_some());
        let patterns = || lexer.patterns.iter().zip(0..);
        let of_terminals = patterns().filter_map(|(it, pattern)| match it.outcome {
            Outcome::Token(terminal) => Some((terminal, pattern)),
            _ => None,
        });
        let mut lexemes = Self {
            distances: all(ends(false)),
            last_distances: knows_end.then(|| all(ends(true))),
            nested: NestedTexts::new(&lexer.nested.table),
            patterns: Lists::group(terminal_count as usize, of_terminals),
            separators: Vec::new(),
        };
        let separator = |mode| {
            let skips =
                patterns().filter(|it| it.0.outcome == Outcome::Skip && it.0.actions.is_empty());
            let texts = skips.filter_map(|it| lexemes.text(lexer, (mode, it.1), false, None));
            let keeps_line = |it: &Vec<u8>| lexer.layout.is_none() || !it.contains(&b'\n');
            texts.filter(keeps_line).min_by_key(|it| (it.len(), it != b" ")).unwrap_or_default()
        };
        lexemes.separators = (0..lexer.mode_count()).map(separator).collect();
        lexemes
    }

    /// A pattern of a terminal and its shortest text, in the first mode that has one.
    pub fn shortest(&self, lexer: &Lexer, terminal: u32) -> Option<(u32, Vec<u8>)> {
        let in_mode = |mode| self.patterns[terminal].iter().map(move |&it| (mode, it));
        (0..lexer.mode_count())
            .flat_map(in_mode)
            .find_map(|it| Some((it.1, self.text(lexer, it, false, None)?)))
    }

    /// What keeps two tokens apart in the default mode, if anything does.
    pub fn separator(&self) -> &[u8] {
        &self.separators[0]
    }

    /// Ways to write some tokens, the most readable first. Each token gets its shortest text, or a
    /// `random` one. `None` if one has no text in the mode that it comes in.
    pub(super) fn spellings(
        &self,
        lexer: &Lexer,
        (entry, tokens): (usize, &[u32]),
        mut random: Option<&mut Random>,
    ) -> Option<Vec<Vec<u8>>> {
        let (mut mode, mut outer_modes) = (lexer.entry_modes[entry], Vec::new());
        let (mut spaced, mut tight) = (Vec::new(), Vec::new());
        let (mut depth, mut is_line_begun) = (0_usize, false);
        for (&token, count) in tokens.iter().zip(1..) {
            let (gap, text) = match lexer.layout {
                Some(LayoutTable { indent, dedent, .. }) if [indent, dedent].contains(&token) => {
                    depth = if token == indent { depth + 1 } else { depth.checked_sub(1)? };
                    continue;
                }
                Some(LayoutTable { newline, .. }) if token == newline => {
                    is_line_begun = false;
                    (&[][..], vec![b'\n'])
                }
                _ => {
                    let is_last = count == tokens.len();
                    let (pattern, text) = self.patterns[token].iter().find_map(|&it| {
                        Some((it, self.text(lexer, (mode, it), is_last, random.as_deref_mut())?))
                    })?;
                    let gap = &self.separators[mode as usize];
                    for &action in &lexer.patterns[pattern as usize].actions {
                        outer_modes.extend(matches!(action, ModeAction::Push(_)).then_some(mode));
                        mode = match action {
                            ModeAction::Push(next) | ModeAction::Switch(next) => next,
                            ModeAction::Pop => outer_modes.pop()?,
                        };
                    }
                    match core::mem::replace(&mut is_line_begun, true) {
                        true => (&gap[..], text),
                        false => (&[][..], [b"    ".repeat(depth), text].concat()),
                    }
                }
            };
            spaced.extend(gap.iter().chain(&text));
            tight.extend(text);
        }
        let closed = self
            .last_distances
            .is_some()
            .then(|| [&spaced[..], &self.separators[mode as usize]].concat());
        Some([spaced].into_iter().chain(closed).chain([tight]).collect())
    }

    /// The shortest text of a pattern in a mode, or a `random` one. `None` if it always loses there.
    fn text(
        &self,
        lexer: &Lexer,
        (mode, pattern): (u32, u32),
        is_last: bool,
        mut random: Option<&mut Random>,
    ) -> Option<Vec<u8>> {
        if let Some(token) = lexer.nested.table.tokens.iter().find(|it| it.pattern == pattern) {
            return token.modes.contains(&mode).then(|| self.nested.text(lexer, token, random))?;
        }
        let start = 1 + mode;
        // A token that always loses at the very end can still come before something skipped.
        let last = self.last_distances.as_ref().map(|all| &all[pattern as usize]);
        let last = last.filter(|it| is_last && it.contains_key(&start));
        let distances = last.unwrap_or(&self.distances[pattern as usize]);
        let wander = random.as_mut().map_or(0, |random| random.below(WANDER));
        let (mut text, mut state, mut distance) = (Vec::new(), start, *distances.get(&start)?);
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
