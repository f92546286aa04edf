//! The one syntax tree that every notation reads into.

mod display;

use crate::diagnostic::{Diagnostic, Levels};
use crate::grammar::Terminal;
use crate::limits::Limits;
use crate::source::Span;

/// A grammar as written, before its files are read.
#[derive(Clone, Debug)]
pub struct Document {
    /// Where faults of the whole grammar point.
    pub span: Span,
    /// What its attributes say.
    pub settings: Settings,
    /// Its rules and files, in order.
    pub items: Vec<Item>,
}

/// The attributes of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// The start symbol, if it is not the first rule.
    pub start: Option<Name>,
    /// Whether ABNF's numbers are bytes.
    pub octets: bool,
    /// Its lint levels.
    pub levels: Levels,
    /// Its limits.
    pub limits: Limits,
}

/// A part of a [`Document`].
#[derive(Clone, Debug)]
pub enum Item {
    /// A rule.
    Definition(Definition),
    /// `include!`, with its path and the lint levels of the file's rules.
    Include(Name, Levels),
    /// Text that could not be read, and that might have defined or used anything.
    Unreadable,
}

/// A word with its place.
#[derive(Clone, Debug)]
pub struct Name {
    /// The word, without brackets or quotes.
    pub text: String,
    /// Its place.
    pub span: Span,
}

/// The alternatives of a name.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The left side.
    pub name: Name,
    /// The right side.
    pub alternatives: Vec<Alternative>,
    /// Whether it is marked `pub`.
    pub is_entry: bool,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// Its lint levels.
    pub levels: Levels,
    /// Whether it has a syntax error. Its alternatives then only say which names it mentions.
    pub is_broken: bool,
    /// Faults that count only if an entry reaches it.
    pub faults: Vec<Diagnostic>,
}

impl Definition {
    /// A definition with no attribute.
    pub fn new(name: Name, alternatives: Vec<Alternative>) -> Self {
        Self {
            name,
            alternatives,
            is_entry: false,
            docs: Vec::new(),
            levels: Levels::default(),
            is_broken: false,
            faults: Vec::new(),
        }
    }

    /// Stands in for a rule with a syntax error, so that the error has no sequel.
    pub fn broken(name: Name, mentions: Vec<Name>) -> Self {
        let items = mentions.into_iter().map(|it| Expr::new(ExprKind::Reference(it.text), it.span));
        let alternative = Alternative::new(items.collect(), name.span);
        Self { is_broken: true, ..Self::new(name, vec![alternative]) }
    }
}

/// A sequence that a rule or a group may be.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Its parts, which are none for ε.
    pub items: Vec<Expr>,
    /// Its place.
    pub span: Span,
}

impl Alternative {
    /// An alternative with no attribute. Items that are just ε are left out.
    pub fn new(mut items: Vec<Expr>, span: Span) -> Self {
        items.retain(|item| !matches!(item.kind, ExprKind::Empty));
        Self { items, span }
    }
}

/// A part of a sequence.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it matches.
    pub kind: ExprKind,
    /// Its place.
    pub span: Span,
}

/// What an [`Expr`] matches.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// ε.
    Empty,
    /// A nonterminal.
    Reference(String),
    /// A description in words, which some other rule must define.
    Prose(String),
    /// A literal or a class.
    Terminal(Terminal),
    /// Alternatives in parentheses.
    Group(Vec<Alternative>),
    /// An option, a repetition or a separated list.
    Repeat(Box<Repeat>),
    /// A regular expression: its pattern, and its meaning.
    Regex(String, Box<Expr>),
}

/// An item that occurs some number of times.
#[derive(Clone, Debug)]
pub struct Repeat {
    /// What is repeated.
    pub item: Expr,
    /// How often.
    pub count: Count,
}

/// How often an item occurs.
#[derive(Clone, Debug)]
pub enum Count {
    /// From `min` to `max` times.
    Range {
        /// The fewest.
        min: u32,
        /// The most, if there is a bound.
        max: Option<u32>,
    },
    /// Any number of times, with something in between.
    Separated {
        /// What stands between two items.
        separator: Expr,
        /// Whether there may be no item.
        may_be_empty: bool,
    },
}

impl Expr {
    /// An expression with no field name.
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// `item`, from `min` to `max` times.
    pub fn repeat(item: Self, min: u32, max: Option<u32>, span: Span) -> Self {
        let count = Count::Range { min, max };
        Self::new(ExprKind::Repeat(Box::new(Repeat { item, count })), span)
    }

    /// A literal or a class. An empty literal is ε.
    pub fn terminal(terminal: Terminal, span: Span) -> Self {
        match terminal {
            Terminal::Text(text) if text.is_empty() => Self::new(ExprKind::Empty, span),
            terminal => Self::new(ExprKind::Terminal(terminal), span),
        }
    }

    /// Alternatives in parentheses. Parentheses around one item or none mean nothing.
    pub fn group(mut alternatives: Vec<Alternative>, span: Span) -> Self {
        if let [Alternative { items, .. }] = &mut alternatives[..]
            && items.len() <= 1
        {
            return items.pop().unwrap_or(Self::new(ExprKind::Empty, span));
        }
        Self::new(ExprKind::Group(alternatives), span)
    }

    /// Calls `visit` on this expression and on all that are written inside it.
    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        match &mut self.kind {
            ExprKind::Group(alternatives) => {
                for item in alternatives.iter_mut().flat_map(|it| &mut it.items) {
                    item.walk_mut(visit);
                }
            }
            ExprKind::Repeat(repeat) => {
                repeat.item.walk_mut(visit);
                if let Count::Separated { separator, .. } = &mut repeat.count {
                    separator.walk_mut(visit);
                }
            }
            _ => {}
        }
    }
}
