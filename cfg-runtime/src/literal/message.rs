//! Formatting, which a `const fn` must do for itself.

use super::table::Lists;
use super::utf8::{BYTE_ORDER_MARK, Span, char_at};

const CAPACITY: usize = 4096;

/// Why a literal is refused.
pub struct Message {
    /// What does not fit is dropped.
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    /// The whole characters that did fit.
    pub const fn as_str(&self) -> &str {
        let mut len = self.len;
        loop {
            match str::from_utf8(self.bytes.split_at(len).0) {
                Ok(text) => return text,
                Err(error) => len = error.valid_up_to(),
            }
        }
    }

    pub(super) const fn new(text: &str) -> Self {
        let mut message = Self { bytes: [0; CAPACITY], len: 0 };
        message.text(text);
        message
    }

    /// Whether a list should leave the rest of the room to what comes after it.
    pub(super) const fn is_crowded(&self) -> bool {
        self.len > CAPACITY / 4 * 3
    }

    const fn byte(&mut self, byte: u8) {
        if self.len < CAPACITY {
            self.bytes[self.len] = byte;
            self.len += 1;
        }
    }

    pub(super) const fn text(&mut self, text: &str) -> &mut Self {
        let mut bytes = text.as_bytes();
        while let [byte, rest @ ..] = bytes {
            self.byte(*byte);
            bytes = rest;
        }
        self
    }

    pub(super) const fn name(&mut self, names: &Lists<'_, 1>, name: u32) -> &mut Self {
        let (mut at, end) = names.span(name);
        while at < end && self.len < CAPACITY {
            self.byte(names.items[at][0] as u8);
            at += 1;
        }
        self
    }

    pub(super) const fn number(&mut self, number: usize) -> &mut Self {
        self.digits(number, 10)
    }

    const fn digits(&mut self, number: usize, base: usize) -> &mut Self {
        if number >= base {
            self.digits(number / base, base);
        }
        self.byte(b"0123456789abcdef"[number % base]);
        self
    }

    /// The beginning of some text, as a string literal.
    pub(super) const fn quoted(&mut self, text: &[u8], (mut at, end): Span) -> &mut Self {
        let mut room = 24;
        self.text("\"");
        while at < end && room > 0 {
            let (character, len) = match char_at(text, at) {
                Some(character) => (character, character.len_utf8()),
                None => (char::REPLACEMENT_CHARACTER, 1),
            };
            self.escaped(character);
            (at, room) = (at + len, room - 1);
        }
        self.text(if at < end { "\"…" } else { "\"" })
    }

    /// Without Unicode's tables, only the common characters that cannot be seen are escaped.
    const fn escaped(&mut self, character: char) -> &mut Self {
        let is_unseen = matches!(character, ..' ' | '\x7F'..='\u{A0}' | '\u{AD}' | BYTE_ORDER_MARK)
            || matches!(character, '\u{2000}'..='\u{200F}' | '\u{2028}'..='\u{202F}')
            || matches!(character, '\u{205F}'..='\u{206F}' | '\u{3000}');
        match character {
            '"' => self.text("\\\""),
            '\\' => self.text("\\\\"),
            '\0' => self.text("\\0"),
            '\t' => self.text("\\t"),
            '\n' => self.text("\\n"),
            '\r' => self.text("\\r"),
            _ if is_unseen => self.text("\\u{").digits(character as usize, 16).text("}"),
            _ => self.text(character.encode_utf8(&mut [0; 4])),
        }
    }
}
