//! Joining a document and its files into one definition for each name.

#[cfg(feature = "tools")]
mod alone;
mod antlr;
mod decode;
mod doubts;
mod files;
mod linked;
mod scope;
mod templates;

use std::collections::HashSet;

#[cfg(feature = "tools")]
pub use alone::Options;
#[cfg(feature = "tools")]
pub(crate) use alone::link_alone;
pub use files::{Directory, Files};
use itertools::Itertools;
pub use linked::{Input, Linked};
use scope::Scope;
use templates::Expander;

use crate::grammar::NonterminalId;
use crate::read::diagnostic::{Cause, Diagnostic, Level, Levels, Lint, closest};
use crate::read::notation::{Container, Reading, Scanner};
use crate::read::source::{Sources, Span};
use crate::read::syntax::{
    Convention, Definition, Document, ExprKind, Item, LAYOUT_TOKENS, Name, Notation, Role,
    Settings, Template,
};

/// Reads the files of a document, and resolves its names.
pub fn link(
    document: Document,
    files: &dyn Files,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Linked {
    let Document { span, settings, items } = document;
    let mut linker = Linker::new(span, settings);
    for item in items {
        match item {
            Item::Definition(definition) => linker.scope.add_exact(definition),
            Item::Template(template) => linker.templates.push(template),
            Item::Unreadable => linker.is_incomplete = true,
            Item::Include(..) if linker.size > linker.settings.limits.file_size => {}
            Item::Include(path, levels) => {
                let help = "give the path from the directory that holds the package's `Cargo.toml`";
                match files::load(
                    (&path, help),
                    files,
                    linker.settings.limits,
                    &mut linker.size,
                    sources,
                ) {
                    Ok((file, is_guess)) => {
                        let text = &sources.files()[file as usize].text;
                        let container = Container::of(&path.text, text, linker.settings.format);
                        let unit = Unit { file, container, is_guess, is_included: true };
                        linker.add_file((unit, levels), files, sources, diagnostics);
                    }
                    Err(error) => {
                        diagnostics.push(error);
                        linker.is_incomplete = true;
                    }
                }
            }
        }
    }
    linker.add_lexers(sources, diagnostics);
    linker.finish(diagnostics)
}

/// A file to read.
struct Unit {
    file: u32,
    container: Container,
    /// Whether its encoding was guessed.
    is_guess: bool,
    is_included: bool,
}

struct Linker {
    span: Span,
    settings: Settings,
    scope: Scope,
    white_space: Option<Span>,
    defaults: Vec<Definition>,
    templates: Vec<Template>,
    conventions: Vec<Convention>,
    is_incomplete: bool,
    textbook_files: Vec<u32>,
    /// The bytes of the files so far.
    size: usize,
    /// The names of ANTLR's grammars whose rules have been added, and the lexers that wait.
    antlr_grammars: HashSet<String>,
    lexers: Vec<antlr::Family>,
}

impl Linker {
    fn new(span: Span, settings: Settings) -> Self {
        let scope = Scope::new(settings.octets);
        Self {
            span,
            scope,
            settings,
            white_space: None,
            defaults: Vec::new(),
            templates: Vec::new(),
            conventions: Vec::new(),
            is_incomplete: false,
            textbook_files: Vec::new(),
            size: 0,
            antlr_grammars: HashSet::new(),
            lexers: Vec::new(),
        }
    }

    /// A grammar of which nothing could be read.
    fn failed(
        span: Span,
        settings: Settings,
        error: Diagnostic,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Linked {
        diagnostics.push(error);
        Self { is_incomplete: true, ..Self::new(span, settings) }.finish(diagnostics)
    }

    fn add_file(
        &mut self,
        (unit, levels): (Unit, Levels),
        files: &dyn Files,
        sources: &mut Sources,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        if unit.container.notation == Notation::Antlr && unit.container.is_readable() {
            return self.add_antlr((unit, levels), files, sources, diagnostics);
        }
        let text = &sources.files()[unit.file as usize].text;
        let scanner = Scanner::new(unit.container.grammar(text), unit.file, unit.is_included);
        let reading = unit.container.read(scanner, &self.settings);
        self.add_reading(reading, (unit, levels), sources, diagnostics);
    }

    fn add_reading(
        &mut self,
        mut reading: Reading,
        (unit, levels): (Unit, Levels),
        sources: &Sources,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let text = &sources.files()[unit.file as usize].text;
        if unit.container.notation == Notation::Textbook {
            self.textbook_files.push(unit.file);
        }
        let has_errors = reading.diagnostics.iter().any(Diagnostic::is_error);
        self.is_incomplete |=
            reading.is_incomplete || (reading.definitions.is_empty() && has_errors);
        let doubt =
            doubts::doubtful_terminal(&mut reading.definitions, (unit.file, text), unit.is_guess);
        // A reader's warnings all say how it read something.
        let level = levels.or(self.settings.levels).get(Lint::Notation);
        if level.is_some() || matches!(self.span, Span::Text { .. }) {
            reading.diagnostics.append(&mut reading.hints);
        }
        let level = level.unwrap_or(Lint::Notation.default_level());
        let leveled = |it: Diagnostic| match it.is_error() {
            true => Some(it),
            false => (level != Level::Allow).then_some(Diagnostic {
                cause: Cause::Lint(Lint::Notation),
                level,
                ..it
            }),
        };
        diagnostics.extend(reading.diagnostics.into_iter().chain(doubt).filter_map(leveled));

        self.white_space = self.white_space.or(reading.white_space);
        let leveled = |it: Definition| Definition { levels: it.levels.or(levels), ..it };
        self.defaults.extend(reading.defaults.into_iter().map(leveled));
        self.conventions.extend(reading.conventions);
        self.settings.takes_tokens |= reading.takes_tokens;
        self.settings.lexer.include(reading.lexer);
        self.templates.extend(reading.templates);
        if self.settings.start.is_none() && self.scope.first_rule().is_none() {
            self.settings.start = reading.start;
        }
        for (place, mut definition) in reading.definitions.into_iter().enumerate() {
            definition.levels = definition.levels.or(levels);
            match reading.is_incremental.get(place) {
                Some(&is_incremental) => {
                    self.scope.add_abnf(unit.file, definition, is_incremental, sources)
                }
                None => self.scope.add_exact(definition),
            }
        }
    }

    fn finish(self, diagnostics: &mut Vec<Diagnostic>) -> Linked {
        let Self {
            span,
            settings,
            mut scope,
            white_space,
            defaults,
            templates,
            conventions,
            mut is_incomplete,
            textbook_files,
            ..
        } = self;
        for (text, span) in LAYOUT_TOKENS.into_iter().cartesian_product(settings.lexer.indent) {
            let mut token = Definition::new(Name { text: text.into(), span }, Vec::new());
            // Lines need have no blocks.
            if text != LAYOUT_TOKENS[0] {
                token.levels.set(Lint::Unreachable, Level::Allow);
            }
            scope.add_exact(Definition { role: Role::Layout, ..token });
        }
        let mut expander = Expander::new(&templates, settings.limits, diagnostics);
        let mut mistakes = Vec::new();
        scope.definitions_mut().for_each(|it| expander.expand(it, &mut mistakes));
        // What could not be read may have defined what is missing.
        diagnostics
            .extend(mistakes.into_iter().filter(|it| !is_incomplete || it.cause == Cause::Limit));
        is_incomplete |= expander.is_incomplete;
        if !is_incomplete && scope.definitions_mut().all(|it| !it.is_broken) {
            diagnostics.extend(expander.unused(&templates, &settings));
        }
        for default in defaults {
            if scope.resolve(&default.name.text, default.name.span).is_none() {
                scope.add_exact(default);
            }
        }
        scope.resolve_references();
        let start =
            start_symbol(&mut scope, settings.start.as_ref(), span, !textbook_files.is_empty());
        let start =
            start.map_err(|error| diagnostics.extend((!is_incomplete).then_some(error))).ok();
        let has_abnf = scope.has_abnf();
        let mut definitions = scope.into_definitions();
        if let Some(span) = white_space {
            let text = unused_name("Space", &mut definitions);
            definitions.push(Definition::white_space(Name { text, span }));
        }
        let marked =
            (0..definitions.len()).filter(|&it| definitions[it].is_entry && Some(it) != start);
        let entries =
            start.into_iter().chain(marked).map(|it| NonterminalId(it as u32)).collect_vec();
        is_incomplete |= start.is_none();
        let conventions = conventions.into_iter().unique().collect();
        Linked {
            span,
            settings,
            definitions,
            entries,
            is_incomplete,
            has_abnf,
            textbook_files,
            conventions,
            templates: templates.iter().map(|it| it.rule.name.text.clone()).collect(),
            has_uses: expander.has_uses(),
        }
    }
}

/// `stem`, with as many underscores as make it a name that no rule has or mentions.
fn unused_name(stem: &str, definitions: &mut [Definition]) -> String {
    let mut taken = HashSet::new();
    for definition in definitions {
        taken.insert(definition.name.text.clone());
        definition.walk_mut(&mut |expr| {
            if let ExprKind::Reference(name) | ExprKind::Prose(name) = &expr.kind {
                taken.insert(name.clone());
            }
        });
    }
    let mut name = stem.to_owned();
    while taken.contains(&name) {
        name.push('_');
    }
    name
}

fn start_symbol(
    scope: &mut Scope,
    named: Option<&Name>,
    span: Span,
    is_textbook: bool,
) -> Result<usize, Diagnostic> {
    let Some(name) = named else {
        let error = Diagnostic::error(span, "this grammar has no rule to start from").help(
            if is_textbook {
                "add one, such as `S -> aSb | ε`"
            } else {
                "add one, such as `S -> \"a\";`"
            },
        );
        return scope.first_rule().ok_or(error);
    };
    scope.resolve(&name.text, name.span).ok_or_else(|| {
        let message = format!("the start symbol `{}` is not defined", name.text);
        Diagnostic::error(name.span, message).help(match closest(&name.text, scope.names()) {
            Some(other) => format!("did you mean `{other}`?"),
            None => "name one of the rules, or leave `#[start]` out to start at the first".into(),
        })
    })
}
