//! Steps as CommonMark. Lists stand in for tables, whose cells cannot hold every code span.

use std::io::{self, Write};

use itertools::Itertools;

use super::{NO_CHANGE, Part, Section, join};
use crate::console::escape::{markdown, markdown_code, markdown_fence, visible};

fn prose(phrase: &[Part]) -> String {
    join(phrase, markdown, markdown_code)
}

pub fn write(sections: impl Iterator<Item = Section>, out: &mut impl Write) -> io::Result<()> {
    for (index, section) in sections.enumerate() {
        writeln!(out, "{}## {}\n", if index > 0 { "\n" } else { "" }, markdown(&section.title))?;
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
        match &section.grammar {
            None => writeln!(out, "{NO_CHANGE}")?,
            Some(grammar) => {
                let fence = markdown_fence(grammar, 3);
                writeln!(
                    out,
                    "{fence}text\n{}\n{fence}",
                    grammar.lines().map(visible).format("\n")
                )?;
            }
        }
    }
    Ok(())
}
