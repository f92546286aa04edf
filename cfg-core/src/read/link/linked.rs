//! A grammar with one definition for each name.

use crate::grammar::NonterminalId;
use crate::read::diagnostic::{Level, Lint};
use crate::read::source::Span;
use crate::read::syntax::{Antlr, Convention, Definition, Role, Settings};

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
    /// The numbers of the files in textbook notation.
    pub(super) textbook_files: Vec<u32>,
    /// What the signs of its BNF and EBNF files were taken to mean.
    pub conventions: Vec<Convention>,
    /// The names of its rules with parameters, whose uses have been written out.
    pub(crate) templates: Vec<String>,
    /// Whether it had any such use, if only of `eof!()`.
    pub(crate) has_uses: bool,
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
        } else if has(Role::Token) || has(Role::Skip) || has(Role::Layout) {
            Input::Lexed
        } else if self.settings.takes_tokens {
            Input::Tokens
        } else {
            Input::Characters
        }
    }

    /// Whether a place is in textbook notation, so that a remedy should be too.
    pub(crate) fn is_textbook(&self, span: Span) -> bool {
        matches!(span, Span::Text { file, .. } if self.textbook_files.contains(&file))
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

    /// Whose rules a nonterminal is among in an ANTLR file, if it is from one.
    pub fn antlr(&self, nonterminal: NonterminalId) -> Option<Antlr> {
        self.definitions.get(nonterminal.index())?.antlr
    }

    /// The tokens that compete even if no rule uses them, as ANTLR's do.
    pub(crate) fn standing_tokens(&self) -> impl Iterator<Item = NonterminalId> {
        self.with_role(Role::Token).filter(|it| {
            let Definition { antlr, marks, alternatives, .. } = &self.definitions[it.index()];
            antlr.is_some() && !marks.is_union && !alternatives.is_empty()
        })
    }

    /// The level of a lint in a definition.
    pub fn level(&self, lint: Lint, definition: NonterminalId) -> Level {
        let Definition { name, levels, antlr, .. } = &self.definitions[definition.index()];
        // A standard holds many entry points, of which a program wants few.
        let is_excused = lint == Lint::Unreachable && name.span.is_in_file();
        let default = match lint {
            _ if is_excused => Level::Allow,
            // Order is how ANTLR's grammars say what is meant, and it takes rules that are dead.
            Lint::Tokens | Lint::Precedence if antlr.is_some() => Level::Allow,
            Lint::NonGenerating if antlr.is_some() => Level::Warn,
            _ => lint.default_level(),
        };
        levels.or(self.settings.levels).get(lint).unwrap_or(default)
    }
}
