//! Reading a grammar from text, or building it from rules.

use std::format;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::prelude::rust_2024::*;

use cfg_core::check;
use cfg_core::grammar::{Class, Terminal, spell_name};
use cfg_core::read::link::Options;

use super::{Diagnostics, Grammar, Level, Lint, Notation, on_own_stack};

/// How to read or build a [`Grammar`]. What is set here overrides the grammar's own attributes.
///
/// Text in the macro's language can raise its own limits with `#[limits]`. For a grammar that you do
/// not trust, set [`max_file_size`](Self::max_file_size), [`max_rules`](Self::max_rules) and
/// [`max_search`](Self::max_search).
///
/// ```
/// use kasami::dynamic::{Level, Lint, Reader, Symbol};
///
/// let reader = Reader::new().level(Lint::Unreachable, Level::Allow);
/// let read = reader.clone().file_name("number.abnf").read("number = 1*DIGIT").unwrap();
///
/// let digit = || Symbol::class(['0'..='9']);
/// let built = reader.build([("N", vec![digit()]), ("N", vec![Symbol::nonterminal("N"), digit()])]);
///
/// for grammar in [read, built.unwrap()] {
///     assert!(grammar.parser().unwrap().recognize("42").is_ok());
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    file_name: String,
    options: Options,
}

impl Reader {
    /// Detects the notation, has the macro's lint levels and limits, and opens no file.
    pub fn new() -> Self {
        Self {
            file_name: "grammar".into(),
            options: Options { opens_no_file: true, ..Options::default() },
        }
    }

    /// What diagnostics call the text. Its extension helps to detect the notation.
    pub fn file_name(mut self, name: impl Into<String>) -> Self {
        self.file_name = name.into();
        self
    }

    /// The notation, in place of detecting it.
    pub fn notation(mut self, notation: Notation) -> Self {
        self.options.notation = Some(notation.inner());
        self
    }

    /// The start symbol.
    pub fn start(mut self, name: impl Into<String>) -> Self {
        self.options.start = Some(name.into());
        self
    }

    /// Takes ABNF's numbers as bytes, not as characters.
    pub fn octets(mut self) -> Self {
        self.options.octets = true;
        self
    }

    /// The level of a lint.
    pub fn level(mut self, lint: Lint, level: Level) -> Self {
        self.options.levels.set(lint.inner(), level.inner());
        self
    }

    /// Lets `include!` open files, with relative paths starting at `directory`. It can then open any
    /// file, so leave this out for a grammar that you do not trust.
    pub fn include_from(mut self, directory: impl Into<PathBuf>) -> Self {
        (self.options.opens_no_file, self.options.directory) = (false, Some(directory.into()));
        self
    }

    /// The most bytes in a grammar file.
    pub fn max_file_size(mut self, bytes: usize) -> Self {
        self.options.limits.file_size = Some(bytes);
        self
    }

    /// The most groups that are open at once in a rule.
    pub fn max_nesting(mut self, groups: usize) -> Self {
        self.options.limits.nesting = Some(groups);
        self
    }

    /// The most rules after any pass.
    pub fn max_rules(mut self, rules: usize) -> Self {
        self.options.limits.rules = Some(rules);
        self
    }

    /// The most steps in the search for ambiguity.
    pub fn max_search(mut self, steps: u64) -> Self {
        self.options.limits.search = Some(steps);
        self
    }

    /// Reads the contents of a grammar file.
    ///
    /// # Errors
    ///
    /// All the diagnostics, if any is an error.
    pub fn read(&self, contents: impl AsRef<[u8]>) -> Result<Grammar, Diagnostics> {
        let contents = contents.as_ref();
        on_own_stack(|| Grammar::new(check::load(&self.file_name, contents, &self.options)))
    }

    /// Makes a grammar of plain rules, each a name and its right side. The first is the start.
    ///
    /// # Errors
    ///
    /// All the diagnostics, if any is an error. The line of each is the number of its rule, from 1.
    pub fn build<N: AsRef<str>, S: IntoIterator<Item = Symbol>>(
        &self,
        rules: impl IntoIterator<Item = (N, S)>,
    ) -> Result<Grammar, Diagnostics> {
        let mut text = String::new();
        for (head, body) in rules {
            let (mut symbols, mut declarations) = (String::new(), String::new());
            for Symbol { spelling, is_token } in body {
                symbols += &format!(" {spelling}");
                declarations.extend(is_token.then(|| format!(" extern {spelling};")));
            }
            text += &format!("{} ->{symbols} ();{declarations}\n", spell_name(head.as_ref()));
        }
        self.clone().notation(Notation::Dsl).read(text)
    }
}

impl Default for Reader {
    fn default() -> Self {
        Self::new()
    }
}

/// A part of a right side, for [`Reader::build`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    /// In the macro's language.
    spelling: String,
    is_token: bool,
}

impl Symbol {
    /// The rules with this name.
    #[must_use]
    pub fn nonterminal(name: &str) -> Self {
        Self { spelling: spell_name(name), is_token: false }
    }

    /// Exactly this text.
    #[must_use]
    pub fn text(text: &str) -> Self {
        Self { spelling: format!("{text:?}"), is_token: false }
    }

    /// Any one character of these ranges.
    pub fn class(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> Self {
        let class =
            Class::new(ranges.into_iter().map(|it| ((*it.start()).into(), (*it.end()).into())));
        Self { spelling: Terminal::class(class).to_string(), is_token: false }
    }

    /// A token, as if declared with `extern`.
    #[must_use]
    pub fn token(name: &str) -> Self {
        Self { is_token: true, ..Self::nonterminal(name) }
    }
}
