//! A tree as a derivation. Groups and repetitions are no steps: a node gives way to all its children.

use cfg_runtime::tables::Role;
use cfg_runtime::tree::{Node, Visit};

/// Which nonterminal each step rewrites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The first.
    Leftmost,
    /// The last.
    Rightmost,
}

impl Order {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Leftmost, Self::Rightmost];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Leftmost => "leftmost",
            Self::Rightmost => "rightmost",
        }
    }
}

/// What a derivation has reached.
#[derive(Clone)]
pub struct SententialForm<'t> {
    /// Nonterminals and leaves.
    pub symbols: Vec<Node<'t>>,
    /// The place of the one that the next step rewrites. The sentence has none.
    pub rewritten: Option<usize>,
}

fn is_nonterminal(node: &Node<'_>) -> bool {
    matches!(node.role(), Role::Nonterminal(_))
}

/// The forms from `root` alone to its sentence. Each is made when it is asked for.
pub fn forms(root: Node<'_>, order: Order) -> impl Iterator<Item = SententialForm<'_>> + Clone {
    let form = move |symbols: Vec<_>| {
        let rewritten = match order {
            Order::Leftmost => symbols.iter().position(is_nonterminal),
            Order::Rightmost => symbols.iter().rposition(is_nonterminal),
        };
        SententialForm { symbols, rewritten }
    };
    std::iter::successors(Some(form(vec![root])), move |SententialForm { symbols, rewritten }| {
        let place = (*rewritten)?;
        let is_nothing = |it: &Node<'_>| it.role() == Role::Regex && it.span().is_empty();
        let mut next = symbols.clone();
        next.splice(place..=place, symbols[place].children().filter(|it| !is_nothing(it)));
        Some(form(next))
    })
}

/// How many steps there are, in either order.
pub fn step_count(root: Node<'_>) -> usize {
    root.walk().filter(|it| matches!(it, Visit::Enter(node) if is_nonterminal(node))).count()
}
