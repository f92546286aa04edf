//! Telling the errors that recovery has repaired.

use std::ops::Range;

use cfg_runtime::{Edit, Error, Related};
use serde_json::{Value, json};

use crate::arguments::inputs::Input;
use crate::console::message::Message;
use crate::console::{Console, Status};
use crate::judge::refusal::{Refusal, excerpt};

/// Further into a line, an error gets no snippet: each would copy all of the line before it.
const MOST_COLUMNS: usize = 2000;

/// Raises the status, and adds the errors to a JSON object or else shows them.
pub fn report(
    errors: Vec<Error>,
    input: &Input<'_>,
    object: Option<&mut Value>,
    console: &mut Console,
) {
    if !errors.is_empty() {
        console.raise(Status::No);
    }
    match object {
        Some(object) => object["errors"] = errors.iter().map(json).collect(),
        None => errors.into_iter().for_each(|it| console.say(&message(it, input))),
    }
}

fn json(error: &Error) -> Value {
    let pair = |span: Range<usize>| [span.start, span.end];
    let edit = |it: &Edit| {
        let mut edit = json!({ "kind": it.kind().name(), "span": pair(it.span()) });
        it.terminal().into_iter().for_each(|terminal| edit["terminal"] = terminal.into());
        edit
    };
    let (expected, edits) =
        (Value::from_iter(error.expected()), Value::from_iter(error.edits().iter().map(edit)));
    json!({ "span": pair(error.span()), "expected": expected, "edits": edits })
}

fn message(error: Error, input: &Input<'_>) -> Message {
    let related = |it: &Related| {
        let (span, offset) = (it.span(), error.offset());
        let lines =
            |span: Range<usize>| input.bytes[span].iter().filter(|&&it| it == b'\n').count();
        let line = error.line() + lines(offset..span.start.max(offset))
            - lines(span.start.min(offset)..offset);
        let before = input.bytes[..span.start].iter().rev().take_while(|&&it| it != b'\n');
        (before.take(MOST_COLUMNS).count() < MOST_COLUMNS)
            .then(|| (excerpt(input, span, line), it.note().into()))
    };
    let (related, help) =
        (error.related().iter().filter_map(related).collect(), error.help().map(String::from));
    let is_streamed = error.column() > MOST_COLUMNS;
    Message { related, help, ..Refusal { error, hint: None, is_streamed }.message(input) }
}
