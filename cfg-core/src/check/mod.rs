//! From what the user wrote to a grammar and its diagnostics.
//!
//! ```text
//! lower ─▶ lints ─▶ tokens ─▶ precedence ─▶ end ─▶ lexer ─▶ vocabulary ─▶ forms
//! ```

mod additions;
pub mod forms;
pub mod lexer;
#[cfg(feature = "tools")]
mod lexical;
mod lints;
#[cfg(feature = "tools")]
mod llama;
#[cfg(feature = "tools")]
mod load;
pub mod lower;
#[cfg(feature = "tools")]
mod properties;
mod vocabulary;

use std::collections::HashSet;

use lexer::Lexer;
#[cfg(feature = "tools")]
pub(crate) use lexical::{lexical_symbols, syntax_definitions};
#[cfg(feature = "tools")]
pub use load::{Loaded, load};
use lower::Lowered;
#[cfg(feature = "tools")]
pub use properties::{PROPERTIES, Properties, properties, useless_terminals};
pub use vocabulary::Vocabulary;

use crate::grammar::passes::{Cnf, chomsky};
use crate::grammar::{Terminal, TooManyRules};
use crate::read::diagnostic::{Cause, Diagnostic, Level, Lint};
use crate::read::link::{self, Files, Linked};
use crate::read::source::Sources;
use crate::read::syntax::Document;

/// A grammar that has been linted. It is usable, as far as it goes, even if there were errors.
#[derive(Clone, Debug)]
pub struct Checked {
    /// The definitions.
    pub linked: Linked,
    /// The plain rules, as they were written.
    pub written: Lowered,
    /// The rules that input is parsed by: tokens are terminals, and precedence and `eof!()` are
    /// applied. Symbols have the same numbers as in `written`.
    pub lowered: Lowered,
    /// The same without the grouping of yacc's operators, if there are any.
    pub(crate) ungrouped: Option<Lowered>,
    /// The lexer, if the grammar is lexed and its tokens have no error.
    pub lexer: Option<Lexer>,
    /// The symbols that users see.
    pub vocabulary: Vocabulary,
    /// Whether it is fit to parse with: its only errors, if any, are lints.
    pub is_sound: bool,
}

impl Checked {
    /// The most rules that any pass may make of it.
    pub fn rule_limit(&self) -> usize {
        self.linked.settings.limits.rules
    }

    /// The Chomsky normal form of the rules that input is parsed by.
    pub fn cnf(&self) -> Result<Cnf, TooManyRules> {
        chomsky(self.lowered.grammar.clone(), self.rule_limit())
    }

    /// The rules that trees are made of. The parser settles the conflicts of yacc's rules among them.
    pub(crate) fn tree_rules(&self) -> &Lowered {
        self.ungrouped.as_ref().unwrap_or(&self.lowered)
    }

    /// The terminals of the vocabulary.
    pub fn terminals(&self) -> impl Iterator<Item = &Terminal> {
        self.vocabulary.terminals.iter().map(|it| &self.lowered.grammar.terminals[it.index()])
    }

    /// Puts the useless symbols in the vocabulary too, which leaves it unfit to parse with. After an
    /// error, the use of any symbol is then no further error.
    pub fn keep_every_symbol(&mut self) {
        self.vocabulary = Vocabulary::all(&self.linked, &self.lowered);
        self.is_sound = false;
    }
}

/// Reads the document's files, lowers it and lints it. Adds what it finds to `diagnostics`.
pub fn check(
    document: Document,
    files: &dyn Files,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked {
    check_linked(link::link(document, files, sources, diagnostics), true, diagnostics)
}

/// In the macro, a warning fails a crate that denies warnings. So there, the newer lints spare a
/// grammar that does not ask for them, and that could have been written before them.
fn check_linked(
    mut linked: Linked,
    is_in_macro: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked {
    let mut outline = lower::lower(&linked, diagnostics);
    if is_in_macro && !additions::are_used(&mut linked, &outline) {
        for lint in [Lint::Tokens, Lint::Precedence] {
            let levels = &mut linked.settings.levels;
            levels.set(lint, levels.get(lint).unwrap_or(Level::Allow));
        }
    }
    let exact = (!outline.differences.is_empty())
        .then(|| lower::subtract(&linked, &mut outline, diagnostics));
    diagnostics.extend(lints::lint(&linked, &outline));
    let written = exact.unwrap_or(outline);
    let (lowered, tokens) = lexer::split_off_tokens(&linked, &written, diagnostics);
    let lowered = lower::apply_precedence(&linked, lowered, diagnostics);
    let grouped = lower::group_operators(&linked, &lowered);
    let grouped = grouped.map_err(|error| diagnostics.push(error.at(linked.span))).ok().flatten();
    let lowered = lower::apply_end(&linked, lowered, diagnostics);
    let lexer = tokens.and_then(|it| it.lexer(&linked, &written, &lowered, diagnostics));
    let is_sound =
        diagnostics.iter().all(|it| !it.is_error() || matches!(it.cause, Cause::Lint(_)));
    let vocabulary = Vocabulary::useful(&linked, &lowered, lexer.as_ref());
    let (lowered, ungrouped) = match grouped {
        // What `eof!()` does to these rules has been reported with the others.
        Some(grouped) => (lower::apply_end(&linked, grouped, &mut Vec::new()), Some(lowered)),
        None => (lowered, None),
    };
    // A fault in a rule with parameters is found at each use.
    if !linked.templates.is_empty() {
        let mut seen = HashSet::new();
        diagnostics.retain(|it| seen.insert((it.span, it.message.clone())));
    }
    Checked { linked, written, lowered, ungrouped, lexer, vocabulary, is_sound }
}
