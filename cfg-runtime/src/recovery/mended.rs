//! The repaired input, and the edits that make it of the text.

use alloc::{boxed::Box, format, string::String, sync::Arc, vec, vec::Vec};
use core::ops::Range;

use super::glossary::{Sort, spell};
use super::tape::{Piece, Tape};
use crate::error::{Edit, EditKind};
use crate::input::{Input, Repairs, Source};

/// An edit, and its letters.
#[derive(Clone)]
pub(super) struct Change {
    pub edit: Edit,
    /// The letter, and its position among those of the tree.
    pub added: Option<(u32, u32)>,
    pub removed: Option<u32>,
}

#[derive(Default)]
pub(super) struct Mended {
    /// What the engines read: tokens, or bytes.
    pub letters: Vec<u32>,
    spans: Vec<Range<u32>>,
    repairs: Repairs,
    /// For each error.
    pub changes: Vec<Vec<Change>>,
}

/// Keeps tokens apart that an edit puts side by side.
#[derive(Default)]
struct Seam<'a> {
    /// The latest token, if nothing that is skipped has come since.
    token: &'a [u8],
    /// The error of the latest edit, if that token is its text or comes before it.
    error: Option<usize>,
}

impl Mended {
    pub fn new(tape: &Tape<'_>, error_count: usize) -> Self {
        let mut mended = Self { changes: vec![Vec::new(); error_count], ..Self::default() };
        let has_tokens = tape.glossary.has_tokens();
        mended.letters.reserve(tape.done.len());
        mended.spans.reserve(tape.done.len());
        let (mut seam, mut offset, mut before, mut next) = (Seam::default(), 0, None, 0);
        for (position, &piece) in tape.done.iter().enumerate() {
            // Far from an edit there is nothing to keep apart.
            if let Some(letter) = piece.letter().filter(|_| has_tokens && piece.is_kept())
                && seam.error.is_none()
                && tape.done.get(position + 1).is_some_and(|it| it.is_kept())
            {
                mended.letters.push(letter);
                mended.spans.push(piece.start..piece.end);
                offset = piece.end;
                continue;
            }
            let mut piece = piece;
            if piece.was().is_none() {
                next = (next.max(position)..)
                    .find(|&it| tape.get(it).is_none_or(|it| it.was().is_some()))
                    .unwrap_or(next);
                piece.start = place(tape, piece, (before, offset), tape.get(next));
                piece.end = piece.start;
            }
            mended.write(
                tape,
                &mut seam,
                tape.text.map_or(&[], |it| &it[offset as usize..piece.start as usize]),
                None,
            );
            mended.add(tape, piece, &mut seam);
            (offset, before) = (piece.end, piece.letter().or(before));
        }
        mended.write(tape, &mut seam, tape.text.map_or(&[], |it| &it[offset as usize..]), None);
        mended
    }

    fn add<'a>(&mut self, tape: &Tape<'a>, piece: Piece, seam: &mut Seam<'a>) {
        let (glossary, position) = (tape.glossary, self.letters.len() as u32);
        let Piece { start, end, .. } = piece;
        match piece.letter() {
            Some(letter) if glossary.has_tokens() => self.letters.push(letter),
            Some(letter) => {
                self.repairs.bytes.extend_from_slice(&spell(letter));
                self.letters.extend(spell(letter).iter().map(|&it| u32::from(it)));
            }
            None => {}
        }
        let added = position..self.letters.len() as u32;
        if piece.is_kept() {
            // Each byte of a character has its own.
            let is_whole = added.len() == 1;
            self.spans.extend(
                (start..)
                    .take(added.len())
                    .map(|it| if is_whole { start..end } else { it..it + 1 }),
            );
            return self.write(tape, seam, tape.bytes(piece), Some(false));
        }
        self.spans.extend(added.clone().map(|_| start..start));
        self.repairs.missing.extend(added.clone());
        self.repairs.deleted.extend(piece.was().map(|_| (added.end, start..end)));
        let kind = match (piece.was(), piece.letter()) {
            (None, _) => EditKind::Insert,
            (_, None) => EditKind::Delete,
            _ => EditKind::Replace,
        };
        let text =
            piece.letter().map_or(Box::default(), |it| text_of(tape, it, start as usize).into());
        let terminal = piece.letter().map(|it| glossary.name(it).into());
        let edit = Edit { kind, span: piece.span(), text, terminal };
        self.changes[piece.error as usize].push(Change {
            edit,
            added: piece.letter().map(|it| (it, position)),
            removed: piece.was(),
        });
        seam.error = Some(piece.error as usize);
        self.write(tape, seam, piece.letter().map_or(&[], |it| tape.token_text(it)), Some(true));
    }

    /// Notes the next text of the repaired input: a token that is new or not, or else what is skipped.
    fn write<'a>(
        &mut self,
        tape: &Tape<'_>,
        seam: &mut Seam<'a>,
        text: &'a [u8],
        is_new: Option<bool>,
    ) {
        let Some(&first) = text.first() else { return };
        if let Some(error) = seam.error.filter(|_| would_join(tape, seam.token, first)) {
            let edit = &mut self.changes[error].last_mut().expect("it has an edit").edit;
            let parts = [&*edit.text, tape.glossary.separator()];
            edit.text =
                if is_new == Some(true) { [parts[1], parts[0]] } else { parts }.concat().into();
        }
        seam.error = seam.error.filter(|_| is_new == Some(true));
        seam.token = if is_new.is_some() { text } else { &[] };
    }

    pub fn take_source<'t>(&mut self, input: Input<'t, '_>) -> Source<'t> {
        let repairs = Some(Arc::new(core::mem::take(&mut self.repairs)));
        Source { repairs, ..input.source(Some(core::mem::take(&mut self.spans))) }
    }
}

/// Where an inserted piece goes, between the `offset` after one letter and the next of the input. What
/// ends something goes with the letter before, and anything else with the next if that is on the line.
fn place(
    tape: &Tape<'_>,
    piece: Piece,
    (before, offset): (Option<u32>, u32),
    next: Option<Piece>,
) -> u32 {
    let sort = |letter: Option<u32>| letter.map(|it| tape.glossary.sort(it));
    let Some(next) = next else { return offset };
    let gap = tape.text.map_or(&[][..], |it| &it[offset as usize..next.start as usize]);
    match (sort(before), sort(piece.letter())) {
        (None | Some(Sort::Newline | Sort::Indent | Sort::Dedent), _) => next.start,
        (_, Some(Sort::Closer | Sort::Separator | Sort::Newline)) => offset,
        _ if gap.contains(&b'\n') => offset,
        _ => next.start,
    }
}

fn text_of(tape: &Tape<'_>, letter: u32, offset: usize) -> String {
    let glossary = tape.glossary;
    if !glossary.has_tokens() {
        return String::from_utf8_lossy(&spell(letter)).into();
    }
    let text = String::from_utf8_lossy(tape.token_text(letter));
    if glossary.lexer().and_then(|it| it.layout.as_ref()).is_none_or(|it| it.newline != letter) {
        return text.into();
    }
    // The rest of the line stays in its block, unless the line is too long to look through.
    let before = &tape.text.unwrap_or_default()[offset.saturating_sub(1024)..offset];
    let line = before.rsplit(|&it| it == b'\n').next().unwrap_or_default();
    let margin = &line[..line.len() - line.trim_ascii_start().len()];
    format!("{text}{}", String::from_utf8_lossy(margin))
}

fn would_join(tape: &Tape<'_>, token: &[u8], next: u8) -> bool {
    let Some(last) = token.last().filter(|_| tape.glossary.has_tokens()) else { return false };
    match tape.glossary.lexer() {
        Some(lexer) => lexer.would_join(token, next),
        None if tape.has_words => !next.is_ascii_whitespace(),
        None => [*last, next].iter().all(|it| it.is_ascii_alphanumeric() || *it == b'_'),
    }
}
