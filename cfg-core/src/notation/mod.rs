//! Readers. Each turns one notation into the [syntax tree](crate::syntax).

pub mod abnf;
mod bnf;
mod detect;
pub mod dsl;
mod extended;
mod gbnf;
mod iso;
mod nltk;
mod regex;
mod scanner;
pub(crate) mod textbook;
mod w3c;
mod yacc;

use std::fmt;
use std::str::FromStr;

pub(crate) use scanner::Scanner;

use crate::diagnostic::{Diagnostic, Level, closest};
use crate::source::Span;
use crate::syntax::{Definition, Name, Settings};

/// A way to write a grammar down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    /// The macro's language.
    Dsl,
    /// `S -> aSb | ε`, as course notes print it.
    Textbook,
    /// RFC 5234 and RFC 7405.
    Abnf,
    /// The EBNF of the W3C's recommendations, and of the REx parser generator.
    Ebnf,
    /// ISO/IEC 14977.
    IsoEbnf,
    /// `<name> ::= "text" <other>`.
    Bnf,
    /// yacc and Bison.
    Yacc,
    /// NLTK's CFG and PCFG.
    Nltk,
    /// llama.cpp's GBNF.
    Gbnf,
}

impl Notation {
    /// Every notation.
    pub const ALL: [Self; 9] = [
        Self::Dsl,
        Self::Textbook,
        Self::Abnf,
        Self::Ebnf,
        Self::IsoEbnf,
        Self::Bnf,
        Self::Yacc,
        Self::Nltk,
        Self::Gbnf,
    ];

    /// The name in `--from` and `#[format = "…"]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dsl => "dsl",
            Self::Textbook => "textbook",
            Self::Abnf => "abnf",
            Self::Ebnf => "ebnf",
            Self::IsoEbnf => "iso-ebnf",
            Self::Bnf => "bnf",
            Self::Yacc => "yacc",
            Self::Nltk => "nltk",
            Self::Gbnf => "gbnf",
        }
    }

    /// The notation that a file's extension and content suggest.
    pub fn detect(file_name: &str, text: &str) -> Self {
        detect::detect(file_name, text)
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Notation {
    /// The remedy.
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names = Self::ALL.map(Self::name);
        Self::ALL.into_iter().find(|it| it.name() == name).ok_or_else(|| {
            match closest(name, names) {
                Some(other) => format!("did you mean `{other}`?"),
                None => format!("choose from `{}`", names.join("`, `")),
            }
        })
    }
}

/// What a file says.
#[derive(Default)]
pub(crate) struct Reading {
    pub definitions: Vec<Definition>,
    /// For ABNF, whether each definition is written with `=/`.
    pub is_incremental: Vec<bool>,
    /// The start symbol, if it need not be the first rule.
    pub start: Option<Name>,
    /// What makes it skip white space, if it does so with no rule for that.
    pub white_space: Option<Span>,
    pub takes_tokens: bool,
    pub has_contextual_lexer: bool,
    /// Whether an error hides what some part defines and uses.
    pub is_incomplete: bool,
    pub diagnostics: Vec<Diagnostic>,
}

impl Reading {
    /// Says how something was read, where that may not be what its author meant.
    fn remark(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        let remark = Diagnostic::error(span, message).help(help);
        self.diagnostics.push(Diagnostic { level: Level::Warn, ..remark });
    }

    /// Reports text that could not be read at all.
    fn give_up(&mut self, error: Diagnostic) {
        self.diagnostics.push(error);
        self.is_incomplete = true;
    }
}

/// Reads a whole file.
pub(crate) fn read(notation: Notation, file: Scanner<'_>, settings: &Settings) -> Reading {
    match notation {
        Notation::Dsl => dsl::read_included(file, settings),
        Notation::Textbook => textbook::read(file, settings),
        Notation::Nltk => nltk::read(file),
        Notation::Abnf => abnf::read(file, settings),
        Notation::Ebnf => w3c::read(file, settings),
        Notation::IsoEbnf => iso::read(file, settings),
        Notation::Bnf => bnf::read(file, settings),
        Notation::Yacc => yacc::read(file),
        Notation::Gbnf => gbnf::read(file, settings),
    }
}
