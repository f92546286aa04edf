//! Trees in brackets.

use std::io::{self, Write};

use cfg_runtime::tree::Tree;

use super::has_at_most;

const LINE_WIDTH: usize = 80;

/// Indents a tree that is too long for a line, unless it must stay on one.
pub fn write(tree: &Tree<'_>, is_one_line: bool, out: &mut impl Write) -> io::Result<()> {
    // Each node takes a character or more, so a large tree is never held as text.
    let is_short =
        || has_at_most(LINE_WIDTH, tree) && tree.to_string().chars().count() <= LINE_WIDTH;
    if is_one_line || is_short() { write!(out, "{tree}") } else { write!(out, "{tree:#}") }
}
