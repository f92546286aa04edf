//! What a grammar with tokens cannot mean.

use crate::check::lower::{Lowered, Origin};
use crate::grammar::{Symbol, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::link::{Input, Linked};
use crate::read::syntax::Role;

/// `in_syntax` says which nonterminals an entry reaches without going into a token.
pub(super) fn check(
    linked: &Linked,
    written: &Lowered,
    in_syntax: &[bool],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let takes_tokens = linked.input() == Input::Tokens;
    let mut lexical = linked.with_role(Role::Token).chain(linked.with_role(Role::Skip));
    if let Some(rule) = lexical.next().filter(|_| takes_tokens) {
        let span = linked.definitions[rule.index()].name.span;
        diagnostics.push(
            Diagnostic::error(span, "a grammar with `extern` tokens has no lexer of its own")
                .help("make every token `extern`, or give each a `#[token]` rule"),
        );
        return;
    }

    for &entry in linked.entries.iter().filter(|&&entry| linked.role(entry) != Role::Rule) {
        let name = &linked.definitions[entry.index()].name;
        diagnostics.push(
            Diagnostic::error(
                name.span,
                format!("`{}` is a token, so it cannot be an entry point", name.text),
            )
            .help("start from a plain rule that uses it"),
        );
    }

    let is_syntax = |owner| linked.role(owner) == Role::Rule && !written.is_broken(owner);
    let places = written.occurrences.iter().filter(|it| !it.is_in_difference);
    for place in places.filter(|it| in_syntax[it.owner.index()] && is_syntax(it.owner)) {
        let needs_characters = match place.symbol {
            Symbol::Terminal(it) => {
                !matches!(written.grammar.terminals[it.index()], Terminal::Text(_))
            }
            Symbol::Nonterminal(it) => written.origins[it.index()] == Origin::Regex,
        };
        if needs_characters && takes_tokens {
            diagnostics.push(
                Diagnostic::error(
                    place.span,
                    "this matches characters, but the grammar takes tokens",
                )
                .help("write a plain literal, or declare a token for it with `extern`"),
            );
        } else if let Some(skip) =
            place.symbol.nonterminal().filter(|&it| linked.role(it) == Role::Skip)
        {
            let message =
                format!("`{}` is skipped, so no rule ever sees it", &written.grammar.names[skip]);
            let help = "remove it here, or mark it `#[token]` instead of `#[skip]`";
            diagnostics.push(Diagnostic::error(place.span, message).help(help));
        }
    }
}
