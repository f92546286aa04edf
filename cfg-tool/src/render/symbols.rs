//! What `check` says of every grammar: the properties of its symbols, and its forms.

use std::io::{self, Write};

use cfg_core::check::{PROPERTIES, Properties, forms, properties, useless_terminals};
use cfg_core::grammar::passes::Form;
use cfg_core::grammar::{Symbol, TerminalId};
use cfg_core::read::syntax::Convention;
use cfg_core::write::Speller;
use itertools::Itertools;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::steps::handout::{Block, Topic};
use super::steps::table::Table;
use super::steps::{Part, words};
use crate::console::escape;
use crate::load::loaded::Loaded;

pub struct Summary<'a> {
    loaded: &'a Loaded,
    symbols: Vec<Properties<'a>>,
    useless_terminals: Vec<TerminalId>,
    forms: Vec<&'static str>,
}

fn yes_or_no(holds: bool) -> &'static str {
    if holds { "yes" } else { "no" }
}

/// The terminals in the grammar's notation, or `None` if there are none.
pub fn listed(terminals: &[TerminalId], loaded: &Loaded) -> Option<String> {
    terminals.first()?;
    let speller = Speller::new(&loaded.checked.lowered.grammar, loaded.notation);
    Some(terminals.iter().map(|&it| speller.symbol(Symbol::Terminal(it))).join(" "))
}

impl<'a> Summary<'a> {
    pub fn new(loaded: &'a Loaded) -> Self {
        let checked = &loaded.checked;
        let forms = Form::LISTED.into_iter().filter(|&it| forms::violation(checked, it).is_none());
        let forms = forms.map(Form::name).collect();
        Self {
            loaded,
            symbols: properties(checked),
            useless_terminals: useless_terminals(checked),
            forms,
        }
    }

    /// What was only partly read has no properties to speak of.
    pub fn empty(loaded: &'a Loaded) -> Self {
        Self { loaded, symbols: Vec::new(), useless_terminals: Vec::new(), forms: Vec::new() }
    }

    fn conventions(&self) -> &[Convention] {
        &self.loaded.checked.linked.conventions
    }

    fn forms(&self) -> String {
        if self.forms.is_empty() { "none".into() } else { self.forms.join(", ") }
    }

    pub fn add_to(&self, object: &mut Value) {
        for (index, property) in PROPERTIES.into_iter().enumerate() {
            object[property] =
                self.symbols.iter().filter(|it| it.holds[index]).map(|it| it.name).collect();
        }
        let terminals = &self.loaded.checked.lowered.grammar.terminals;
        object["useless_terminals"] =
            self.useless_terminals.iter().map(|it| terminals[it.index()].plain()).collect();
        object["forms"] = json!(self.forms);
        if !self.conventions().is_empty() {
            let convention = |it: &Convention| json!({ "sign": it.sign, "meaning": it.meaning });
            object["conventions"] = self.conventions().iter().map(convention).collect();
        }
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        self.write_table(out)?;
        writeln!(out)?;
        if let Some(terminals) = listed(&self.useless_terminals, self.loaded) {
            writeln!(out, "useless terminals: {}", escape::visible(&terminals))?;
        }
        writeln!(out, "notation: {}", self.loaded.notation)?;
        if let Some(width) = self.conventions().iter().map(|it| it.sign.width()).max() {
            writeln!(out, "conventions:")?;
            for it in self.conventions() {
                writeln!(out, "  {:width$}  {}", it.sign, it.meaning)?;
            }
        }
        writeln!(out, "forms: {}", self.forms())
    }

    fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        const MAX_WIDTH: usize = 60;
        let rows =
            self.symbols.iter().map(|it| (escape::visible(it.name), it.holds.map(yes_or_no)));
        let rows = [("symbol".to_owned(), PROPERTIES)].into_iter().chain(rows).collect_vec();
        let width = rows.iter().map(|it| it.0.width()).max().unwrap_or(0).min(MAX_WIDTH);
        for (name, cells) in rows {
            let padding = " ".repeat(width.saturating_sub(name.width()));
            let cells = cells.iter().zip(PROPERTIES);
            let cells = cells.map(|(cell, heading)| format!("{cell:0$}", heading.len())).join("  ");
            writeln!(out, "{name}{padding}  {}", cells.trim_end())?;
        }
        Ok(())
    }

    pub fn topic(&self) -> Topic {
        let row = |first, cells: [&str; 4]| {
            [first].into_iter().chain(cells.map(words)).map(|it| vec![it]).collect_vec()
        };
        let rows =
            self.symbols.iter().map(|it| row(Part::Code(it.name.into()), it.holds.map(yes_or_no)));
        let table = Table { header: row(words("symbol"), PROPERTIES), rows: rows.collect() };
        let useless = listed(&self.useless_terminals, self.loaded);
        let useless = useless.map(|it| vec![words("Useless terminals: "), Part::Code(it)]);
        let lines = useless.into_iter().chain([vec![words(format!("Forms: {}", self.forms()))]]);
        let blocks = [Block::Table(table)].into_iter().chain(lines.map(Block::Line));
        Topic { title: "Symbols".into(), blocks: blocks.collect() }
    }
}
