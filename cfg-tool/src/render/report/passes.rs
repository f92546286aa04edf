//! Each pass of a conversion, as the grammar before and after it.

use std::collections::HashSet;

use cfg_core::grammar::Grammar;
use cfg_core::grammar::passes::{Change, Step};
use cfg_core::write::Speller;
use itertools::Itertools;
use maud::{Markup, html};

use super::{clipped, omitted};
use crate::console::message::counted;
use crate::render::steps::{Edit, Part, Set, alphabet, changes_rules};

/// The alternatives on one side of a pass.
const MAX_RULES: usize = 400;
/// The sets, rounds and reasons in one list.
const MAX_LISTED: usize = 60;

pub fn passes(original: &Grammar, steps: &[Step], speller: &Speller) -> Markup {
    let befores = [original].into_iter().chain(steps.iter().map(|it| &it.grammar));
    let as_removed = |body| html! { del { (body) } };
    let as_added = |body| html! { ins { (body) } };
    html! {
        @for ((step, before), number) in steps.iter().zip(befores).zip(1..) {
            details.card.pass open[changes_rules(step) && before.rules.len() <= MAX_LISTED] {
                summary {
                    strong { (number) ". " (step.pass.name()) }
                    @if !step.removed.is_empty() {
                        span.badge.no { (step.removed.len()) " removed" }
                    }
                    @if !step.added.is_empty() { span.badge.yes { (step.added.len()) " added" } }
                    @if !changes_rules(step) { span.badge.off { "no change" } }
                }
                (sets(step, speller))
                @if let Some(alphabet) = alphabet(step, speller) { p { (phrase(&alphabet)) } }
                @if changes_rules(step) {
                    .sides {
                        (side("Before", before, &step.removed, speller, as_removed))
                        (side("After", &step.grammar, &step.added, speller, as_added))
                        (reasons("Removed", &step.removed, speller))
                        (reasons("Added", &step.added, speller))
                    }
                }
            }
        }
    }
}

pub fn phrase(parts: &[Part]) -> Markup {
    html! {
        @for part in parts {
            @match part {
                Part::Words(words) => (words),
                Part::Code(code) | Part::Quoted(code) => code { (clipped(code)) },
                Part::Marked(code) => mark { code { (clipped(code)) } },
            }
        }
    }
}

fn sets(step: &Step, speller: &Speller) -> Markup {
    // A closure of one member says nothing.
    let sets = step.sets.iter().filter(|it| step.sets.len() == 1 || it.rounds.len() > 1);
    let sets = sets.collect_vec();
    html! {
        ul {
            @for set in sets.iter().take(MAX_LISTED).map(|it| Set::new(it, speller)) {
                li {
                    (phrase(&set.name)) ": "
                    @for (index, round) in set.rounds.iter().enumerate().take(MAX_LISTED) {
                        @if index > 0 { span.muted { " then " } }
                        code { (clipped(round)) }
                    }
                    (omitted(set.rounds.len(), MAX_LISTED, "round"))
                }
            }
        }
        (omitted(sets.len(), MAX_LISTED, "set"))
    }
}

/// A grammar with its changed rules marked. Of a large one, only those are listed.
fn side(
    title: &str,
    grammar: &Grammar,
    changes: &[Change],
    speller: &Speller,
    mark: fn(String) -> Markup,
) -> Markup {
    let changed: HashSet<_> = changes.iter().map(|it| &it.rule).collect();
    let is_large = grammar.rules.len() > MAX_RULES;
    let rules = grammar.rules.iter().filter(|it| !is_large || changed.contains(it));
    let mut rules = rules.take(MAX_RULES).collect_vec();
    rules.sort_by_key(|it| grammar.rank(it.head));
    html! {
        div {
            h4 {
                (title) " "
                span.muted {
                    (counted(grammar.rules.len(), "rule"))
                    @if is_large {
                        ", showing " (rules.len()) " of the " (changes.len()) " that change"
                    }
                }
            }
            pre {
                @for rules in rules.chunk_by(|a, b| a.head == b.head) {
                    span {
                        (clipped(&speller.symbol(rules[0].head))) " " (speller.arrow())
                        @for (index, rule) in rules.iter().enumerate() {
                            (if index > 0 { " | " } else { " " })
                            @let body = clipped(&speller.body(&rule.body));
                            @if changed.contains(rule) { (mark(body)) } @else { (body) }
                        }
                    }
                }
            }
        }
    }
}

fn reasons(title: &str, changes: &[Change], speller: &Speller) -> Markup {
    html! {
        div {
            @if !changes.is_empty() {
                h4 { (title) }
                dl {
                    @for edit in changes.iter().take(MAX_LISTED).map(|it| Edit::new(it, speller)) {
                        dt { code { (clipped(&edit.rule)) } }
                        dd.muted { (phrase(&edit.reason)) }
                    }
                }
                (omitted(changes.len(), MAX_LISTED, "rule"))
            }
        }
    }
}
