//! What generated accessors call.

use super::{List, NOT_TEXT, Node, Token};

/// Any node, as one of the grammar `N`.
pub fn node<N>(untyped: crate::tree::Node<'_>) -> Node<'_, N> {
    Node::new(untyped)
}

/// Any piece of input, likewise.
pub fn token<N>(untyped: crate::tree::Token<'_>) -> Token<'_, N> {
    Token::new(untyped)
}

/// See [`Tree::text_of`](super::Tree::text_of).
pub fn text_of<'i, N>(tree: &crate::tree::Tree<'i>, node: &Node<'_, N>) -> &'i str {
    tree.lend_text(node.span()).unwrap_or(NOT_TEXT)
}

/// The node of the item at this place in the alternative.
pub fn part<N>(node: Node<'_, N>, index: usize) -> Node<'_, N> {
    Node::new(node.untyped.part(index))
}

/// What an option holds.
pub fn option<N>(node: Node<'_, N>) -> Option<Node<'_, N>> {
    (node.untyped.part_count() > 0).then(|| part(node, 0))
}

/// The items of a list, and what makes views of its items and separators.
pub fn list<'t, N, T, S>(
    node: Node<'t, N>,
    item: fn(Node<'t, N>) -> T,
    separator: Option<fn(Node<'t, N>) -> S>,
) -> List<'t, N, T, S> {
    List::new(node, item, separator)
}
