//! Trees and errors for `serde`.

use alloc::vec::Vec;
use core::ops::Range;

use serde::ser::{Serialize, SerializeMap, SerializeSeq, Serializer};

use crate::error::{Edit, Error, Related};
use crate::tree::{Node, Tree, Visit};

fn pair(span: Range<usize>) -> [usize; 2] {
    [span.start, span.end]
}

/// A map with these entries, but for those whose condition fails. Some formats need its length first.
macro_rules! map {
    ($serializer:expr, { $($key:expr => $value:expr $(, if $condition:expr)?;)* }) => {{
        let len = 0 $(+ usize::from(true $(&& $condition)?))*;
        let mut map = $serializer.serialize_map(Some(len))?;
        $(if true $(&& $condition)? { map.serialize_entry($key, &$value)?; })*
        map.end()
    }};
}

/// A node, and the place of its parent in the list.
struct Listed<'t>(Node<'t>, Option<usize>);

impl Serialize for Listed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(node, parent) = self;
        map!(serializer, {
            if node.is_leaf() { "terminal" } else { "nonterminal" } => node.name();
            "parent" => parent;
            "span" => pair(node.span());
            "text" => node.text(), if node.is_leaf();
            "missing" => true, if node.is_missing();
        })
    }
}

/// A list, since serializers recurse and a tree can be of any depth.
impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.walk().count() / 2))?;
        let (mut open, mut count) = (Vec::new(), 0);
        for visit in self.walk() {
            match visit {
                Visit::Enter(node) => {
                    list.serialize_element(&Listed(node, open.last().copied()))?;
                    open.push(count);
                    count += 1;
                }
                Visit::Leave(_) => _ = open.pop(),
            }
        }
        list.end()
    }
}

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.root().serialize(serializer)
    }
}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        map!(serializer, {
            "message" => self.message();
            "line" => self.line();
            "column" => self.column();
            "span" => pair(self.span());
            "found" => self.found();
            "expected" => self.expected().collect::<Vec<_>>();
            "edits" => self.edits();
            "related" => self.related();
            "limit" => self.limit().map(|it| alloc::format!("{it}")), if self.limit().is_some();
        })
    }
}

impl Serialize for Edit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        map!(serializer, {
            "kind" => self.kind().name();
            "span" => pair(self.span());
            "terminal" => self.terminal(), if self.terminal().is_some();
            "text" => self.text();
        })
    }
}

impl Serialize for Related {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        map!(serializer, { "span" => pair(self.span()); "note" => self.note(); })
    }
}
