//! The CYK triangle. The page's script finds the splits of a cell from the cells and the rules.

use std::collections::BTreeMap;

use cfg_core::grammar::{Grammar, NonterminalId, Symbol};
use cfg_core::questions::triangle::{Letters, Stretch, Table, pair, stretches};
use cfg_core::write::Speller;
use maud::{Markup, html};
use serde_json::{Value, json};

use crate::console::escape;
use crate::render::cyk::{EMPTY_WORD, label};

const MAX_LETTERS: usize = 40;
/// More columns than this are set in smaller type.
const ROOMY_LETTERS: usize = 8;
/// The symbols of all cells, and the rules that put them there.
const MAX_ENTRIES: usize = 30_000;
const SYMBOLS_IN_A_CELL: usize = 4;
/// With more columns than this, a cell with long names shows only how many it has.
const NAMED_LETTERS: usize = 14;
const SHORT_NAME: usize = 3;

pub fn triangle(cnf: &Grammar, letters: &Letters<'_>, speller: &Speller) -> Markup {
    if letters.count() == 0 {
        return html! { p.remark { (EMPTY_WORD) } };
    }
    // Growing from a few letters keeps the cost of a table that is too full near the cap.
    let most = letters.count().min(MAX_LETTERS);
    let lens = (5..most).step_by(5).chain([most]);
    let tables = lens.map(|len| (len, Table::fill(cnf, letters, len)));
    let fits = |(_, it): &(_, Table)| it.entry_count() + it.used_rules.len() <= MAX_ENTRIES;
    let Some((len, mut table)) = tables.take_while(fits).last() else {
        return html! {
            p.remark {
                "The triangle is not drawn: it would have more than " (MAX_ENTRIES) " entries."
            }
        };
    };
    if len == letters.count() {
        table.mark_parses(cnf);
    }
    let view = View { cnf, letters, speller, table, len };
    html! {
        @if len < letters.count() {
            p.remark {
                "The triangle shows the first " (len) " of " (letters.count()) " "
                (if letters.are_tokens { "tokens" } else { "characters" })
                ". It is capped at " (MAX_LETTERS) " columns and " (MAX_ENTRIES) " entries."
            }
        }
        @if len > NAMED_LETTERS { p.muted { "A cell with long names shows how many it has." } }
        (view.markup())
    }
}

struct View<'a> {
    cnf: &'a Grammar,
    letters: &'a Letters<'a>,
    speller: &'a Speller,
    table: Table,
    len: usize,
}

impl View<'_> {
    fn name(&self, symbol: Symbol) -> String {
        escape::shortened(&escape::visible(&self.speller.symbol(symbol)), 60)
    }

    fn markup(&self) -> Markup {
        let len = self.len;
        html! {
            .cyk {
                .card.scroll {
                    table #triangle.compact[len > ROOMY_LETTERS] role="grid"
                        aria-label="CYK triangle" data-table=(self.data()) {
                        @for length in (1..=len).rev() {
                            tr {
                                th scope="row" title="Length" { (length) }
                                @for start in 0..=len - length {
                                    (self.cell((start, start + length)))
                                }
                            }
                        }
                        tr.letters {
                            th {}
                            @for index in 0..len {
                                th scope="col" {
                                    span { (label(self.letters, index)) } small { (index + 1) }
                                }
                            }
                        }
                    }
                }
                aside #splits.card aria-live="polite" {
                    noscript { "Turn scripts on to see the splits of a cell." }
                }
            }
        }
    }

    fn cell(&self, stretch: Stretch) -> Markup {
        let cell = self.table.cell(stretch);
        let symbols = cell.in_parse.iter().chain(cell.symbols.difference(&cell.in_parse));
        let is_long = |&it: &NonterminalId| self.name(it.into()).chars().count() > SHORT_NAME;
        let is_tally = self.len > NAMED_LETTERS && cell.symbols.iter().any(is_long);
        let shown = if is_tally { 0 } else { SYMBOLS_IN_A_CELL };
        let hidden = cell.symbols.len().saturating_sub(shown);
        html! {
            td.vacant[cell.symbols.is_empty()].tally[is_tally]
                #{ "cell-" (stretch.0) "-" (stretch.1) } role="gridcell" tabindex="-1" {
                @for &symbol in symbols.take(shown) {
                    @let name = escape::shortened(&self.name(symbol.into()), 16);
                    @if cell.in_parse.contains(&symbol) { b { (name) } } @else { span { (name) } }
                    " "
                }
                @if is_tally && !cell.in_parse.is_empty() { b { (hidden) } }
                @else if is_tally { (hidden) }
                @else if hidden > 0 { small { "+" (hidden) } }
                @if cell.symbols.is_empty() { "∅" }
            }
        }
    }

    /// The `Table` of `page.js`.
    fn data(&self) -> Value {
        let rules = || self.table.used_rules.iter().map(|&it| &self.cnf.rules[it as usize]);
        let names: BTreeMap<_, _> = rules().map(|it| (it.head.0, it.head)).collect();
        let names = names.into_iter().map(|(key, it)| (key.to_string(), self.name(it.into())));
        let pairs = rules().filter_map(|rule| {
            let (left, right) = pair(rule)?;
            Some(json!([rule.head.0, left.0, right.0]))
        });
        let cells = stretches(self.len).map(|(start, end)| {
            let cell = self.table.cell((start, end));
            let symbols = cell.symbols.iter().map(|&NonterminalId(number)| number);
            let rules = cell.terminal_rules.iter().map(|&it| &self.cnf.rules[it as usize]);
            let terminals = rules.map(|it| json!([it.head.0, self.name(it.body[0])]));
            let (symbols, terminals) = (Value::from_iter(symbols), Value::from_iter(terminals));
            (format!("{start}-{end}"), json!({ "symbols": symbols, "terminals": terminals }))
        });
        json!({
            "letters": Value::from_iter((0..self.len).map(|it| label(self.letters, it))),
            "separator": if self.letters.are_tokens { " " } else { "" },
            "names": Value::from_iter(names),
            "pairs": Value::from_iter(pairs),
            "cells": Value::from_iter(cells),
        })
    }
}
