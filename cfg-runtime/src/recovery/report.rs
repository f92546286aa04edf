//! The errors of a repaired input, each with its repair in words.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

use hashbrown::HashMap;

use super::glossary::Sort;
use super::mended::{Change, Mended};
use super::tape::{Piece, Tape};
use super::trials::Trials;
use crate::engines::cyk::Frontier;
use crate::error::{Cause, EditKind, Error, Found, Place, Related, Repair, quoted};
use crate::tables::indexed::Rules;
use crate::tree::{Node, Tree};

/// How many insertions in a row are named, and how many stretches of edits.
const MOST_NAMED: usize = 4;
/// How many nodes that have several parts are looked at for an opener, and how many of their parts.
const MOST_LEVELS: usize = 3;
const MOST_PARTS: usize = 16;

/// The span and the name of what a missing letter closes.
type Opener = (Range<usize>, String);

pub(super) struct Failure {
    frontier: Frontier,
    offset: usize,
    found: Found,
    /// Whether it is at a character, a token or the end, and not at a fault of the text.
    pub is_plain: bool,
}

impl Failure {
    /// At a piece, or else at the end.
    pub fn new(trials: &Trials<'_>, piece: Option<Piece>) -> Self {
        let tape = &trials.tape;
        let mut frontier = trials.walker.frontier(trials.situation(tape.done.len()));
        frontier.awaited.dedup();
        let Some(piece) = piece else {
            return Self { frontier, offset: tape.end(), found: Found::END, is_plain: true };
        };
        let (glossary, text) = (tape.glossary, tape.bytes(piece));
        let name = piece.was().and_then(|it| glossary.names.get(it as usize));
        let fault = tape.faults.get(&piece.start).filter(|_| name.is_none());
        let found = match glossary.lexer().zip(fault) {
            _ if !glossary.has_tokens() => Found::at_start_of(text),
            Some((lexer, &fault)) => lexer.describe(fault, text, &glossary.names),
            None if glossary.lexer().is_some() && piece.start as usize == tape.end() => Found::END,
            None => Found::token(name.map(String::as_str), tape.text.map(|_| text)),
        };
        let is_plain =
            if glossary.has_tokens() { name.is_some() } else { str::from_utf8(text).is_ok() };
        Self { frontier, offset: piece.start as usize, found, is_plain }
    }
}

/// `first` takes the place of the first failure's own error.
pub(super) fn errors(
    tape: &Tape<'_>,
    rules: &Rules,
    (mut first, failures): (Option<Error>, Vec<Failure>),
    tree: &Tree<'_>,
    Mended { letters, changes, .. }: Mended,
) -> Vec<Error> {
    // Each search starts from the root, and all together may take a few times as long as a walk.
    let mut steps = 4 * letters.len() + (1 << 16);
    let mut opener = |it: &Change| opener(tape, (tree, &letters), it.added?, &mut steps);
    let openers: Vec<Vec<_>> = changes
        .iter()
        .map(|it| it.iter().filter_map(&mut opener).take(MOST_NAMED).collect())
        .collect();

    let offsets = failures.iter().map(|it| it.offset);
    let offsets = offsets.chain(changes.iter().filter_map(|it| Some(it.first()?.edit.span.start)));
    let places =
        places(tape, offsets.chain(openers.iter().flatten().map(|it| it.0.start)).collect());
    let mut expectations = HashMap::new();
    let error = |((failure, changes), openers): ((Failure, Vec<Change>), Vec<Opener>)| {
        let Failure { frontier, offset, found, .. } = failure;
        let error = first.take().unwrap_or_else(|| {
            let known = expectations.entry(frontier.awaited.clone());
            let expected =
                known.or_insert_with(|| frontier.expected(rules, &tape.glossary.names)).clone();
            Error::new(
                places[&offset],
                Cause::Syntax { expected, expects_end: frontier.is_complete, found },
            )
        });
        let mut help = in_words(tape, &changes);
        if let Some(start) =
            changes.first().map(|it| it.edit.span.start).filter(|&it| it != error.offset())
        {
            help += &format!(" at {}", places[&start]);
        }
        let openers: Vec<_> = openers.into_iter().filter(|it| it.0 != error.span()).collect();
        if let ([(span, name)], [_]) = (&openers[..], &changes[..]) {
            help += &format!(" to close the {name} at {}", places[&span.start]);
        }
        let related = |(span, name)| Related { span, note: format!("this {name} is never closed") };
        let (edits, related) =
            (changes.into_iter().map(|it| it.edit), openers.into_iter().map(related));
        error.with_repair(Repair { edits: edits.collect(), related: related.collect(), help })
    };
    failures.into_iter().zip(changes).zip(openers).map(error).collect()
}

/// All in one pass over the text.
fn places(tape: &Tape<'_>, mut offsets: Vec<usize>) -> HashMap<usize, Place> {
    offsets.sort_unstable();
    let mut place = Place::in_text(&[], 0);
    let next = |offset| {
        place = tape
            .text
            .map_or(Place::among_tokens(offset), |it| place.after(&it[place.offset..offset]));
        (offset, place)
    };
    offsets.into_iter().map(next).collect()
}

fn in_words(tape: &Tape<'_>, changes: &[Change]) -> String {
    let taken_out = |span: Range<usize>| match tape.text.map(|it| &it[span.clone()]) {
        Some(text) if str::from_utf8(text).is_err() => {
            format!("b\"{}\"", text[..text.len().min(24)].escape_ascii())
        }
        Some(text) => quoted(text),
        None if span.len() == 1 => format!("token {}", span.end),
        None => format!("tokens {} to {}", span.start + 1, span.end),
    };
    let stretch = |changes: &[Change]| {
        if let Some(words) = of_layout(tape, changes) {
            return words.into();
        }
        let span = changes[0].edit.span.start..changes[changes.len() - 1].edit.span.end;
        let added: Vec<_> = changes.iter().filter_map(|it| it.added).collect();
        let names: Vec<_> =
            added.iter().take(MOST_NAMED).map(|it| tape.glossary.describe(it.0)).collect();
        let names = names.join(" ") + if added.len() > MOST_NAMED { " …" } else { "" };
        match changes.iter().all(|it| it.edit.kind == EditKind::Insert) {
            true => format!("insert {names}"),
            false if added.is_empty() => format!("remove {}", taken_out(span)),
            false => format!("replace {} with {names}", taken_out(span)),
        }
    };
    // Edits with nothing but skipped text between them are one stretch.
    let is_joined = |first: &Change, second: &Change| {
        let survey = &tape.survey;
        let next = survey.partition_point(|it| (it.start as usize) < first.edit.span.end);
        survey.get(next).is_none_or(|it| it.start as usize >= second.edit.span.start)
    };
    let stretches: Vec<_> = changes.chunk_by(is_joined).take(MOST_NAMED).map(stretch).collect();
    stretches.join(", then ")
}

/// What to say of a lone edit of a line end or of indentation.
fn of_layout(tape: &Tape<'_>, changes: &[Change]) -> Option<&'static str> {
    let [Change { edit, added, removed }] = changes else { return None };
    let sort = |letter: Option<u32>| letter.map(|it| tape.glossary.sort(it));
    Some(match (sort(*removed), sort(added.map(|it| it.0))) {
        (None, Some(Sort::Indent)) | (Some(Sort::Dedent), None) => "indent the line",
        (None, Some(Sort::Dedent)) | (Some(Sort::Indent), None) => "indent the line less",
        (Some(Sort::Newline), None) => "join the lines",
        (Some(Sort::Unwritable), None) if edit.span.is_empty() => "indent the line as its block is",
        _ => return None,
    })
}

/// That of a letter that was put in at a position.
fn opener(
    tape: &Tape<'_>,
    (tree, letters): (&Tree<'_>, &[u32]),
    (closer, position): (u32, u32),
    steps: &mut usize,
) -> Option<Opener> {
    let glossary = tape.glossary;
    (glossary.sort(closer) == Sort::Closer && *steps > 0).then_some(())?;
    let path = tree.path_to_letter(position);
    *steps = steps.saturating_sub(path.len());
    let opens = |at: &u32| glossary.closers_of(letters[*at as usize]).any(|it| it == closer);
    let is_blank =
        |at: &u32| !glossary.has_tokens() && (letters[*at as usize] as u8).is_ascii_whitespace();
    // With no lexer, a bracket may end a literal, or be a rule with the white space around it.
    let as_opener = |part: Node<'_>| {
        let mut marks = part.letters().rev().take(1024).filter(|it| !is_blank(it));
        marks.next().filter(|it| opens(it) && (part.is_leaf() || marks.next().is_none()))
    };
    let is_word = glossary.text(closer).first().is_some_and(u8::is_ascii_alphabetic);
    let within = |&(node, index): &(Node<'_>, usize)| match is_word {
        // `end` closes the `while`, and not the `do`.
        true => Some(node.letters().start)
            .filter(|&it| glossary.sort(letters[it as usize]) == Sort::Keyword),
        false => (0..index).rev().take(MOST_PARTS).find_map(|it| as_opener(node.part(it))),
    };
    // A quote may also be part of a string.
    let is_quote = glossary.closers_of(closer).any(|it| it == closer);
    let levels = path.iter().rev().take_while(|it| !is_quote || it.0.letters().end == position + 1);
    let levels = levels.filter(|it| it.0.letters().start < position);
    let opener = levels.take(MOST_LEVELS).find_map(within)?;
    Some((tree.span_of_letter(opener)?, glossary.describe(letters[opener as usize])))
}
