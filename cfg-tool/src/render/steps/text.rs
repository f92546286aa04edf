//! Steps for a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{NO_CHANGE, Part, Section, join};
use crate::console::escape::visible;

/// One long rule does not push all the reasons to the right.
const MAX_RULE_WIDTH: usize = 40;

pub fn plain(phrase: &[Part]) -> String {
    join(phrase, visible, visible)
}

pub fn write(sections: impl Iterator<Item = Section>, out: &mut impl Write) -> io::Result<()> {
    for (index, section) in sections.enumerate() {
        writeln!(out, "{}{}", if index > 0 { "\n" } else { "" }, section.title)?;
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
        let Some(grammar) = &section.grammar else {
            writeln!(out, "  {NO_CHANGE}")?;
            continue;
        };
        if section.edits().next().is_some() {
            writeln!(out, "  grammar:")?;
        }
        for line in grammar.lines() {
            writeln!(out, "    {}", visible(line))?;
        }
    }
    Ok(())
}
