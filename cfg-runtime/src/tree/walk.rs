//! Going through a tree, with the stack on the heap.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::Node;

/// A step of a walk through a tree. Every node is entered, and left after all its descendants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<N> {
    /// Before the node's children.
    Enter(N),
    /// After them.
    Leave(N),
}

impl<N> Visit<N> {
    pub(crate) fn map<M>(self, convert: impl FnOnce(N) -> M) -> Visit<M> {
        match self {
            Self::Enter(node) => Visit::Enter(convert(node)),
            Self::Leave(node) => Visit::Leave(convert(node)),
        }
    }
}

/// See [`Node::walk`].
#[derive(Clone)]
pub struct Walk<'t> {
    root: Option<Node<'t>>,
    /// The nodes that have been entered, and how many parts of each.
    open: Vec<(Node<'t>, usize)>,
    shows_hidden: bool,
}

impl<'t> Iterator for Walk<'t> {
    type Item = Visit<Node<'t>>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(root) = self.root.take() {
            self.open.push((root, 0));
            return Some(Visit::Enter(root));
        }
        loop {
            let (node, entered) = self.open.last_mut()?;
            let (node, visit): (_, fn(_) -> _) = if *entered < node.part_count() {
                let part = node.part(*entered);
                *entered += 1;
                self.open.push((part, 0));
                (part, Visit::Enter)
            } else {
                (self.open.pop()?.0, Visit::Leave)
            };
            if self.shows_hidden || !node.is_hidden() || self.open.is_empty() {
                return Some(visit(node));
            }
        }
    }
}

/// See [`Node::children`].
#[derive(Clone)]
pub struct Children<'t> {
    /// A node, and its parts that are left.
    parts: (Node<'t>, Range<usize>),
    /// The same around the hidden nodes that have been gone into.
    outer: Vec<(Node<'t>, Range<usize>)>,
}

impl<'t> Iterator for Children<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        loop {
            match self.parts.1.next().map(|index| self.parts.0.part(index)) {
                None => self.parts = self.outer.pop()?,
                Some(node) if node.is_hidden() => {
                    let inner = (node, 0..node.part_count());
                    self.outer.push(core::mem::replace(&mut self.parts, inner));
                }
                node => return node,
            }
        }
    }
}

impl<'t> Node<'t> {
    /// The nonterminals and leaves directly below it.
    pub fn children(self) -> Children<'t> {
        Children { parts: (self, 0..self.part_count()), outer: Vec::new() }
    }

    /// Visits it and all the nonterminals and leaves below it, in the order of the input.
    pub fn walk(self) -> Walk<'t> {
        Walk { root: Some(self), open: Vec::new(), shows_hidden: false }
    }

    pub(super) fn walk_parts(self) -> Walk<'t> {
        Walk { shows_hidden: true, ..self.walk() }
    }

    /// Works out a value for each node from the values of its children.
    pub fn fold<T>(self, mut combine: impl FnMut(Self, vec::Drain<'_, T>) -> T) -> T {
        let (mut values, mut firsts) = (Vec::new(), Vec::new());
        for visit in self.walk() {
            match visit {
                Visit::Enter(_) => firsts.push(values.len()),
                Visit::Leave(node) => {
                    let first = firsts.pop().expect("entered before it is left");
                    let value = combine(node, values.drain(first..));
                    values.push(value);
                }
            }
        }
        values.pop().expect("the value of the root")
    }
}
