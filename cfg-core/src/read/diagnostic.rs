//! What is wrong with a grammar.

use itertools::Itertools;

use crate::grammar::Names;
use crate::read::source::Span;

/// A kind of fault whose level the user can set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    /// A name with no rule.
    Undefined,
    /// A nonterminal that derives no word.
    NonGenerating,
    /// A nonterminal that is in no sentence's derivation.
    Unreachable,
    /// An alternative that adds no sentence.
    Redundant,
    /// A nonterminal that derives itself.
    Cycle,
    /// A sentence with two trees.
    Ambiguous,
    /// Text in a file that has two readings, or no effect.
    Notation,
    /// A token or a pattern that does not do what it seems to.
    Tokens,
    /// An operator with no level beside operators that have one.
    Precedence,
}

impl Lint {
    /// Every lint.
    pub const ALL: [Self; 9] = [
        Self::Undefined,
        Self::NonGenerating,
        Self::Unreachable,
        Self::Redundant,
        Self::Cycle,
        Self::Ambiguous,
        Self::Notation,
        Self::Tokens,
        Self::Precedence,
    ];

    /// The name in `#[allow(..)]`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Undefined => "undefined",
            Self::NonGenerating => "non_generating",
            Self::Unreachable => "unreachable",
            Self::Redundant => "redundant",
            Self::Cycle => "cycle",
            Self::Ambiguous => "ambiguous",
            Self::Notation => "notation",
            Self::Tokens => "tokens",
            Self::Precedence => "precedence",
        }
    }

    /// The level where the user sets none.
    pub fn default_level(self) -> Level {
        match self {
            Self::Undefined | Self::NonGenerating | Self::Unreachable => Level::Deny,
            Self::Redundant | Self::Cycle | Self::Notation | Self::Tokens | Self::Precedence => {
                Level::Warn
            }
            Self::Ambiguous => Level::Allow,
        }
    }
}

/// How a fault is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Not at all.
    Allow,
    /// As a warning.
    Warn,
    /// As an error.
    Deny,
}

/// The levels that attributes have set.
#[derive(Clone, Copy, Debug, Default)]
pub struct Levels([Option<Level>; Lint::ALL.len()]);

impl Levels {
    /// The level of a lint, if one is set.
    pub fn get(self, lint: Lint) -> Option<Level> {
        self.0[lint as usize]
    }

    /// Sets the level of a lint.
    pub fn set(&mut self, lint: Lint, level: Level) {
        self.0[lint as usize] = Some(level);
    }

    /// These levels, and those of `outer` where none is set.
    #[must_use]
    pub fn or(self, outer: Self) -> Self {
        Self(std::array::from_fn(|lint| self.0[lint].or(outer.0[lint])))
    }
}

/// What a diagnostic is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// Text that is no grammar.
    Mistake,
    /// One of the [`Limits`](crate::read::limits::Limits).
    Limit,
    /// A lint.
    Lint(Lint),
}

/// A fault, with its place and its remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What it is about.
    pub cause: Cause,
    /// An error or a warning.
    pub level: Level,
    /// Where it points.
    pub span: Span,
    /// A second place, which is at fault together with the first.
    pub rival: Option<Span>,
    /// The symbol that it is about.
    pub symbol: Option<String>,
    /// The fault, in lower case and with no full stop.
    pub message: String,
    /// The remedy.
    pub help: Option<String>,
    /// What follows from the fault.
    pub notes: Vec<String>,
}

impl Diagnostic {
    /// A mistake that no attribute can allow.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            cause: Cause::Mistake,
            level: Level::Deny,
            span,
            rival: None,
            symbol: None,
            message: message.into(),
            help: None,
            notes: Vec::new(),
        }
    }

    /// Names the remedy.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Adds a note.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// This fault as a lint about `symbol`, unless `level` allows it.
    pub(crate) fn linted(self, lint: Lint, level: Level, symbol: &str) -> Option<Self> {
        let symbol = self.symbol.or_else(|| Some(symbol.to_owned()));
        (level != Level::Allow).then_some(Self { cause: Cause::Lint(lint), level, symbol, ..self })
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.level == Level::Deny
    }
}

/// Why a file could not be used, in words that are the same on every system.
pub fn io_cause(error: &std::io::Error) -> String {
    match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file or directory".into(),
        kind => kind.to_string(),
    }
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // A distance takes time in the square of the length.
    if name.len() > Names::BRIEF {
        return None;
    }
    let fold = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
    let folded = fold(name);
    let allowed = folded.chars().count() / 3;
    let distances = candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed + 4)
        .map(|candidate| (strsim::osa_distance(&folded, &fold(candidate)), candidate));
    distances.filter(|it| it.0 <= allowed).min_by_key(|it| it.0).map(|it| it.1)
}

/// Such as "`A`, `B` and `C`", with a count in place of the tail of a long list.
pub(crate) fn quoted_list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 8;
    let names = names.into_iter().collect_vec();
    let shown = if names.len() > SHOWN { SHOWN - 1 } else { SHOWN };
    let mut parts = names.iter().take(shown).map(|name| format!("`{name}`")).collect_vec();
    if names.len() > shown {
        parts.push(format!("{} more", names.len() - shown));
    }
    match &parts[..] {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => parts.concat(),
    }
}
