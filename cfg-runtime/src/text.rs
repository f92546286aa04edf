//! Places in input that is usually, but not always, UTF-8.

use core::ops::Range;

#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The character that begins `bytes`, if it is whole and valid.
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// Moves an offset that is inside a character back to where that character begins.
///
/// With `has_raw_bytes`, a broken sequence may be bytes that the grammar means, so only a valid
/// character counts.
pub(crate) fn character_start(input: &[u8], offset: usize, has_raw_bytes: bool) -> usize {
    let mut nearby = offset.saturating_sub(3)..offset;
    let Some(lead) = nearby.rfind(|&at| !is_continuation(input[at])) else {
        return offset;
    };
    let is_inside = lead + input[lead].leading_ones() as usize > offset;
    if is_inside && (!has_raw_bytes || first_char(&input[lead..]).is_some()) {
        lead
    } else {
        offset
    }
}

/// The length of `text` without a last character that more bytes could complete.
pub(crate) fn whole_characters(text: &[u8]) -> usize {
    let start = character_start(text, text.len(), false);
    let is_cut_short =
        str::from_utf8(&text[start..]).is_err_and(|error| error.error_len().is_none());
    if is_cut_short { start } else { text.len() }
}

/// The line and column, both from 1, of what follows `before`.
pub(crate) fn line_and_column(before: &[u8]) -> (usize, usize) {
    let line_ends = count_line_ends(before);
    let line = match line_ends {
        0 => before,
        _ => before.rsplit(|&it| it == b'\n').next().unwrap_or_default(),
    };
    let count = |it: core::str::Utf8Chunk<'_>| it.valid().chars().count() + it.invalid().len();
    let columns = match line.is_ascii() {
        true => line.len(),
        false => str::from_utf8(line)
            .map_or_else(|_| line.utf8_chunks().map(count).sum(), |it| it.chars().count()),
    };
    (line_ends + 1, columns + 1)
}

/// A stream counts them in every piece. With one sum, as `memchr` and `bytecount` have, each vector
/// would wait for the one before.
fn count_line_ends(text: &[u8]) -> usize {
    const LANES: usize = 128;
    let (rows, rest) = text.as_chunks::<LANES>();
    let in_rows = |rows: &[[u8; LANES]]| {
        let mut sums = [0_u8; LANES];
        for row in rows {
            for lane in 0..LANES {
                sums[lane] = sums[lane].wrapping_add(u8::from(row[lane] == b'\n'));
            }
        }
        usize::from(sums.iter().map(|&it| u16::from(it)).sum::<u16>())
    };
    let in_rest = rest.iter().filter(|&&it| it == b'\n').count();
    rows.chunks(u8::MAX.into()).map(in_rows).sum::<usize>() + in_rest
}

/// The spans of what stands between white space.
pub(crate) fn words(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let space_at = |at: usize| first_char(&text[at..]).filter(|it| it.is_whitespace());
    let mut end = 0;
    core::iter::from_fn(move || {
        let mut start = end;
        while let Some(space) = space_at(start) {
            start += space.len_utf8();
        }
        end = (start..text.len()).find(|&at| space_at(at).is_some()).unwrap_or(text.len());
        (start < end).then_some(start..end)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_counted_past_what_a_sum_can_hold() {
        for count in [0, 1, 127, 128, 129, 255 * 128, 256 * 128 + 5, 100_000] {
            assert_eq!(line_and_column(("\n".repeat(count) + "aé").as_bytes()), (count + 1, 3));
            assert_eq!(line_and_column("é\nb".repeat(count).as_bytes()).0, count + 1);
        }
    }
}
