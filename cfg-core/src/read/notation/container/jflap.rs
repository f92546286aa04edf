//! JFLAP's `.jff`. Each character is a symbol, and a capital is a nonterminal.

use std::collections::HashSet;

use itertools::Itertools;
use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

use crate::grammar::Terminal;
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::textbook::EMPTY_WORDS;
use crate::read::notation::{Reading, Scanner};
use crate::read::source::Span;
use crate::read::syntax::{Alternative, Definition, Expr, ExprKind, Name};

pub(super) fn is_jflap(text: &str) -> bool {
    text.trim_start().starts_with('<')
        && text.contains("<structure")
        && text.contains("</structure>")
}

/// An element that holds only text.
struct Leaf<'a> {
    name: &'a str,
    span: Span,
    characters: Vec<(char, Span)>,
}

impl Leaf<'_> {
    fn text(&self) -> String {
        self.characters.iter().map(|it| it.0).collect()
    }

    /// The span of its text, or else of its tag.
    fn text_span(&self) -> Span {
        let ends = self.characters.first().zip(self.characters.last());
        ends.map_or(self.span, |(first, last)| first.1.to(last.1))
    }
}

pub(super) fn read(mut file: Scanner<'_>) -> Reading {
    let mut reading = Reading::default();
    file.skip_space();
    if let Err(error) = leaves(file).and_then(|leaves| add_rules(&leaves, file, &mut reading)) {
        reading.give_up(error);
    }
    reading
}

/// The elements `type`, `left` and `right`, and the start of each `production`.
fn leaves(file: Scanner<'_>) -> Result<Vec<Leaf<'_>>, Diagnostic> {
    let span = |start: usize, len| {
        let mut place = file;
        place.take(start);
        place.span(len)
    };
    let malformed = |at, cause: &str| {
        Diagnostic::error(span(at, 0), format!("this is not well-formed XML: {cause}"))
            .help("save the grammar from JFLAP again")
    };
    let (mut leaves, mut open, mut end) = (Vec::<Leaf<'_>>::new(), Vec::new(), 0);
    for token in Tokenizer::from(file.rest()) {
        let token = token.map_err(|_| malformed(end, "it cannot be read from here on"))?;
        end = token.span().end();
        match token {
            Token::ElementStart { local, span: tag, .. } => {
                open.push(local.as_str());
                let span = span(tag.start(), tag.len());
                leaves.push(Leaf { name: local.as_str(), span, characters: Vec::new() });
            }
            Token::ElementEnd { end: ElementEnd::Empty, .. } => _ = open.pop(),
            Token::ElementEnd { end: ElementEnd::Close(_, name), span } => {
                open.pop()
                    .filter(|&it| it == name.as_str())
                    .ok_or_else(|| malformed(span.start(), "this closes another element"))?;
            }
            Token::Text { text } | Token::Cdata { text, .. } => {
                let Some(leaf) = leaves.last_mut().filter(|it| open.last() == Some(&it.name))
                else {
                    continue;
                };
                let mut rest = Stream::from_substr(file.rest(), text.range());
                while let Some(next) = file.rest()[rest.pos()..text.end()].chars().next() {
                    let at = rest.pos();
                    let character = if next == '&' && matches!(token, Token::Text { .. }) {
                        let Ok(Reference::Char(character)) = rest.consume_reference() else {
                            return Err(malformed(at, "this `&` begins no character"));
                        };
                        character
                    } else {
                        rest.advance(next.len_utf8());
                        next
                    };
                    leaf.characters.push((character, span(at, rest.pos() - at)));
                }
            }
            _ => {}
        }
    }
    if let Some(name) = open.last() {
        return Err(malformed(end, &format!("`<{name}>` is never closed")));
    }
    leaves.retain(|it| ["type", "production", "left", "right"].contains(&it.name));
    Ok(leaves)
}

fn add_rules(
    leaves: &[Leaf<'_>],
    file: Scanner<'_>,
    reading: &mut Reading,
) -> Result<(), Diagnostic> {
    let Some((kind, productions)) = leaves.split_first().filter(|it| it.0.name == "type") else {
        return Err(Diagnostic::error(
            file.span(0),
            "this file has no `<type>`, as those of JFLAP 7 do",
        )
        .help("save the grammar from JFLAP 7, or write its rules as `S -> aSb | ε`"));
    };
    if kind.text().trim() != "grammar" {
        let message =
            format!("this JFLAP file holds no grammar: its type is `{}`", kind.text().trim());
        return Err(Diagnostic::error(kind.text_span(), message)
            .help("JFLAP's menu Convert makes a grammar of an automaton"));
    }
    let mut doubted = HashSet::new();
    for production in productions.chunk_by(|_, next| next.name != "production") {
        let side = |name| production.iter().filter(|it| it.name == name).exactly_one().ok();
        let (Some(left), Some(right)) = (side("left"), side("right")) else {
            return Err(Diagnostic::error(
                production[0].span,
                "a production needs one `<left>` and one `<right>`",
            )
            .help("save the grammar from JFLAP again"));
        };
        let Some(head) =
            left.text().trim().chars().exactly_one().ok().filter(|it| it.is_uppercase())
        else {
            let message = format!("the left side `{}` is not one nonterminal", left.text());
            reading.give_up(
                Diagnostic::error(left.text_span(), message)
                    .help("a context-free rule has one capital on its left"),
            );
            continue;
        };
        let is_empty = EMPTY_WORDS.iter().any(|it| !it.is_ascii() && *it == right.text());
        let mut items = Vec::new();
        for &(symbol, span) in right.characters.iter().filter(|_| !is_empty) {
            if (symbol == '|' || symbol.is_whitespace()) && doubted.insert(symbol) {
                let message = format!("{symbol:?} is read as a terminal, as JFLAP reads it");
                reading.remark(
                    span,
                    message,
                    "give each alternative a row of its own, with no spaces",
                );
            }
            items.push(match symbol.is_uppercase() {
                true => Expr::new(ExprKind::Reference(symbol.into()), span),
                false => Expr::terminal(Terminal::Text(symbol.into()), span),
            });
        }
        let name = Name { text: head.into(), span: left.text_span() };
        reading
            .definitions
            .push(Definition::new(name, vec![Alternative::new(items, right.text_span())]));
    }
    Ok(())
}
