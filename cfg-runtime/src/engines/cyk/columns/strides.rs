//! Steps of two bytes. Each look-up waits for the one before, so half as many take half as long.
//!
//! A row has a cell for each pair of classes. That pays where few rows are in use and no frame comes
//! or goes, as in many short words of a regular language.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::transitions::{PUSH, State, Transitions, UNKNOWN};

const MOST_CLASSES: usize = 48;
const MOST_BYTES: usize = 1 << 20;
/// So many bytes are read one at a time first, since a row takes as long to make as many words to read.
const FIRST_BYTES: usize = 1 << 14;

#[derive(Clone, Default)]
pub(super) struct Strides {
    /// A row is the state, and then the row after each pair of classes.
    cells: Vec<u32>,
    rows: HashMap<State, u32>,
    /// For each byte, its class's offset in a row as the first of two, and as the second.
    offsets: Vec<[u16; 2]>,
    /// The latest start, and its row.
    start: Option<(State, u32)>,
    bytes_seen: usize,
}

impl Strides {
    /// Reads pairs of bytes for as long as both steps are cached and keep the frames. Returns the state
    /// after them, and how many bytes they are.
    #[inline]
    pub fn follow(
        &mut self,
        transitions: &Transitions,
        state: State,
        bytes: &[u8],
        class_of: &[u8; 256],
    ) -> (State, usize) {
        let known = self.start.filter(|it| it.0 == state).map(|it| it.1);
        let Some(mut row) = known.or_else(|| self.begin(transitions, state, bytes.len(), class_of))
        else {
            return (state, 0);
        };
        let (pairs, mut read) = (bytes.as_chunks::<2>().0, 0);
        loop {
            let (cells, offsets) =
                (&self.cells[..], self.offsets.first_chunk::<256>().expect("it has begun"));
            while let Some(&[first, second]) = pairs.get(read) {
                let offset = usize::from(offsets[usize::from(first)][0])
                    + usize::from(offsets[usize::from(second)][1]);
                // The offset comes first, as it does not wait for the pair before.
                match cells[offset..][row as usize] {
                    UNKNOWN => break,
                    next => (row, read) = (next, read + 1),
                }
            }
            if pairs
                .get(read)
                .and_then(|&pair| self.learn(transitions, row, pair, class_of))
                .is_none()
            {
                return (self.cells[row as usize], 2 * read);
            }
        }
    }

    #[inline(never)]
    fn begin(
        &mut self,
        transitions: &Transitions,
        state: State,
        len: usize,
        class_of: &[u8; 256],
    ) -> Option<u32> {
        self.bytes_seen = self.bytes_seen.saturating_add(len);
        let width = transitions.class_count;
        (self.bytes_seen > FIRST_BYTES && width <= MOST_CLASSES).then_some(())?;
        if self.offsets.is_empty() {
            self.offsets = class_of.map(|it| [1 + u16::from(it) * width as u16, it.into()]).into();
        }
        self.start = Some((state, self.row(state, width)?));
        self.start.map(|it| it.1)
    }

    #[inline(never)]
    fn learn(
        &mut self,
        transitions: &Transitions,
        row: u32,
        pair: [u8; 2],
        class_of: &[u8; 256],
    ) -> Option<()> {
        let [first, second] = pair.map(usize::from);
        let step = |state, byte: usize| {
            Some(transitions.cell(state, class_of[byte].into())).filter(|&it| it < PUSH)
        };
        let next = self
            .row(step(step(self.cells[row as usize], first)?, second)?, transitions.class_count)?;
        self.cells[row as usize + usize::from(self.offsets[first][0] + self.offsets[second][1])] =
            next;
        Some(())
    }

    fn row(&mut self, state: State, width: usize) -> Option<u32> {
        if !self.rows.contains_key(&state) && self.bytes() < MOST_BYTES {
            self.rows.insert(state, self.cells.len() as u32);
            self.cells.push(state);
            self.cells.extend(vec![UNKNOWN; width * width]);
        }
        self.rows.get(&state).copied()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.cells)
    }
}
