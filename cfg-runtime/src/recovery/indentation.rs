//! Where the indentation of a text says that a bracket is missing, or is one too many.

use alloc::{vec, vec::Vec};

use super::glossary::Sort;
use super::tape::{Piece, Tape};

/// Before the piece at an offset, this letter seems to be missing. With none, that piece seems stray.
pub(super) type Hint = (u32, Option<u32>);

/// Lines that are indented further than the one before them.
struct Block {
    depth: usize,
    /// The last letter before it.
    opener: Option<u32>,
    start: u32,
}

/// How far the line is indented, if nothing comes before `offset` on it.
fn depth_at(text: &[u8], offset: usize) -> Option<usize> {
    let margin = text[..offset].iter().rev().take_while(|it| matches!(it, b' ' | b'\t')).count();
    let (before, margin) = text[..offset].split_at(offset - margin);
    let width = |depth: usize, it: &u8| if *it == b'\t' { depth / 8 * 8 + 8 } else { depth + 1 };
    matches!(before.last(), None | Some(b'\n' | b'\r')).then(|| margin.iter().fold(0, width))
}

/// Sorted. One that comes twice calls for two edits.
pub(super) fn hints(tape: &Tape<'_>) -> Vec<Hint> {
    let (glossary, mut hints) = (tape.glossary, Vec::new());
    let Some(text) = tape.text else { return hints };
    let mut blocks = vec![Block { depth: 0, opener: None, start: 0 }];
    // The latest letter or, after a line such as `else`, the opener of the block that it goes on with.
    let mut before = None;
    for &piece in tape.survey.iter().filter(|it| !tape.bytes(**it).trim_ascii_start().is_empty()) {
        let (Piece { start, .. }, letter) = (piece, piece.was());
        let opener = core::mem::replace(&mut before, letter);
        let Some(depth) = depth_at(text, start as usize) else { continue };
        let closers =
            |opener: Option<u32>| opener.into_iter().flat_map(|it| glossary.closers_of(it));
        let closes = |opener| closers(opener).any(|it| Some(it) == letter);
        let sort = letter.map(|it| glossary.sort(it));
        let mut miss = |opener| hints.extend(closers(opener).map(|it| (start, Some(it))));
        let kept = blocks.partition_point(|it| it.depth <= depth);
        if blocks[kept - 1].depth < depth && kept == blocks.len() {
            blocks.push(Block { depth, opener, start });
            continue;
        }
        // An opener that ends a line has a block, if only an empty one.
        let empty = Block { depth, opener, start };
        let is_empty = kept == blocks.len();
        let outermost = blocks.drain(kept..).chain([empty]).reduce(|outer, inner| {
            miss(
                inner.opener.filter(|&it| inner.start < start || glossary.sort(it) != Sort::Closer),
            );
            outer
        });
        let Some(block) = outermost.filter(|it| !closes(it.opener)) else { continue };
        if sort != Some(Sort::Closer) {
            miss(block.opener.filter(|&it| !is_empty || glossary.sort(it) != Sort::Closer));
            before = if sort == Some(Sort::Keyword) && !is_empty && closers(letter).next().is_none()
            {
                block.opener
            } else {
                before
            };
        } else if is_empty {
            hints.push((start, None));
        } else {
            let openers = glossary.pairs.iter().filter(|it| Some(it.1) == letter);
            hints.extend(openers.map(|it| (block.start, Some(it.0))));
        }
    }
    hints.sort_unstable();
    hints
}
