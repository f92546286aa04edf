//! CYK as it is taught, and with 64 splits at a time.

use std::hint::black_box;

use crate::contest::Contender;

/// A grammar in Chomsky normal form, without ε, that starts at symbol 0.
#[derive(Clone, Copy)]
pub struct Cnf {
    symbol_count: usize,
    leaves: &'static [(usize, u8)],
    pairs: &'static [(usize, usize, usize)],
}

/// `S -> S S | a`
pub const DENSE: Cnf = Cnf { symbol_count: 1, leaves: &[(0, b'a')], pairs: &[(0, 0, 0)] };
/// `E -> L E | a`, `L -> E P`, `P -> +`
pub const SUMS: Cnf =
    Cnf { symbol_count: 3, leaves: &[(0, b'a'), (2, b'+')], pairs: &[(0, 1, 0), (1, 0, 2)] };

pub fn textbook(grammar: Cnf) -> Contender<'static> {
    Contender::new("Textbook CYK", move |text| black_box(grammar).by_cells(text.as_bytes()))
}

pub fn word_parallel(grammar: Cnf) -> Contender<'static> {
    Contender::new("Word-parallel CYK", move |text| black_box(grammar).by_words(text.as_bytes()))
}

impl Cnf {
    /// Every length, start, split and rule, with no early exit.
    fn by_cells(&self, word: &[u8]) -> bool {
        let n = word.len();
        let cell = |len: usize, start: usize, symbol: usize| {
            ((len - 1) * n + start) * self.symbol_count + symbol
        };
        let mut table = vec![false; n * n * self.symbol_count];
        for (start, &letter) in word.iter().enumerate() {
            for &(head, terminal) in self.leaves {
                table[cell(1, start, head)] |= terminal == letter;
            }
        }
        for len in 2..=n {
            for start in 0..=n - len {
                for split in 1..len {
                    for &(head, left, right) in self.pairs {
                        if table[cell(split, start, left)]
                            && table[cell(len - split, start + split, right)]
                        {
                            table[cell(len, start, head)] = true;
                        }
                    }
                }
            }
        }
        n > 0 && table[cell(n, 0, 0)]
    }

    /// Keeps the ends of each start and the starts of each end as bits. A rule applies if the ends
    /// of its left child meet the starts of its right one, and the first word that says so is enough.
    fn by_words(&self, word: &[u8]) -> bool {
        let n = word.len();
        let width = n / 64 + 1;
        let row = |position: usize, symbol: usize| (position * self.symbol_count + symbol) * width;
        let mut ends = vec![0_u64; row(n + 1, 0)];
        let mut starts = ends.clone();
        for (end, &letter) in (1..).zip(word) {
            let mark = |ends: &mut [u64], starts: &mut [u64], symbol, start: usize| {
                ends[row(start, symbol) + end / 64] |= 1 << (end % 64);
                starts[row(end, symbol) + start / 64] |= 1 << (start % 64);
            };
            for &(head, _) in self.leaves.iter().filter(|leaf| leaf.1 == letter) {
                mark(&mut ends, &mut starts, head, end - 1);
            }
            for start in (0..end - 1).rev() {
                for &(head, left, right) in self.pairs {
                    let words = start / 64..=end / 64;
                    let lefts = &ends[row(start, left)..][words.clone()];
                    let rights = &starts[row(end, right)..][words];
                    if lefts.iter().zip(rights).any(|(left, right)| left & right != 0) {
                        mark(&mut ends, &mut starts, head, start);
                    }
                }
            }
        }
        starts[row(n, 0)] & 1 != 0
    }
}
