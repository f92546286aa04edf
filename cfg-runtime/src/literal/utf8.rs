//! Characters in the bytes of a `str`.

/// Where some text begins and ends.
pub(super) type Span = (usize, usize);

pub(super) const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// The character that begins at an offset, if one does.
pub(super) const fn char_at(text: &[u8], at: usize) -> Option<char> {
    let (mut code, mut rest) = match text[at] as u32 {
        lead @ ..0x80 => return Some(lead as u8 as char),
        0x80..0xC0 => return None,
        lead @ 0xC0..0xE0 => (lead & 0x1F, 1),
        lead @ 0xE0..0xF0 => (lead & 0x0F, 2),
        lead => (lead & 0x07, 3),
    };
    let last = at + rest;
    while rest > 0 {
        rest -= 1;
        code = code << 6 | (text[last - rest] & 0x3F) as u32;
    }
    char::from_u32(code)
}

/// Where the character ends that has the byte at an offset. At the end of the text, that is there.
pub(super) const fn char_end(text: &[u8], at: usize) -> usize {
    let len = text.len();
    let mut end = if at < len { at + 1 } else { len };
    while end < len && text[end] & 0xC0 == 0x80 {
        end += 1;
    }
    end
}

/// The line and the column of an offset, both from 1.
pub(super) const fn line_and_column(text: &[u8], offset: usize) -> (usize, usize) {
    let (mut line, mut column, mut at) = (1, 1, 0);
    while at < offset {
        match text[at] {
            b'\n' => (line, column) = (line + 1, 1),
            0x80..0xC0 => {}
            _ => column += 1,
        }
        at += 1;
    }
    (line, column)
}
