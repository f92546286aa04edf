//! Trees as text.

use core::fmt;

use super::{Node, Tree, Visit};
use crate::input::Method;
use crate::tables::Role;

/// Deeper nodes are indented no further, so that the text stays linear in the tree.
const MAX_INDENT: usize = 64;

/// `(Sum Number:"1" "+" [Number:"2"])`. Square brackets hold a group, an option or a list. With
/// `{:#}`, a node that has more than leaves puts each child on a line.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tree(*self, false, f)
    }
}

/// As `Display`, with the number of each alternative and the span of each nonterminal.
impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tree(*self, true, f)
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.root(), f)
    }
}

fn write_tree(root: Node<'_>, has_details: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    // For each open node, whether its children go on lines of their own.
    let mut breaks = alloc::vec::Vec::new();
    let mut is_after_bracket = true;
    for visit in root.walk_parts() {
        match visit {
            Visit::Enter(node) => {
                if breaks.last() == Some(&true) {
                    write!(f, "\n{:1$}", "", 2 * breaks.len().min(MAX_INDENT))?;
                } else if !is_after_bracket {
                    f.write_str(" ")?;
                }
                write_opening(node, has_details, f)?;
                is_after_bracket = node.is_hidden() && !(has_details && node.role() == Role::Group);
                breaks.push(
                    f.alternate() && !(0..node.part_count()).all(|it| node.part(it).is_leaf()),
                );
            }
            Visit::Leave(node) => {
                breaks.pop();
                is_after_bracket = false;
                if !node.is_leaf() {
                    f.write_str(if node.is_hidden() { "]" } else { ")" })?;
                }
            }
        }
    }
    Ok(())
}

fn write_opening(node: Node<'_>, has_details: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match (node.role(), node.name()) {
        (Role::Nonterminal(_), Some(name)) if has_details => {
            write!(f, "({name}#{}@{:?}", node.alternative(), node.span())
        }
        (Role::Nonterminal(_), Some(name)) => write!(f, "({name}"),
        (Role::Group, _) if has_details => write!(f, "[#{}", node.alternative()),
        (Role::Group | Role::List, _) => f.write_str("["),
        (_, name) if node.is_missing() => write!(f, "<missing {}>", name.unwrap_or("text")),
        (_, Some(name)) if node.tree.source.bytes().is_none() || Some(name) == node.text() => {
            f.write_str(name)
        }
        (_, name) => {
            let has_tokens = !matches!(node.tree.grammar.reader.method, Method::Bytes { .. });
            // The name of a literal is its text.
            if let Some(name) = name.filter(|name| has_tokens && !name.starts_with('"')) {
                write!(f, "{name}:")?;
            }
            match node.text() {
                Some(text) => write!(f, "{text:?}"),
                None => write!(f, "b\"{}\"", node.bytes().escape_ascii()),
            }
        }
    }
}
