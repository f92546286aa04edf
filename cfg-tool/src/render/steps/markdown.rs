//! Steps as CommonMark, with GitHub's tables.

use std::io::{self, Write};

use itertools::Itertools;

use super::handout::Block;
use super::{NO_CHANGE, Part, Phrase, Section};
use crate::console::escape::{markdown, markdown_code, markdown_fence, visible};

pub fn prose(phrase: &[Part]) -> String {
    join(phrase, markdown_code)
}

/// Readers differ on a `|` in a code span in a table, so such code is plain text there.
fn cell(phrase: &[Part]) -> String {
    join(phrase, |code| if code.contains('|') { markdown(code) } else { markdown_code(code) })
}

fn join(phrase: &[Part], code: fn(&str) -> String) -> String {
    let part = |part: &Part| match part {
        Part::Words(text) => markdown(text),
        Part::Code(text) | Part::Quoted(text) => code(text),
        Part::Marked(text) => format!("**{}**", code(text)),
    };
    phrase.iter().map(part).collect()
}

pub fn heading(title: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "## {}\n", markdown(title))
}

pub fn section(section: &Section, out: &mut impl Write) -> io::Result<()> {
    for set in &section.sets {
        writeln!(out, "The set *{}*, round by round:\n", prose(&set.name))?;
        for (round, number) in set.rounds.iter().zip(1..) {
            writeln!(out, "{number}. {}", markdown_code(round))?;
        }
        writeln!(out)?;
    }
    for (heading, edits) in section.edits() {
        writeln!(out, "{heading}:\n")?;
        for edit in edits {
            writeln!(out, "- {}: {}", markdown_code(&edit.rule), prose(&edit.reason))?;
        }
        writeln!(out)?;
    }
    if let Some(alphabet) = &section.alphabet {
        writeln!(out, "{}\n", prose(alphabet))?;
    }
    match &section.grammar {
        None => writeln!(out, "{NO_CHANGE}"),
        Some(grammar) => listing(grammar, out),
    }
}

pub fn block(block: &Block, out: &mut impl Write) -> io::Result<()> {
    match block {
        Block::Line(line) => writeln!(out, "{}", prose(line)),
        Block::Listing(text) => listing(text, out),
        Block::Table(table) => {
            let count = table.header.len();
            let line = |row: &[Phrase]| {
                row.iter().map(|it| cell(it)).pad_using(count, |_| String::new()).join(" | ")
            };
            writeln!(out, "| {} |\n|{}", line(&table.header), "---|".repeat(count))?;
            table.rows.iter().try_for_each(|row| writeln!(out, "| {} |", line(row)))
        }
    }
}

fn listing(text: &str, out: &mut impl Write) -> io::Result<()> {
    let fence = markdown_fence(text, 3);
    writeln!(out, "{fence}text\n{}\n{fence}", text.lines().map(visible).format("\n"))
}
