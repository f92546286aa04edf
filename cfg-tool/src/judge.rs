//! Trying input on a grammar, and saying why it was rejected.

use std::io::{self, Read};

use cfg_runtime::forest::Forest;
use cfg_runtime::tree::Tree;
use cfg_runtime::{Error, Input as Letters, Parser};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::console::{Console, Status};
use crate::inputs::Input;
use crate::limits;
use crate::message::{Excerpt, Message};

const START: usize = 0;

/// A parser for the start symbol.
pub struct Judge(pub Parser);

/// Why there is no tree: the input was rejected, or a limit was passed.
pub struct Refusal {
    error: Error,
    /// Something invisible that is to blame.
    hint: Option<&'static str>,
    /// Whether the input is gone, so that its line cannot be shown.
    is_streamed: bool,
}

impl Judge {
    pub fn recognize(&mut self, input: &[u8]) -> Result<(), Refusal> {
        self.0.recognize(START, Letters::Text(input)).map_err(|it| self.refusal(input, it))
    }

    /// [`recognize`](Self::recognize), for input that is too long to hold.
    pub fn recognize_stream(&self, mut input: impl Read) -> io::Result<Result<(), Refusal>> {
        let mut stream = self.0.stream(START);
        let mut chunk = vec![0; 1 << 16];
        loop {
            match input.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
                Ok(len) if len > 0 && stream.feed(&chunk[..len]).is_ok() => {}
                Ok(_) => break,
            }
        }
        Ok(stream.finish().map_err(|error| Refusal { error, hint: None, is_streamed: true }))
    }

    pub fn parse<'t>(&mut self, input: &'t [u8]) -> Result<Tree<'t>, Refusal> {
        self.0.parse(START, Letters::Text(input)).map_err(|it| self.refusal(input, it))
    }

    pub fn forest<'t>(&mut self, input: &'t [u8]) -> Result<Forest<'t>, Refusal> {
        self.0.forest(START, Letters::Text(input)).map_err(|it| self.refusal(input, it))
    }

    fn refusal(&mut self, input: &[u8], error: Error) -> Refusal {
        let hint = error.limit().is_none().then(|| self.hint(input, error.offset())).flatten();
        Refusal { error, hint, is_streamed: false }
    }

    fn hint(&mut self, input: &[u8], offset: usize) -> Option<&'static str> {
        let mut accepts = |text: &[u8]| self.0.recognize(START, Letters::Text(text)).is_ok();
        if offset < 2 && matches!(input, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
            return Some("the input begins with the byte-order mark of UTF-16; save it as UTF-8");
        }
        if let Some(rest) = input.strip_prefix("\u{FEFF}".as_bytes()) {
            if accepts(rest) {
                return Some("the input is accepted without its byte-order mark");
            } else if without_newline(rest).is_some_and(&mut accepts) {
                return Some(
                    "the input is accepted without its byte-order mark and its final newline",
                );
            }
        }
        match without_newline(input) {
            Some(rest) => (offset >= rest.len() && accepts(rest))
                .then_some("the input is accepted without its final newline"),
            None => {
                let mut endings = [&b"\n"[..], b"\r\n"].into_iter();
                (offset == input.len() && endings.any(|it| accepts(&[input, it].concat())))
                    .then_some("the input is accepted with a final newline")
            }
        }
    }
}

fn without_newline(text: &[u8]) -> Option<&[u8]> {
    text.strip_suffix(b"\r\n").or(text.strip_suffix(b"\n"))
}

impl Refusal {
    /// Whether it is no verdict on the input.
    pub fn is_limit(&self) -> bool {
        self.error.limit().is_some()
    }

    /// Raises the status and shows the diagnostic. Beside JSON, it is shown only if it adds to it.
    pub fn report(&self, input: &Input<'_>, is_beside_json: bool, console: &mut Console) {
        console.raise(if self.is_limit() { Status::Limit } else { Status::No });
        if !is_beside_json || self.is_limit() || self.hint.is_some() {
            console.say(&self.message(input));
        }
    }

    /// Adds the cause to a JSON object.
    pub fn explain_in(&self, object: &mut Value) {
        if let Some(limit) = self.error.limit() {
            object["limit"] = json!(limit.to_string());
        } else {
            object["offset"] = json!(self.error.offset());
            object["expected"] = self.error.expected().collect();
        }
    }

    pub fn message(&self, input: &Input<'_>) -> Message {
        let message = match self.error.limit() {
            Some(limit) => Message::error(format!("the `{limit}` limit was passed"))
                .help(limits::remedy(&limit.to_string())),
            None => Message::error(self.expectation()),
        };
        if self.is_streamed {
            let place = format!("{}:{}:{}", input.origin, self.error.line(), self.error.column());
            return Message { title: format!("{place}: {}", message.title), ..message };
        }
        let notes = self.hint.iter().map(|&it| it.to_owned()).collect();
        Message { excerpt: Some(self.excerpt(input)), notes, ..message }
    }

    /// The library's sentence, without its place and with a long list cut short.
    fn expectation(&self) -> String {
        const LISTED: usize = 12;
        let whole = self.error.to_string();
        let sentence = whole.split_once(": ").map_or(&*whole, |it| it.1);
        let count = self.error.expected().len() + usize::from(self.error.expects_end());
        match sentence.rsplit_once(", found ") {
            Some((_, found)) if count > LISTED + 1 => {
                let first = self.error.expected().take(LISTED).format(", ");
                format!("expected {first} or one of {} more, found {found}", count - LISTED)
            }
            _ => sentence.to_owned(),
        }
    }

    fn excerpt(&self, input: &Input<'_>) -> Excerpt {
        const BYTES_AFTER: usize = 1000;
        let (before, after) = input.bytes.split_at(self.error.offset());
        let before = before.rsplit(|&it| it == b'\n').next().unwrap_or_default();
        let after = after[..after.len().min(BYTES_AFTER)].split(|&it| it == b'\n').next();
        let after = after.map(|it| it.strip_suffix(b"\r").unwrap_or(it));
        let before = String::from_utf8_lossy(before);
        Excerpt {
            path: if input.origin == "-" { "<stdin>" } else { input.origin }.to_owned(),
            line: input.lines_before + self.error.line(),
            column: before.chars().count() + 1,
            width: 1,
            text: format!("{before}{}", String::from_utf8_lossy(after.unwrap_or_default())),
        }
    }
}
