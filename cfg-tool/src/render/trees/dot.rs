//! Trees for Graphviz.

use std::io::{self, Write};

use cfg_runtime::tree::Tree;

use super::{Kind, Mark, marks};
use crate::console::escape;

pub fn write(tree: &Tree<'_>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph tree {{\n  ordering=out;\n  edge [arrowhead=none];")?;
    for (number, Mark { kind, label, parent, .. }) in marks(tree).enumerate() {
        let shape = match kind {
            Kind::Nonterminal => "ellipse",
            Kind::Leaf => "box",
            Kind::Empty => "plain",
        };
        writeln!(out, "  n{number} [label={}, shape={shape}];", escape::dot(&label))?;
        if let Some(parent) = parent {
            writeln!(out, "  n{parent} -> n{number};")?;
        }
    }
    writeln!(out, "}}")
}
