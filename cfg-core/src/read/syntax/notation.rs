//! The notations, by name.

use std::fmt;
use std::str::FromStr;

use crate::read::diagnostic::closest;

/// A way to write a grammar down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    /// The macro's language.
    Dsl,
    /// `S -> aSb | ε`, as course notes print it.
    Textbook,
    /// RFC 5234 and RFC 7405.
    Abnf,
    /// The EBNF of the W3C's recommendations, and of the REx parser generator. One reader takes
    /// this, the next two, and their mixtures.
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
    /// ANTLR 4.
    Antlr,
}

/// What a sign was taken to mean in one file of BNF or EBNF.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Convention {
    /// The sign, such as `[ ]`, or a few words for what has no one spelling.
    pub sign: &'static str,
    /// Such as `option`.
    pub meaning: &'static str,
}

impl Notation {
    /// Every notation.
    pub const ALL: [Self; 10] = [
        Self::Dsl,
        Self::Textbook,
        Self::Abnf,
        Self::Ebnf,
        Self::IsoEbnf,
        Self::Bnf,
        Self::Yacc,
        Self::Nltk,
        Self::Gbnf,
        Self::Antlr,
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
            Self::Antlr => "antlr",
        }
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
