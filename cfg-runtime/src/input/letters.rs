//! Input as the engines see it.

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

    pub fn prefix(self, len: usize) -> Self {
        match self {
            Self::Bytes { bytes, class_of } => Self::Bytes { bytes: &bytes[..len], class_of },
            Self::Tokens(classes) => Self::Tokens(&classes[..len]),
        }
    }
}
