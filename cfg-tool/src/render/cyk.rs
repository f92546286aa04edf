//! The CYK table for a handout, and as JSON.

use cfg_core::grammar::{Grammar, NonterminalId};
use cfg_core::questions::triangle::{Cell, Letters, Table};
use cfg_core::write::Speller;
use itertools::Itertools;
use serde_json::Value;

use super::steps::handout::Block;
use super::steps::{Part, Phrase, separated, table, words};
use crate::console::escape;

pub const EMPTY_WORD: &str =
    "The empty word has no triangle: it is a sentence if the start symbol is nullable.";

/// What stands at the head of a column.
pub fn label(letters: &Letters<'_>, index: usize) -> String {
    escape::shortened(&escape::visible_bytes(letters.text(index)).replace(' ', "␣"), 24)
}

pub fn blocks(table: &Table, letters: &Letters<'_>, speller: &Speller) -> Vec<Block> {
    if letters.count() == 0 {
        return vec![Block::Line(vec![words(EMPTY_WORD)])];
    }
    let phrase = |cell: &Cell| -> Phrase {
        let part = |it: &NonterminalId| match cell.in_parse.contains(it) {
            true => Part::Marked(speller.symbol(*it)),
            false => Part::Code(speller.symbol(*it)),
        };
        if cell.symbols.is_empty() {
            vec![words("∅")]
        } else {
            separated(cell.symbols.iter().map(part), " ")
        }
    };
    let labels = (0..letters.count()).map(|it| vec![Part::Code(label(letters, it))]);
    let header = [vec![words("length")]].into_iter().chain(labels).collect();
    let rows = table.rows().zip(1..).map(|(cells, length): (_, usize)| {
        [vec![words(length.to_string())]].into_iter().chain(cells.map(phrase)).collect_vec()
    });
    let legend = "A cell holds what derives the stretch that begins in its column. Marked symbols are in a parse.";
    vec![
        Block::Table(table::Table { header, rows: rows.collect() }),
        Block::Line(vec![words(legend)]),
    ]
}

pub fn json(table: &Table, cnf: &Grammar) -> Value {
    let names = |cell: &Cell| Value::from_iter(cell.symbols.iter().map(|&it| &cnf.names[it]));
    table.rows().map(|cells| Value::from_iter(cells.map(names))).collect()
}
