//! Parse trees as text, as JSON and as pictures. Nothing here recurses on their depth.

pub mod dot;
pub mod json;
pub mod svg;
pub mod text;

use cfg_runtime::tables::Role;
use cfg_runtime::tree::{Node, Tree, Visit};

use crate::console::escape;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Nonterminal,
    Leaf,
    /// The ε below a nonterminal that has no child.
    Empty,
}

/// A node of a picture.
struct Mark {
    kind: Kind,
    label: String,
    parent: Option<usize>,
    depth: usize,
}

fn is_nonterminal(node: Node<'_>) -> bool {
    matches!(node.role(), Role::Nonterminal(_))
}

/// Whether a tree's picture has at most so many nodes.
pub fn has_at_most(nodes: usize, tree: &Tree<'_>) -> bool {
    marks(tree).nth(nodes).is_none()
}

/// The nodes of a tree's picture, each before its descendants.
fn marks(tree: &Tree<'_>) -> impl Iterator<Item = Mark> {
    let (mut count, mut open) = (0, Vec::new());
    let mark = move |visit| {
        let (parent, depth) = (open.last().copied(), open.len());
        let (kind, label) = match visit {
            Visit::Enter(node) => {
                open.push(count);
                (if is_nonterminal(node) { Kind::Nonterminal } else { Kind::Leaf }, label(node))
            }
            Visit::Leave(node) => {
                let has_no_child = open.pop() == Some(count - 1);
                (has_no_child && is_nonterminal(node)).then(|| (Kind::Empty, "ε".into()))?
            }
        };
        count += 1;
        Some(Mark { kind, label, parent, depth })
    };
    tree.root().walk().filter_map(mark)
}

fn label(node: Node<'_>) -> String {
    const LONGEST: usize = 60;
    let label = match node.name() {
        Some(name) if is_nonterminal(node) => escape::visible(name),
        _ if node.is_missing() => escape::visible(&node.to_string()),
        _ => escape::visible_bytes(node.bytes()).replace(' ', "␣"),
    };
    escape::shortened(&label, LONGEST)
}
