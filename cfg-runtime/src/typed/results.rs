//! One tree, and all of them.

use core::marker::PhantomData;

use super::forward::forward;
use super::{Node, Root, View};
use crate::forest::{self, Count};
use crate::tree;

/// One derivation of the input that it borrows, from the entry point `E`.
///
/// Its nodes lie in one array. Two trees are equal if they derive the same input in the same way.
/// It displays as its root [`Node`] does.
///
/// ```
/// kasami::cfg! { grammar pair { Pair -> left:_ "," right:_; } }
///
/// let tree = pair::parse("a,b").unwrap();
/// assert_eq!(tree.root().right().text(), "b");
/// assert_eq!(tree.to_string(), r#"(Pair "a" "," "b")"#);
/// ```
pub struct Tree<'i, E> {
    untyped: tree::Tree<'i>,
    entry: PhantomData<fn() -> E>,
}

impl<'i, E: Root> Tree<'i, E> {
    pub(super) fn new(untyped: tree::Tree<'i>) -> Self {
        Self { untyped, entry: PhantomData }
    }

    /// The typed view of the entry point.
    #[must_use]
    pub fn root(&self) -> E::View<'_> {
        View::wrap(self.node())
    }

    /// The root, for an untyped walk.
    #[must_use]
    pub fn node(&self) -> Node<'_, E::Symbols> {
        Node::new(self.untyped.root())
    }

    /// The product of the `#[weight]` of each alternative that it takes. One with none counts as 1.
    #[must_use]
    pub fn weight(&self) -> f64 {
        self.untyped.weight()
    }

    /// The natural logarithm of [`weight`](Self::weight). It stays right for a long sentence, whose
    /// weight is too small for an `f64`.
    #[must_use]
    pub fn log_weight(&self) -> f64 {
        self.untyped.log_weight()
    }
}

forward!(impl<E> Clone, PartialEq, Eq, Hash, Display, Debug for Tree<'_, E>);

/// All the derivations of the input that it borrows, from the entry point `E`. There is at least
/// one.
///
/// ```
/// kasami::cfg! { grammar sums { E -> E "+" E | "n"; } }
///
/// let forest = sums::forest("n+n+n").unwrap();
/// assert_eq!(forest.trees().count(), 2);
/// assert_eq!(forest.best().root().text(), "n+n+n");
/// ```
pub struct Forest<'i, E> {
    untyped: forest::Forest<'i>,
    entry: PhantomData<fn() -> E>,
}

impl<'i, E: Root> Forest<'i, E> {
    pub(super) fn new(untyped: forest::Forest<'i>) -> Self {
        Self { untyped, entry: PhantomData }
    }

    /// How many trees there are. None is built to find out.
    #[must_use]
    pub fn count(&self) -> Count {
        self.untyped.count()
    }

    /// Each tree once, built when it is asked for. The [`best`](Self::best) comes first; the order
    /// of the rest is the same on every run. If the count is infinite, it never ends.
    pub fn trees(&self) -> impl Iterator<Item = Tree<'i, E>> + Clone {
        self.untyped.trees().map(Tree::new)
    }

    /// A tree of the greatest [`weight`](Tree::weight), the same one on every run.
    #[must_use]
    pub fn best(&self) -> Tree<'i, E> {
        Tree::new(self.untyped.best())
    }
}

forward!(impl<E> Clone, Debug for Forest<'_, E>);
