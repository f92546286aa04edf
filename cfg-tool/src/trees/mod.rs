//! Parse trees as JSON and as pictures. Nothing here recurses on their depth.

pub mod dot;
pub mod json;
pub mod svg;

use cfg_runtime::tables::Role;
use cfg_runtime::tree::{Node, Tree, Visit};

use crate::escape;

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

/// Rounded to six significant digits, for people to read.
pub fn probability(weight: f64) -> String {
    format!("{:?}", format!("{weight:.5e}").parse().unwrap_or(weight))
}

fn is_nonterminal(node: Node<'_>) -> bool {
    matches!(node.role(), Role::Nonterminal(_))
}

/// The nodes of a tree's picture, each before its descendants.
fn marks(tree: &Tree<'_>) -> Vec<Mark> {
    let (mut marks, mut open) = (Vec::new(), Vec::new());
    for visit in tree.root().walk() {
        let (parent, depth) = (open.last().copied(), open.len());
        match visit {
            Visit::Enter(node) => {
                let kind = if is_nonterminal(node) { Kind::Nonterminal } else { Kind::Leaf };
                open.push(marks.len());
                marks.push(Mark { kind, label: label(node), parent, depth });
            }
            Visit::Leave(node) => {
                if open.pop() == Some(marks.len() - 1) && is_nonterminal(node) {
                    marks.push(Mark { kind: Kind::Empty, label: "ε".into(), parent, depth });
                }
            }
        }
    }
    marks
}

fn label(node: Node<'_>) -> String {
    const LONGEST: usize = 60;
    let label = match node.name() {
        Some(name) if is_nonterminal(node) => escape::visible(name),
        _ => escape::visible_bytes(node.bytes()).replace(' ', "␣"),
    };
    escape::shortened(&label, LONGEST)
}
