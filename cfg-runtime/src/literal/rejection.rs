//! Why a literal is no sentence, in the words of an [`Error`](crate::Error).

use super::chart::Chart;
use super::message::Message;
use super::scratch::Map;
use super::table::Lists;
use super::utf8::{BYTE_ORDER_MARK, Span, char_at, char_end, line_and_column};

const END: &str = "the end of the input";

/// Where reading stopped, with the chart still there. If the budget is spent, that is all it says.
pub(super) struct Rejection {
    pub offset: usize,
    pub found: Found,
}

/// What is at the offset. Text is given by where it ends.
#[derive(Clone, Copy)]
pub(super) enum Found {
    End,
    Character,
    Token {
        terminal: u32,
        end: usize,
    },
    NoToken {
        end: usize,
    },
    Reserved {
        end: usize,
    },
    /// What is wrong with the text itself, whatever was expected.
    Fault(Fault),
}

#[derive(Clone, Copy)]
pub(super) enum Fault {
    Unclosed { name: u32 },
    Unpopped { end: usize },
    NoModeToPop { end: usize },
    NoSuchLevel,
    TabsAgainstSpaces,
}

/// At the end of the text, unless the chart has a sentence.
pub(super) const fn at_end(text: &[u8], chart: &mut Chart<'_>) -> Option<Rejection> {
    if chart.is_complete() {
        None
    } else {
        Some(Rejection { offset: text.len(), found: Found::End })
    }
}

/// Whether some text is the same as a name or a word.
pub(super) const fn spells(lists: &Lists<'_, 1>, list: u32, text: &[u8], span: Span) -> bool {
    let ((mut own, own_end), (mut at, end)) = (lists.span(list), span);
    if own_end - own != end - at {
        return false;
    }
    while at < end && lists.items[own][0] == text[at] as u32 {
        (own, at) = (own + 1, at + 1);
    }
    at == end
}

impl Rejection {
    pub const fn explain(
        &self,
        text: &[u8],
        names: &Lists<'_, 1>,
        chart: &mut Chart<'_>,
    ) -> Message {
        let (line, column) = line_and_column(text, self.offset);
        let mut message = Message::new("invalid literal: line ");
        message.number(line).text(", column ").number(column).text(": ");
        if matches!(self.found, Found::Fault(_)) || write_expected(&mut message, names, chart) {
            self.write_found(&mut message, text, names);
        } else {
            message.text("the grammar has no sentence");
        }
        message
    }

    const fn write_found(&self, out: &mut Message, text: &[u8], names: &Lists<'_, 1>) {
        let start = self.offset;
        match self.found {
            Found::End => out.text(END),
            Found::Character | Found::NoToken { .. }
                if matches!(char_at(text, start), Some(BYTE_ORDER_MARK)) =>
            {
                out.text("a byte-order mark")
            }
            Found::Character => out.quoted(text, (start, char_end(text, start))),
            Found::NoToken { end } => out.quoted(text, (start, end)).text(", which is no token"),
            Found::Reserved { end } => out.quoted(text, (start, end)).text(", which is reserved"),
            // The name of a literal is its text.
            Found::Token { terminal, end }
                if names.items[names.span(terminal).0][0] == b'"' as u32 =>
            {
                out.quoted(text, (start, end))
            }
            Found::Token { terminal, end }
                if start == end || spells(names, terminal, text, (start, end)) =>
            {
                out.name(names, terminal)
            }
            Found::Token { terminal, end } => {
                out.name(names, terminal).text(" ").quoted(text, (start, end))
            }
            Found::Fault(Fault::Unclosed { name }) => {
                out.text("this ").name(names, name).text(" is never closed")
            }
            Found::Fault(Fault::Unpopped { end }) => {
                out.text("this ").quoted(text, (start, end)).text(" is never closed")
            }
            Found::Fault(Fault::NoModeToPop { end }) => {
                out.text("this ").quoted(text, (start, end)).text(" closes nothing that is open")
            }
            Found::Fault(Fault::NoSuchLevel) => {
                out.text("this line is dedented to a level that no open block has")
            }
            Found::Fault(Fault::TabsAgainstSpaces) => out.text(
                "this line and its block are indented with different mixes of tabs and spaces",
            ),
        };
    }
}

/// Writes all that comes before what was found. Returns whether anything could have come.
const fn write_expected(out: &mut Message, names: &Lists<'_, 1>, chart: &mut Chart<'_>) -> bool {
    let (expects_end, before) = (chart.is_complete(), chart.predict());
    let mut leaves = chart.rules.leaves;
    if !chart.budget.spend(3 * leaves.len()) {
        out.text("no sentence goes on with ");
        return true;
    }
    // A choice is held back until it is known whether it is the last.
    let (mut said, mut held, mut count) = (Map::new(), None, 0);
    while let [[head, name, is_begun], rest @ ..] = leaves {
        leaves = rest;
        if !chart.has_begun(*head, &before)
            || said.get_or_set(*name as u64, 0, &mut chart.budget).is_some()
        {
            continue;
        }
        if let Some(choice) = held.replace((*name, *is_begun != 0)) {
            write_choice(out.text(if count == 0 { "expected " } else { ", " }), names, choice);
            count += 1;
        }
        if out.is_crowded() {
            out.text(", …");
            break;
        }
    }
    if expects_end && let Some(choice) = held.take() {
        write_choice(out.text(if count == 0 { "expected " } else { ", " }), names, choice);
        count += 1;
    }
    let before_last = if count == 0 { "expected " } else { " or " };
    match held {
        Some(choice) => write_choice(out.text(before_last), names, choice),
        None if expects_end => _ = out.text(before_last).text(END),
        None => return false,
    }
    out.text(", found ");
    true
}

const fn write_choice(out: &mut Message, names: &Lists<'_, 1>, (name, is_begun): (u32, bool)) {
    out.text(if is_begun { "the rest of " } else { "" }).name(names, name);
}
