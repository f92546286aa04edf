//! Trees as nested JSON objects, written as they are walked.

use std::io::{self, Write};

use cfg_runtime::tree::{Tree, Visit};
use serde_json::json;

use super::is_nonterminal;
use crate::console::json::with_bytes;

pub fn write(tree: &Tree<'_>, out: &mut impl Write) -> io::Result<()> {
    let mut has_sibling = false;
    for visit in tree.root().walk() {
        match visit {
            Visit::Enter(node) => {
                let comma = if has_sibling { "," } else { "" };
                let name = json!(node.name());
                let span = json!([node.span().start, node.span().end]);
                if is_nonterminal(node) {
                    write!(out, r#"{comma}{{"nonterminal":{name},"span":{span},"children":["#)?;
                } else {
                    let mut leaf = json!({ "terminal": name, "span": span });
                    if node.is_missing() {
                        leaf["missing"] = true.into();
                    }
                    write!(out, "{comma}{}", with_bytes(leaf, "text", node.bytes()))?;
                }
            }
            Visit::Leave(node) if is_nonterminal(node) => write!(out, "]}}")?,
            Visit::Leave(_) => {}
        }
        has_sibling = matches!(visit, Visit::Leave(_));
    }
    Ok(())
}
