//! The rules as diagrams, and the properties of their symbols.

use std::collections::HashSet;

use cfg_core::check::{Checked, PROPERTIES, Properties};
use cfg_core::grammar::NonterminalId;
use cfg_core::read::syntax::{Definition, Role};
use itertools::Itertools;
use maud::{Markup, html};

use super::{clipped, omitted, railroad};

const MAX_DIAGRAMS: usize = 1000;
/// In all the diagrams together.
const MAX_BOXES: usize = 12_000;
const MAX_SYMBOLS: usize = 2000;
const MAX_USERS: usize = 12;

fn definition<'a>(checked: &'a Checked, symbol: &Properties<'_>) -> Option<&'a Definition> {
    checked.linked.definitions.get(symbol.id.index())
}

fn anchor(id: NonterminalId) -> String {
    format!("rule-{}", id.0)
}

fn link(id: NonterminalId, drawn: &HashSet<NonterminalId>) -> Option<String> {
    drawn.contains(&id).then(|| format!("#{}", anchor(id)))
}

/// The symbols that get a diagram.
fn drawn(checked: &Checked, symbols: &[Properties<'_>]) -> HashSet<NonterminalId> {
    let names = &checked.written.grammar.names;
    let defined = symbols.iter().filter_map(|it| Some((it.id, definition(checked, it)?)));
    let totals = defined.take(MAX_DIAGRAMS).scan(0, |boxes, (id, definition)| {
        *boxes += railroad::box_count(definition, names);
        (*boxes <= MAX_BOXES).then_some(id)
    });
    totals.collect()
}

pub fn diagrams(checked: &Checked, symbols: &[Properties<'_>]) -> Markup {
    let names = &checked.written.grammar.names;
    let drawn = drawn(checked, symbols);
    let link = |id| link(id, &drawn);
    let mentions = checked.written.occurrences.iter();
    let users = mentions.filter_map(|it| Some((it.symbol.nonterminal()?, it.owner)));
    let users = users.filter(|(used, user)| used != user).unique().into_group_map();
    let defined =
        symbols.iter().filter_map(|it| Some((it, definition(checked, it)?))).collect_vec();
    html! {
        (omitted(defined.len(), drawn.len(), "rule"))
        .diagrams { @for (symbol, definition) in defined.iter().take(drawn.len()) {
            article.card.rule id=(anchor(symbol.id)) data-name=(clipped(symbol.name)) {
                .badges { h3 { (clipped(symbol.name)) } (badges(checked, symbol)) }
                @if !definition.docs.is_empty() { p { (clipped(&definition.docs.join(" "))) } }
                .scroll { (railroad::diagram(definition, names, &link)) }
                @if let Some(users) = users.get(&symbol.id) {
                    p.muted {
                        "Used by "
                        @for (index, &user) in users.iter().enumerate().take(MAX_USERS) {
                            @if index > 0 { ", " }
                            a href=[link(user)] { code { (clipped(&names[user])) } }
                        }
                        @if users.len() > MAX_USERS { " and " (users.len() - MAX_USERS) " more" }
                    }
                }
            }
        } }
    }
}

fn badges(checked: &Checked, symbol: &Properties<'_>) -> Markup {
    let [is_nullable, is_generating, is_reachable, is_useful] = symbol.holds;
    let entry = checked.linked.entries.iter().position(|&it| it == symbol.id);
    html! {
        @if let Some(place) = entry {
            span.badge { (if place == 0 { "start" } else { "entry point" }) }
        }
        @if checked.linked.role(symbol.id) == Role::Token { span.badge { "token" } }
        @if checked.linked.role(symbol.id) == Role::Skip { span.badge { "skipped" } }
        @for mark in definition(checked, symbol).iter().flat_map(|it| it.marks.attributes()) {
            span.badge { (clipped(&mark)) }
        }
        @if is_nullable { span.badge.off { "nullable" } }
        @if !is_generating { span.badge.no { "not generating" } }
        @if !is_reachable { span.badge.no { "unreachable" } }
        @if is_generating && is_reachable && !is_useful { span.badge.no { "useless" } }
    }
}

pub fn table(checked: &Checked, symbols: &[Properties<'_>]) -> Markup {
    let drawn = drawn(checked, symbols);
    html! {
        (omitted(symbols.len(), MAX_SYMBOLS, "symbol"))
        .card.scroll { table.facts {
            thead { tr { th { "symbol" } @for name in PROPERTIES { th { (name) } } } }
            tbody { @for symbol in symbols.iter().take(MAX_SYMBOLS) {
                tr data-name=(clipped(symbol.name)) {
                    th scope="row" {
                        a href=[link(symbol.id, &drawn)] { code { (clipped(symbol.name)) } }
                    }
                    @for (holds, name) in symbol.holds.into_iter().zip(PROPERTIES) {
                        @if holds { td.yes { "yes" } }
                        @else if name == "nullable" { td.muted { "no" } }
                        @else { td.no { "no" } }
                    }
                }
            } }
        } }
    }
}
