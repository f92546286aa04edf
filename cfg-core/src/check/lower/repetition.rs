//! Options, repetitions and separated lists.
//!
//! Each form has one derivation for each number of items, which keeps tree counts right.

use itertools::Itertools;

use super::{Lowering, Origin};
use crate::grammar::{NonterminalId, Symbol};
use crate::read::diagnostic::Diagnostic;
use crate::read::source::Span;
use crate::read::syntax::{Count, Repeat};

/// In the right sides of a helper, the helper itself.
const ITSELF: Option<Symbol> = None;

impl<'l> Lowering<'l> {
    pub(super) fn repetition(
        &mut self,
        repeat: &'l Repeat,
        span: Span,
    ) -> Result<NonterminalId, Diagnostic> {
        // RFCs write `0<prose>` for nothing at all, so the item need not even be defined.
        if let Count::Range { max: Some(0), .. } = repeat.count {
            return Ok(self.helper(Origin::List, self.owner.into(), "none", vec![Vec::new()]));
        }
        let item = self.symbol(&repeat.item)?;
        let one = Some(item);
        Ok(match repeat.count {
            Count::Range { min: 0, max: Some(1) } => {
                self.helper(Origin::Option, item, "opt", vec![vec![], vec![one]])
            }
            // `X{2,}` is `R -> X X | R X`.
            Count::Range { min, max: None } => {
                self.reserve(min, span)?;
                let suffix = match min {
                    0 => "star".into(),
                    1 => "plus".into(),
                    _ => format!("min{min}"),
                };
                self.helper(
                    Origin::List,
                    item,
                    &suffix,
                    vec![vec![one; min as usize], vec![ITSELF, one]],
                )
            }
            Count::Range { min, max: Some(max) } => {
                self.reserve(max.saturating_add(max - min), span)?;
                self.bounded(item, min, max)
            }
            Count::Separated { ref separator, may_be_empty } => {
                let separator = Some(self.symbol(separator)?);
                let bodies = vec![vec![one], vec![ITSELF, separator, one]];
                if !may_be_empty {
                    return Ok(self.helper(Origin::List, item, "list", bodies));
                }
                let some = self.helper(Origin::ListPart, item, "list", bodies).into();
                self.note_occurrence(some, span, Vec::new());
                self.helper(Origin::List, some, "opt", vec![vec![], vec![Some(some)]])
            }
        })
    }

    /// `X{1,3}` is `R -> X U2`, with `U2 -> ε | X U1` and `U1 -> ε | X`.
    fn bounded(&mut self, item: Symbol, min: u32, max: u32) -> NonterminalId {
        let mut rest = None;
        for most in 1..=max - min {
            let bodies = vec![vec![], [item].into_iter().chain(rest).map(Some).collect_vec()];
            let suffix = format!("max{most}");
            if most == max {
                return self.helper(Origin::List, item, &suffix, bodies);
            }
            rest = Some(self.helper(Origin::ListPart, item, &suffix, bodies).into());
        }
        let body = std::iter::repeat_n(item, min as usize).chain(rest).map(Some).collect_vec();
        let suffix = if min == max { format!("x{min}") } else { format!("{min}to{max}") };
        self.helper(Origin::List, item, &suffix, vec![body])
    }
}
