//! Saying why input has no tree.

use std::ops::Range;

use cfg_runtime::Error;
use itertools::Itertools;
use serde_json::{Value, json};

use crate::arguments::inputs::Input;
use crate::arguments::limits;
use crate::console::message::{Excerpt, Message};
use crate::console::{Console, Status};

/// Why there is no tree: the input was rejected, or a limit was passed.
pub struct Refusal {
    pub error: Error,
    /// Something invisible that is to blame.
    pub hint: Option<&'static str>,
    /// Whether its line cannot be shown, as when the input is gone.
    pub is_streamed: bool,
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
            Some(limit) => limits::passed(&limit.to_string(), None),
            None => Message::error(self.expectation()),
        };
        if self.is_streamed {
            let place = format!("{}:{}:{}", input.origin, self.error.line(), self.error.column());
            return Message { title: format!("{place}: {}", message.title), ..message };
        }
        let notes = self.hint.iter().map(|&it| it.to_owned()).collect();
        Message {
            excerpt: Some(excerpt(input, self.error.span(), self.error.line())),
            notes,
            ..message
        }
    }

    /// The library's sentence, without its place or its repair, and with a long list cut short.
    fn expectation(&self) -> String {
        const LISTED: usize = 12;
        let whole = self.error.message();
        let sentence =
            &whole[..whole.len() - self.error.help().map_or(0, |it| "; ".len() + it.len())];
        let count = self.error.expected().len() + usize::from(self.error.expects_end());
        match sentence.rsplit_once(", found ") {
            Some((_, found)) if count > LISTED + 1 => {
                let first = self.error.expected().take(LISTED).format(", ");
                format!("expected {first} or one of {} more, found {found}", count - LISTED)
            }
            _ => sentence.to_owned(),
        }
    }
}

/// The first line of a span of the input, whose number is `line`.
pub fn excerpt(input: &Input<'_>, span: Range<usize>, line: usize) -> Excerpt {
    const BYTES_AFTER: usize = 1000;
    let (before, after) = input.bytes.split_at(span.start);
    let before = before.rsplit(|&it| it == b'\n').next().unwrap_or_default();
    let after = after[..after.len().min(BYTES_AFTER)].split(|&it| it == b'\n').next();
    let after = after.map(|it| it.strip_suffix(b"\r").unwrap_or(it)).unwrap_or_default();
    let [before, marked, after] =
        [before, &after[..after.len().min(span.len())], after].map(String::from_utf8_lossy);
    Excerpt {
        path: if input.origin == "-" { "<stdin>" } else { input.origin }.to_owned(),
        line: input.lines_before + line,
        column: before.chars().count() + 1,
        width: marked.chars().count().max(1),
        text: format!("{before}{after}"),
    }
}
