//! What holds a grammar: a plain file, Markdown, an RFC, JFLAP's XML, or a format that is not read.

mod blocks;
mod fences;
mod jflap;
mod unread;

use std::path::Path;

use blocks::Blocks;
use unread::Format;

use super::{Reading, Scanner, abnf, antlr, textbook};
use crate::read::diagnostic::Diagnostic;
use crate::read::syntax::{Notation, Settings};

/// How a file holds its grammar.
pub(crate) struct Container {
    pub notation: Notation,
    kind: Kind,
}

enum Kind {
    Plain,
    /// A `.bnf` or `.ebnf` file. Other tools' grammars are called so too.
    Named,
    Markdown(Blocks),
    Rfc,
    Jflap,
    Unread(&'static Format),
}

impl Container {
    /// `chosen` is the notation that the user gave. Such a file is never refused for its format.
    pub fn of(file_name: &str, text: &str, chosen: Option<Notation>) -> Self {
        let path = Path::new(file_name);
        let extension = path.extension().and_then(|it| it.to_str()).unwrap_or_default();
        let extension = &*extension.to_ascii_lowercase();
        let stem = path.file_stem().and_then(|it| it.to_str()).unwrap_or_default();
        let allows = |notation| chosen.is_none_or(|it| it == notation);
        let is_open = !names_notation(extension) && !antlr::is_antlr(text);

        if allows(Notation::Textbook) && (extension == "jff" || is_open && jflap::is_jflap(text)) {
            return Self { notation: Notation::Textbook, kind: Kind::Jflap };
        }
        if let Some(blocks) = Blocks::of(extension, text, chosen) {
            let detect =
                || blocks.notation().unwrap_or_else(|| detect(blocks.extension(), &blocks.text));
            return match blocks
                .unread_tag()
                .and_then(unread::by_extension)
                .filter(|_| chosen.is_none())
            {
                Some(format) => Self { notation: Notation::Textbook, kind: Kind::Unread(format) },
                None => {
                    Self { notation: chosen.unwrap_or_else(detect), kind: Kind::Markdown(blocks) }
                }
            };
        }
        let is_text = matches!(extension, "" | "txt" | "text");
        if allows(Notation::Abnf)
            && (is_open || extension == "abnf")
            && abnf::is_rfc(stem, text, is_text)
        {
            return Self { notation: Notation::Abnf, kind: Kind::Rfc };
        }
        let format = || {
            unread::by_extension(extension).or_else(|| unread::by_content(text).filter(|_| is_open))
        };
        let kind = match chosen.is_none().then(format) {
            Some(Some(format)) => Kind::Unread(format),
            Some(None) if matches!(extension, "bnf" | "ebnf") => Kind::Named,
            _ => Kind::Plain,
        };
        Self { notation: chosen.unwrap_or_else(|| detect(extension, text)), kind }
    }

    /// The part of `text` that is grammar. All of it stands at the same offsets.
    pub fn grammar<'a>(&'a self, text: &'a str) -> &'a str {
        match &self.kind {
            Kind::Markdown(blocks) => &blocks.text,
            _ => text,
        }
    }

    /// Whether a reader can take [`Self::grammar`] as it is.
    pub fn is_readable(&self) -> bool {
        !matches!(self.kind, Kind::Unread(_))
    }

    /// Warnings about what is left out of the grammar in `file`.
    pub fn remarks(&self, file: Scanner<'_>) -> Vec<Diagnostic> {
        match &self.kind {
            Kind::Markdown(blocks) => blocks.remarks(file),
            _ => Vec::new(),
        }
    }

    /// `file` holds [`Self::grammar`].
    pub fn read(&self, file: Scanner<'_>, settings: &Settings) -> Reading {
        match &self.kind {
            Kind::Plain => super::read(self.notation, file, settings),
            Kind::Named => {
                let reading = super::read(self.notation, file, settings);
                let has_errors = reading.diagnostics.iter().any(Diagnostic::is_error);
                let format = has_errors.then(|| unread::by_marks(file.rest())).flatten();
                format.map_or(reading, |it| it.refuse(file))
            }
            Kind::Markdown(blocks) => blocks.join(super::read(self.notation, file, settings), file),
            Kind::Rfc => abnf::read_rfc(file, settings),
            Kind::Jflap => jflap::read(file),
            Kind::Unread(format) => format.refuse(file),
        }
    }
}

/// Whether an extension says what notation, or what family of them, a file is in.
fn names_notation(extension: &str) -> bool {
    let named =
        "rs abnf bnf ebnf iso-ebnf isoebnf y yy ypp yxx yacc bison pcfg nltk gbnf g4 antlr antlr4";
    named.split(' ').any(|it| it == extension)
}

fn detect(extension: &str, text: &str) -> Notation {
    let notation = Notation::detect(&format!("grammar.{extension}"), text);
    let may_be_notes = match notation {
        Notation::Antlr => false,
        Notation::Textbook | Notation::Yacc if !matches!(extension, "tex" | "latex") => false,
        Notation::Dsl => !text.contains("->") && !text.contains('→') || text.contains("\\begin{"),
        Notation::Nltk => !text.contains("start"),
        _ => true,
    };
    let is_notes = may_be_notes && !names_notation(extension) && textbook::is_notes(text);
    if is_notes { Notation::Textbook } else { notation }
}
