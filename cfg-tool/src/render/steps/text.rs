//! Steps for a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::handout::Block;
use super::table::Slice;
use super::{NO_CHANGE, Part, Section};
use crate::console::escape::visible;

/// One long rule does not push all the reasons to the right.
const MAX_RULE_WIDTH: usize = 40;

pub fn plain(phrase: &[Part]) -> String {
    let part = |part: &Part| match part {
        Part::Words(text) | Part::Code(text) => visible(text),
        Part::Quoted(text) => format!("`{}`", visible(text)),
        Part::Marked(text) => format!("[{}]", visible(text)),
    };
    phrase.iter().map(part).collect()
}

pub fn heading(title: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}", visible(title))
}

pub fn section(section: &Section, out: &mut impl Write) -> io::Result<()> {
    for set in &section.sets {
        writeln!(out, "  {}:", plain(&set.name))?;
        for (round, number) in set.rounds.iter().zip(1..) {
            writeln!(out, "    round {number}: {}", visible(round))?;
        }
    }
    let widths = section.edits().flat_map(|it| it.1).map(|it| it.rule.width());
    let width = widths.filter(|&it| it <= MAX_RULE_WIDTH).max().unwrap_or(0);
    for (heading, edits) in section.edits() {
        writeln!(out, "  {}:", heading.to_lowercase())?;
        for edit in edits {
            let padding = " ".repeat(width.saturating_sub(edit.rule.width()));
            writeln!(out, "    {}{padding}  -- {}", visible(&edit.rule), plain(&edit.reason))?;
        }
    }
    if let Some(alphabet) = &section.alphabet {
        writeln!(out, "  {}", plain(alphabet))?;
    }
    let Some(grammar) = &section.grammar else {
        writeln!(out, "  {NO_CHANGE}")?;
        return Ok(());
    };
    if section.edits().next().is_some() {
        writeln!(out, "  grammar:")?;
    }
    listing(grammar, out)
}

pub fn block(block: &Block, out: &mut impl Write) -> io::Result<()> {
    const ROOM: usize = 98;
    match block {
        Block::Line(line) => writeln!(out, "  {}", plain(line)),
        Block::Listing(text) => listing(text, out),
        Block::Table(table) => {
            table.slices(ROOM, 2).iter().enumerate().try_for_each(|(index, it)| {
                write!(out, "{}", if index > 0 { "\n" } else { "" })?;
                slice(it, out)
            })
        }
    }
}

fn listing(text: &str, out: &mut impl Write) -> io::Result<()> {
    text.lines().try_for_each(|line| writeln!(out, "    {}", visible(line)))
}

fn slice(Slice { widths, rows }: &Slice<'_>, out: &mut impl Write) -> io::Result<()> {
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().map(|it| plain(it)).zip(widths) {
            line += &format!("  {cell}{}", " ".repeat(width.saturating_sub(cell.width())));
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
