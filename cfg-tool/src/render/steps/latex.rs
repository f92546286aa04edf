//! Steps as a whole LaTeX document, which needs only the base packages.

use std::io::{self, Write};

use itertools::Itertools;

use super::handout::Block;
use super::table::Slice;
use super::{NO_CHANGE, Part, Section};
use crate::console::escape::latex;

pub const PREAMBLE: &str = r"\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{iftex}
\usepackage{array,longtable}
% Columns then line up after one run.
\setcounter{LTchunksize}{500}
\renewcommand{\arraystretch}{1.3}
% A character beyond ASCII. pdfTeX shows the code of one that it does not know.
\newcommand{\unichar}[2]{\ifPDFTeX\ifcsname u8:\detokenize{#2}\endcsname#2\else[U+#1]\fi\else#2\fi}
\newcommand{\entry}[1]{\par\hangindent=4em\hspace*{1.5em}#1\par}
\setlength{\parindent}{0pt}
\raggedright
\begin{document}";

fn code(text: &str) -> String {
    format!("\\texttt{{{}}}", latex(text))
}

pub fn prose(phrase: &[Part]) -> String {
    let part = |part: &Part| match part {
        Part::Words(text) => latex(text),
        Part::Code(text) | Part::Quoted(text) => code(text),
        Part::Marked(text) => format!("\\underline{{{}}}", code(text)),
    };
    phrase.iter().map(part).collect()
}

pub fn heading(title: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\\subsection*{{{}}}", latex(title))
}

pub fn section(section: &Section, out: &mut impl Write) -> io::Result<()> {
    for set in &section.sets {
        writeln!(out, "\\smallskip The set \\emph{{{}}}:", prose(&set.name))?;
        for (round, number) in set.rounds.iter().zip(1..) {
            writeln!(out, "\\entry{{round {number}: {}}}", code(round))?;
        }
    }
    for (heading, edits) in section.edits() {
        writeln!(out, "\\smallskip {heading}:")?;
        for edit in edits {
            writeln!(out, "\\entry{{{}\\quad({})}}", code(&edit.rule), prose(&edit.reason))?;
        }
    }
    if let Some(alphabet) = &section.alphabet {
        line(alphabet, out)?;
    }
    let Some(grammar) = &section.grammar else {
        writeln!(out, "\\smallskip {NO_CHANGE}")?;
        return Ok(());
    };
    if section.edits().next().is_some() {
        writeln!(out, "\\smallskip Grammar:")?;
    }
    listing(grammar, out)
}

pub fn block(block: &Block, out: &mut impl Write) -> io::Result<()> {
    /// The characters in a line of small typewriter type.
    const ROOM: usize = 76;
    match block {
        Block::Line(phrase) => line(phrase, out),
        Block::Listing(text) => listing(text, out),
        Block::Table(table) => table.slices(ROOM, 3).iter().try_for_each(|it| slice(it, out)),
    }
}

fn line(phrase: &[Part], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "\\smallskip {}\\par", prose(phrase))
}

fn listing(text: &str, out: &mut impl Write) -> io::Result<()> {
    text.lines().try_for_each(|line| writeln!(out, "\\entry{{{}}}", code(line)))
}

fn slice(Slice { widths, rows }: &Slice<'_>, out: &mut impl Write) -> io::Result<()> {
    /// Wider columns break their lines.
    const NARROW: usize = 24;
    let column = |&width: &usize| match width {
        ..=NARROW => "l|".into(),
        _ => format!(">{{\\raggedright\\arraybackslash}}p{{{:.1}pt}}|", 4.3 * width as f64),
    };
    writeln!(
        out,
        "{{\\footnotesize\\begin{{longtable}}[l]{{|{}}}\\hline",
        widths.iter().map(column).join("")
    )?;
    for row in rows {
        writeln!(out, r"{} \\\hline", row.iter().map(|it| prose(it)).join(" & "))?;
    }
    writeln!(out, "\\end{{longtable}}}}")
}
