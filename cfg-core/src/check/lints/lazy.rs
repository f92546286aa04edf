//! Lazy repetition where it means nothing: outside tokens, and in a difference.

use itertools::Itertools;

use super::Linter;
use crate::check::lower::Origin;
use crate::grammar::analysis::TopDown;
use crate::read::diagnostic::{Diagnostic, Lint};
use crate::read::link::Input;

impl Linter<'_> {
    pub(super) fn misplaced_laziness(&mut self) {
        let marks = &self.lowered.marks;
        let holds_lazy = marks.holders_of_lazy(self.grammar);
        if !holds_lazy.contains(&true) {
            return;
        }
        let is_lexed = self.linked.input() == Input::Lexed;
        let is_outside = self.outside_tokens();
        let mut subtracted = TopDown::new(self.grammar);
        let operands = self.lowered.differences.iter().flat_map(|it| it.operands);
        subtracted.reach(operands.filter_map(|it| it.nonterminal()).collect_vec(), |_| true);
        let is_difference = |it| self.lowered.differences.iter().any(|other| other.symbol == it);

        for (helper, place) in self.helpers().into_iter().filter(|it| holds_lazy[it.0.index()]) {
            let owner = place.owner.index();
            let is_subtracted = place.is_in_difference || subtracted.reached[owner];
            let (area, help) = match is_subtracted {
                true => ("in a difference", "remove the `?`, or move this out of the difference"),
                false => ("outside a token", "remove the `?`, or put this in a `#[token]` rule"),
            };
            if marks.repetitions.get(&helper).is_some_and(|it| it.is_lazy) {
                let is_misplaced = !is_lexed || (is_outside[owner] && self.reachable[owner]);
                if is_subtracted || (is_misplaced && self.linked.antlr(place.owner).is_none()) {
                    let message = format!("a repetition cannot be lazy {area}");
                    let fault = Diagnostic::error(place.span, message).help(help);
                    self.diagnostics.push(fault.note("an optional repetition is written `(X+)?`"));
                }
            } else if (is_subtracted || !is_lexed)
                && self.lowered.origins[helper.index()] == Origin::Regex
                && !is_difference(helper)
            {
                let message = format!("a lazy quantifier has no effect {area}");
                let fault = Diagnostic::error(place.span, message)
                    .help(help)
                    .note("the pattern matches all that it would match if it were greedy");
                self.report(Lint::Tokens, place.owner, fault);
            }
        }
    }
}
