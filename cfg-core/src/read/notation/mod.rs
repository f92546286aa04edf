//! Readers. Each turns one notation into the [syntax tree](crate::read::syntax).

pub mod abnf;
pub(crate) mod antlr;
mod container;
mod detect;
pub mod dsl;
mod ebnf;
mod extended;
pub(crate) mod gbnf;
mod nltk;
mod probabilities;
mod regex;
mod scanner;
pub(crate) mod textbook;
mod yacc;

pub(crate) use container::Container;
pub(crate) use ebnf::implied_meaning;
pub(crate) use scanner::Scanner;

use crate::read::diagnostic::{Diagnostic, Level};
use crate::read::source::Span;
use crate::read::syntax::{
    Convention, Definition, LexerOptions, Name, Notation, Settings, Template,
};

impl Notation {
    /// The notation that a file's extension and content suggest.
    pub fn detect(file_name: &str, text: &str) -> Self {
        detect::detect(file_name, text)
    }
}

/// What a file says.
#[derive(Default)]
pub(crate) struct Reading {
    pub definitions: Vec<Definition>,
    pub templates: Vec<Template>,
    /// Rules that count only if nothing else defines their names.
    pub defaults: Vec<Definition>,
    /// What its signs were taken to mean, in a notation that has dialects.
    pub conventions: Vec<Convention>,
    /// For ABNF, whether each definition is written with `=/`.
    pub is_incremental: Vec<bool>,
    /// The start symbol, if it need not be the first rule.
    pub start: Option<Name>,
    /// What makes it skip white space, if it does so with no rule for that.
    pub white_space: Option<Span>,
    pub takes_tokens: bool,
    pub lexer: LexerOptions,
    /// Whether an error hides what some part defines and uses.
    pub is_incomplete: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// Warnings that the macro gives only if the grammar sets the level of `notation`.
    pub hints: Vec<Diagnostic>,
}

impl Reading {
    /// Says how something was read, where that may not be what its author meant.
    fn remark(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        let remark = Diagnostic::error(span, message).help(help);
        self.diagnostics.push(Diagnostic { level: Level::Warn, ..remark });
    }

    /// Like [`Self::remark`], for a reading that a crate may rely on while it denies warnings.
    fn hint(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        let hint = Diagnostic::error(span, message).help(help);
        self.hints.push(Diagnostic { level: Level::Warn, ..hint });
    }

    /// Reports text that could not be read at all.
    fn give_up(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
        self.is_incomplete = true;
    }
}

/// Reads a whole file.
fn read(notation: Notation, file: Scanner<'_>, settings: &Settings) -> Reading {
    match notation {
        Notation::Dsl => dsl::read_included(file, settings),
        Notation::Textbook => textbook::read(file, settings),
        Notation::Nltk => nltk::read(file),
        Notation::Abnf => abnf::read(file, settings),
        Notation::Ebnf | Notation::IsoEbnf | Notation::Bnf => ebnf::read(notation, file, settings),
        Notation::Yacc => yacc::read(file),
        Notation::Gbnf => gbnf::read(file, settings),
        Notation::Antlr => unreachable!("linking reads it, with the files that it names"),
    }
}
