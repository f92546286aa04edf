//! Steps as a whole LaTeX document, which needs only the base packages.

use std::io::{self, Write};

use super::{NO_CHANGE, Part, Section, join};
use crate::console::escape::latex;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{iftex}
% A character beyond ASCII. pdfTeX shows the code of one that it does not know.
\newcommand{\unichar}[2]{\ifPDFTeX\ifcsname u8:\detokenize{#2}\endcsname#2\else[U+#1]\fi\else#2\fi}
\newcommand{\entry}[1]{\par\hangindent=4em\hspace*{1.5em}#1\par}
\setlength{\parindent}{0pt}
\raggedright
\begin{document}";

fn code(text: &str) -> String {
    format!("\\texttt{{{}}}", latex(text))
}

fn prose(phrase: &[Part]) -> String {
    join(phrase, latex, code)
}

pub fn write(sections: impl Iterator<Item = Section>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{PREAMBLE}")?;
    for section in sections {
        writeln!(out, "\n\\subsection*{{{}}}", latex(&section.title))?;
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
        let Some(grammar) = &section.grammar else {
            writeln!(out, "\\smallskip {NO_CHANGE}")?;
            continue;
        };
        if section.edits().next().is_some() {
            writeln!(out, "\\smallskip Grammar:")?;
        }
        for line in grammar.lines() {
            writeln!(out, "\\entry{{{}}}", code(line))?;
        }
    }
    writeln!(out, "\n\\end{{document}}")
}
