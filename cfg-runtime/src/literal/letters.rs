//! Reading text that needs no lexer. Each function returns nothing for a sentence.

use super::chart::Chart;
use super::rejection::{Found, Rejection, at_end, spells};
use super::table::Lists;
use super::utf8::{char_at, char_end};

pub(super) const fn read_bytes(
    class_of: &[u32],
    text: &[u8],
    chart: &mut Chart<'_>,
) -> Option<Rejection> {
    // An error is never inside a character.
    let (mut offset, mut place) = (0, chart.place);
    let (mut at, len) = (0, text.len());
    while at < len {
        let byte = text[at];
        if byte & 0xC0 != 0x80 {
            offset = at;
            place = chart.place;
        }
        if !chart.read(class_of[byte as usize]) {
            chart.place = place;
            return Some(Rejection { offset, found: Found::Character });
        }
        at += 1;
    }
    at_end(text, chart)
}

/// The text of a grammar with `extern` is words between white space.
pub(super) const fn read_words(
    words: &Lists<'_, 1>,
    text: &[u8],
    chart: &mut Chart<'_>,
) -> Option<Rejection> {
    let (len, count) = (text.len(), words.bounds.len() as u32 - 1);
    let (mut offset, mut end) = (0, 0);
    while offset < len {
        if !chart.budget.spend(24) {
            return Some(Rejection { offset, found: Found::End });
        }
        let next = char_end(text, end);
        if end < len && !matches!(char_at(text, end), Some(it) if it.is_whitespace()) {
            end = next;
            continue;
        }
        if offset < end {
            let mut terminal = 0;
            while terminal < count
                && chart.budget.spend(4 + end - offset)
                && !spells(words, terminal, text, (offset, end))
            {
                terminal += 1;
            }
            if terminal == count {
                return Some(Rejection { offset, found: Found::NoToken { end } });
            } else if !chart.read(terminal) {
                return Some(Rejection { offset, found: Found::Token { terminal, end } });
            }
        }
        (offset, end) = (next, next);
    }
    at_end(text, chart)
}
