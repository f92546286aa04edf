//! ANTLR 4.
//!
//! ```text
//! cursor, characters ─▶ file, elements ─▶ a `File` for each file ─▶ tokens, rules ─▶ a reading
//! ```
//!
//! Linking opens the files that one names, since only their union gives literals a meaning.

mod characters;
mod cursor;
mod elements;
mod file;
mod properties;
mod rules;
mod tokens;

use std::collections::HashSet;

pub(crate) use file::{File, Kind, is_antlr, parse};

use super::Reading;
use crate::read::syntax::Antlr;

/// What `root` says together with the files that it leads to, in the order in which they were named.
/// If `needs_start`, a lexer gets a rule for any sequence of its tokens.
pub(crate) fn join(root: File, others: Vec<File>, needs_start: bool) -> Reading {
    let (kind, is_caseless, name) = (root.kind, root.is_caseless, root.name.clone());
    let mut reading = Reading::default();
    let (mut rules, mut declared, mut action) = (Vec::new(), Vec::new(), None);
    let (mut known, mut has_lexer) = (HashSet::new(), kind != Kind::Parser);
    for mut file in [root].into_iter().chain(others) {
        // A rule takes the place of an imported one.
        file.rules.retain(|it| !known.contains(&it.name.text));
        known.extend(file.rules.iter().map(|it| it.name.text.clone()));
        rules.append(&mut file.rules);
        declared.append(&mut file.declared);
        reading.diagnostics.append(&mut file.diagnostics);
        reading.is_incomplete |= file.is_incomplete;
        has_lexer |= file.vocabulary.is_some();
        action = action.or(file.action);
    }
    if let Some(span) = action {
        let help = "do their work on the tree; if they steer the lexer, say that in inline rules";
        reading.remark(span, "actions are passed over, this one and any others", help);
    }
    let (mut lexer_rules, mut parser_rules): (Vec<_>, Vec<_>) =
        rules.into_iter().partition(|it| it.antlr == Some(Antlr::Lexer));
    lexer_rules.extend(tokens::text_after_end(&lexer_rules));
    if needs_start && parser_rules.is_empty() && kind == Kind::Lexer {
        parser_rules.push(rules::any_tokens(name.span));
    }
    let mut vocabulary = tokens::Vocabulary::of(&mut lexer_rules, declared, kind, is_caseless);
    for rule in &mut parser_rules {
        vocabulary.note_mentions(rule);
    }
    for rule in &mut parser_rules {
        vocabulary.resolve(rule);
        rules::give_precedence(rule);
        rules::find_lists(rule);
    }
    reading.start = rules::start(&parser_rules);
    let (implied, missing) = vocabulary.finish(has_lexer);
    // What could not be read may have made them.
    reading.defaults = if reading.is_incomplete { Vec::new() } else { missing };
    reading.definitions = parser_rules.into_iter().chain(implied).chain(lexer_rules).collect();
    reading
}
