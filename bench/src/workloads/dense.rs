//! The worst case of CYK: every span is derived, by every split.

use super::Workload;
use crate::grammars::dense;
use crate::harness::{race, verdict};
use crate::report::{Report, Target, millis, table};

pub const WORKLOAD: Workload =
    Workload { name: "dense", title: "S -> S S | \"a\" beside a textbook CYK", run };

const LETTERS: usize = 2000;

fn run(report: &mut Report) {
    let grammar = Cnf { symbol_count: 1, leaves: vec![(0, b'a')], pairs: vec![(0, 0, 0)] };
    let grammar = std::hint::black_box(grammar);
    let ours = |text: &str| verdict(dense::Parser::new().recognize(text));
    let theirs = |text: &str| grammar.derives(text.as_bytes());
    for text in ["", "a", "b", "aaaaa", "aabaa"] {
        assert_eq!(ours(text), theirs(text), "the verdicts on {text:?} differ");
    }

    let text = "a".repeat(LETTERS);
    let [ours, theirs] = race(true, [&mut || ours(&text), &mut || theirs(&text)]);
    let ratio = report.judge(theirs.div_duration_f64(ours), Target::AtLeast(100.0));
    table(
        ["Letters", "kasami, cold", "Textbook CYK", "Ratio"],
        [[LETTERS.to_string(), millis(ours), millis(theirs), ratio]],
    );
}

/// A grammar in Chomsky normal form, without ε, that starts at symbol 0.
struct Cnf {
    symbol_count: usize,
    leaves: Vec<(usize, u8)>,
    pairs: Vec<(usize, usize, usize)>,
}

impl Cnf {
    /// CYK as it is taught: every length, start, split and rule, with no early exit.
    fn derives(&self, word: &[u8]) -> bool {
        let n = word.len();
        let cell = |len: usize, start: usize, symbol: usize| {
            ((len - 1) * n + start) * self.symbol_count + symbol
        };
        let mut table = vec![false; n * n * self.symbol_count];
        for (start, &letter) in word.iter().enumerate() {
            for &(head, terminal) in &self.leaves {
                table[cell(1, start, head)] |= terminal == letter;
            }
        }
        for len in 2..=n {
            for start in 0..=n - len {
                for split in 1..len {
                    for &(head, left, right) in &self.pairs {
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
}
