//! The left-corner transform: no left recursion, at a polynomial cost.
//!
//! A *goal* is an entry, or a nonterminal that stands other than first in some rule. A goal `A` is
//! read from its first terminal upwards, and `A_after_X` derives what is left of it once its left
//! corner `X` has been read. For each left corner `B` of `A`:
//!
//! ```text
//! B -> a β    gives    A         -> a β A_after_B
//! B -> X β    gives    A_after_X ->   β A_after_B
//! ```
//!
//! Where `B` is `A` itself, each also comes without `A_after_A`, which is needed only if `A` is
//! left-recursive. So `E -> E "+" "n" | "n"` becomes
//!
//! ```text
//! E         -> "n"     | "n"     E_after_E
//! E_after_E -> "+" "n" | "+" "n" E_after_E
//! ```

use cfg_runtime::collections::Lists;

use super::Pipeline;
use super::steps::{Pass, Property, Reason};
use crate::grammar::analysis::{Closures, Rounds};
use crate::grammar::{Budget, Grammar, NonterminalId, Rule, TooManyRules};

const STEP: &str = "the left-corner transform";

struct Goal {
    symbol: NonterminalId,
    /// The goal itself comes first.
    corners: Rounds,
    is_left_recursive: bool,
}

impl Goal {
    /// Whether the goal can end with `corner`, and whether it can go on after it.
    fn endings(&self, corner: NonterminalId) -> [bool; 2] {
        [corner == self.symbol, corner != self.symbol || self.is_left_recursive]
    }
}

impl Pipeline<'_> {
    /// The grammar must be well-formed. Afterwards each rule of a goal begins with a terminal, and
    /// each other rule with a terminal or a goal. `S -> ε` stays.
    pub(super) fn transform_left_corners(mut self) -> Result<Self, TooManyRules> {
        let by_head = self.grammar.rules_by_head();
        let goals = goals(&self.grammar, &by_head, self.rule_limit)?;
        let Grammar { names, rules, .. } = &mut self.grammar;
        let old_rules = std::mem::take(rules);
        let mut rests = vec![NonterminalId(0); names.count()];
        for goal in &goals {
            if goal.corners.members().len() > 1 || goal.is_left_recursive {
                self.recorder.set(Property::LeftCornersOf(goal.symbol), || goal.corners.to_vec());
            }
            for &corner in goal.corners.members().iter().filter(|&&it| goal.endings(it)[1]) {
                let name = format!("{}_after_{}", names.brief(goal.symbol), names.brief(corner));
                rests[corner.index()] = names.add(&name);
            }
            for &corner in goal.corners.members() {
                let [ends, goes_on] = goal.endings(corner);
                let rest = [rests[corner.index()].into()];
                let tails = [ends.then_some(&[][..]), goes_on.then_some(&rest[..])];
                for old in by_head[corner.0].iter().map(|&rule| &old_rules[rule as usize]) {
                    let (head, read, reason): (_, _, fn(Rule) -> Reason) = match old.left_corner() {
                        None => (goal.symbol, &old.body[..], Reason::BeginsWith),
                        Some(first) => {
                            (rests[first.index()], &old.body[1..], Reason::ContinuesWith)
                        }
                    };
                    for tail in tails.into_iter().flatten() {
                        let rule = Rule { head, body: [read, tail].concat() };
                        self.recorder.explain(&rule, || reason(old.clone()));
                        rules.push(rule);
                    }
                }
            }
        }
        for old in &old_rules {
            self.recorder.explain(old, || match old.left_corner() {
                Some(_) => Reason::LeadingNonterminal,
                None => Reason::OnlyACorner(old.head),
            });
        }
        Ok(self.end(Pass::LeftCorners))
    }
}

/// Finds the goals and their left corners, unless their rules would pass the limit.
fn goals(grammar: &Grammar, by_head: &Lists<u32>, limit: usize) -> Result<Vec<Goal>, TooManyRules> {
    let mut is_goal = vec![false; grammar.names.count()];
    let later = grammar.rules.iter().flat_map(|rule| rule.body.iter().skip(1));
    for goal in later.filter_map(|it| it.nonterminal()).chain(grammar.entries.iter().copied()) {
        is_goal[goal.index()] = true;
    }
    let edges = grammar.rules.iter().filter_map(|rule| Some((rule.head.0, rule.left_corner()?)));
    let edges = Lists::group(grammar.names.count(), edges);
    let mut closures = Closures::new(&edges);

    let mut budget = Budget::new(limit, STEP);
    let mut goals = Vec::new();
    for symbol in grammar.nonterminals().into_iter().filter(|it| is_goal[it.index()]) {
        let corners = closures.of([symbol]);
        let is_left_recursive = corners.members().iter().any(|it| edges[it.0].contains(&symbol));
        let goal = Goal { symbol, corners, is_left_recursive };
        for &corner in goal.corners.members() {
            let copies = goal.endings(corner).into_iter().map(usize::from).sum();
            for &rule in &by_head[corner.0] {
                budget.spend(copies, grammar.rules[rule as usize].body.len())?;
            }
        }
        goals.push(goal);
    }
    Ok(goals)
}
