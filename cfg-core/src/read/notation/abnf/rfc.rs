//! The rules of a whole RFC, told from its prose and its examples.
//!
//! What is wrong with a rule counts only where the start reaches it, since it may be no rule.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::lexer::{Kind, Token};
use super::pages::{Passage, passages};
use super::{CORE_RULE_NAMES, deferred_remark, read_definition};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::{Reading, Scanner};
use crate::read::syntax::{Definition, Settings};

struct Candidate<'a> {
    passage: Passage<'a>,
    /// Its name in lower case, as are those that it mentions.
    key: String,
    /// Sorted, and each once.
    mentions: Vec<String>,
    definition: Definition,
    /// Its right side, without the parentheses that may differ between two printings.
    outline: String,
    has_list: bool,
    /// Whether it has what only ABNF would: a repetition, a value, or a string.
    has_syntax: bool,
}

pub(crate) fn read(file: Scanner<'_>, settings: &Settings) -> Reading {
    let candidates = passages(file).into_iter().filter_map(|it| Candidate::new(it, settings));
    let mut candidates = candidates.collect_vec();
    let plain = || candidates.iter().filter(|it| it.is_plain());
    let core = CORE_RULE_NAMES.map(str::to_ascii_lowercase);
    let defined: HashSet<_> = plain().map(|it| it.key.clone()).chain(core).collect();
    let mentioned: HashSet<_> = plain()
        .flat_map(|it| it.mentions.iter().filter(|name| **name != it.key).cloned())
        .collect();
    let is_linked = |it: &Candidate<'_>| it.mentions.iter().any(|it| defined.contains(it));
    candidates.retain(|it| {
        let is_wanted = mentioned.contains(&it.key) && !defined.contains(&it.key);
        it.is_plain()
            || is_wanted
            || (it.has_syntax && !it.passage.is_in_prose && (is_linked(it) || it.is_increment()))
    });

    // Of a name's rules, the last of the best counts, since examples come first. An appendix only
    // repeats the grammar, or has another.
    let rank = |it: &Candidate<'_>| {
        let is_prose = matches!(it.passage.tokens[..], [_, _, Token { kind: Kind::Prose(_), .. }]);
        let is_related = it.mentions.is_empty() || is_linked(it) || it.has_syntax;
        (!it.definition.is_broken, it.is_plain(), is_related, !is_prose)
    };
    let mut best: HashMap<&str, &Candidate<'_>> = HashMap::new();
    for candidate in candidates.iter().filter(|it| !it.is_increment()) {
        let known = best.entry(&candidate.key).or_insert(candidate);
        let order = |it: &Candidate<'_>| (rank(it), !it.passage.is_in_appendix);
        *known = if order(candidate) >= order(known) { candidate } else { known };
    }

    let mut reading = Reading::default();
    let (mut places, mut increments) = (HashMap::new(), HashSet::new());
    for candidate in &candidates {
        let key = &*candidate.key;
        if candidate.is_increment() {
            if increments.insert((key, &candidate.outline)) {
                reading.definitions.push(candidate.definition.clone());
                reading.is_incremental.push(true);
            }
            continue;
        }
        let place = *places.entry(key).or_insert_with(|| {
            reading.definitions.push(best[key].definition.clone());
            reading.is_incremental.push(false);
            reading.definitions.len() - 1
        });
        let is_rival = rank(candidate) == rank(best[key])
            || (candidate.definition.is_broken && candidate.passage.is_spaced);
        let span = candidate.definition.name.span;
        if is_rival && span != best[key].definition.name.span && !candidate.says_the_same(best[key])
        {
            let message = format!(
                "this rule is passed over, for another rule of `{}`",
                candidate.definition.name.text
            );
            let remark = deferred_remark(
                span,
                message,
                "the last before the appendices counts; for this one, copy the rules into a file",
            );
            reading.definitions[place].faults.push(remark);
        }
    }
    let is_sure = |it: &&Candidate<'_>| {
        it.is_plain()
            && !it.is_increment()
            && (is_linked(it) || it.mentions.is_empty() || mentioned.contains(&it.key))
    };
    reading.start = candidates.iter().find(is_sure).map(|it| it.definition.name.clone());
    let mut bars = candidates.iter().filter(|it| it.is_plain()).filter_map(|it| it.passage.bar);
    if let Some(bar) = bars.next() {
        let help = "if the RFC lets white space stand between words, as RFC 2616 does, the rules must spell that out";
        reading.remark(bar, "`|` is read as `/`", help);
    }
    if reading.definitions.is_empty() {
        let help = "if its grammar is in another notation, copy the rules into a file of their own";
        reading.give_up(
            Diagnostic::error(file.span(0), "this document has no rule in ABNF").help(help),
        );
    }
    reading
}

impl<'a> Candidate<'a> {
    fn new(passage: Passage<'a>, settings: &Settings) -> Option<Self> {
        let name = passage.tokens.first()?.name()?;
        let mentions = passage.tokens[1..].iter().filter_map(Token::name).collect_vec();
        let keys =
            mentions.iter().map(|it| it.text.to_ascii_lowercase()).sorted().dedup().collect();
        let mut definition =
            read_definition(name.clone(), &passage.tokens, settings).unwrap_or_else(|error| {
                Definition { faults: vec![error], ..Definition::broken(name.clone(), mentions) }
            });
        if let Some((span, is_taken)) = passage.doubt {
            let verdict = if is_taken { "read as part of" } else { "not read as part of" };
            let message = format!("this line is {verdict} the rule of `{}` above it", name.text);
            let help = "if that is wrong, copy the rules into a file of their own";
            definition.faults.push(deferred_remark(span, message, help));
        }
        let kinds = || passage.tokens.iter().map(|it| &it.kind);
        Some(Self {
            key: name.text.to_ascii_lowercase(),
            mentions: keys,
            outline: definition
                .alternatives
                .iter()
                .join(" | ")
                .replace(['(', ')'], "")
                .to_lowercase(),
            has_list: kinds().any(|it| matches!(it, Kind::List { .. })),
            has_syntax: kinds().any(|it| match *it {
                Kind::Repeat { min, max } => max != Some(min),
                Kind::Values(_) | Kind::Range(..) | Kind::List { .. } => true,
                Kind::String { .. } => passage.is_spaced,
                _ => false,
            }),
            definition,
            passage,
        })
    }

    fn is_increment(&self) -> bool {
        self.passage.tokens.get(1).is_some_and(Token::is_incremental)
    }

    /// Whether nothing speaks against its being a rule.
    fn is_plain(&self) -> bool {
        !self.definition.is_broken
            && !self.passage.is_in_prose
            && (self.passage.is_spaced || self.has_syntax || self.is_increment())
    }

    /// Whether two rules are the same, or one is the other with its lists written out.
    fn says_the_same(&self, other: &Self) -> bool {
        let [names, others] = [self, other].map(|it| it.mentions.iter().filter(|it| *it != "ows"));
        self.outline == other.outline || (self.has_list != other.has_list && names.eq(others))
    }
}
