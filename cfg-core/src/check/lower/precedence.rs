//! Precedence and associativity, as a change to the grammar.
//!
//! An alternative of `E` is *open* on a side where it has `E` itself: infix on both, prefix on the
//! right, postfix on the left. An operator's left operand may have no looser operator open at its
//! right edge, however deep, and the same holds mirrored. Nothing else is ruled out, so a loose
//! prefix operator may follow a tight infix one, and each sentence keeps exactly one grouping.
//!
//! `E -> #[left(1)] E "+" E | #[left(2)] E "*" E | "n"` becomes
//!
//! ```text
//! E   -> E "+" E_2 | E_2 "*" E_3 | "n"
//! E_2 ->             E_2 "*" E_3 | "n"
//! E_3 ->                           "n"
//! ```

use std::collections::HashMap;

use itertools::Itertools;

use super::yacc::is_of_yacc;
use super::{Lowered, Origin};
use crate::grammar::{Budget, NonterminalId, Rule, TooManyRules};
use crate::read::diagnostic::Diagnostic;
use crate::read::link::Linked;
use crate::read::syntax::{Associativity, Definition, Role};

/// The loosest ranks that may be open at the left and right edge of an operand.
type Bounds = [usize; 2];

#[derive(Clone, Copy)]
struct Operator {
    /// The place of its level among the rule's levels.
    rank: usize,
    associativity: Associativity,
    is_open: [bool; 2],
}

/// Afterwards the trees are those that precedence allows. Only `nonassoc` removes sentences.
pub(crate) fn apply_precedence(
    linked: &Linked,
    mut lowered: Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered {
    let by_head = lowered.grammar.rules_by_head();
    let budget = &mut Budget::new(linked.settings.limits.rules, "applying precedence");
    for head in linked.with_role(Role::Rule) {
        let definition = &linked.definitions[head.index()];
        let has_operators = definition.alternatives.iter().any(|it| it.precedence.is_some());
        if !has_operators || is_of_yacc(definition) || lowered.is_broken(head) {
            continue;
        }
        let rules = &by_head[head.0];
        let written =
            rules.iter().map(|&it| lowered.grammar.rules[it as usize].clone()).collect_vec();
        let operators =
            operators(definition, lowered.grammar.names.brief(head), &written, diagnostics);
        if let Err(error) = add_operands(&mut lowered, rules, &written, &operators, budget) {
            diagnostics.push(error.at(definition.name.span));
            break;
        }
    }
    lowered
}

/// The operator that each alternative is, if it has a precedence.
fn operators(
    definition: &Definition,
    name: &str,
    rules: &[Rule],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Option<Operator>> {
    let marks = definition.alternatives.iter().filter_map(|it| it.precedence);
    let mut levels = marks.sorted_by_key(|it| it.level).collect_vec();
    levels.dedup_by_key(|it| it.level);
    let mut operators = Vec::new();
    for (alternative, Rule { head, body }) in definition.alternatives.iter().zip(rules) {
        operators.push(alternative.precedence.map(|precedence| {
            let rank = levels.partition_point(|it| it.level < precedence.level);
            let associativity = levels[rank].associativity;
            let is_open =
                [body.first(), body.last()].map(|it| body.len() > 1 && it == Some(&(*head).into()));
            if precedence.associativity != associativity {
                let (level, first, here) =
                    (precedence.level, associativity.name(), precedence.associativity.name());
                let message = format!("level {level} of `{name}` is both `{first}` and `{here}`");
                let help = format!(
                    "write `#[{first}({level})]`, or give this operator a level of its own"
                );
                diagnostics.push(Diagnostic::error(precedence.span, message).help(help));
            } else if is_open == [false; 2] {
                let message = format!(
                    "this precedence does nothing: the alternative is no operator on `{name}`"
                );
                let help = format!(
                    "an operator begins or ends with `{name}` itself, as in `{name} \"+\" {name}`"
                );
                diagnostics.push(Diagnostic::error(precedence.span, message).help(help));
            }
            Operator { rank, associativity, is_open }
        }));
    }
    operators
}

/// Rewrites the `written` rules, which have the indices `rules`, and adds a copy of their head for
/// each pair of bounds that occurs.
fn add_operands(
    lowered: &mut Lowered,
    rules: &[u32],
    written: &[Rule],
    operators: &[Option<Operator>],
    budget: &mut Budget,
) -> Result<(), TooManyRules> {
    let head = written[0].head;
    let name = lowered.grammar.names.brief(head).to_owned();
    let unary_ranks = [0, 1].map(|side| {
        let unary =
            operators.iter().flatten().filter(|it| it.is_open[side] && !it.is_open[1 - side]);
        unary.map(|operator| operator.rank).sorted().dedup().collect_vec()
    });
    let mut operands: HashMap<Bounds, NonterminalId> = HashMap::from([([0, 0], head)]);
    let mut pending = vec![([0, 0], head)];
    while let Some((bounds, operand)) = pending.pop() {
        for ((rule, &operator), &index) in written.iter().zip(operators).zip(rules) {
            let mut body = rule.body.clone();
            if let Some(Operator { rank, associativity, is_open }) = operator {
                if (0..2).any(|side| is_open[side] && rank < bounds[side]) {
                    continue;
                }
                for side in (0..2).filter(|&side| is_open[side]) {
                    let groups_here =
                        associativity == [Associativity::Left, Associativity::Right][side];
                    let mut inner = bounds;
                    inner[1 - side] = rank + usize::from(!groups_here);
                    let inner = tightened(inner, &unary_ranks);
                    let child = *operands.entry(inner).or_insert_with(|| {
                        let name = format!("{name}_{}", inner[0].max(inner[1]) + 1);
                        let child = lowered.add_nonterminal(&name, Origin::Operand(head));
                        pending.push((inner, child));
                        child
                    });
                    body[[0, rule.body.len() - 1][side]] = child.into();
                }
            }
            budget.spend(1, body.len())?;
            let origin = lowered.rule_origins[index as usize];
            if operand == head {
                lowered.grammar.rules[index as usize].body = body;
            } else {
                lowered.add_rule(Rule { head: operand, body }, origin);
            }
        }
    }
    Ok(())
}

/// The tightest bounds that allow the same trees, so that most grammars need one copy a level.
///
/// An infix operator at the root must satisfy both bounds, and those below it are tighter still.
/// So the lower bound matters only to operators that are open on its side alone.
fn tightened(mut bounds: Bounds, unary_ranks: &[Vec<usize>; 2]) -> Bounds {
    let side = usize::from(bounds[1] < bounds[0]);
    let ranks = &unary_ranks[side];
    let loosest = ranks.get(ranks.partition_point(|&rank| rank < bounds[side]));
    bounds[side] = loosest.map_or(bounds[1 - side], |&rank| rank.min(bounds[1 - side]));
    bounds
}
