//! Options, repetitions and separated lists.
//!
//! Each form has one derivation for each number of items, which keeps tree counts right.

use itertools::Itertools;

use super::{Bodies, Helper, Lowering, Origin};
use crate::grammar::counting::Blocks;
use crate::grammar::{NonterminalId, Repetition, Symbol};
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
            Count::Range { min, max } => {
                let known = self.lowered.grammar.rules.len();
                let is_lazy = repeat.is_lazy && max != Some(min);
                let list = self.counted(Repetition { item, min, max, is_lazy });
                self.count_rules_from(known, span)?;
                list
            }
            Count::Separated { ref separator, may_be_empty, may_trail } => {
                let separator = Some(self.symbol(separator)?);
                let bodies = vec![vec![one], vec![ITSELF, separator, one]];
                if !may_be_empty {
                    return Ok(self.helper(Origin::List, item, "list", bodies));
                }
                let item = self.helper(Origin::ListPart, item, "list", bodies).into();
                self.note_occurrence(item, span, Vec::new());
                if may_trail {
                    let bodies = vec![vec![], vec![Some(item)], vec![Some(item), separator]];
                    return Ok(self.helper(Origin::List, item, "trailing", bodies));
                }
                let option = Repetition { item, min: 0, max: Some(1), is_lazy: false };
                self.marked(option, Origin::List, "opt", vec![vec![], vec![Some(item)]])
            }
        })
    }

    fn counted(&mut self, repetition: Repetition) -> NonterminalId {
        let Repetition { item, min, max, .. } = repetition;
        let suffix = match (min, max) {
            (0, Some(1)) => "opt".into(),
            (0, None) => "star".into(),
            (1, None) => "plus".into(),
            (_, None) => format!("min{min}"),
            (0, Some(max)) if !repetition.is_wide() => format!("max{max}"),
            (_, Some(max)) if min == max => format!("x{min}"),
            (_, Some(max)) => format!("{min}to{max}"),
        };
        let most = max.unwrap_or(min);
        let mut bodies = match repetition.is_wide() {
            true => vec![self.in_blocks(item, min, most)],
            false => self.one_by_one(item, min, most),
        };
        // `X{2,}` is `R -> X X | R X`.
        bodies.extend(max.is_none().then(|| vec![ITSELF, Some(item)]));
        let origin = if (min, max) == (0, Some(1)) { Origin::Option } else { Origin::List };
        self.marked(repetition, origin, &suffix, bodies)
    }

    /// `X{1,3}` is `R -> X U2`, with `U2 -> ε | X U1` and `U1 -> ε | X`. Unlike blocks, this never
    /// keeps a parser from following `X X` beside it.
    fn one_by_one(&mut self, item: Symbol, min: u32, max: u32) -> Bodies {
        let mut rest = None;
        for most in 1..=max - min {
            let bodies = vec![vec![], [item].into_iter().chain(rest).map(Some).collect_vec()];
            if most == max {
                return bodies;
            }
            rest = Some(self.helper(Origin::ListPart, item, &format!("max{most}"), bodies).into());
        }
        vec![std::iter::repeat_n(item, min as usize).chain(rest).map(Some).collect_vec()]
    }

    fn in_blocks(&mut self, item: Symbol, min: u32, max: u32) -> Vec<Option<Symbol>> {
        let define = |suffix: String, bodies| {
            Some(self.helper(Origin::ListPart, item, &suffix, bodies).into())
        };
        Blocks::new(Some(item), define).between(min, max)
    }

    fn marked(
        &mut self,
        repetition: Repetition,
        origin: Origin,
        suffix: &str,
        bodies: Bodies,
    ) -> NonterminalId {
        let helper = Helper { is_lazy: repetition.is_lazy, ..Helper::new(origin, bodies) };
        let symbol = self.shared(helper, repetition.item, suffix);
        self.lowered.marks.repetitions.insert(symbol, repetition);
        symbol
    }
}
