//! Removing left recursion from rules with groups, and leaving all other rules as they are.
//!
//! A rule that begins only with itself becomes a loop: `E ::= E "+" T | T` is `T ("+" T)*`. Rules
//! that begin with one another get the left-corner transform among themselves: `A_after_B` derives
//! what is left of an `A` once a `B` has been read.
//!
//! Both work on `A_nonempty`, which derives what a nullable `A` does, less ε. So does a loop over
//! `A`, since llama.cpp makes a loop a rule, which would begin with itself, and ANTLR refuses it.

mod emptiness;

use std::collections::{HashMap, HashSet};

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use self::emptiness::Emptiness;
use super::Unwritable;
use super::layout::Node;
use super::sheet::{Production, Sheet};
use crate::grammar::analysis::{components, cycles};
use crate::grammar::{Budget, NonterminalId, TooManyRules};
use crate::read::syntax::Role;

/// An alternative that does not derive ε, and the member of a cycle that is split off its start.
type Split = (Option<usize>, Vec<Node>);

struct Rewriter<'s, 'g> {
    sheet: &'s mut Sheet<'g>,
    emptiness: Emptiness,
    budget: Budget,
    bodies: HashMap<NonterminalId, Vec<Vec<Node>>>,
    roles: HashMap<NonterminalId, Role>,
    /// The name of each nullable rule without its ε, and the other way round.
    nonempty: HashMap<NonterminalId, NonterminalId>,
    originals: HashMap<NonterminalId, NonterminalId>,
    /// The rules whose name without ε has been asked for, and may have no body yet.
    pending: Vec<NonterminalId>,
    /// The rules that are invented for each of the sheet's, and written after it if they are used.
    invented: HashMap<NonterminalId, Vec<NonterminalId>>,
}

/// Returns the rules that were left-recursive. Of those, the `roots` stay even if nothing uses them.
pub(super) fn remove_left_recursion(
    sheet: &mut Sheet<'_>,
    roots: &[NonterminalId],
) -> Result<Vec<NonterminalId>, Unwritable> {
    rewrite(sheet, roots).map_err(|error| sheet.too_large(error))
}

fn rewrite(
    sheet: &mut Sheet<'_>,
    roots: &[NonterminalId],
) -> Result<Vec<NonterminalId>, TooManyRules> {
    let emptiness = Emptiness::new(sheet);
    let budget = Budget::new(sheet.checked.rule_limit(), "removing left recursion");
    let productions = std::mem::take(&mut sheet.productions);
    let heads = productions.iter().map(|it| it.head).collect_vec();
    let roles = productions.iter().map(|it| (it.head, it.role)).collect();
    let (bodies, nonempty, originals, pending, invented) = Default::default();
    let mut rewriter = Rewriter {
        sheet,
        emptiness,
        budget,
        bodies,
        roles,
        nonempty,
        originals,
        pending,
        invented,
    };
    for Production { head, alternatives, .. } in productions {
        let body = rewriter.with_safe_loops(&alternatives, head);
        rewriter.bodies.insert(head, body);
    }
    let cycles = rewriter.cycles();
    cycles.iter().try_for_each(|members| rewriter.break_cycle(members))?;
    while let Some(name) = rewriter.pending.pop() {
        let nonempty = rewriter.nonempty[&name];
        if !rewriter.bodies.contains_key(&nonempty) {
            let body = rewriter.without_empty_word(&rewriter.bodies[&name].clone());
            rewriter.define(nonempty, body)?;
        }
    }
    let recursive: HashSet<_> = cycles.into_iter().flatten().collect();
    rewriter.finish(&heads, |it| !recursive.contains(it) || roots.contains(it));
    Ok(heads.into_iter().filter(|it| recursive.contains(it)).collect())
}

impl Rewriter<'_, '_> {
    fn invent(&mut self, owner: NonterminalId, suffix: &str) -> NonterminalId {
        let name = format!("{}_{suffix}", self.sheet.names.brief(owner));
        let id = self.sheet.names.add(&name);
        self.roles.insert(id, Production::role_under(self.roles[&owner]));
        self.invented.entry(owner).or_default().push(id);
        id
    }

    fn define(&mut self, head: NonterminalId, body: Vec<Vec<Node>>) -> Result<(), TooManyRules> {
        body.iter().try_for_each(|items| self.budget.spend(1, items.len()))?;
        self.bodies.insert(head, body);
        Ok(())
    }

    /// The name that derives what `name` does, less ε.
    fn nonempty_name(&mut self, name: NonterminalId) -> NonterminalId {
        if !self.emptiness.is_nullable(&Node::Name(name)) {
            return name;
        }
        self.nonempty.get(&name).copied().unwrap_or_else(|| {
            let new = self.invent(name, "nonempty");
            self.nonempty.insert(name, new);
            self.originals.insert(new, name);
            self.pending.push(name);
            new
        })
    }

    /// The same alternatives, with no loop over what is nullable.
    fn with_safe_loops(
        &mut self,
        alternatives: &[Vec<Node>],
        owner: NonterminalId,
    ) -> Vec<Vec<Node>> {
        let mut rewrite = |node: &Node| self.with_safe_loop(node, owner);
        alternatives.iter().map(|items| items.iter().map(&mut rewrite).collect()).collect()
    }

    fn with_safe_loop(&mut self, node: &Node, owner: NonterminalId) -> Node {
        let (item, min, max) = match node {
            Node::Choice(choices) => {
                return Node::Choice(self.with_safe_loops(choices, owner).into());
            }
            Node::Repeat(item, min, max) => (self.with_safe_loop(item, owner), *min, *max),
            Node::Lazy(inner) => return Node::Lazy(self.with_safe_loop(inner, owner).into()),
            _ => return node.clone(),
        };
        if max.is_some() || !self.emptiness.is_nullable(&item) {
            return item.repeat(min, max);
        }
        let mut body = self.without_empty_word(&[vec![item]]);
        let is_simple = |it: &Node| matches!(it, Node::Name(_) | Node::Atom(_));
        if body.is_empty() {
            Node::sequence(Vec::new())
        } else if body.iter().flatten().all(is_simple) {
            (if body.len() == 1 {
                Node::sequence(body.remove(0))
            } else {
                Node::Choice(body.into())
            })
            .repeat(0, None)
        } else {
            // Splitting copies inner loops, so with no name the size would double at each level.
            let part = self.invent(owner, "part");
            self.bodies.insert(part, body);
            Node::Name(part).repeat(0, None)
        }
    }

    fn without_empty_word(&mut self, alternatives: &[Vec<Node>]) -> Vec<Vec<Node>> {
        self.split(alternatives, &HashMap::new()).into_iter().map(|it| it.1).collect()
    }

    /// Alternatives for all but ε. None begins with one of `members`, unless that is split off.
    fn split(
        &mut self,
        alternatives: &[Vec<Node>],
        members: &HashMap<NonterminalId, usize>,
    ) -> Vec<Split> {
        let mut splits = Vec::new();
        for items in alternatives {
            for (place, item) in items.iter().enumerate() {
                for (member, mut start) in self.split_item(item, members) {
                    start.extend_from_slice(&items[place + 1..]);
                    splits.push((member, start));
                }
                if !self.emptiness.is_nullable(item) {
                    break;
                }
            }
        }
        splits
    }

    fn split_item(&mut self, item: &Node, members: &HashMap<NonterminalId, usize>) -> Vec<Split> {
        let member = |name| members.get(self.originals.get(&name).unwrap_or(&name)).copied();
        let mut has_member = false;
        self.emptiness
            .left_corners(std::slice::from_ref(item), &mut |it| has_member |= member(it).is_some());
        match *item {
            _ if !self.emptiness.may_have_text(item) => Vec::new(),
            _ if !has_member && !self.emptiness.is_nullable(item) => {
                vec![(None, vec![item.clone()])]
            }
            Node::Name(name) if has_member => vec![(member(name), Vec::new())],
            Node::Name(name) => vec![(None, vec![Node::Name(self.nonempty_name(name))])],
            Node::Choice(ref choices) => self.split(choices, members),
            Node::Lazy(ref inner) => self.split_item(inner, members),
            Node::Repeat(_, _, Some(0)) => Vec::new(),
            Node::Repeat(ref item, min, max) => {
                let min = if self.emptiness.is_nullable(item) { 0 } else { min.saturating_sub(1) };
                let further =
                    (max != Some(1)).then(|| Node::Repeat(item.clone(), min, max.map(|it| it - 1)));
                let mut splits = self.split_item(item, members);
                splits.iter_mut().for_each(|it| it.1.extend(further.clone()));
                splits
            }
            Node::Atom(_) | Node::Except(_) => vec![(None, vec![item.clone()])],
        }
    }

    /// The groups of rules that begin with one another.
    fn cycles(&self) -> Vec<Vec<NonterminalId>> {
        let mut edges = Vec::new();
        for head in self.sheet.names.ids() {
            for items in self.bodies.get(&head).into_iter().flatten() {
                let mut add =
                    |name| edges.push((head.0, *self.originals.get(&name).unwrap_or(&name)));
                self.emptiness.left_corners(items, &mut add);
            }
        }
        cycles(&Lists::group(self.sheet.names.count(), edges))
    }

    fn break_cycle(&mut self, members: &[NonterminalId]) -> Result<(), TooManyRules> {
        let places = members.iter().copied().zip(0..).collect();
        // What each member can be with no member first, and what makes another of it.
        let (mut starts, mut steps) = (Vec::new(), Vec::new());
        for (place, member) in members.iter().enumerate() {
            for (first, items) in self.split(&self.bodies[member].clone(), &places) {
                match first {
                    Some(first) => steps.push((first, items, place)),
                    None => starts.push((items, place)),
                }
            }
        }
        // Members that become one another while nothing is read are alike, and form one class.
        let silent = steps.iter().filter(|it| self.emptiness.are_nullable(&it.1));
        let silent = silent.map(|it| (it.0 as u32, NonterminalId(it.2 as u32)));
        let classes = components(&Lists::group(members.len(), silent));
        let mut class_of = vec![0; members.len()];
        for class in 0..classes.count() {
            classes[class as u32].iter().for_each(|it| class_of[it.index()] = class);
        }
        let mut loops = vec![Vec::new(); classes.count()];
        let mut exits = vec![Vec::new(); classes.count()];
        for (from, items, to) in steps {
            match (class_of[from], class_of[to]) {
                (from, to) if from == to => loops[from].extend(self.without_empty_word(&[items])),
                (from, to) => exits[from].push((items, to)),
            }
        }
        let starts = starts.into_iter().map(|(items, it)| (items, class_of[it])).collect_vec();

        for (&goal, &goal_class) in members.iter().zip(&class_of) {
            let any = |class: usize| {
                (!loops[class].is_empty()).then(|| group(&loops[class]).repeat(0, None))
            };
            let body = if starts.is_empty() {
                Vec::new()
            } else if classes.count() == 1 {
                let start = group(&starts.iter().map(|it| it.0.clone()).collect_vec());
                vec![[start].into_iter().chain(any(0)).collect()]
            } else {
                let rest = |class| {
                    let corner = self.sheet.names.brief(members[classes[class][0].index()]);
                    self.invent(goal, &format!("after_{corner}"))
                };
                let rests = (0..classes.count() as u32).map(rest).collect_vec();
                let then = |(items, class): &(Vec<Node>, usize)| {
                    [&items[..], &[Node::Name(rests[*class])]].concat()
                };
                for (class, &rest) in rests.iter().enumerate() {
                    let again = loops[class].iter().map(|items| then(&(items.clone(), class)));
                    let end = (class == goal_class).then(Vec::new);
                    self.define(
                        rest,
                        again.chain(exits[class].iter().map(then)).chain(end).collect(),
                    )?;
                }
                starts.iter().map(then).collect()
            };
            let name = Node::Name(goal);
            if self.emptiness.is_nullable(&name)
                && (body.is_empty() || !self.emptiness.may_have_text(&name))
            {
                self.define(goal, vec![Vec::new()])?;
                continue;
            }
            let nonempty = self.nonempty_name(goal);
            self.define(goal, vec![vec![Node::Name(nonempty).repeat(0, Some(1))]])?;
            self.define(nonempty, body)?;
        }
        Ok(())
    }

    /// Puts the rules back on the sheet. Those that are no roots go if nothing uses them.
    fn finish(mut self, heads: &[NonterminalId], is_root: impl Fn(&NonterminalId) -> bool) {
        let production = |(head, alternatives)| {
            (head, Production { head, role: self.roles[&head], alternatives, weights: Vec::new() })
        };
        let mut productions: HashMap<_, _> = self.bodies.into_iter().map(production).collect();
        let mut pending = heads.iter().copied().filter(is_root).collect_vec();
        let mut used: HashSet<_> = pending.iter().copied().collect();
        while let Some(head) = pending.pop() {
            let mentions = productions.get(&head).map(Production::mentions).unwrap_or_default();
            pending.extend(mentions.into_iter().filter(|&it| used.insert(it)));
        }
        let mut order = heads.iter().rev().copied().collect_vec();
        while let Some(head) = order.pop() {
            self.sheet
                .productions
                .extend(productions.remove(&head).filter(|_| used.contains(&head)));
            order.extend(self.invented.remove(&head).into_iter().flatten().rev());
        }
    }
}

fn group(alternatives: &[Vec<Node>]) -> Node {
    match alternatives {
        [only] => Node::sequence(only.clone()),
        _ => Node::Choice(alternatives.into()),
    }
}
