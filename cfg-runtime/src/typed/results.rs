//! One tree, a repaired one, and all of them.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::forward::forward;
use super::{Node, Root, Token, View, parts};
use crate::forest::{self, Count};
use crate::{Error, tree};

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

    /// Every piece of the input in order: leaves, what is skipped, and what `recover` deleted.
    /// Their bytes joined are the input.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_, E::Symbols>> + Clone {
        self.untyped.tokens().map(Token::new)
    }

    /// The innermost node whose span has `offset` in it.
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, E::Symbols>> {
        self.untyped.node_at(offset).map(Node::new)
    }

    /// The [`text`](Node::text) of one of its nodes or views, borrowed from the input and not from
    /// the tree.
    #[must_use]
    pub fn text_of(&self, node: &Node<'_, E::Symbols>) -> &'i str {
        parts::text_of(&self.untyped, node)
    }

    /// The same tree with a copy of the input, to keep or to send to another thread.
    #[must_use]
    pub fn into_owned(self) -> OwnedTree<E> {
        OwnedTree { untyped: Tree::new(self.untyped.into_owned()), entry: PhantomData }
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

forward!(impl<E> Clone, PartialEq, Eq, Hash, Display, Debug, Serialize for Tree<'_, E>);

/// A [`Tree`] that holds its text. It is `'static`, `Send` and `Sync`.
///
/// ```
/// kasami::cfg! { grammar word { Word -> ['a'..='z']+; } }
///
/// let tree = word::parse(&String::from("far")).unwrap().into_owned();
/// assert_eq!(std::thread::spawn(move || tree.root().text().len()).join().unwrap(), 3);
/// ```
pub struct OwnedTree<E> {
    untyped: Tree<'static, E>,
    entry: PhantomData<fn() -> E>,
}

impl<E: Root> OwnedTree<E> {
    /// See [`Tree::root`].
    #[must_use]
    pub fn root(&self) -> E::View<'_> {
        self.untyped.root()
    }

    /// See [`Tree::node`].
    #[must_use]
    pub fn node(&self) -> Node<'_, E::Symbols> {
        self.untyped.node()
    }

    /// See [`Tree::tokens`].
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_, E::Symbols>> + Clone {
        self.untyped.tokens()
    }

    /// See [`Tree::node_at`].
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, E::Symbols>> {
        self.untyped.node_at(offset)
    }

    /// See [`Tree::weight`].
    #[must_use]
    pub fn weight(&self) -> f64 {
        self.untyped.weight()
    }

    /// See [`Tree::log_weight`].
    #[must_use]
    pub fn log_weight(&self) -> f64 {
        self.untyped.log_weight()
    }
}

forward!(impl<E> Clone, PartialEq, Eq, Hash, Display, Debug, Serialize for OwnedTree<E>);

/// A tree of any input, and the errors that were repaired to get it.
///
/// ```
/// kasami::cfg! { grammar call { Call -> "f" "(" "x" ** "," ")"; #[skip] Space -> " "; } }
///
/// let recovered = call::recover("f(x x)").unwrap();
/// assert_eq!(recovered.tree().to_string(), r#"(Call "f" "(" ["x" <missing ","> "x"] ")")"#);
/// assert_eq!(recovered.errors()[0].help(), Some(r#"insert "," at line 1, column 4"#));
/// ```
pub struct Recovered<'i, E> {
    tree: Tree<'i, E>,
    errors: Vec<Error>,
}

impl<'i, E: Root> Recovered<'i, E> {
    pub(super) fn new(crate::Recovered { tree, errors }: crate::Recovered<'i>) -> Self {
        Self { tree: Tree::new(tree), errors }
    }

    /// A derivation of the repaired input. For a sentence, it is the tree of `parse`.
    #[must_use]
    pub fn tree(&self) -> &Tree<'i, E> {
        &self.tree
    }

    /// In the order of the input. There is none for a sentence.
    #[must_use]
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// Both, to keep.
    #[must_use]
    pub fn into_parts(self) -> (Tree<'i, E>, Vec<Error>) {
        (self.tree, self.errors)
    }
}

impl<E> Clone for Recovered<'_, E> {
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone(), errors: self.errors.clone() }
    }
}

impl<E> core::fmt::Debug for Recovered<'_, E> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Recovered").field("tree", &self.tree).field("errors", &self.errors).finish()
    }
}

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
