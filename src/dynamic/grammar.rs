//! A grammar that has been checked.

use std::fmt;
use std::prelude::rust_2024::*;

use cfg_core::check::{self, Checked, Loaded, Properties, forms};
use cfg_core::grammar::TooManyRules;
use cfg_core::grammar::analysis::TerminalSets;
use cfg_core::questions::ambiguity::QUICK_STEPS;
use cfg_core::questions::{classes, triangle};
use cfg_core::read::diagnostic::{self as inner, Level, Lint};
use cfg_core::read::limits::Overrides;
use cfg_core::read::link::Options;
use cfg_core::read::source::{File, Sources};
use cfg_core::write::{self, Unwritable};
use cfg_core::{questions, tables};
use cfg_runtime::Input;

use super::{Class, Diagnostic, Diagnostics, Form, Notation, Parser, Reader, on_own_stack};

/// A grammar with no error.
///
/// ```
/// use kasami::dynamic::{Grammar, Notation};
///
/// let grammar = Grammar::read("bits = 1*(\"0\" / \"1\")").unwrap();
/// assert_eq!(grammar.notation(), Notation::Abnf);
/// assert!(grammar.parser().unwrap().recognize("101").is_ok());
/// ```
#[derive(Clone)]
pub struct Grammar {
    checked: Checked,
    /// Not as [`Sources`], which cannot go to another thread.
    files: Vec<File>,
    notation: Notation,
    warnings: Diagnostics,
}

/// A nonterminal of a [`Grammar`], and what it can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Nonterminal<'g> {
    /// Its name.
    pub name: &'g str,
    /// Whether it derives ε.
    pub nullable: bool,
    /// Whether it derives some word.
    pub generating: bool,
    /// Whether it occurs in some derivation from an entry point.
    pub reachable: bool,
    /// Whether it occurs in the derivation of some sentence.
    pub useful: bool,
}

/// FIRST and FOLLOW of a nonterminal. A literal is given as its text, and a token as its name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Sets {
    /// The name of the nonterminal.
    pub name: String,
    /// The terminals that its words begin with. `None` is ε.
    pub first: Vec<Option<String>>,
    /// The terminals that come after it in a sentence. `None` is the end of the input.
    pub follow: Vec<Option<String>>,
}

impl Grammar {
    /// Reads the contents of a grammar file, in any notation. A [`Reader`] has the options.
    ///
    /// # Errors
    ///
    /// All the diagnostics, if any is an error.
    pub fn read(contents: impl AsRef<[u8]>) -> Result<Self, Diagnostics> {
        Reader::new().read(contents)
    }

    pub(super) fn new(loaded: Loaded) -> Result<Self, Diagnostics> {
        let Loaded { checked, notation, sources, mut diagnostics, .. } = loaded;
        questions::ask_as_the_macro_does(&checked, &mut diagnostics);
        let has_error = diagnostics.iter().any(inner::Diagnostic::is_error);
        let warnings = Diagnostics::new(diagnostics, &sources);
        if has_error {
            return Err(warnings);
        }
        let files = sources.files().to_vec();
        Ok(Self { checked, files, notation: Notation::of(notation), warnings })
    }

    /// The notation that it was read in.
    #[must_use]
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// What is doubtful about it, or was lost in converting it.
    #[must_use]
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// Its nonterminals, in order of definition.
    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal<'_>> {
        check::properties(&self.checked).into_iter().map(|Properties { name, holds, .. }| {
            let [nullable, generating, reachable, useful] = holds;
            Nonterminal { name, nullable, generating, reachable, useful }
        })
    }

    /// The terminals that no sentence has. A literal is given as its text, and a token as its name.
    #[must_use]
    pub fn useless_terminals(&self) -> Vec<String> {
        let terminals = &self.checked.lowered.grammar.terminals;
        check::useless_terminals(&self.checked)
            .iter()
            .map(|it| terminals[it.index()].plain())
            .collect()
    }

    /// FIRST and FOLLOW of each nonterminal outside tokens.
    ///
    /// # Errors
    ///
    /// If they have more members than the rule limit.
    pub fn sets(&self) -> Result<Vec<Sets>, Diagnostics> {
        let found = on_own_stack(|| {
            let sets = classes::sets(&self.checked, self.notation.inner())?;
            let rows = sets.rows.iter().filter(|it| it.is_written).map(|row| {
                let list = |of: &TerminalSets| sets.plain_set(of.of(row.id));
                Sets {
                    name: row.name.clone(),
                    first: list(&sets.first),
                    follow: list(&sets.follow),
                }
            });
            Ok(rows.collect())
        });
        found.map_err(|it| self.too_large(it))
    }

    /// The first conflict that keeps it out of a class, with an input that reaches it, or `None` if
    /// it is in the class.
    ///
    /// # Errors
    ///
    /// If deciding that passes the rule limit or the search limit.
    pub fn conflict(&self, class: Class) -> Result<Option<Diagnostic>, Diagnostics> {
        let (checked, class) = (&self.checked, class.inner());
        let steps = checked.linked.settings.limits.search.unwrap_or(QUICK_STEPS);
        let verdicts =
            on_own_stack(|| classes::classify(checked, &[class], self.notation.inner(), steps));
        let (_, verdict) = &verdicts.map_err(|it| self.too_large(it))?[0];
        match verdict.diagnostic(class, checked).map(|it| self.failure(it)) {
            Some(limit) if limit.iter().any(Diagnostic::is_limit) => Err(limit),
            conflict => Ok(conflict.into_iter().flatten().next()),
        }
    }

    /// The CYK table of any text: `table[n - 1][i]` names the nonterminals that derive the `n`
    /// characters or tokens from place `i` on. They are those of [`Form::Cnf`], unless the grammar
    /// has that form already.
    ///
    /// # Errors
    ///
    /// If the normal form passes the rule limit, or the splits of all the cells do.
    pub fn cyk_table(&self, text: &str) -> Result<Vec<Vec<Vec<String>>>, Diagnostics> {
        let tree = self.parser()?.0.parse(0, Input::Str(text)).ok();
        let letters = triangle::Letters::new(text.as_bytes(), tree.as_ref(), &self.checked);
        let cnf = triangle::rules(&self.checked).map_err(|it| self.too_large(it))?;
        let table = triangle::whole(&cnf, &letters, self.checked.rule_limit());
        let names =
            |cell: &triangle::Cell| cell.symbols.iter().map(|&it| cnf.names[it].into()).collect();
        Ok(table
            .map_err(|it| self.too_large(it))?
            .rows()
            .map(|row| row.map(names).collect())
            .collect())
    }

    /// Whether it has a form.
    #[must_use]
    pub fn is(&self, form: Form) -> bool {
        forms::violation(&self.checked, form.inner()).is_none()
    }

    /// A grammar with the same language in a form. It keeps weights where it can, and else warns.
    ///
    /// # Errors
    ///
    /// If that passes the rule limit.
    pub fn convert(&self, form: Form) -> Result<Self, Diagnostics> {
        let forms::Normalized { grammar, weights, weights_lost } =
            forms::normalize(&self.checked, form.inner(), None).map_err(|it| self.too_large(it))?;
        let notation = Notation::Dsl.inner();
        let written = write::write_rules(&self.checked, &grammar, weights.as_deref(), notation);
        let text = written.map_err(|it| self.unwritable(it))?.text;

        let rules = Some(self.checked.rule_limit());
        let limits = Overrides { rules, file_size: Some(text.len()), ..Overrides::default() };
        let mut options = Options { notation: Some(notation), limits, ..Options::default() };
        Lint::ALL.into_iter().for_each(|lint| options.levels.set(lint, Level::Allow));
        on_own_stack(|| {
            let mut loaded = check::load("converted", text.as_bytes(), &options);
            // Those levels are not the grammar's own, and must not be written out with it.
            let levels = &mut loaded.checked.linked.settings.levels;
            *levels = self.checked.linked.settings.levels;
            levels.set(Lint::Ambiguous, Level::Allow);
            if let Some(why) = &weights_lost {
                let lost = inner::Diagnostic::error(loaded.checked.linked.span, why.to_string());
                loaded.diagnostics.push(inner::Diagnostic { level: Level::Warn, ..lost });
            }
            Self::new(loaded)
        })
    }

    /// The grammar as text that reads back in.
    ///
    /// # Errors
    ///
    /// If the notation cannot express its language.
    pub fn write(&self, notation: Notation) -> Result<String, Diagnostics> {
        let written = on_own_stack(|| write::write_definitions(&self.checked, notation.inner()));
        written.map(|it| it.text).map_err(|it| self.unwritable(it))
    }

    /// A parser for its start symbol.
    ///
    /// # Errors
    ///
    /// If its normal form passes the rule limit.
    pub fn parser(&self) -> Result<Parser, Diagnostics> {
        tables::parser(&self.checked).map(Parser).map_err(|it| self.too_large(it))
    }

    fn too_large(&self, error: TooManyRules) -> Diagnostics {
        self.failure(error.at(self.checked.linked.span))
    }

    fn unwritable(&self, Unwritable { message, help }: Unwritable) -> Diagnostics {
        self.failure(inner::Diagnostic::error(self.checked.linked.span, message).help(help))
    }

    fn failure(&self, error: inner::Diagnostic) -> Diagnostics {
        let mut sources = Sources::default();
        self.files.iter().for_each(|file| _ = sources.add_file(file.clone()));
        Diagnostics::new([error], &sources)
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("notation", &self.notation).finish_non_exhaustive()
    }
}
