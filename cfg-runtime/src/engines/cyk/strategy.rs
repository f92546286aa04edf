//! The choices that the recognizer makes for speed alone.

use super::vector::VectorWidth;
use crate::collections::BitSet;
use crate::tables::indexed::Rules;

/// How to recognize. No choice changes a verdict; tests use them to hold the engines together.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strategy {
    /// Which engines run.
    pub engine: Engine,
    /// When columns push a frame, if that is not to go by the grammar.
    pub frames: Option<FrameShape>,
    /// The instructions for runs and for the chart.
    pub vectors: VectorWidth,
    /// Whether columns take two bytes in a step from the start, and not only once that pays.
    pub pairs_at_once: bool,
}

/// Which engines run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    /// Columns, then the chart if they grow wide or new ones keep coming.
    #[default]
    Both,
    /// Columns alone.
    Columns,
    /// The chart alone.
    Chart,
}

/// When a column is cut, and where. A context's distance is the fewest links that lead to it.
#[derive(Clone, Copy, Debug)]
pub struct FrameShape {
    /// A frame is pushed when some context is further away than this.
    pub depth: u8,
    /// The contexts up to this distance stay. At most `depth`.
    pub kept: u8,
}

impl FrameShape {
    /// Deeper columns push less often, but each level multiplies them by the places that a call can
    /// return to.
    pub(super) fn suiting(rules: &Rules) -> Self {
        const MOST_CONTEXTS: u32 = 16;
        let calls = (0..rules.first_bound).filter(|&it| !rules.firsts[it].is_empty());
        let (mut returns, mut count) = (BitSet::new(rules.symbol_count), 0);
        for pair in calls.flat_map(|it| &rules.by_left[it]) {
            count += u32::from(returns.insert(pair.right));
        }
        let depth = MOST_CONTEXTS.checked_ilog(count).unwrap_or(MOST_CONTEXTS).max(2) as u8;
        Self { depth, kept: (depth / 2).max(2) }
    }
}
