//! DEL: no ε-rules.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::Pipeline;
use super::steps::{Pass, Property, Reason};
use crate::grammar::analysis::BottomUp;
use crate::grammar::{Budget, Rule, Symbol, TooManyRules};

impl Pipeline<'_> {
    /// Afterwards the only ε-rules are those of the nullable entries, and no rule is there twice.
    /// Every other nonterminal derives what it did, less ε.
    ///
    /// With `A` nullable, `B -> C A D` becomes `B -> C A D | C D`. A rule with k nullable symbols
    /// gives up to 2^k rules, so they are counted before any is made.
    pub(super) fn remove_empty_rules(mut self) -> Result<Self, TooManyRules> {
        let nullable = BottomUp::new(&self.grammar, false);
        self.recorder.set(Property::Nullable, || nullable.rounds.to_vec());
        let nullable = nullable.holds;

        let old_rules = std::mem::take(&mut self.grammar.rules);
        let mut budget = Budget::new(self.rule_limit, "removing ε-rules");
        for rule in &old_rules {
            budget.spend(Variants::of(&rule.body, &nullable).count(), rule.body.len())?;
        }

        let mut seen = HashSet::new();
        for old in &old_rules {
            if old.body.is_empty() {
                self.recorder.explain(old, || Reason::Empty);
            }
            Variants::of(&old.body, &nullable).for_each(|body| {
                let rule = Rule { head: old.head, body };
                if seen.insert(rule.clone()) {
                    self.recorder.explain(&rule, || Reason::NullableLeftOut(old.clone()));
                    self.grammar.rules.push(rule);
                }
            });
        }
        for &head in self.grammar.entries.iter().filter(|entry| nullable[entry.index()]) {
            let rule = Rule { head, body: Vec::new() };
            self.recorder.explain(&rule, || Reason::KeepsEmptyWord);
            self.grammar.rules.push(rule);
        }
        Ok(self.end(Pass::EmptyRules))
    }

    /// A test for the rules that would give too many.
    pub(super) fn has_more_nullable_than(&self, most: usize) -> impl Fn(&Rule) -> bool + use<> {
        let nullable = BottomUp::new(&self.grammar, false).holds;
        move |rule| rule.nonterminals().filter(|it| nullable[it.index()]).count() > most
    }
}

/// The distinct right sides, other than ε, that leaving out nullable symbols gives.
///
/// Of equal symbols the earliest is kept: a symbol is never kept if its twin was left out and
/// nothing has been kept since. So `A A A` has three variants, not seven.
struct Variants<'r> {
    body: &'r [Symbol],
    places: Vec<Place>,
}

#[derive(Clone, Copy)]
enum Place {
    Needed,
    /// `twin` is the last place before it that has the same symbol.
    Nullable {
        twin: Option<usize>,
    },
}

impl<'r> Variants<'r> {
    fn of(body: &'r [Symbol], nullable: &[bool]) -> Self {
        let mut last_places = HashMap::new();
        let mut places = Vec::with_capacity(body.len());
        for (place, symbol) in body.iter().enumerate() {
            places.push(match symbol {
                Symbol::Nonterminal(it) if nullable[it.index()] => {
                    Place::Nullable { twin: last_places.insert(it, place) }
                }
                _ => Place::Needed,
            });
        }
        Self { body, places }
    }

    /// How many there are, or `usize::MAX`.
    fn count(&self) -> usize {
        // The variants of each prefix, with ε among them.
        let mut counts = vec![1_usize];
        let mut last_needed = None;
        for (place, kind) in self.places.iter().enumerate() {
            let mut count = counts[place];
            match *kind {
                Place::Needed => last_needed = Some(place),
                Place::Nullable { twin } => {
                    let repeated = twin.filter(|_| twin > last_needed).map_or(0, |it| counts[it]);
                    let Some(sum) = count.checked_add(count - repeated) else { return usize::MAX };
                    count = sum;
                }
            }
            counts.push(count);
        }
        counts[self.places.len()] - usize::from(last_needed.is_none())
    }

    /// Visits each, the whole right side first.
    fn for_each(&self, mut visit: impl FnMut(Vec<Symbol>)) {
        let mut kept: Vec<usize> = Vec::new();
        let mut next = 0;
        loop {
            for place in next..self.places.len() {
                match self.places[place] {
                    Place::Nullable { twin } if twin > kept.last().copied() => {}
                    _ => kept.push(place),
                }
            }
            if !kept.is_empty() {
                visit(kept.iter().map(|&place| self.body[place]).collect_vec());
            }
            // The next variant leaves out the last nullable symbol of this one.
            let is_nullable = |&place: &usize| !matches!(self.places[place], Place::Needed);
            let Some(last) = kept.iter().rposition(is_nullable) else { return };
            next = kept[last] + 1;
            kept.truncate(last);
        }
    }
}
