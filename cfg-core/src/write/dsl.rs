//! Definitions in the macro's language, which can say all that the others can.

use itertools::Itertools;

use super::token_rules::{self, TokenRules};
use super::{Written, operands, translate};
use crate::check::Checked;
use crate::check::lexer::Pattern;
use crate::check::lower::{Occurrence, Origin};
use crate::grammar::analysis::{reachable, useful};
use crate::grammar::{Grammar, NonterminalId, Terminal, spell_name};
use crate::read::diagnostic::{Level, Lint};
use crate::read::link::Input;
use crate::read::syntax::{Definition, LAYOUT_TOKENS, LexerOptions, Role};

pub(super) fn definitions(checked: &Checked) -> Written {
    let linked = &checked.linked;
    let (is_faulty, note) = translate::faulty(checked);
    let ids = (0..linked.definitions.len() as u32).map(NonterminalId);
    let mut ids = ids
        .filter(|it| !is_faulty[it.index()] && !linked.definitions[it.index()].marks.is_union)
        .collect_vec();
    let start = linked.entries.first().copied();
    // In a lexed grammar the order of the rules breaks ties.
    if linked.input() != Input::Lexed {
        ids.sort_by_key(|&id| Some(id) != start);
    }
    let first = ids.iter().copied().find(|&id| linked.role(id) == Role::Rule);

    let attributes = Attributes::new(checked);
    let tokens = TokenRules::of(checked);
    let mut grouped = operands::definitions(checked);
    let definition = |&id: &NonterminalId| {
        let own =
            grouped.remove(&id).unwrap_or_else(|| vec![linked.definitions[id.index()].clone()]);
        own.into_iter().map(|it| attributes.definition(&tokens.spell_out(it), Some(id))).join("")
    };
    let mut body: String = ids.iter().map(definition).collect();
    if linked.input() == Input::Tokens && linked.with_role(Role::Extern).next().is_none() {
        body.push_str(&token_marker(&checked.lowered.grammar));
    }
    let text = file(checked, start.filter(|_| start != first), body);
    let precedence = checked.ungrouped.as_ref().map(|_| operands::NOTE.into());
    Written { text, notes: note.into_iter().chain(precedence).collect() }
}

/// The rules alone or, if the grammar needs attributes, the whole input of the macro.
pub(super) fn file(checked: &Checked, start: Option<NonterminalId>, mut rules: String) -> String {
    rules.extend(idle_tokens(checked));
    let mut attributes = String::new();
    if let Some(start) = start {
        attributes.push_str(&format!("#[start = {:?}]\n", &checked.lowered.grammar.names[start]));
    }
    let LexerOptions { is_contextual, word, indent } = &checked.linked.settings.lexer;
    let word = word.as_ref().filter(|_| checked.lexer.as_ref().is_some_and(|it| it.word.is_some()));
    let word = word.map(|it| format!("word = {}", spell_name(&it.text)));
    let options =
        [is_contextual.then_some("contextual"), word.as_deref(), indent.map(|_| "indent")];
    if options.iter().any(Option::is_some) {
        attributes.push_str(&format!("#[lexer({})]\n", options.iter().flatten().format(", ")));
    }
    if attributes.is_empty() {
        return rules;
    }
    let rules: String = rules.lines().flat_map(|line| ["    ", line, "\n"]).collect();
    format!("{attributes}grammar language {{\n{rules}}}\n")
}

/// An entry point that has a use for the tokens that nothing else has.
fn idle_tokens(checked: &Checked) -> Option<String> {
    let spell = |it: &Pattern| match (it.rule(), &it.literal) {
        (None, Some(literal)) => literal.to_string(),
        _ => spell_name(&it.name),
    };
    let idle = token_rules::idle(checked).into_iter().map(spell).join("\n    | ");
    let name = unused_name(&checked.lowered.grammar);
    (!idle.is_empty())
        .then(|| format!("// Only tokens that are used compete.\npub {name} -> {idle};\n"))
}

fn unused_name(grammar: &Grammar) -> String {
    let mut name = String::from("Unused");
    while grammar.names.find(&name).is_some()
        || grammar.terminals.contains(&Terminal::Text(name.clone()))
    {
        name.push('_');
    }
    name
}

/// What makes a grammar take tokens though all of them are literals.
pub(super) fn token_marker(grammar: &Grammar) -> String {
    let name = unused_name(grammar);
    format!(
        "// With an `extern` token, each literal is a token too.\n#[allow(unreachable)]\nextern {name};\n"
    )
}

/// Writes definitions with their docs and lint levels.
pub(super) struct Attributes<'c> {
    checked: &'c Checked,
    is_useful: Vec<bool>,
    /// Whether each definition has an undefined name that was no fault, in a file's unused rule.
    is_excused: Vec<bool>,
}

impl<'c> Attributes<'c> {
    pub fn new(checked: &'c Checked) -> Self {
        let Checked { linked, written, .. } = checked;
        let reachable = reachable(&written.grammar);
        let mut is_excused = vec![false; linked.definitions.len()];
        for Occurrence { symbol, owner, span, .. } in &written.occurrences {
            let origin = symbol.nonterminal().map(|it| written.origins[it.index()]);
            is_excused[owner.index()] |= matches!(origin, Some(Origin::Undefined | Origin::Prose))
                && span.is_in_file()
                && !reachable[owner.index()];
        }
        Self { checked, is_useful: useful(&written.grammar), is_excused }
    }

    /// Whether a token of the layout may go without being allowed to be unused.
    fn is_needed(&self, token: Option<NonterminalId>) -> bool {
        token.is_none_or(|it| {
            self.is_useful[it.index()]
                || self.checked.linked.definitions[it.index()].name.text != LAYOUT_TOKENS[0]
        })
    }

    /// `original` is the definition of the checked grammar that it is, or is a copy of.
    pub fn definition(&self, definition: &Definition, original: Option<NonterminalId>) -> String {
        // The grammar's attribute declares it.
        if definition.role == Role::Layout && definition.label.is_none() && self.is_needed(original)
        {
            return String::new();
        }
        let docs = definition.docs.iter().flat_map(|doc| doc.split(['\n', '\r']));
        let mut text: String = docs.map(|line| format!("///{line}\n")).collect();
        for (lint, id) in Lint::ALL.into_iter().filter_map(|lint| Some((lint, original?))) {
            let is_excused = lint == Lint::Undefined && self.is_excused[id.index()];
            let level = if is_excused { Level::Allow } else { self.checked.linked.level(lint, id) };
            let is_moot = lint == Lint::Unreachable && self.is_useful[id.index()];
            if level != lint.default_level() && !is_moot {
                let level = match level {
                    Level::Allow => "allow",
                    Level::Warn => "warn",
                    Level::Deny => "deny",
                };
                text.push_str(&format!("#[{level}({})]\n", lint.name()));
            }
        }
        let rule = definition.to_string();
        match definition.is_entry && definition.role == Role::Rule {
            true => {
                let (label, rule) = rule.split_at(
                    definition.label.as_ref().and(rule.find('\n')).map_or(0, |it| it + 1),
                );
                text.extend([label, "pub ", &rule.replace('\n', "\n    "), "\n"])
            }
            false => text.extend([&rule, "\n"]),
        }
        text
    }
}
