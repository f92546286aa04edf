//! The items of a repetition.

use core::fmt;
use core::iter::{FusedIterator, StepBy};
use core::ops::Range;

use super::Node;
use super::parts::part;

/// An iterator over the items of a repetition, as views of type `T`. If they have separators, `S`
/// is the view of those.
///
/// ```
/// kasami::cfg! { grammar sum { Sum -> digits:['0'..='9'] ++ ['+' | '-']; } }
///
/// let tree = sum::parse("1+2-3").unwrap();
/// let digits = tree.root().digits();
/// assert_eq!(digits.separators().map(|it| it.text()).collect::<String>(), "+-");
/// assert_eq!(digits.map(|it| it.text()).collect::<String>(), "123");
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct List<'t, N, T, S = ()> {
    node: Node<'t, N>,
    places: StepBy<Range<usize>>,
    item: fn(Node<'t, N>) -> T,
    separator: Option<fn(Node<'t, N>) -> S>,
}

impl<'t, N, T, S> List<'t, N, T, S> {
    pub(super) fn new(
        node: Node<'t, N>,
        item: fn(Node<'t, N>) -> T,
        separator: Option<fn(Node<'t, N>) -> S>,
    ) -> Self {
        let places = (0..node.untyped.part_count()).step_by(1 + usize::from(separator.is_some()));
        Self { node, places, item, separator }
    }

    /// What stands between the items of the whole list. Only `**` and `++` have any.
    #[must_use]
    pub fn separators(&self) -> impl DoubleEndedIterator<Item = S> + use<'t, N, T, S> {
        let Self { node, separator, .. } = *self;
        let places = (1..node.untyped.part_count()).step_by(2);
        separator
            .into_iter()
            .flat_map(move |view| places.clone().map(move |it| view(part(node, it))))
    }

    /// The whole list as one node, which has its `text()` and `span()`.
    #[must_use]
    pub fn node(&self) -> Node<'t, N> {
        self.node
    }
}

impl<N, T, S> Iterator for List<'_, N, T, S> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<T> {
        self.places.nth(skipped).map(|place| (self.item)(part(self.node, place)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.places.size_hint()
    }
}

impl<N, T, S> DoubleEndedIterator for List<'_, N, T, S> {
    fn next_back(&mut self) -> Option<T> {
        self.places.next_back().map(|place| (self.item)(part(self.node, place)))
    }
}

impl<N, T, S> ExactSizeIterator for List<'_, N, T, S> {}

impl<N, T, S> FusedIterator for List<'_, N, T, S> {}

impl<N, T, S> Clone for List<'_, N, T, S> {
    fn clone(&self) -> Self {
        Self { places: self.places.clone(), ..*self }
    }
}

impl<N, T: fmt::Debug, S> fmt::Debug for List<'_, N, T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
