//! Getting the text of an included file.

use std::io::{self, Read};
use std::path::PathBuf;

use super::decode::{Decoded, decode};
use crate::read::diagnostic::{Diagnostic, io_cause};
use crate::read::limits::Limits;
use crate::read::source::{File, Sources, Span};
use crate::read::syntax::Name;

/// Where `include!` finds files.
pub trait Files {
    /// The path that `name` stands for.
    fn locate(&self, name: &str) -> PathBuf;

    /// At most the first `max_len` bytes of a file.
    fn read(&self, name: &str, max_len: usize) -> io::Result<Vec<u8>>;
}

/// Files on disk, with relative paths starting from this directory.
#[derive(Clone, Debug)]
pub struct Directory(pub PathBuf);

impl Files for Directory {
    fn locate(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    fn read(&self, name: &str, max_len: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        std::fs::File::open(self.locate(name))?.take(max_len as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// Adds a file to `sources`, and returns its number and whether its encoding was guessed. `size` is
/// the bytes of the grammar's files so far, and `help` is for a file that cannot be opened.
pub(super) fn load(
    (Name { text: name, span }, help): (&Name, &str),
    files: &dyn Files,
    limits: Limits,
    size: &mut usize,
    sources: &mut Sources,
) -> Result<(u32, bool), Diagnostic> {
    let bytes = files.read(name, limits.file_size.saturating_sub(*size) + 1).map_err(|error| {
        Diagnostic::error(*span, format!("cannot read `{name}`: {}", io_cause(&error))).help(help)
    })?;
    let earlier = std::mem::replace(size, size.saturating_add(bytes.len()));
    if earlier > 0 && *size > limits.file_size {
        return Err(limits.files_too_large(*span, name));
    }
    let Decoded { text, is_guess } = text(name, &bytes, limits, *span)?;
    let (name, path) = (name.clone(), files.locate(name));
    Ok((sources.add_file(File { name, path, text, included_at: Some(*span) }), is_guess))
}

/// The text of the file called `name`. An error points at `span`.
pub(super) fn text(
    name: &str,
    bytes: &[u8],
    limits: Limits,
    span: Span,
) -> Result<Decoded, Diagnostic> {
    if bytes.len() > limits.file_size {
        return Err(limits.file_too_large(span, name));
    }
    decode(bytes).map_err(|cause| {
        Diagnostic::error(span, format!("cannot read `{name}` as text: {cause}"))
            .help("save it as UTF-8")
    })
}
