//! Finding a node from the root. Records do not point upwards, which keeps them small.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{Node, Tree};

impl Tree<'_> {
    /// The innermost node whose span has `offset` in it.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        let has_offset = |node: &Node<'_>| node.span().contains(&offset);
        let path = core::iter::successors(Some(self.root()).filter(has_offset), |node| {
            let index = node.first_part_where(|it| offset < it.span().end);
            (index < node.part_count()).then(|| node.part(index)).filter(has_offset)
        });
        path.filter(|it| !it.is_hidden()).last()
    }

    /// The nodes above the leaf that has a letter, each with the index of the part that has it.
    pub(crate) fn path_to_letter(&self, position: u32) -> Vec<(Node<'_>, usize)> {
        let (mut node, mut path) = (self.root(), Vec::new());
        while node.part_count() > 0 {
            let index = node.first_part_where(|it| position < it.letters().end);
            path.push((node, index));
            node = node.part(index);
        }
        path
    }

    /// Where a letter of a repaired tree is, unless it was put in.
    pub(crate) fn span_of_letter(&self, position: u32) -> Option<Range<usize>> {
        let span = &self.source.token_spans.as_ref()?[position as usize];
        let is_real = self.source.count_missing(position..position + 1) == 0;
        is_real.then_some(span.start as usize..span.end as usize)
    }
}

impl<'t> Node<'t> {
    /// The nonterminals above it, the root first.
    pub fn ancestors(self) -> Vec<Self> {
        let (root, letters) = (self.tree.root(), self.letters());
        // Several parts can have a node with no letters in them.
        let mut path = vec![(root, root.parts_around(&letters))];
        while let Some((node, parts)) = path.last_mut().filter(|it| !it.0.is(self)) {
            match parts.next().map(|index| node.part(index)) {
                Some(part) => path.push((part, part.parts_around(&letters))),
                None => _ = path.pop(),
            }
        }
        path.pop();
        path.into_iter().map(|it| it.0).filter(|it| !it.is_hidden()).collect()
    }

    fn parts_around(self, letters: &Range<u32>) -> Range<usize> {
        self.first_part_where(|it| letters.end <= it.letters().end)
            ..self.first_part_where(|it| letters.start < it.letters().start)
    }

    /// The index of the first part of which `holds`, as it must of all after it.
    fn first_part_where(self, holds: impl Fn(Self) -> bool) -> usize {
        let (mut low, mut high) = (0, self.part_count());
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if holds(self.part(middle)) { (low, middle) } else { (middle + 1, high) };
        }
        low
    }
}
