//! The choices that the recognizer makes for speed alone.

use super::vector::VectorWidth;

/// How to recognize. No choice changes a verdict; tests use them to hold the engines together.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strategy {
    /// Which engines run.
    pub engine: Engine,
    /// When columns push a frame.
    pub frames: FrameShape,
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

/// Deeper columns push less often, but there are many times as many of them to cache.
impl Default for FrameShape {
    fn default() -> Self {
        Self { depth: 3, kept: 2 }
    }
}
