//! The texts that a grammar is tried on. None is ever altered.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};

use cfg_core::read::diagnostic::io_cause;
use serde_json::{Value, json};

use crate::arguments::limits;
use crate::console::json::with_bytes;
use crate::console::message::Message;
use crate::console::{Console, Outcome, Status, escape};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// Files to read, or `-`. With no file and no --text, standard input is read
    #[arg(value_name = "FILE", help_heading = None::<&str>)]
    files: Vec<PathBuf>,

    /// Take this text as an input. May be repeated
    #[arg(long = "text", value_name = "T", allow_hyphen_values = true)]
    texts: Vec<OsString>,

    /// Take each line as an input of its own, without its LF or CRLF
    #[arg(long)]
    lines: bool,
}

pub struct Input<'a> {
    pub bytes: &'a [u8],
    /// Where it came from.
    pub origin: &'a str,
    /// How many lines come before it there.
    pub lines_before: usize,
    /// Whether it is all of a file or of standard input.
    pub is_file: bool,
}

const TEXT: &str = "<text>";

impl<'a> Input<'a> {
    pub fn text(bytes: &'a [u8]) -> Self {
        Self { bytes, origin: TEXT, lines_before: 0, is_file: false }
    }

    /// A JSON object whose first key, `input`, is the path of a file, or else the text itself.
    pub fn object(&self) -> Value {
        let name = if self.is_file { self.origin.as_bytes() } else { self.bytes };
        with_bytes(json!({}), "input", name)
    }

    /// The name for people to read.
    pub fn label(&self) -> String {
        match self.is_file {
            true => escape::visible(self.origin),
            false => format!("\"{}\"", escape::shortened(&escape::visible_bytes(self.bytes), 200)),
        }
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

impl InputArgs {
    pub fn may_be_several(&self) -> bool {
        self.lines || self.files.len() + self.texts.len() > 1
    }

    pub fn is_by_line(&self) -> bool {
        self.lines
    }

    fn paths(&self) -> impl Iterator<Item = &Path> {
        let is_implied = self.files.is_empty() && self.texts.is_empty();
        self.files.iter().map(PathBuf::as_path).chain(is_implied.then_some(Path::new("-")))
    }

    /// Refuses to read standard input twice.
    pub fn check_against(&self, grammar: &Path, console: &mut Console) -> Outcome {
        if self.paths().chain([grammar]).filter(|it| is_standard_input(it)).count() < 2 {
            return Ok(());
        }
        let message = Message::error("standard input can be read only once")
            .help("give the input as a file, or with `--text`");
        Err(console.fail(Status::Unusable, &message))
    }

    /// Visits the files and then the texts. One that cannot be read, or that has more than
    /// `max_len` bytes, is reported and passed over.
    pub fn for_each(
        &self,
        max_len: usize,
        console: &mut Console,
        mut visit: impl FnMut(&Input<'_>, &mut Console) -> Outcome,
    ) -> Outcome {
        self.for_each_beginning(max_len, console, |input, rest, console| match rest {
            None => visit(input, console),
            Some(_) => {
                report_too_long(input.origin, max_len, console);
                Ok(())
            }
        })
    }

    /// Likewise, but a file of more than `max_len` bytes is visited with the rest still to read.
    pub fn for_each_beginning(
        &self,
        max_len: usize,
        console: &mut Console,
        mut visit: impl FnMut(&Input<'_>, Option<&mut dyn Read>, &mut Console) -> Outcome,
    ) -> Outcome {
        for path in self.paths() {
            let origin = path.to_string_lossy();
            match open(path) {
                Ok(source) => self.read(source, &origin, max_len, console, &mut visit)?,
                Err(error) => report_unreadable(&origin, &error, console),
            }
        }
        for text in self.texts.iter().map(|it| it.as_encoded_bytes()) {
            match self.lines {
                true => self.read(text, TEXT, max_len, console, &mut visit)?,
                false => visit(&Input::text(text), None, console)?,
            }
        }
        Ok(())
    }

    fn read(
        &self,
        source: impl Read,
        origin: &str,
        max_len: usize,
        console: &mut Console,
        visit: &mut impl FnMut(&Input<'_>, Option<&mut dyn Read>, &mut Console) -> Outcome,
    ) -> Outcome {
        let mut reader = BufReader::new(source);
        let mut buffer = Vec::new();
        for lines_before in 0.. {
            // Whoever feeds lines one by one waits for each answer.
            if reader.buffer().is_empty() {
                console.flush()?;
            }
            buffer.clear();
            let mut bounded = reader.by_ref().take((max_len as u64).saturating_add(1));
            let outcome = match self.lines {
                true => bounded.read_until(b'\n', &mut buffer),
                false => bounded.read_to_end(&mut buffer),
            };
            match outcome {
                Err(error) => report_unreadable(origin, &error, console),
                Ok(len) if len > max_len && self.lines => report_too_long(origin, max_len, console),
                Ok(0) if self.lines => {}
                Ok(_) if self.lines => {
                    let line = buffer.strip_suffix(b"\r\n").or(buffer.strip_suffix(b"\n"));
                    let bytes = line.unwrap_or(&buffer);
                    visit(&Input { bytes, origin, lines_before, is_file: false }, None, console)?;
                    continue;
                }
                Ok(len) => {
                    let rest = (len > max_len).then_some(&mut reader as _);
                    let input = Input { bytes: &buffer, origin, lines_before, is_file: true };
                    visit(&input, rest, console)?;
                }
            }
            break;
        }
        Ok(())
    }
}

fn report_too_long(origin: &str, max_len: usize, console: &mut Console) {
    let fact = format!("`{origin}` has more than {max_len} bytes");
    console.fail(Status::Limit, &limits::passed("memory", Some(fact)));
}

pub fn report_unreadable(origin: &str, error: &io::Error, console: &mut Console) {
    let mut message = Message::error(format!("cannot read `{origin}`: {}", io_cause(error)));
    if error.kind() == io::ErrorKind::NotFound {
        message = message.help("to try a word rather than a file, put `--text` before it");
    }
    console.fail(Status::Unusable, &message);
}
