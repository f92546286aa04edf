//! From the bytes of a grammar file to its text.

use crate::read::source::TextIndex;

/// What Windows-1252 has where Latin-1 has control characters.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

pub(super) struct Decoded {
    pub text: String,
    /// Whether it was not UTF-8, and nothing said what it was instead.
    pub is_guess: bool,
}

/// Reads UTF-8, UTF-16 and Latin-1. The error is the reason why the bytes are no text.
pub(super) fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let mut is_guess = false;
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("it is UTF-32".into()),
        [0xFE, 0xFF, ..] | [0, 1..=0xFF, ..] => utf16(bytes, u16::from_be_bytes)?,
        [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        _ => {
            let mut text = String::with_capacity(bytes.len());
            for chunk in bytes.utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().map(|&it| latin(it)));
                is_guess |= !chunk.invalid().is_empty();
            }
            text
        }
    };
    if let Some(at) = text.find('\0') {
        return Err(format!("line {} has a zero byte", TextIndex::of(&text).line_at(at).0));
    }
    // DOS ended a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}').to_owned();
    Ok(Decoded { text, is_guess })
}

fn latin(byte: u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|it| WINDOWS_1252.chars().nth(it.into()));
    special.unwrap_or(byte.into())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let text = char::decode_utf16(pairs.iter().map(|&it| unit(it))).collect::<Result<_, _>>();
    let text = text.ok().filter(|_| odd.is_empty());
    text.ok_or_else(|| "it begins like UTF-16, but has half a character".into())
}
