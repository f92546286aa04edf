//! Where the parts of a grammar were written.

use std::ops::Range;
use std::path::PathBuf;

/// A stretch of a grammar's text. [`Sources`] turns it into a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Span {
    /// Rust tokens.
    Tokens {
        /// The number of the first token.
        first: u32,
        /// The number of the last token.
        last: u32,
    },
    /// Bytes of a file.
    Text {
        /// The number of the file.
        file: u32,
        /// The offset of the first byte.
        start: u32,
        /// The offset after the last byte.
        end: u32,
        /// False for a whole grammar in the macro's language or a textbook's, whose rules are
        /// treated as inline ones are.
        is_included: bool,
    },
}

impl Span {
    /// From the start of this span to the end of a later one in the same source.
    #[must_use]
    pub fn to(self, later: Self) -> Self {
        match (self, later) {
            (Self::Tokens { first, .. }, Self::Tokens { last, .. }) => Self::Tokens { first, last },
            (Self::Text { file, start, is_included, .. }, Self::Text { end, .. }) => {
                Self::Text { file, start, end, is_included }
            }
            _ => self,
        }
    }

    /// Whether it is in a file that was written for others too, rather than among the user's own rules.
    pub fn is_in_file(self) -> bool {
        matches!(self, Self::Text { is_included: true, .. })
    }
}

/// A grammar file that has been read.
#[derive(Clone, Debug)]
pub struct File {
    /// The path as the user wrote it.
    pub name: String,
    /// The path that was opened.
    pub path: PathBuf,
    /// The contents, decoded and without a byte-order mark.
    pub text: String,
    /// The path in `include!`, unless the file is the grammar itself.
    pub included_at: Option<Span>,
}

/// A place in a [`File`].
#[derive(Clone, Copy, Debug)]
pub struct Place<'a> {
    /// The file.
    pub file: &'a File,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// The whole line, without its ending.
    pub line_text: &'a str,
    /// How many characters of the line the span covers.
    pub width: usize,
    start: usize,
    end: usize,
}

impl Place<'_> {
    /// The bytes of the file's `text` that the span covers.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// The tokens and files that spans refer to.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    pub(crate) tokens: Vec<proc_macro2::Span>,
    files: Vec<File>,
    indices: Vec<TextIndex>,
}

impl Sources {
    /// Keeps a file, and returns its number.
    pub fn add_file(&mut self, file: File) -> u32 {
        self.indices.push(TextIndex::of(&file.text));
        self.files.push(file);
        self.files.len() as u32 - 1
    }

    /// The files, by number.
    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// The first and last token of a span. For a span in a file, those of its `include!`.
    pub fn tokens(&self, span: Span) -> (proc_macro2::Span, proc_macro2::Span) {
        match span {
            Span::Tokens { first, last } => {
                (self.tokens[first as usize], self.tokens[last as usize])
            }
            Span::Text { file, .. } => match self.files[file as usize].included_at {
                Some(path) => self.tokens(path),
                None => (proc_macro2::Span::call_site(), proc_macro2::Span::call_site()),
            },
        }
    }

    /// Where a span begins, if it is in a file.
    pub fn place(&self, span: Span) -> Option<Place<'_>> {
        let Span::Text { file, start, end, .. } = span else { return None };
        let (file, index) = (&self.files[file as usize], &self.indices[file as usize]);
        let (start, end) = (start as usize, end as usize);
        let (number, line) = index.line_at(start);
        let characters_before = |offset| index.characters_before(&file.text, offset);
        Some(Place {
            file,
            line: number,
            column: characters_before(start) - characters_before(line.start) + 1,
            width: characters_before(end.min(line.end).max(start)) - characters_before(start),
            line_text: &file.text[line],
            start,
            end,
        })
    }
}

/// Finds lines and columns without a search of the text, since a file may have a fault every few bytes.
#[derive(Clone, Debug)]
pub(crate) struct TextIndex {
    /// Without their endings, which are LF, CRLF or CR.
    lines: Vec<Range<u32>>,
    /// The characters before each block.
    characters: Vec<u32>,
}

impl TextIndex {
    const BLOCK: usize = 256;

    pub fn of(text: &str) -> Self {
        let (mut lines, mut start) = (Vec::new(), 0);
        for (at, ending) in text.match_indices(['\n', '\r']) {
            if ending == "\r" || !text[..at].ends_with('\r') {
                lines.push(start..at as u32);
            }
            start = at as u32 + 1;
        }
        lines.push(start..text.len() as u32);
        let mut characters = vec![0];
        for block in text.as_bytes().chunks(Self::BLOCK) {
            characters.push(characters[characters.len() - 1] + character_count(block) as u32);
        }
        Self { lines, characters }
    }

    /// The number of the line, from 1, and its bytes.
    pub fn line_at(&self, offset: usize) -> (usize, Range<usize>) {
        let number = self.lines.partition_point(|line| line.start as usize <= offset);
        let line = &self.lines[number - 1];
        (number, line.start as usize..line.end as usize)
    }

    fn characters_before(&self, text: &str, offset: usize) -> usize {
        let block = offset / Self::BLOCK;
        self.characters[block] as usize
            + character_count(&text.as_bytes()[block * Self::BLOCK..offset])
    }
}

fn character_count(utf8: &[u8]) -> usize {
    utf8.iter().filter(|&byte| byte & 0xC0 != 0x80).count()
}
