//! `precedence`: an operator with no level, beside operators that have one.

use itertools::Itertools;

use super::Linter;
use crate::read::diagnostic::{Diagnostic, Lint};
use crate::read::syntax::Role;

impl Linter<'_> {
    pub(super) fn operators_without_level(&mut self) {
        for head in self.linked.with_role(Role::Rule) {
            let alternatives = &self.linked.definitions[head.index()].alternatives;
            let levels = alternatives.iter().filter_map(|it| Some(it.precedence?.level));
            let Some((loosest, tightest)) = levels.minmax().into_option() else { continue };
            if alternatives.iter().any(|it| it.yacc.is_some()) {
                continue;
            }
            let is_open = |&rule: &u32| {
                let body = &self.grammar.rules[rule as usize].body;
                [body.first(), body.last()].map(|it| body.len() > 1 && it == Some(&head.into()))
            };
            let edges = self.by_head[head.0].iter().map(is_open).collect_vec();
            let some_open = [0, 1].map(|side| edges.iter().any(|it| it[side]));
            for (alternative, is_open) in alternatives.iter().zip(edges) {
                // Two operators meet where one ends with an operand, and the other begins with one.
                let can_meet = (0..2).any(|side| is_open[side] && some_open[1 - side]);
                if can_meet && alternative.precedence.is_none() {
                    let message =
                        "this operator has no level, so it groups with the others in every way";
                    let help = format!(
                        "give it one, such as `#[left({})]` to bind tightest; the others have {}",
                        tightest.saturating_add(1),
                        if loosest == tightest {
                            loosest.to_string()
                        } else {
                            format!("{loosest} to {tightest}")
                        }
                    );
                    self.report(
                        Lint::Precedence,
                        head,
                        Diagnostic::error(alternative.span, message).help(help),
                    );
                }
            }
        }
    }
}
