//! What holds for a whole file.

use std::collections::HashSet;

use crate::read::syntax::Notation;

/// What may stand between a rule's name and its right side. None begins a later one.
pub(super) const DEFINING_SIGNS: [&str; 14] =
    ["::==", "::=", ":==", ":=", "::", ":", "=>", "=", "-->", "->", "→", "⟶", "<-", "←"];

/// What a backslash is in a string.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Backslash {
    Escape,
    Plain,
    /// The strings end in the same places either way.
    Open,
}

#[derive(Clone)]
pub(super) struct Dialect {
    pub notation: Notation,
    /// The defining sign of most rules.
    pub sign: &'static str,
    /// The names that have rules. None is known while the file is surveyed.
    pub names: HashSet<String>,
    /// The words on right sides, but for those that begin a bracket.
    pub mentions: HashSet<String>,
    pub backslash: Backslash,
    /// Whether `(* *)` may hold another.
    pub nests_comments: bool,
    /// Whether `/* */` may.
    pub nests_c_comments: bool,
    /// Whether some `[ ]` can only be a class.
    pub has_classes: bool,
    /// Whether some `[ ]` can only be an option.
    pub has_options: bool,
    pub has_bars: bool,
    pub has_strings: bool,
    /// The characters that some string is just one of.
    pub quoted_signs: HashSet<char>,
    /// Whether a word with no rule is a terminal, as it is where names are in angle brackets.
    pub words_are_text: bool,
    /// Whether it is BNF with no quotes, in which most signs are terminals too.
    pub is_bare: bool,
    /// Whether commas part the items of a sequence, so that spaces need not.
    pub has_commas: bool,
}

impl Dialect {
    /// What to assume of a file before it has been seen.
    pub fn new(notation: Notation) -> Self {
        Self {
            notation,
            sign: "::=",
            names: HashSet::new(),
            mentions: HashSet::new(),
            backslash: Backslash::Open,
            nests_comments: notation == Notation::IsoEbnf,
            nests_c_comments: false,
            has_classes: false,
            has_options: false,
            has_bars: true,
            has_strings: true,
            quoted_signs: HashSet::new(),
            words_are_text: false,
            is_bare: false,
            has_commas: false,
        }
    }

    pub fn is_w3c(&self) -> bool {
        self.notation == Notation::Ebnf && self.sign == "::="
    }

    pub fn is_iso(&self) -> bool {
        self.notation == Notation::IsoEbnf
    }

    pub fn is_bnf(&self) -> bool {
        self.notation == Notation::Bnf
    }

    /// Whether it is BNF in which any sign may be meant as a terminal.
    pub fn is_classic(&self) -> bool {
        self.is_bnf() && self.words_are_text
    }

    /// Whether a sign is in quotes somewhere. Outside them, it is then hardly a terminal.
    pub fn is_quoted(&self, sign: &str) -> bool {
        sign.chars().all(|it| self.quoted_signs.contains(&it))
    }

    /// Whether a sign that can mean nothing else is a terminal, rather than a mistake.
    pub fn allows_bare_signs(&self) -> bool {
        self.words_are_text || !self.has_strings
    }
}
