//! Every piece of the input: the leaves, and what lies between them.

use core::ops::Range;

use super::{Node, Tree, Visit, Walk};
use crate::input::Method;

/// What a piece of the input is to its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// The text of a leaf.
    Leaf,
    /// One match of a `#[skip]` rule, or other text between tokens.
    Skipped,
    /// What a repair took out.
    Deleted,
}

/// A piece of the input.
#[derive(Clone, Copy)]
pub struct Token<'t> {
    tree: &'t Tree<'t>,
    /// What it is.
    pub kind: TokenKind,
    span: [usize; 2],
    /// Its terminal or its skip rule.
    pub name: Option<&'t str>,
    /// Its leaf.
    pub node: Option<Node<'t>>,
}

impl<'t> Token<'t> {
    /// Its bytes in the text, or its place among the caller's tokens.
    pub fn span(self) -> Range<usize> {
        self.span[0]..self.span[1]
    }

    /// Its input, which is empty for the caller's tokens.
    pub fn bytes(self) -> &'t [u8] {
        self.tree.source.bytes_at(self.span())
    }

    /// Its input, if that is UTF-8.
    pub fn text(self) -> Option<&'t str> {
        self.tree.source.text_at(self.span())
    }
}

/// See [`Tree::tokens`].
#[derive(Clone)]
pub struct Tokens<'t> {
    tree: &'t Tree<'t>,
    /// What is left of the input.
    rest: Range<usize>,
    deleted: &'t [(u32, Range<u32>)],
    /// The next leaf, and those after it.
    leaf: Option<Node<'t>>,
    walk: Option<Walk<'t>>,
}

impl<'t> Tokens<'t> {
    /// Those of a stretch that has no leaf.
    fn between_leaves(tree: &'t Tree<'t>, rest: Range<usize>) -> Self {
        let deleted = tree.source.deleted();
        let before = |offset| deleted.partition_point(|it| (it.1.start as usize) < offset);
        let deleted = &deleted[before(rest.start)..before(rest.end)];
        Self { tree, rest, deleted, leaf: None, walk: None }
    }

    fn take(&mut self, kind: TokenKind, end: usize, name: Option<&'t str>) -> Token<'t> {
        let span = [core::mem::replace(&mut self.rest.start, end), end];
        Token { tree: self.tree, kind, span, name, node: None }
    }

    fn find_leaf(&mut self) -> Option<Node<'t>> {
        self.walk.as_mut()?.find_map(|visit| match visit {
            Visit::Enter(it) if it.is_leaf() && it.has_input() => Some(it),
            _ => None,
        })
    }
}

impl<'t> Iterator for Tokens<'t> {
    type Item = Token<'t>;

    fn next(&mut self) -> Option<Token<'t>> {
        self.leaf = self.leaf.or_else(|| self.find_leaf());
        while self.deleted.first().is_some_and(|it| it.1.is_empty()) {
            self.deleted = &self.deleted[1..];
        }
        let (start, leaf) = (self.rest.start, self.leaf.map(Node::span));
        let deleted = self.deleted.first().map(|it| it.1.start as usize..it.1.end as usize);
        let clear_end = deleted.as_ref().map_or(usize::MAX, |it| it.start);
        match leaf {
            // With no lexer, something may have been deleted from its middle.
            Some(leaf) if leaf.start <= start && (start < clear_end || leaf.end <= start) => {
                let (node, end) = (self.leaf?, leaf.end.min(clear_end).max(start));
                self.leaf.take_if(|_| leaf.end <= end);
                Some(Token { node: Some(node), ..self.take(TokenKind::Leaf, end, node.name()) })
            }
            _ if start == clear_end => {
                let end = deleted?.end;
                self.deleted = &self.deleted[1..];
                self.leaf.take_if(|it| it.span().start < end && it.span().end <= end);
                Some(self.take(TokenKind::Deleted, end, None))
            }
            _ => {
                let end = leaf.map_or(self.rest.end, |it| it.start).min(clear_end);
                let text = self.tree.source.bytes_at(start..end.max(start));
                let (len, name) = match &self.tree.grammar.reader.method {
                    _ if text.is_empty() => return None,
                    Method::Lexed(lexer) => lexer.first_skipped(text),
                    _ => (text.len(), None),
                };
                Some(self.take(TokenKind::Skipped, start + len, name))
            }
        }
    }
}

impl Tree<'_> {
    /// Every piece of the input, in order.
    pub fn tokens(&self) -> Tokens<'_> {
        let (rest, deleted) =
            (0..self.source.bytes().map_or(0, <[u8]>::len), self.source.deleted());
        Tokens { tree: self, rest, deleted, leaf: None, walk: Some(self.root().walk()) }
    }

    /// What lies after the input's letters before `position`, split into what trails the latest of
    /// those and what leads the next.
    fn gap(&self, position: u32) -> [Range<usize>; 2] {
        let Some(spans) = &self.source.token_spans else { return [0..0, 0..0] };
        let missing = self.source.missing_around(position);
        let start = missing.start.checked_sub(1).map(|it| spans[it as usize].end as usize);
        let end = spans.get(missing.end as usize).map(|it| it.start);
        let last = self.source.deleted().last().map_or(0, |it| it.1.end as usize);
        let input_end = self.source.bytes().map_or(last, <[u8]>::len);
        let split = match (start, end) {
            (None, _) => 0,
            (Some(start), None) => input_end.max(start),
            (Some(start), Some(end)) => self.end_of_line(start..end as usize),
        };
        [start.unwrap_or(0)..split, split..end.map_or(split, |it| it as usize)]
    }

    /// The end of the pieces of a gap that begin on its first line, but for the line end itself.
    fn end_of_line(&self, gap: Range<usize>) -> usize {
        let has_ended = |offset: usize| self.source.bytes_at(0..offset).ends_with(b"\n");
        let is_line_end = |text: &[u8]| text.contains(&b'\n') && text.trim_ascii().is_empty();
        let mut pieces = Tokens::between_leaves(self, gap.clone());
        let next_line = pieces.find(|it| has_ended(it.span[0]) || is_line_end(it.bytes()));
        next_line.map_or(gap.end, |it| it.span[0])
    }
}

impl<'t> Node<'t> {
    /// What is skipped or deleted before it, and does not trail the token before.
    pub fn leading(self) -> Tokens<'t> {
        let gap = self.has_input().then(|| self.tree.gap(self.letters().start));
        Tokens::between_leaves(self.tree, gap.map_or(0..0, |[_, leading]| leading))
    }

    /// What is skipped or deleted after it on its line or, after the last token, all that is left.
    pub fn trailing(self) -> Tokens<'t> {
        let gap = self.has_input().then(|| self.tree.gap(self.letters().end));
        Tokens::between_leaves(self.tree, gap.map_or(0..0, |[trailing, _]| trailing))
    }
}
