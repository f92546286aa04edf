//! Joining a document and its files into one definition for each name.

mod files;
mod scope;

pub use files::{Directory, Files};
use scope::Scope;

use crate::diagnostic::{Diagnostic, Level, Lint, closest};
use crate::grammar::NonterminalId;
use crate::notation::abnf;
use crate::source::{Sources, Span};
use crate::syntax::{Definition, Document, Item, Name, Role, Settings};

/// A grammar whose references are exactly the names of its definitions, or else undefined.
#[derive(Clone, Debug)]
pub struct Linked {
    /// Where faults of the whole grammar point.
    pub span: Span,
    /// The attributes of the grammar.
    pub settings: Settings,
    /// In order of appearance. Their indices are the first [`NonterminalId`]s.
    pub definitions: Vec<Definition>,
    /// The start symbol, then the further entry points.
    pub entries: Vec<NonterminalId>,
    /// Whether an error hides what some part defines and uses.
    pub is_incomplete: bool,
    /// Whether it includes ABNF, and so has the core rules.
    pub has_abnf: bool,
}

/// How a grammar takes its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// With no lexer.
    Characters,
    /// Through a lexer made of its `#[token]` and `#[skip]` rules and its literals.
    Lexed,
    /// As the caller's tokens.
    Tokens,
}

impl Linked {
    /// How it takes its input.
    pub fn input(&self) -> Input {
        let has = |role| self.with_role(role).next().is_some();
        if has(Role::Extern) {
            Input::Tokens
        } else if has(Role::Token) || has(Role::Skip) {
            Input::Lexed
        } else {
            Input::Characters
        }
    }

    /// The definitions that have a role.
    pub fn with_role(&self, role: Role) -> impl Iterator<Item = NonterminalId> {
        let ids = (0..self.definitions.len() as u32).map(NonterminalId);
        ids.filter(move |it| self.definitions[it.index()].role == role)
    }

    /// The role of any nonterminal. A helper is a plain rule.
    pub fn role(&self, nonterminal: NonterminalId) -> Role {
        self.definitions.get(nonterminal.index()).map_or(Role::Rule, |definition| definition.role)
    }

    /// The level of a lint in a definition.
    pub fn level(&self, lint: Lint, definition: NonterminalId) -> Level {
        let Definition { name, levels, .. } = &self.definitions[definition.index()];
        // A standard holds many entry points, of which a program wants few.
        let is_excused = lint == Lint::Unreachable && name.span.is_in_file();
        let default = if is_excused { Level::Allow } else { lint.default_level() };
        levels.or(self.settings.levels).get(lint).unwrap_or(default)
    }
}

/// Reads the files of a document, and resolves its names.
pub fn link(
    document: Document,
    files: &dyn Files,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Linked {
    let Document { span, settings, items } = document;
    let mut scope = Scope::new(settings.octets);
    let mut is_incomplete = false;
    for item in items {
        match item {
            Item::Definition(definition) => scope.add_inline(definition),
            Item::Unreadable => is_incomplete = true,
            Item::Include(path, levels) => {
                let Ok(file) = files::load(&path, files, settings.limits, sources)
                    .map_err(|error| diagnostics.push(error))
                else {
                    is_incomplete = true;
                    continue;
                };
                let earlier = diagnostics.len();
                let text = &sources.files()[file as usize].text;
                let rules = abnf::read(text, file, &settings, diagnostics);
                is_incomplete |= rules.is_empty() && diagnostics.len() > earlier;
                scope.add_file(file, rules, levels, sources);
            }
        }
    }
    scope.resolve_references();

    let start = start_symbol(&mut scope, settings.start.as_ref(), span);
    let start = start.map_err(|error| diagnostics.extend((!is_incomplete).then_some(error))).ok();
    let has_abnf = scope.has_abnf;
    let definitions = scope.into_definitions();
    let marked = (0..definitions.len()).filter(|&it| definitions[it].is_entry && Some(it) != start);
    let entries = start.into_iter().chain(marked).map(|it| NonterminalId(it as u32)).collect();
    is_incomplete |= start.is_none();
    Linked { span, settings, definitions, entries, is_incomplete, has_abnf }
}

fn start_symbol(scope: &mut Scope, named: Option<&Name>, span: Span) -> Result<usize, Diagnostic> {
    let Some(name) = named else {
        let error = Diagnostic::error(span, "this grammar has no rule to start from")
            .help("add one, such as `S -> \"a\";`");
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
