//! Getting the text of an included file.

use std::io::{self, Read};
use std::path::PathBuf;

use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::{File, Sources, line_number};
use crate::syntax::Name;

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

/// Adds a file to `sources`, and returns its number.
pub(super) fn load(
    Name { text: name, span }: &Name,
    files: &dyn Files,
    limits: Limits,
    sources: &mut Sources,
) -> Result<u32, Diagnostic> {
    let bytes = files.read(name, limits.file_size + 1).map_err(|error| {
        Diagnostic::error(*span, format!("cannot read `{name}`: {}", error.kind()))
            .help("give the path from the directory that holds the package's `Cargo.toml`")
    })?;
    if bytes.len() > limits.file_size {
        return Err(limits.file_too_large(*span, name));
    }
    let text = decode(&bytes).map_err(|cause| {
        Diagnostic::error(*span, format!("`{name}` is not UTF-8: {cause}")).help("save it as UTF-8")
    })?;
    let (name, path, text) = (name.clone(), files.locate(name), text.to_owned());
    Ok(sources.add_file(File { name, path, text, included_at: *span }))
}

fn decode(bytes: &[u8]) -> Result<&str, String> {
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] = bytes {
        return Err("it looks like UTF-16".into());
    }
    let Some(chunk) = bytes.utf8_chunks().next() else { return Ok("") };
    match chunk.invalid() {
        [] => Ok(chunk.valid().trim_start_matches('\u{FEFF}')),
        [byte, ..] => Err(format!("line {} has the byte 0x{byte:02X}", line_number(chunk.valid()))),
    }
}
