//! Letters one after the other, for a parser that need not see them all at once.

use super::{Letters, run_length};

pub(crate) const MOST_AHEAD: usize = 128;

/// Input at some letter. At the end, the class is one that no letter has.
pub(crate) trait Feed {
    fn class(&self) -> u32;

    /// How many letters come before this one.
    fn position(&self) -> u32;

    fn advance(&mut self);

    /// The class of the letter so many after this one, which is at most [`MOST_AHEAD`].
    fn peek(&mut self, distance: usize) -> u32;

    /// Advances for as long as `stays` holds of the class.
    #[inline(always)]
    fn advance_while(&mut self, stays: impl Fn(u32) -> bool)
    where
        Self: Sized,
    {
        while stays(self.class()) {
            self.advance();
        }
    }

    /// How much of the input has been read, and how much there is, in any one unit.
    fn progress(&self) -> (usize, usize);

    /// All the letters, if they are bytes.
    #[inline(always)]
    fn bytes(&self) -> Option<Letters<'_>> {
        None
    }

    /// How much memory it has taken.
    fn held(&self) -> usize {
        0
    }
}

pub(crate) struct ByteFeed<'a> {
    pub bytes: &'a [u8],
    pub class_of: &'a [u8; 256],
    pub end: u32,
    pub position: usize,
}

impl Feed for ByteFeed<'_> {
    #[inline(always)]
    fn class(&self) -> u32 {
        self.bytes.get(self.position).map_or(self.end, |&it| self.class_of[usize::from(it)].into())
    }

    #[inline(always)]
    fn position(&self) -> u32 {
        self.position as u32
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.position += 1;
    }

    fn peek(&mut self, distance: usize) -> u32 {
        Self { position: self.position + distance, ..*self }.class()
    }

    #[inline(always)]
    fn advance_while(&mut self, stays: impl Fn(u32) -> bool) {
        let rest = &self.bytes[self.position..];
        self.position += run_length(rest, |byte| stays(self.class_of[usize::from(byte)].into()));
    }

    fn progress(&self) -> (usize, usize) {
        (self.position, self.bytes.len())
    }

    #[inline(always)]
    fn bytes(&self) -> Option<Letters<'_>> {
        Some(Letters::Bytes { bytes: self.bytes, class_of: self.class_of })
    }
}

pub(crate) struct TokenFeed<'a> {
    pub classes: &'a [u32],
    pub end: u32,
    pub position: usize,
}

impl Feed for TokenFeed<'_> {
    #[inline(always)]
    fn class(&self) -> u32 {
        self.classes.get(self.position).copied().unwrap_or(self.end)
    }

    #[inline(always)]
    fn position(&self) -> u32 {
        self.position as u32
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.position += 1;
    }

    fn peek(&mut self, distance: usize) -> u32 {
        Self { position: self.position + distance, ..*self }.class()
    }

    fn progress(&self) -> (usize, usize) {
        (self.position, self.classes.len())
    }
}
