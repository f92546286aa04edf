//! Sets of letters that flow into one another. FIRST sets and lookaheads are both found this way.

use alloc::{collections::VecDeque, vec::Vec};

use crate::collections::BitSet;

const NONE: u32 = u32::MAX;

/// A set of letters.
#[derive(Clone, Copy)]
pub struct Letters<'a>(&'a [u64]);

impl Letters<'_> {
    /// Whether a letter is a member.
    pub fn contains(self, letter: u32) -> bool {
        self.0[letter as usize / 64] >> (letter % 64) & 1 != 0
    }

    /// A copy.
    pub fn to_set(self) -> BitSet {
        BitSet::from_words(self.0.iter().copied())
    }
}

#[derive(Clone, Copy)]
struct Node {
    latest_edge: u32,
    /// The set of the letters that are watched for in this one. If there are none it is this one,
    /// which has no letter that is new to it.
    watched: u32,
    is_pending: bool,
}

#[derive(Clone)]
pub(crate) struct Flow {
    width: usize,
    words: Vec<u64>,
    nodes: Vec<Node>,
    /// Where each leads, and the edge before it from the same set.
    edges: Vec<(u32, u32)>,
    /// The sets that have grown since they were passed on.
    pending: VecDeque<u32>,
    /// Whether a letter that was watched for has come.
    pub has_surprise: bool,
    pub work: u64,
}

impl Flow {
    pub fn new(letter_count: u32) -> Self {
        let width = (letter_count as usize).div_ceil(64);
        let (words, nodes, edges, pending) = Default::default();
        Self { width, words, nodes, edges, pending, has_surprise: false, work: 0 }
    }

    /// Growing would copy the sets, and touch twice the memory.
    pub fn with_room(mut self, sets: usize) -> Self {
        self.words.reserve((sets * self.width).min(1 << 16));
        self.nodes.reserve(sets);
        self.edges.reserve(sets);
        self
    }

    /// Adds empty sets, and returns the number of the first.
    pub fn add_sets(&mut self, count: usize) -> u32 {
        let first = self.nodes.len();
        let node = |watched| Node { latest_edge: NONE, watched, is_pending: false };
        self.nodes.extend((first as u32..(first + count) as u32).map(node));
        self.words.resize((first + count) * self.width, 0);
        self.work += (count * self.width) as u64;
        first as u32
    }

    pub fn get(&self, set: u32) -> Letters<'_> {
        Letters(&self.words[set as usize * self.width..][..self.width])
    }

    /// For a set that nothing has flowed out of yet.
    pub fn insert(&mut self, set: u32, letters: &[u32]) {
        for letter in letters {
            self.words[set as usize * self.width + *letter as usize / 64] |= 1 << (letter % 64);
        }
        self.work += letters.len() as u64 / 8;
    }

    /// Likewise.
    pub fn absorb(&mut self, set: u32, letters: Letters<'_>) {
        let words = &mut self.words[set as usize * self.width..];
        words.iter_mut().zip(letters.0).for_each(|(word, more)| *word |= more);
    }

    /// From now on, `to` has all that `from` has.
    pub fn link(&mut self, from: u32, to: u32) {
        let latest = &mut self.nodes[from as usize].latest_edge;
        self.edges.push((to, core::mem::replace(latest, self.edges.len() as u32)));
        self.pour(from, to);
    }

    pub fn watch(&mut self, set: u32, letter: u32) {
        if self.nodes[set as usize].watched == set {
            self.nodes[set as usize].watched = self.add_sets(1);
        }
        self.insert(self.nodes[set as usize].watched, &[letter]);
    }

    #[inline(always)]
    fn pour(&mut self, from: u32, to: u32) {
        let (node, words) = (&mut self.nodes[to as usize], &mut self.words[..]);
        let [from_row, row, watched_row] =
            [from, to, node.watched].map(|it| it as usize * self.width);
        let (mut all_fresh, mut watched) = (0, 0);
        for word in 0..self.width {
            let fresh = words[from_row + word] & !words[row + word];
            (all_fresh, watched) = (all_fresh | fresh, watched | fresh & words[watched_row + word]);
            words[row + word] |= fresh;
        }
        self.has_surprise |= watched != 0;
        // An edge that comes later takes all that is there then.
        if all_fresh != 0
            && node.latest_edge != NONE
            && !core::mem::replace(&mut node.is_pending, true)
        {
            self.pending.push_back(to);
        }
        self.work += 1 + self.width as u64 / 8;
    }

    /// Lets everything flow. Returns false if its work passes `most_work` first.
    pub fn settle(&mut self, most_work: u64) -> bool {
        while self.work <= most_work {
            let Some(from) = self.pending.pop_front() else { return true };
            self.nodes[from as usize].is_pending = false;
            let mut edge = self.nodes[from as usize].latest_edge;
            while let Some(&(to, earlier)) = self.edges.get(edge as usize) {
                self.pour(from, to);
                edge = earlier;
            }
        }
        false
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.words) + size_of_val(&*self.nodes) + size_of_val(&*self.edges)
    }
}
