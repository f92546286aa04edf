//! How large a grammar may be.

use crate::grammar::TooManyRules;
use crate::read::diagnostic::{Cause, Diagnostic};
use crate::read::source::Span;

/// Bounds on a grammar, set by `#[limits(..)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The bytes of a grammar file, and of all that one grammar includes.
    pub file_size: usize,
    /// The groups that may be open at once in one rule.
    pub nesting: usize,
    /// The rules after any pass.
    pub rules: usize,
    /// The steps in the search for ambiguity, if not the default of whoever searches.
    pub search: Option<u64>,
}

/// Limits that take the place of a grammar's own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overrides {
    /// See [`Limits::file_size`].
    pub file_size: Option<usize>,
    /// See [`Limits::nesting`].
    pub nesting: Option<usize>,
    /// See [`Limits::rules`].
    pub rules: Option<usize>,
    /// See [`Limits::search`].
    pub search: Option<u64>,
}

impl Overrides {
    /// These, as far as they can be raised, and those of `outer` where there is none.
    pub fn over(self, outer: Limits) -> Limits {
        Limits {
            file_size: self.file_size.unwrap_or(outer.file_size).min(Limits::MAX_SIZE),
            nesting: self.nesting.unwrap_or(outer.nesting).min(Limits::MAX_NESTING),
            rules: self.rules.unwrap_or(outer.rules).min(Limits::MAX_SIZE),
            search: self.search.or(outer.search),
        }
    }
}

impl Limits {
    /// Reading and lowering recurse on nesting. Unoptimized, this much fits on rustc's stack.
    pub const MAX_NESTING: usize = 400;
    /// A stack that is enough for that, with room to spare.
    pub const STACK_SIZE: usize = 16 << 20;
    /// Offsets and rule numbers are 32 bits wide.
    pub const MAX_SIZE: usize = 1 << 30;

    pub(crate) fn file_too_large(self, span: Span, name: &str) -> Diagnostic {
        passed(span, "file_size", format!("`{name}` has more than {} bytes", self.file_size))
    }

    pub(crate) fn files_too_large(self, span: Span, name: &str) -> Diagnostic {
        let fact =
            format!("`{name}` and the files before it have more than {} bytes", self.file_size);
        passed(span, "file_size", fact)
    }

    pub(crate) fn nested_too_deeply(self, span: Span) -> Diagnostic {
        passed(span, "nesting", format!("groups are nested more than {} deep", self.nesting))
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { file_size: 16 << 20, nesting: 256, rules: 2_000_000, search: None }
    }
}

impl TooManyRules {
    /// The error to show.
    pub fn at(self, span: Span) -> Diagnostic {
        passed(span, "rules", format!("{} takes more than {} rules", self.step, self.limit))
    }
}

fn passed(span: Span, limit: &str, fact: String) -> Diagnostic {
    let error = Diagnostic::error(span, format!("the `{limit}` limit was passed: {fact}"))
        .help(format!("raise it with `#[limits({limit} = …)]` on the grammar"));
    Diagnostic { cause: Cause::Limit, ..error }
}
