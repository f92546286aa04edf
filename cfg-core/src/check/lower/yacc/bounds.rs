//! Which operators may stand at the edges of an operand.

use std::collections::BTreeSet;

use cfg_runtime::tables::Tie;

/// The left and the right edge, as indices.
pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// The level of a rule or a token, if it has one.
pub(super) type Level = Option<u32>;

/// The levels that may not stand at an edge: those of tokens on the left, and of rules on the right.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Bound {
    lowest: u32,
    beyond: u32,
}

impl Bound {
    /// For the edge of an operand that faces an operator of `level`, whose tie is given.
    pub fn facing(edge: usize, level: u32, tie: Tie) -> Self {
        let takes_ties = tie == Tie::Error || tie == [Tie::Reduce, Tie::Shift][edge];
        Self { lowest: 0, beyond: level.saturating_add(takes_ties.into()) }
    }

    pub fn only(level: u32) -> Self {
        Self { lowest: level, beyond: level.saturating_add(1) }
    }

    pub fn allows(self, level: Level) -> bool {
        level.is_none_or(|it| !(self.lowest..self.beyond).contains(&it))
    }
}

/// The levels at the edges of a nonterminal's operators.
#[derive(Default)]
pub(super) struct Operators {
    /// Those that are open on both sides: the level at each edge.
    pub infix: BTreeSet<[Level; 2]>,
    /// For each edge, the levels of all others there.
    pub others: [BTreeSet<Level>; 2],
}

impl Operators {
    /// The tightest bounds that allow the same trees, so that most grammars need one copy a level.
    /// `facing` is the bound that an operator with a level at one edge puts on its operand's other.
    pub fn tighten(
        &self,
        mut bounds: [Bound; 2],
        facing: impl Fn(usize, Level) -> Bound,
    ) -> [Bound; 2] {
        if bounds.iter().any(|it| it.lowest > 0) {
            return bounds;
        }
        for edge in [LEFT, RIGHT] {
            let is_allowed = |level: &Level| bounds[edge].allows(*level);
            let mut levels: BTreeSet<_> =
                self.others[edge].iter().copied().filter(is_allowed).collect();
            loop {
                let inner = levels.iter().map(|&level| facing(1 - edge, level));
                let loosest = inner.fold(bounds[1 - edge], Ord::min);
                let infix = self.infix.iter().filter(|it| loosest.allows(it[1 - edge]));
                let known = levels.len();
                levels.extend(infix.map(|it| it[edge]).filter(is_allowed));
                if levels.len() == known {
                    break;
                }
            }
            bounds[edge].beyond = levels.into_iter().flatten().next().unwrap_or(u32::MAX);
        }
        bounds
    }
}
