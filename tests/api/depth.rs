//! Nothing recurses on the depth of the input.
//!
//! Each grammar comes twice. The second is ambiguous, which sends the parse to the chart.

use std::fmt::{self, Write};

/// Counts what is written to it.
struct Tally(usize);

impl Write for Tally {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

macro_rules! on_a_small_stack {
    ($name:ident, $input:expr, $height:expr, $($rules:tt)*) => {
        #[test]
        fn $name() {
            kasami::cfg! {
                grammar deterministic { Start -> "!" S; $($rules)* }
                #[allow(redundant)]
                grammar ambiguous { Start -> "!" S | "!" S; $($rules)* }
            }
            let job = || {
                let input = format!("!{}", $input);
                on_a_small_stack!(@check deterministic::parse(&input).unwrap(), input, $height);
                on_a_small_stack!(@check ambiguous::parse(&input).unwrap(), input, $height);
                let forest = ambiguous::forest(&input).unwrap();
                assert_eq!(forest.count(), 2);
                assert!(forest.best() == ambiguous::parse(&input).unwrap());
            };
            std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
        }
    };
    (@check $tree:expr, $input:expr, $height:expr) => {
        let tree = $tree;
        assert_eq!(tree.node().fold(|_, below| below.max().map_or(0, |it: usize| it + 1)), $height);
        let mut tally = Tally(0);
        write!(tally, "{tree} {tree:?}").unwrap();
        assert!(tally.0 > 2 * $input.len());
        drop(tree);
    };
}

on_a_small_stack!(nesting, "(".repeat(200_000) + &")".repeat(200_000), 200_001, S -> "(" S ")" | ε;);
on_a_small_stack!(leaning_left, "x".repeat(1_000_000), 1_000_001, S -> S "x" | ε;);
on_a_small_stack!(leaning_right, "x".repeat(1_000_000), 1_000_001, S -> "x" S | ε;);
on_a_small_stack!(flat, "x".repeat(1_000_000), 2, S -> "x"*;);
