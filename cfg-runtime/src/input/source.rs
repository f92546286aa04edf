//! What a tree keeps of its input.

use alloc::{borrow::Cow, sync::Arc, vec::Vec};
use core::ops::Range;

use super::Input;

#[derive(Clone)]
pub(crate) struct Source<'t> {
    pub text: Text<'t>,
    /// Where each letter is, unless that is at its number.
    pub token_spans: Option<Arc<Vec<Range<u32>>>>,
    pub repairs: Option<Arc<Repairs>>,
}

#[derive(Clone)]
pub(crate) enum Text<'t> {
    /// For the caller's tokens.
    Absent,
    Bytes(Cow<'t, [u8]>),
    Str(Cow<'t, str>),
}

/// How the letters of a tree differ from those of its input.
#[derive(Default)]
pub(crate) struct Repairs {
    /// The letters, if they are bytes.
    pub bytes: Vec<u8>,
    /// The numbers of those that were put in, sorted.
    pub missing: Vec<u32>,
    /// What was taken out, in order: the number of the next letter, and the span.
    pub deleted: Vec<(u32, Range<u32>)>,
}

impl<'t> Input<'t, '_> {
    pub(crate) fn text(self) -> Option<&'t [u8]> {
        match self {
            Self::Text(text) => Some(text),
            Self::Str(text) | Self::Spanned(text, _) => Some(text.as_bytes()),
            Self::Tokens(_) => None,
        }
    }

    pub(crate) fn source(self, token_spans: Option<Vec<Range<u32>>>) -> Source<'t> {
        let text = match self {
            Self::Text(bytes) => {
                str::from_utf8(bytes).map_or(Text::Bytes(bytes.into()), |it| Text::Str(it.into()))
            }
            Self::Str(text) | Self::Spanned(text, _) => Text::Str(text.into()),
            Self::Tokens(_) => Text::Absent,
        };
        Source { text, token_spans: token_spans.map(Arc::new), repairs: None }
    }
}

impl<'t> Source<'t> {
    pub fn bytes(&self) -> Option<&[u8]> {
        match &self.text {
            Text::Absent => None,
            Text::Bytes(bytes) => Some(bytes),
            Text::Str(text) => Some(text.as_bytes()),
        }
    }

    /// The input at a span, which is empty for the caller's tokens.
    pub fn bytes_at(&self, span: Range<usize>) -> &[u8] {
        self.bytes().map_or(&[], |bytes| &bytes[span])
    }

    /// The same, if it is UTF-8.
    pub fn text_at(&self, span: Range<usize>) -> Option<&str> {
        match &self.text {
            Text::Str(text) if !span.is_empty() => text.get(span),
            _ => str::from_utf8(self.bytes_at(span)).ok(),
        }
    }

    /// The same for as long as the input lives. One that is owned has nothing to lend.
    pub fn lend(&self, span: Range<usize>) -> Option<&'t str> {
        match self.text {
            Text::Str(Cow::Borrowed(text)) if !span.is_empty() => text.get(span),
            Text::Bytes(Cow::Borrowed(bytes)) => str::from_utf8(bytes.get(span)?).ok(),
            _ => Some(""),
        }
    }

    /// Those of a grammar that reads bytes.
    pub fn letters(&self) -> &[u8] {
        self.repairs.as_ref().map(|it| &it.bytes[..]).or(self.bytes()).unwrap_or_default()
    }

    /// How many of some letters were put in.
    pub fn count_missing(&self, letters: Range<u32>) -> usize {
        let missing = self.repairs.as_ref().map_or(&[][..], |it| &it.missing);
        let before = |letter| missing.partition_point(|&it| it < letter);
        before(letters.end) - before(letters.start)
    }

    /// The letters that were put in just before a position and from it on.
    pub fn missing_around(&self, position: u32) -> Range<u32> {
        let missing = self.repairs.as_ref().map_or(&[][..], |it| &it.missing);
        let (before, after) = missing.split_at(missing.partition_point(|&it| it < position));
        // In a stretch with no gap, letters lie as far from its end as their places do.
        let len = |most: usize, is_in_stretch: &dyn Fn(usize) -> bool| {
            let steps = (0..usize::BITS).rev().map(|it| 1 << it);
            steps.fold(0, |len, step| {
                if len + step <= most && is_in_stretch(len + step) { len + step } else { len }
            }) as u32
        };
        position - len(before.len(), &|len| before[before.len() - len] + len as u32 == position)
            ..position + len(after.len(), &|len| after[len - 1] + 1 == position + len as u32)
    }

    pub fn deleted(&self) -> &[(u32, Range<u32>)] {
        self.repairs.as_ref().map_or(&[], |it| &it.deleted)
    }

    pub fn into_owned(self) -> Source<'static> {
        let text = match self.text {
            Text::Absent => Text::Absent,
            Text::Bytes(bytes) => Text::Bytes(bytes.into_owned().into()),
            Text::Str(text) => Text::Str(text.into_owned().into()),
        };
        Source { text, token_spans: self.token_spans, repairs: self.repairs }
    }
}
