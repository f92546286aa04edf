//! What a grammar with tokens cannot mean.

use crate::check::lower::{Lowered, Origin};
use crate::grammar::analysis::TopDown;
use crate::grammar::{Symbol, Terminal};
use crate::read::diagnostic::{Diagnostic, closest};
use crate::read::link::{Input, Linked};
use crate::read::syntax::{Name, Role};

/// Reports the attributes that stand before the wrong kind of rule, or name one.
pub(super) fn check_attributes(linked: &Linked, diagnostics: &mut Vec<Diagnostic>) {
    for definition in &linked.definitions {
        let (name, is_lexical) =
            (&definition.name.text, matches!(definition.role, Role::Token | Role::Skip));
        if let Some(span) = definition.marks.span().filter(|_| !is_lexical) {
            let error = Diagnostic::error(
                span,
                format!("only a token or a skip rule can have this, and `{name}` is neither"),
            );
            diagnostics.push(match definition.role {
                Role::Rule => error.help(format!("mark `{name}` with `#[token]` or `#[skip]`")),
                _ => error.help("remove it"),
            });
        }
        for alternative in definition.alternatives.iter().filter(|it| it.is_preferred && is_lexical)
        {
            let error = Diagnostic::error(
                alternative.span,
                "`#[prefer]` picks among trees, and a token has only one",
            );
            diagnostics.push(error.help("remove it"));
        }
    }
    let Some(Name { text, span }) = &linked.settings.lexer.word else { return };
    let tokens =
        || linked.with_role(Role::Token).map(|it| &*linked.definitions[it.index()].name.text);
    if !linked.is_incomplete && tokens().all(|it| it != text) {
        let help = match closest(text, tokens()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "name the `#[token]` rule that matches names".into(),
        };
        diagnostics.push(Diagnostic::error(*span, format!("`{text}` is no token")).help(help));
    }
}

/// Reports where a token or a skip rule holds a token of `#[lexer(indent)]`.
fn check_layout(linked: &Linked, written: &Lowered, diagnostics: &mut Vec<Diagnostic>) {
    let mut search = TopDown::new(&written.grammar);
    search
        .reach(linked.with_role(Role::Token).chain(linked.with_role(Role::Skip)).collect(), |_| {
            true
        });
    for place in written.occurrences.iter().filter(|it| search.reached[it.owner.index()]) {
        if let Some(layout) =
            place.symbol.nonterminal().filter(|&it| linked.role(it) == Role::Layout)
        {
            let message = format!(
                "`{}` is made between tokens, so it cannot be part of one",
                &written.grammar.names[layout]
            );
            diagnostics.push(
                Diagnostic::error(place.span, message).help("a line end in a token is `\"\\n\"`"),
            );
        }
    }
}

/// `in_syntax` says which nonterminals an entry reaches without going into a token.
pub(super) fn check(
    linked: &Linked,
    written: &Lowered,
    in_syntax: &[bool],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let takes_tokens = linked.input() == Input::Tokens;
    let mut lexical =
        [Role::Token, Role::Skip, Role::Layout].into_iter().flat_map(|it| linked.with_role(it));
    if let Some(rule) = lexical.next().filter(|_| takes_tokens) {
        let span = linked.definitions[rule.index()].name.span;
        diagnostics.push(
            Diagnostic::error(span, "a grammar with `extern` tokens has no lexer of its own")
                .help("make every token `extern`, or give each a `#[token]` rule"),
        );
        return;
    }

    if linked.settings.lexer.indent.is_some() {
        check_layout(linked, written, diagnostics);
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
