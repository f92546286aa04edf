//! `undefined`: a name with no rule.

use std::cmp::Reverse;

use cfg_runtime::collections::Lists;

use super::{Linter, habits};
use crate::check::lower::{Occurrence, Origin};
use crate::grammar::{NonterminalId, spell_name};
use crate::read::diagnostic::{Diagnostic, Level, Lint, closest};
use crate::read::notation::abnf::CORE_RULE_NAMES;
use crate::read::notation::textbook;

/// Looking for near names is quadratic, and nobody reads this many errors.
const MAX_SUGGESTIONS: usize = 50;

impl Linter<'_> {
    /// Reports each undefined name once, at its first use.
    pub(super) fn undefined(&mut self) {
        let lowered = self.lowered;
        let uses = self.helpers().into_iter().map(|(symbol, place)| (symbol.0, place));
        let uses = Lists::group(self.grammar.names.count(), uses);
        for (undefined, name) in &lowered.undefined {
            let uses = &uses[undefined.0];
            let level = |it: &Occurrence| self.level(Lint::Undefined, it.owner);
            let Some(first) = uses.iter().min_by_key(|it| Reverse(level(it))) else { continue };
            let level = level(first);
            if level != Level::Allow || self.linked.is_incomplete {
                self.mended.assume(vec![*undefined]);
            }
            if level == Level::Allow || self.linked.is_incomplete {
                continue;
            }
            let mut fault = match lowered.origins[undefined.index()] {
                Origin::Prose => self.prose(name, first),
                _ => self.unknown_name(name, first),
            };
            fault.symbol = Some(name.clone());
            fault
                .notes
                .extend((uses.len() > 1).then(|| format!("it is used {} times", uses.len())));
            self.report(Lint::Undefined, first.owner, fault);
        }
    }

    fn prose(&self, text: &str, place: &Occurrence) -> Diagnostic {
        let alternatives = &self.linked.definitions[place.owner.index()].alternatives;
        let is_whole_rule = matches!(&alternatives[..], [only] if only.span == place.span);
        let name = spell_name(if is_whole_rule { self.name(place.owner) } else { text });
        Diagnostic::error(
            place.span,
            format!("`<{text}>` is prose, which only a reader can follow"),
        )
        .help(format!("say what it means, beside an `include!` of this file: `{name} -> …;`"))
    }

    fn unknown_name(&mut self, name: &str, place: &Occurrence) -> Diagnostic {
        let error = Diagnostic::error(place.span, format!("`{name}` is not defined"));
        if let Some(help) = self.habit(name, place) {
            return error.help(help);
        }
        let core_rules = CORE_RULE_NAMES.into_iter().filter(|_| self.linked.has_abnf);
        let candidates = self.definitions().map(|it| self.name(it)).chain(core_rules);
        let meant = (self.diagnostics.len() < MAX_SUGGESTIONS).then(|| closest(name, candidates));
        let spelled = spell_name(name);
        let help = match meant.flatten() {
            Some(meant) => {
                let definition: Option<NonterminalId> = self.grammar.names.find(meant);
                self.meant.extend(definition.filter(|&it| self.is_definition(it)));
                format!("did you mean `{meant}`?")
            }
            None if self.linked.is_textbook(place.span) => {
                let head = textbook::spell_name(name);
                format!("add a rule `{head} -> …`, or write `\"{name}\"` if it is a terminal")
            }
            None if place.span.is_in_file() => {
                format!(
                    "include the file that defines it, or add `{spelled} -> …;` beside an `include!` of this one"
                )
            }
            None if ["epsilon", "eps", "empty", "lambda"].contains(&&*name.to_lowercase()) => {
                "the empty word is `ε` or `\"\"`".into()
            }
            None => {
                format!("add a rule `{spelled} -> …;`, or write `{name:?}` for the text itself")
            }
        };
        error.help(help)
    }

    /// The remedy, if the name was written as another tool would take it.
    fn habit(&self, name: &str, place: &Occurrence) -> Option<String> {
        (!place.span.is_in_file() && !self.linked.is_textbook(place.span)).then_some(())?;
        let alternatives = &self.linked.definitions[place.owner.index()].alternatives;
        let template = self.linked.templates.iter().find(|it| it.eq_ignore_ascii_case(name));
        let is_slip = || self.definitions().any(|it| self.name(it).eq_ignore_ascii_case(name));
        match (template, habits::angled_argument(alternatives, place.span)) {
            (Some(template), argument) => {
                Some(format!("write `{template}!({})`", argument.unwrap_or("…")))
            }
            _ if is_slip() => None,
            (None, Some(argument)) => Some(format!(
                "a rule with parameters is written `{name}!(T) -> T ** \",\";` and used as `{name}!({argument})`"
            )),
            (None, None) => habits::for_undefined(name).map(String::from),
        }
    }
}
