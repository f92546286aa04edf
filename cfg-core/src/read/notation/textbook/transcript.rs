//! A plainer copy of a text, which knows where each of its parts came from.

use crate::read::notation::{Reading, Scanner};
use crate::read::source::Span;

pub(super) struct Transcript {
    text: String,
    pieces: Vec<Piece>,
    /// The start of the original.
    origin: Span,
}

struct Piece {
    /// Where it begins in the transcript.
    at: u32,
    start: u32,
    end: u32,
    /// Whether it is the original, byte for byte.
    is_copy: bool,
}

impl Transcript {
    pub fn new(original: Scanner<'_>) -> Self {
        Self { text: String::new(), pieces: Vec::new(), origin: original.span(0) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Adds all of `part`.
    pub fn copy(&mut self, part: Scanner<'_>) {
        self.add(part.rest(), part.span(part.rest().len()), true);
    }

    /// Adds `text` in place of what stands at `span`.
    pub fn put(&mut self, text: &str, span: Span) {
        self.add(text, span, false);
    }

    fn add(&mut self, text: &str, span: Span, is_copy: bool) {
        let (Span::Text { start, end, .. }, false) = (span, text.is_empty()) else { return };
        match self.pieces.last_mut() {
            Some(last) if is_copy && last.is_copy && last.end == start => last.end = end,
            _ => self.pieces.push(Piece { at: self.text.len() as u32, start, end, is_copy }),
        }
        self.text.push_str(text);
    }

    /// Reads the transcript with `read`, and has every place point into the original.
    pub fn read(&self, read: impl FnOnce(Scanner<'_>) -> Reading) -> Reading {
        let mut reading = read(Scanner::new(&self.text, 0, false));
        let restore = |span: &mut Span| *span = self.original(*span);
        for definition in &mut reading.definitions {
            restore(&mut definition.name.span);
            definition.alternatives.iter_mut().for_each(|it| restore(&mut it.span));
            definition.walk_mut(&mut |expr| restore(&mut expr.span));
        }
        let diagnostics = reading.diagnostics.iter_mut().chain(&mut reading.hints);
        diagnostics.for_each(|it| restore(&mut it.span));
        reading.start.iter_mut().for_each(|it| restore(&mut it.span));
        reading.white_space.iter_mut().for_each(restore);
        reading
    }

    fn original(&self, span: Span) -> Span {
        let (Span::Text { start, end, .. }, Span::Text { file, is_included, .. }, false) =
            (span, self.origin, self.pieces.is_empty())
        else {
            return self.origin;
        };
        let piece = |offset| &self.pieces[self.pieces.partition_point(|it| it.at <= offset) - 1];
        let (first, last) = (piece(start), piece(end.saturating_sub(1).max(start)));
        let from = if first.is_copy { first.start + (start - first.at) } else { first.start };
        let to = if last.is_copy { last.start + (end - last.at) } else { last.end };
        let to = if start == end { from } else { to.max(from) };
        Span::Text { file, start: from, end: to, is_included }
    }
}
