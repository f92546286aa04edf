//! tree-sitter, with the grammars that its users have. They are of later versions of the languages.

use tree_sitter::{Language, Parser};

pub struct TreeSitter(Parser);

impl TreeSitter {
    pub fn new(language: Language) -> Self {
        let mut parser = Parser::new();
        parser.set_language(&language).expect("the versions fit");
        Self(parser)
    }

    /// Builds a tree, and drops it.
    pub fn accepts(&mut self, text: &str) -> bool {
        self.0.parse(text, None).is_some_and(|tree| !tree.root_node().has_error())
    }
}
