//! Input as the engines see it.

use core::ops::Range;

/// A string of letters, each of which has a class.
#[derive(Clone, Copy)]
pub(crate) enum Letters<'a> {
    Bytes {
        bytes: &'a [u8],
        class_of: &'a [u8; 256],
    },
    /// A token is its own class.
    Tokens(&'a [u32]),
}

impl Letters<'_> {
    pub fn len(self) -> usize {
        match self {
            Self::Bytes { bytes, .. } => bytes.len(),
            Self::Tokens(classes) => classes.len(),
        }
    }

    /// The class at a position, or `None` at the end.
    pub fn class(self, position: usize) -> Option<u32> {
        match self {
            Self::Bytes { bytes, class_of } => {
                bytes.get(position).map(|&byte| class_of[usize::from(byte)].into())
            }
            Self::Tokens(classes) => classes.get(position).copied(),
        }
    }

    pub fn slice(self, range: Range<usize>) -> Self {
        match self {
            Self::Bytes { bytes, class_of } => Self::Bytes { bytes: &bytes[range], class_of },
            Self::Tokens(classes) => Self::Tokens(&classes[range]),
        }
    }
}

/// The cells after the last row of a table. With them, a row can be indexed by any byte without a
/// check.
pub(crate) const PADDING: usize = 256;

/// How many of the first letters `stays` holds of.
#[inline(always)]
pub(crate) fn run_length<L: Copy>(letters: &[L], stays: impl Fn(L) -> bool) -> usize {
    let mut len = 0;
    while let Some(chunk) = letters[len..].first_chunk::<8>() {
        for (place, &letter) in chunk.iter().enumerate() {
            if !stays(letter) {
                return len + place;
            }
        }
        len += chunk.len();
    }
    len + letters[len..].iter().take_while(|&&letter| stays(letter)).count()
}
