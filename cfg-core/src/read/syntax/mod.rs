//! The one syntax tree that every notation reads into.

mod display;
mod notation;
mod tokens;

use cfg_runtime::tables::Tie;
use itertools::Itertools;
pub use notation::{Convention, Notation};
pub use tokens::{DEFAULT_MODE, LAYOUT_TOKENS, LexerOptions, TokenMarks};

use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::{Diagnostic, Levels};
use crate::read::limits::Limits;
use crate::read::source::Span;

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
    /// The notation of its files, if it is not to be detected.
    pub format: Option<Notation>,
    /// A further spelling of ε in textbook notation.
    pub epsilon: Option<String>,
    /// What `#[lexer]` says.
    pub lexer: LexerOptions,
    /// Whether its literals are the caller's tokens, as in NLTK and yacc, though none is `extern`.
    pub takes_tokens: bool,
    /// Whether ABNF's numbers are bytes.
    pub octets: bool,
    /// Whether to generate no tree types.
    pub omits_trees: bool,
    /// Whether to generate the Greibach normal form too.
    pub emits_gnf: bool,
    /// What its start symbol must accept and reject.
    pub examples: Vec<Example>,
    /// Its lint levels.
    pub levels: Levels,
    /// Its limits.
    pub limits: Limits,
}

/// A string of `#[accepts]` or `#[rejects]`.
#[derive(Clone, Debug)]
pub struct Example {
    /// Its text or bytes.
    pub input: Vec<u8>,
    /// Whether it must be a sentence.
    pub is_accepted: bool,
    /// Its place.
    pub span: Span,
}

/// A part of a [`Document`].
#[derive(Clone, Debug)]
pub enum Item {
    /// A rule.
    Definition(Definition),
    /// A rule with parameters.
    Template(Template),
    /// `include!`, with its path and the lint levels of the file's rules.
    Include(Name, Levels),
    /// Text that could not be read, and that might have defined or used anything.
    Unreadable,
}

/// `name!(A, B) -> …;`
#[derive(Clone, Debug)]
pub struct Template {
    /// What its uses stand for.
    pub rule: Definition,
    /// The names that arguments take the place of.
    pub parameters: Vec<Name>,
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
    /// What it is to the lexer.
    pub role: Role,
    /// What else the lexer knows of it.
    pub marks: TokenMarks,
    /// What errors call it.
    pub label: Option<String>,
    /// Whose rules it is among, if it is from an ANTLR file.
    pub antlr: Option<Antlr>,
    /// Whether it is marked `pub`.
    pub is_entry: bool,
    /// What it must accept and reject.
    pub examples: Vec<Example>,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// Its lint levels.
    pub levels: Levels,
    /// Whether it has a syntax error. Some alternative then only says which names it mentions.
    pub is_broken: bool,
    /// Faults that count only if an entry reaches it.
    pub faults: Vec<Diagnostic>,
}

/// The two kinds of ANTLR's rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Antlr {
    /// One over tokens.
    Parser,
    /// A token or a fragment.
    Lexer,
}

/// The [`Expr::template`] of a group that stands for ANTLR's `.` or `~` in a parser rule.
pub const ANY_TOKEN: &str = "any token";

/// What a definition is to the lexer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// An ordinary rule.
    #[default]
    Rule,
    /// `#[token]`: a rule that is one token.
    Token,
    /// `#[skip]`: a rule that is dropped between tokens.
    Skip,
    /// `extern`: a token that the caller supplies. It has no alternative.
    Extern,
    /// One of the [`LAYOUT_TOKENS`], which the lexer makes. It has no alternative.
    Layout,
}

impl Role {
    /// Whether it is a token that no rule spells.
    pub fn is_declared(self) -> bool {
        matches!(self, Self::Extern | Self::Layout)
    }
}

impl Definition {
    /// A definition with no attribute.
    pub fn new(name: Name, alternatives: Vec<Alternative>) -> Self {
        Self {
            name,
            alternatives,
            role: Role::Rule,
            marks: TokenMarks::default(),
            label: None,
            antlr: None,
            is_entry: false,
            examples: Vec::new(),
            docs: Vec::new(),
            levels: Levels::default(),
            is_broken: false,
            faults: Vec::new(),
        }
    }

    /// A `#[skip]` rule for spaces, tabs and line ends.
    pub(crate) fn white_space(name: Name) -> Self {
        let span = name.span;
        let class = Class::new([' ', '\t', '\n', '\r'].map(|it| (it.into(), it.into())));
        let spaces = Expr::repeat(Expr::terminal(Terminal::class(class), span), 1, None, span);
        Self { role: Role::Skip, ..Self::new(name, vec![Alternative::new(vec![spaces], span)]) }
    }

    /// Whether a reader added it, as it does [`Self::white_space`]. Its parts then borrow one place.
    pub(crate) fn is_added(&self) -> bool {
        self.role == Role::Skip && self.alternatives.iter().any(|it| it.span == self.name.span)
    }

    /// Whether one of its alternatives ends with the end of the input.
    pub(crate) fn ends_input(&self) -> bool {
        self.alternatives.iter().any(Alternative::ends_input)
    }

    /// Calls `visit` on every expression of its alternatives, at any depth.
    pub(crate) fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        for item in self.alternatives.iter_mut().flat_map(|it| &mut it.items) {
            item.walk_mut(visit);
        }
    }

    /// Stands in for a rule with a syntax error, so that the error has no sequel.
    pub fn broken(name: Name, mentions: Vec<Name>) -> Self {
        let alternative = Alternative::mentioning(mentions, name.span);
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
    /// The name after `=>`.
    pub label: Option<Name>,
    /// How tightly it binds, as an operator.
    pub precedence: Option<Precedence>,
    /// What settles its conflicts, if it is from a yacc file.
    pub yacc: Option<Box<YaccMarks>>,
    /// Whether it is marked `#[prefer]`.
    pub is_preferred: bool,
    /// Its probability, from 0 to 1.
    pub weight: Option<f64>,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
}

/// `#[left(n)]`, `#[right(n)]` or `#[nonassoc(n)]`.
#[derive(Clone, Copy, Debug)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: u32,
    /// How operators of this one level group.
    pub associativity: Associativity,
    /// The place of the attribute.
    pub span: Span,
}

/// What Bison knows of an alternative, beside its symbols. A higher level binds tighter.
#[derive(Clone, Debug)]
pub struct YaccMarks {
    /// Its number among the rules of its file. Those of its `actions` are just before it.
    pub order: u32,
    /// Its level.
    pub level: Option<u32>,
    /// The level of each item that has one, and what happens within that level.
    pub item_levels: Vec<Option<(u32, Tie)>>,
    /// The place of the item after each action that is not the last thing in it.
    pub actions: Vec<u32>,
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `(a - b) - c`.
    Left,
    /// `a ^ (b ^ c)`.
    Right,
    /// `a < b < c` is no sentence.
    None,
}

impl Associativity {
    /// The name of the attribute.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::None => "nonassoc",
        }
    }
}

impl Alternative {
    /// An alternative with no attribute. Items that are just ε are left out.
    pub fn new(mut items: Vec<Expr>, span: Span) -> Self {
        Self::drop_empty(&mut items);
        Self {
            items,
            span,
            label: None,
            precedence: None,
            yacc: None,
            is_preferred: false,
            weight: None,
            docs: Vec::new(),
        }
    }

    /// Leaves out the items that are just ε.
    pub(crate) fn drop_empty(items: &mut Vec<Expr>) {
        items.retain(|item| !matches!(item.kind, ExprKind::Empty) || item.field.is_some());
    }

    fn ends_input(&self) -> bool {
        match self.items.last().map(|it| &it.kind) {
            Some(ExprKind::Group(choices)) => choices.iter().all(Self::ends_input),
            last => matches!(last, Some(ExprKind::End)),
        }
    }

    /// Stands in for an alternative with a syntax error.
    pub fn mentioning(names: Vec<Name>, span: Span) -> Self {
        let items = names.into_iter().map(|it| Expr::new(ExprKind::Reference(it.text), it.span));
        Self::new(items.collect_vec(), span)
    }
}

/// A part of a sequence.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it matches.
    pub kind: ExprKind,
    /// The name before `:`.
    pub field: Option<Name>,
    /// The rule with parameters that it stands for a use of.
    pub template: Option<Box<str>>,
    /// Its place.
    pub span: Span,
}

/// What an [`Expr`] matches.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// ε.
    Empty,
    /// `eof!()`: the end of the input. It takes no text.
    End,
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
    /// What the first matches and the second does not.
    Difference(Box<[Expr; 2]>),
    /// `name!(…)`, until linking puts what it stands for in its place.
    Use(Box<(Name, Vec<Expr>)>),
}

/// An item that occurs some number of times.
#[derive(Clone, Debug)]
pub struct Repeat {
    /// What is repeated.
    pub item: Expr,
    /// How often.
    pub count: Count,
    /// Whether it prefers to stop, as `X*?` does.
    pub is_lazy: bool,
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
        /// Whether the last item may have a separator after it too.
        may_trail: bool,
    },
}

impl Expr {
    /// An expression with no field name.
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, field: None, template: None, span }
    }

    /// `item`, from `min` to `max` times.
    pub fn repeat(item: Self, min: u32, max: Option<u32>, span: Span) -> Self {
        let count = Count::Range { min, max };
        Self::new(ExprKind::Repeat(Box::new(Repeat { item, count, is_lazy: false })), span)
    }

    /// This repetition, made to prefer stopping if `is_lazy`.
    #[must_use]
    pub fn lazy_if(mut self, is_lazy: bool) -> Self {
        if let ExprKind::Repeat(repeat) = &mut self.kind {
            repeat.is_lazy = is_lazy;
        }
        self
    }

    /// What `kept` matches and none of `removed` does.
    pub fn difference(kept: Self, removed: Vec<Self>, span: Span) -> Self {
        let (Some(first), Some(last)) = (removed.first(), removed.last()) else { return kept };
        let removed_span = first.span.to(last.span);
        let alternative = |item: Self| {
            let span = item.span;
            Alternative::new(vec![item], span)
        };
        let removed = Self::group(removed.into_iter().map(alternative).collect_vec(), removed_span);
        Self::new(ExprKind::Difference(Box::new([kept, removed])), span)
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
        if let [Alternative { items, label: None, weight: None, .. }] = &mut alternatives[..]
            && items.len() <= 1
        {
            return items.pop().unwrap_or(Self::new(ExprKind::Empty, span));
        }
        Self::new(ExprKind::Group(alternatives), span)
    }

    /// Whether it is an `eof!()` with no name, for which an alternative's node has no part.
    pub fn is_bare_end(&self) -> bool {
        matches!(self.kind, ExprKind::End) && self.field.is_none()
    }

    /// Calls `visit` on this expression and on all that are written inside it.
    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Self)) {
        visit(self);
        self.for_parts(&mut |part| part.walk_mut(visit));
    }

    /// Calls `visit` on the expressions that are written directly inside this one.
    pub(crate) fn for_parts(&mut self, visit: &mut impl FnMut(&mut Self)) {
        match &mut self.kind {
            ExprKind::Group(alternatives) => {
                for item in alternatives.iter_mut().flat_map(|it| &mut it.items) {
                    visit(item);
                }
            }
            ExprKind::Repeat(repeat) => {
                visit(&mut repeat.item);
                if let Count::Separated { separator, .. } = &mut repeat.count {
                    visit(separator);
                }
            }
            ExprKind::Difference(operands) => operands.iter_mut().for_each(visit),
            ExprKind::Use(call) => call.1.iter_mut().for_each(visit),
            _ => {}
        }
    }
}
