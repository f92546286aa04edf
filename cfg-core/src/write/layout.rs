//! The punctuation of each notation, and how rules are laid out with it.

use std::rc::Rc;

use itertools::Itertools;

use crate::grammar::NonterminalId;
use crate::read::syntax::Notation;

/// A part of a right side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Name(NonterminalId),
    /// A terminal, spelled.
    Atom(Rc<str>),
    /// One of these sequences.
    Choice(Rc<[Vec<Node>]>),
    /// From so many to so many of an item.
    Repeat(Rc<Node>, u32, Option<u32>),
    /// A repetition that prefers to stop.
    Lazy(Rc<Node>),
    /// The first, less the second.
    Except(Rc<[Node; 2]>),
}

impl Node {
    pub fn atom(text: impl Into<Rc<str>>) -> Self {
        Self::Atom(text.into())
    }

    pub fn sequence(mut items: Vec<Self>) -> Self {
        if items.len() == 1 { items.remove(0) } else { Self::Choice([items].into()) }
    }

    pub fn any_of(mut choices: Vec<Self>) -> Self {
        match choices.len() {
            1 => choices.remove(0),
            _ => Self::Choice(choices.into_iter().map(|choice| vec![choice]).collect()),
        }
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::Repeat(Rc::new(self), min, max)
    }
}

/// Whether a notation has groups and repetitions.
pub(super) fn has_groups(notation: Notation) -> bool {
    !matches!(notation, Notation::Textbook | Notation::Bnf | Notation::Yacc | Notation::Nltk)
}

#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub notation: Notation,
    /// The spelling of each nonterminal.
    pub names: Vec<String>,
    pub arrow: &'static str,
    pub or: &'static str,
    then: &'static str,
    pub empty: &'static str,
    end: &'static str,
    /// Whether each line of a long rule is a rule of its own.
    pub repeats_heads: bool,
}

impl Layout {
    const WIDTH: usize = 100;

    pub fn new(notation: Notation, names: Vec<String>) -> Self {
        let (arrow, or, then, empty, end) = match notation {
            Notation::Dsl => ("->", "|", " ", "ε", ";"),
            Notation::Textbook => ("->", "|", " ", "ε", ""),
            Notation::Abnf => ("=", "/", " ", "\"\"", ""),
            Notation::Ebnf | Notation::Bnf | Notation::Gbnf => ("::=", "|", " ", "\"\"", ""),
            Notation::IsoEbnf => ("=", "|", ", ", "", " ;"),
            Notation::Yacc => (":", "|", " ", "%empty", " ;"),
            Notation::Antlr => (":", "|", " ", "", " ;"),
            Notation::Nltk => ("->", "|", " ", "", ""),
        };
        Self {
            notation,
            names,
            arrow,
            or,
            then,
            empty,
            end,
            repeats_heads: notation == Notation::Nltk,
        }
    }

    /// All the rules of `head`, on one line. With no alternative, it derives nothing.
    pub fn line(&self, head: NonterminalId, alternatives: &[String]) -> String {
        let Self { arrow, end, .. } = self;
        let name = &self.names[head.index()];
        let line = match (alternatives, self.notation) {
            ([], Notation::Dsl) => name.clone(),
            ([], Notation::Textbook) => format!("{name} {arrow} ∅"),
            ([], Notation::Gbnf) => format!("{name} {arrow} [^\\x00-\\U0010FFFF]"),
            ([], _) => format!("{name} {arrow} {name}"),
            _ => format!("{name} {arrow} {}", self.either(alternatives)),
        };
        format!("{}{end}", line.trim_end())
    }

    fn either(&self, alternatives: &[String]) -> String {
        let parts = alternatives.iter().flat_map(|it| [self.or, it]).skip(1);
        parts.filter(|part| !part.is_empty()).join(" ")
    }

    /// Like [`line`](Self::line), but with an alternative a line if that would be too long.
    pub fn lines(&self, head: NonterminalId, alternatives: &[String]) -> String {
        let line = self.line(head, alternatives);
        if alternatives.len() < 2 || line.chars().nth(Self::WIDTH).is_none() {
            return line;
        }
        let Self { arrow, or, end, .. } = self;
        let name = &self.names[head.index()];
        let indent = " ".repeat(name.chars().count().min(24) + arrow.len());
        let between = match self.notation {
            _ if self.repeats_heads => format!("\n{name} {arrow} "),
            // A line break ends the rule anywhere else.
            Notation::Gbnf => format!(" {or}\n{indent}  "),
            _ => format!("\n{indent}{or} "),
        };
        // Or the sign that follows would be taken for decoration.
        let is_blank = self.notation == Notation::IsoEbnf && alternatives[0].is_empty();
        let first = if is_blank { "(* empty *)" } else { "" };
        let text = format!("{name} {arrow} {first}{}{end}", alternatives.join(&between));
        text.lines().map(str::trim_end).join("\n")
    }

    pub fn alternative(&self, items: &[Node], weight: Option<f64>) -> String {
        let body = match items {
            [difference @ Node::Except(_)] => self.inside(difference),
            _ => self.sequence(items),
        };
        // Fifteen digits hide the rounding of the last.
        let rounded = |weight: f64| format!("{weight:.14e}").parse().unwrap_or(weight);
        match (weight.map(rounded), self.notation) {
            (None, _) => body,
            (Some(weight), Notation::Nltk) => {
                // NLTK reads no exponent, which `{:?}` would write.
                let point = if weight.fract() == 0.0 { ".0" } else { "" };
                format!("{body} [{weight}{point}]").trim_start().to_owned()
            }
            (Some(weight), _) => format!("#[weight({weight:?})] {body}"),
        }
    }

    pub fn sequence(&self, items: &[Node]) -> String {
        let mut parts = Vec::new();
        self.add_parts(items, &mut parts);
        if parts.is_empty() { self.empty.to_owned() } else { parts.join(self.then) }
    }

    fn add_parts(&self, items: &[Node], parts: &mut Vec<String>) {
        for item in items {
            match item {
                Node::Choice(only) if only.len() == 1 => self.add_parts(&only[0], parts),
                Node::Repeat(item, min, max) => parts.push(self.repetition(item, *min, *max)),
                Node::Lazy(inner) => parts.push(self.inside(inner) + "?"),
                _ => parts.push(self.operand(item)),
            }
        }
    }

    /// A node as one unit, in parentheses if it needs them.
    pub fn operand(&self, node: &Node) -> String {
        match node {
            Node::Name(name) => self.names[name.index()].clone(),
            Node::Atom(text) => text.to_string(),
            // A space keeps ISO's `(*` and `(/` from forming, and is its custom.
            _ if self.notation == Notation::IsoEbnf => format!("( {} )", self.inside(node)),
            _ => format!("({})", self.inside(node)),
        }
    }

    /// A node as it stands between brackets.
    fn inside(&self, node: &Node) -> String {
        match node {
            Node::Choice(choices) => {
                self.either(&choices.iter().map(|items| self.sequence(items)).collect_vec())
            }
            Node::Except(operands) => match &operands[..] {
                // `"a" - "z"` would be read as a range.
                [Node::Atom(kept), Node::Atom(removed)] if !kept.starts_with('[') => {
                    format!("{kept} - ( {removed} )")
                }
                _ => operands.iter().map(|it| self.operand(it)).join(" - "),
            },
            _ => self.sequence(std::slice::from_ref(node)),
        }
    }

    fn repetition(&self, item: &Node, min: u32, max: Option<u32>) -> String {
        match (self.notation, min, max) {
            (Notation::Abnf, 0, Some(1)) => return format!("[{}]", self.inside(item)),
            (Notation::IsoEbnf, 0, Some(1)) => return format!("[ {} ]", self.inside(item)),
            (Notation::IsoEbnf, 0, None) => return format!("{{ {} }}", self.inside(item)),
            _ => {}
        }
        let item = self.operand(item);
        let most = max.map(|max| max.to_string()).unwrap_or_default();
        match (self.notation, min, max) {
            (Notation::IsoEbnf, ..) => format!("{min} * {item}"),
            (Notation::Abnf, ..) if max == Some(min) => format!("{min}{item}"),
            (Notation::Abnf, 0, _) => format!("*{most}{item}"),
            (Notation::Abnf, ..) => format!("{min}*{most}{item}"),
            (_, 0, Some(1)) => format!("{item}?"),
            (_, 0, None) => format!("{item}*"),
            (_, 1, None) => format!("{item}+"),
            _ if max == Some(min) => format!("{item}{{{min}}}"),
            _ => format!("{item}{{{min},{most}}}"),
        }
    }
}
