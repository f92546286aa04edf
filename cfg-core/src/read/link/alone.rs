//! A grammar from a file of its own, with no macro around it.

use std::path::{Path, PathBuf};

use super::files::{self, Directory, Files};
use super::{Linked, Linker, Unit};
use crate::read::diagnostic::{Diagnostic, Level, Levels, Lint};
use crate::read::limits::Overrides;
use crate::read::notation::dsl::{self, Choice};
use crate::read::notation::{Container, Scanner};
use crate::read::source::{File, Sources};
use crate::read::syntax::{Name, Notation, Settings};

/// How to load a grammar. What is set here overrides the grammar's own attributes.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The notation, if it is not to be detected.
    pub notation: Option<Notation>,
    /// The start symbol.
    pub start: Option<String>,
    /// Whether ABNF's numbers are bytes.
    pub octets: bool,
    /// A further spelling of ε in textbook notation.
    pub epsilon: Option<String>,
    /// Which grammar to take from a file that declares several.
    pub grammar: Option<String>,
    /// Lint levels.
    pub levels: Levels,
    /// Limits.
    pub limits: Overrides,
    /// Whether `include!` is refused.
    pub opens_no_file: bool,
    /// Where `include!` looks. Otherwise it is the nearest directory with a `Cargo.toml`, and for
    /// other files than Rust source, their own directory first.
    pub directory: Option<PathBuf>,
}

/// Reads the grammar in `bytes`, and gives its notation and any name that it declares.
pub(crate) fn link_alone(
    file_name: &str,
    bytes: &[u8],
    options: &Options,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Linked, Notation, Option<String>) {
    let origin = Scanner::new("", 0, false).span(0);
    let adjust = |settings: &mut Settings| {
        let start = options.start.clone().map(|text| Name { text, span: origin });
        settings.start = start.or(settings.start.take());
        settings.octets |= options.octets;
        settings.epsilon.clone_from(&options.epsilon);
        settings.levels = options.levels.or(settings.levels);
        settings.limits = options.limits.over(settings.limits);
    };
    let mut settings = Settings::default();
    adjust(&mut settings);

    let decoded = files::text(file_name, bytes, settings.limits, origin);
    let (text, is_guess) = decoded.as_ref().map_or(("", false), |it| (&it.text, it.is_guess));
    let container = Container::of(file_name, text, options.notation);
    let notation = container.notation;
    let (name, path) = (file_name.to_owned(), PathBuf::from(file_name));
    let file = sources.add_file(File { name, path, text: text.to_owned(), included_at: None });

    let mut name = None;
    let linked = if notation == Notation::Dsl && decoded.is_ok() && container.is_readable() {
        let rules = Scanner::new(container.grammar(text), file, false);
        let level = settings.levels.get(Lint::Notation).unwrap_or(Level::Warn);
        let remarks = container.remarks(rules).into_iter().filter(|_| level != Level::Allow);
        diagnostics.extend(remarks.map(|it| Diagnostic { level, ..it }));
        let is_rust = Path::new(file_name).extension().is_some_and(|it| it == "rs");
        let choice = Choice { is_rust, name: options.grammar.as_deref(), adjust: &adjust };
        match dsl::read_file(rules, &choice, diagnostics) {
            Ok((declared, document)) => {
                name = declared;
                let files = Search::new(file_name, is_rust, options);
                super::link(document, &files, sources, diagnostics)
            }
            Err(error) => Linker::failed(origin, settings, error, diagnostics),
        }
    } else if let Err(error) = decoded {
        Linker::failed(origin, settings, error, diagnostics)
    } else {
        // These have one start, so what it does not reach is worth a word. Standards have many.
        if matches!(
            notation,
            Notation::Bnf | Notation::Yacc | Notation::Nltk | Notation::Gbnf | Notation::Antlr
        ) {
            let level = settings.levels.get(Lint::Unreachable).unwrap_or(Level::Warn);
            settings.levels.set(Lint::Unreachable, level);
        }
        let mut linker = Linker::new(origin, settings);
        let unit = Unit { file, container, is_guess, is_included: notation != Notation::Textbook };
        // A file names others by their paths from where its own is given.
        let directory = options.directory.clone().filter(|_| !Path::new(file_name).exists());
        let here = (!options.opens_no_file).then(|| Directory(directory.unwrap_or_default()));
        linker.size = bytes.len();
        let files = Search(here.into_iter().collect());
        linker.add_file((unit, Levels::default()), &files, sources, diagnostics);
        linker.add_lexers(sources, diagnostics);
        linker.finish(diagnostics)
    };
    (linked, notation, name)
}

/// Directories, of which the first that has a file gives it.
struct Search(Vec<Directory>);

impl Search {
    fn new(file_name: &str, is_rust: bool, options: &Options) -> Self {
        if options.opens_no_file {
            return Self(Vec::new());
        }
        if let Some(directory) = &options.directory {
            return Self(vec![Directory(directory.clone())]);
        }
        let file = std::path::absolute(file_name).unwrap_or_default();
        let own = file.parent().unwrap_or(Path::new(""));
        let package = own.ancestors().find(|it| it.join("Cargo.toml").is_file()).unwrap_or(own);
        let directories = if is_rust { vec![package] } else { vec![own, package] };
        Self(directories.into_iter().map(|it| Directory(it.into())).collect())
    }

    fn directory(&self, name: &str) -> Option<&Directory> {
        self.0.iter().find(|it| it.locate(name).exists()).or(self.0.first())
    }
}

impl Files for Search {
    fn locate(&self, name: &str) -> PathBuf {
        self.directory(name).map_or_else(|| name.into(), |it| it.locate(name))
    }

    fn read(&self, name: &str, max_len: usize) -> std::io::Result<Vec<u8>> {
        self.directory(name).ok_or(std::io::ErrorKind::PermissionDenied)?.read(name, max_len)
    }
}
