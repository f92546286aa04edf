//! Which parts of a sheet derive the empty word.

use cfg_runtime::collections::Lists;

use crate::grammar::NonterminalId;
use crate::write::layout::Node;
use crate::write::sheet::{Production, Sheet};

/// A name that is invented later is not nullable.
pub(super) struct Emptiness {
    is_nullable: Vec<bool>,
    /// Whether it may derive more than ε.
    has_text: Vec<bool>,
}

impl Emptiness {
    pub fn new(sheet: &Sheet<'_>) -> Self {
        let (productions, count) = (&sheet.productions, sheet.names.count());
        let mentions = productions.iter().zip(0..).flat_map(|(production, place): (_, u32)| {
            production.mentions().into_iter().map(move |name| (name.0, place))
        });
        let users = Lists::group(count, mentions);
        let mut known = Self { is_nullable: vec![false; count], has_text: vec![false; count] };
        let mut is_pending = vec![true; productions.len()];
        let mut pending: std::collections::VecDeque<_> = (0..productions.len()).rev().collect();
        while let Some(place) = pending.pop_front() {
            is_pending[place] = false;
            let Production { head, alternatives, .. } = &productions[place];
            let is_nullable = alternatives.iter().any(|it| known.are_nullable(it));
            let has_text = alternatives.iter().flatten().any(|it| known.may_have_text(it));
            let old = (known.is_nullable[head.index()], known.has_text[head.index()]);
            (known.is_nullable[head.index()], known.has_text[head.index()]) =
                (is_nullable, has_text);
            for user in users[head.0].iter().map(|&it| it as usize) {
                if old != (is_nullable, has_text) && !std::mem::replace(&mut is_pending[user], true)
                {
                    pending.push_back(user);
                }
            }
        }
        known
    }

    pub fn is_nullable(&self, node: &Node) -> bool {
        match node {
            Node::Name(name) => self.is_nullable.get(name.index()) == Some(&true),
            Node::Choice(choices) => choices.iter().any(|it| self.are_nullable(it)),
            Node::Repeat(item, min, _) => *min == 0 || self.is_nullable(item),
            Node::Lazy(inner) => self.is_nullable(inner),
            Node::Atom(_) | Node::Except(_) => false,
        }
    }

    pub fn are_nullable(&self, items: &[Node]) -> bool {
        items.iter().all(|it| self.is_nullable(it))
    }

    pub fn may_have_text(&self, node: &Node) -> bool {
        match node {
            Node::Name(name) => self.has_text.get(name.index()) != Some(&false),
            Node::Choice(choices) => choices.iter().flatten().any(|it| self.may_have_text(it)),
            Node::Repeat(item, ..) | Node::Lazy(item) => self.may_have_text(item),
            Node::Atom(_) | Node::Except(_) => true,
        }
    }

    /// Calls `visit` on each name that can stand first in `items`.
    pub fn left_corners(&self, items: &[Node], visit: &mut impl FnMut(NonterminalId)) {
        for item in items {
            match item {
                Node::Name(name) => visit(*name),
                Node::Choice(choices) => choices.iter().for_each(|it| self.left_corners(it, visit)),
                Node::Repeat(item, ..) | Node::Lazy(item) => {
                    self.left_corners(std::slice::from_ref(item), visit)
                }
                Node::Atom(_) | Node::Except(_) => {}
            }
            if !self.is_nullable(item) {
                break;
            }
        }
    }
}
