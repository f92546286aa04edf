//! A document that is written part by part, in one of three styles.

use std::io::{self, Write};

use super::table::Table;
use super::{Part, Phrase, Section, latex, markdown, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Text,
    Markdown,
    Latex,
}

/// What stands under one heading.
pub struct Topic {
    pub title: String,
    pub blocks: Vec<Block>,
}

pub enum Block {
    Line(Phrase),
    /// Lines in the grammar's notation.
    Listing(String),
    Table(Table),
}

pub struct Handout {
    style: Style,
    is_begun: bool,
}

impl Handout {
    pub fn new(style: Style) -> Self {
        Self { style, is_begun: false }
    }

    pub fn heading(&mut self, title: &str, out: &mut impl Write) -> io::Result<()> {
        match (std::mem::replace(&mut self.is_begun, true), self.style) {
            (false, Style::Latex) => writeln!(out, "{}\n", latex::PREAMBLE)?,
            (false, _) => {}
            (true, _) => writeln!(out)?,
        }
        match self.style {
            Style::Text => text::heading(title, out),
            Style::Markdown => markdown::heading(title, out),
            Style::Latex => latex::heading(title, out),
        }
    }

    pub fn section(&mut self, section: &Section, out: &mut impl Write) -> io::Result<()> {
        self.heading(&section.title, out)?;
        match self.style {
            Style::Text => text::section(section, out),
            Style::Markdown => markdown::section(section, out),
            Style::Latex => latex::section(section, out),
        }
    }

    pub fn topic(&mut self, topic: &Topic, out: &mut impl Write) -> io::Result<()> {
        self.heading(&topic.title, out)?;
        for (index, block) in topic.blocks.iter().enumerate() {
            if index > 0 && self.style == Style::Markdown {
                writeln!(out)?;
            }
            match self.style {
                Style::Text => text::block(block, out),
                Style::Markdown => markdown::block(block, out),
                Style::Latex => latex::block(block, out),
            }?;
        }
        Ok(())
    }

    /// An item of a list that is numbered up to `last`.
    pub fn item(
        &self,
        [number, last]: [usize; 2],
        phrase: &[Part],
        out: &mut impl Write,
    ) -> io::Result<()> {
        match self.style {
            Style::Text => {
                writeln!(out, "  {number:0$}  {1}", last.to_string().len(), text::plain(phrase))
            }
            Style::Markdown => writeln!(out, "{number}. {}", markdown::prose(phrase)),
            Style::Latex => writeln!(out, "\\entry{{{number}.\\quad {}}}", latex::prose(phrase)),
        }
    }

    pub fn end(self, out: &mut impl Write) -> io::Result<()> {
        match self.style {
            Style::Latex if self.is_begun => writeln!(out, "\n\\end{{document}}"),
            _ => Ok(()),
        }
    }
}
