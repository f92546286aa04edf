//! Sets that grow round by round.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use crate::grammar::NonterminalId;

/// A work list that remembers in which round each member joined.
///
/// Members are taken in order of arrival, so those that one round brings in are the next round.
#[derive(Clone, Debug, Default)]
pub struct Rounds {
    members: Vec<NonterminalId>,
    /// Where each round that has begun ends.
    ends: Vec<usize>,
    taken: usize,
}

impl Rounds {
    /// Adds a member, unless `is_member` says that it is one already.
    pub(super) fn add(&mut self, member: NonterminalId, is_member: &mut [bool]) {
        if !std::mem::replace(&mut is_member[member.index()], true) {
            self.members.push(member);
        }
    }

    /// The earliest member whose consequences have not been drawn.
    pub(super) fn take(&mut self) -> Option<NonterminalId> {
        let member = *self.members.get(self.taken)?;
        if self.ends.last().is_none_or(|&end| end == self.taken) {
            self.ends.push(self.members.len());
        }
        self.taken += 1;
        Some(member)
    }

    /// Every member, in order of arrival.
    pub fn members(&self) -> &[NonterminalId] {
        &self.members
    }

    /// The members that each round added.
    pub fn to_vec(&self) -> Vec<Vec<NonterminalId>> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| self.members[start..end].to_vec()).collect_vec()
    }
}

/// Finds what nonterminals reach by some edges, in time that is linear in what it finds.
pub(crate) struct Closures<'e> {
    edges: &'e Lists<NonterminalId>,
    is_member: Vec<bool>,
}

impl<'e> Closures<'e> {
    pub fn new(edges: &'e Lists<NonterminalId>) -> Self {
        Self { edges, is_member: vec![false; edges.count()] }
    }

    /// `roots`, and then all that they reach.
    pub fn of(&mut self, roots: impl IntoIterator<Item = NonterminalId>) -> Rounds {
        let mut closure = Rounds::default();
        roots.into_iter().for_each(|root| closure.add(root, &mut self.is_member));
        while let Some(member) = closure.take() {
            for &target in &self.edges[member.0] {
                closure.add(target, &mut self.is_member);
            }
        }
        for member in closure.members() {
            self.is_member[member.index()] = false;
        }
        closure
    }
}
