//! Markdown's blocks of code, as CommonMark has them, also in lists and quotations.

use std::ops::Range;

pub(super) struct Block<'a> {
    /// What follows the opening fence.
    pub info: &'a str,
    /// From the first line to the last, with the fences.
    pub whole: Range<usize>,
    /// The code, without the `>` of a quotation.
    pub lines: Vec<Range<usize>>,
}

/// Each line without its ending, and its offset.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = text.get(at..).filter(|it| !it.is_empty())?;
        let line = &rest[..rest.find(['\n', '\r']).unwrap_or(rest.len())];
        let start = at;
        at += line.len() + if rest[line.len()..].starts_with("\r\n") { 2 } else { 1 };
        Some((start, line))
    })
}

/// The run of backticks or tildes that begins `text`, if it is long enough, and what follows it.
fn fence(text: &str) -> Option<(&str, &str)> {
    let mark = text.chars().next().filter(|it| matches!(it, '`' | '~'))?;
    let (run, after) = text.split_at(text.len() - text.trim_start_matches(mark).len());
    (run.len() >= 3 && !(mark == '`' && after.contains('`'))).then(|| (run, after.trim()))
}

/// A line without the marks of `depth` quotations, if it has them.
fn unquoted(line: &str, depth: usize) -> Option<&str> {
    (0..depth).try_fold(line, |rest, _| rest.trim_start().strip_prefix('>'))
}

/// The fenced blocks, and the comments of HTML as blocks whose `info` is `<!--`.
pub(super) fn fenced(text: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut lines = lines(text).peekable();
    while let Some((start, line)) = lines.next() {
        let mut end = start + line.len();
        if line.trim_start().starts_with("<!--") {
            let mut last = line;
            while !last.contains("-->")
                && let Some((at, next)) = lines.next()
            {
                (last, end) = (next, at + next.len());
            }
            blocks.push(Block { info: "<!--", whole: start..end, lines: Vec::new() });
            continue;
        }
        let rest = line.trim_start_matches(|it: char| {
            it.is_whitespace() || it.is_ascii_digit() || ">-+*.)".contains(it)
        });
        let Some((open, info)) = fence(rest) else { continue };
        let depth = line[..line.len() - rest.len()].matches('>').count();
        let mut code = Vec::new();
        while let Some((at, line)) = lines.next_if(|it| unquoted(it.1, depth).is_some()) {
            let rest = unquoted(line, depth).unwrap_or(line);
            end = at + line.len();
            if fence(rest.trim_start()).is_some_and(|it| it.0.starts_with(open) && it.1.is_empty())
            {
                break;
            }
            code.push(end - rest.len()..end);
        }
        blocks.push(Block { info, whole: start..end, lines: code });
    }
    blocks
}

/// The blocks that are set off by an indentation of four spaces, in a text with no fenced ones.
pub(super) fn indented(text: &str) -> Vec<Block<'_>> {
    let mut blocks: Vec<Block<'_>> = Vec::new();
    let (mut is_open, mut follows_blank) = (false, true);
    for (start, line) in lines(text) {
        let (range, is_blank) = (start..start + line.len(), line.trim().is_empty());
        let is_code = line.starts_with("    ") || line.starts_with('\t');
        match blocks.last_mut() {
            _ if is_blank => {}
            Some(block) if is_code && is_open => {
                block.whole.end = range.end;
                block.lines.push(range);
            }
            _ => {
                is_open = is_code && follows_blank;
                blocks.extend(is_open.then(|| Block {
                    info: "",
                    whole: range.clone(),
                    lines: vec![range],
                }));
            }
        }
        follows_blank = is_blank;
    }
    blocks
}
