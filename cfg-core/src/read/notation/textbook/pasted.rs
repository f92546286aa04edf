//! Undoing what slides, word processors and Markdown have done to rules.

use super::lines::{ARROWS, first_arrow, labelled_rule, lines, part};
use super::transcript::Transcript;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::is_line_end;

/// The fonts Symbol and Wingdings put their signs among Unicode's private characters.
const SYMBOL_FONT: [(char, &str); 14] = [
    ('\u{F0AE}', "→"),
    ('\u{F0E0}', "→"),
    ('\u{F0E8}', "→"),
    ('\u{F0DE}', "⇒"),
    ('\u{F065}', "ε"),
    ('\u{F06C}', "λ"),
    ('\u{F04C}', "Λ"),
    ('\u{F053}', "Σ"),
    ('\u{F0CE}', "∈"),
    ('\u{F0C6}', "∅"),
    ('\u{F07C}', "|"),
    ('\u{F0BD}', "|"),
    ('\u{F0B7}', "•"),
    ('\u{F0A7}', "•"),
];

/// What is a bar in a text that has no other.
const BARS: [char; 4] = ['│', '¦', 'ǀ', '｜'];

const ENTITIES: [(&str, &str); 10] = [
    ("&rarr;", "→"),
    ("&rArr;", "⇒"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
    ("&Sigma;", "Σ"),
    ("&gt;", ">"),
    ("&lt;", "<"),
    ("&amp;", "&"),
    ("&nbsp;", " "),
    ("&#124;", "|"),
];

/// What a character stands for that only its font or its slant sets apart.
fn plain_character(character: char) -> Option<String> {
    let code = u32::from(character);
    let shifted =
        |from: u32, to: char| char::from_u32(code - from + u32::from(to)).map(String::from);
    match code {
        0xF020..=0xF03F if code != 0xF022 && code != 0xF027 => shifted(0xF020, ' '),
        0xF000..=0xF0FF => SYMBOL_FONT.iter().find(|it| it.0 == character).map(|it| it.1.into()),
        0x1D434..=0x1D44D => shifted(0x1D434, 'A'),
        0x1D44E..=0x1D467 => shifted(0x1D44E, 'a'),
        _ if BARS.contains(&character) => Some("|".into()),
        0x210E => Some("h".into()),
        _ => None,
    }
}

/// Whether a character outside quotes is read as another.
pub(crate) fn is_disguised(character: char) -> bool {
    plain_character(character).is_some()
}

/// The text in plain characters and without Markdown's marks, if it has any such.
pub(super) fn plain(mut file: Scanner<'_>) -> Option<Transcript> {
    let text = file.rest();
    let has_quotes = text.contains('"');
    let has_entities =
        ["&rarr;", "&rArr;", "-&gt;"].iter().any(|it| text.contains(it)) && !has_quotes;
    // In a table, Markdown needs every bar escaped.
    let has_escapes = text.matches("\\|").count() == text.matches('|').count()
        && text.contains("\\|")
        && !has_quotes;
    // In HTML's own grammar, `<br>` is a symbol of some rules.
    let rules = || {
        lines(file)
            .filter(|it| it.text.rest().contains(['→', '&']) || it.text.rest().contains("->"))
    };
    let has_breaks = text.contains("<br") && {
        let broken = rules().take_while(|it| ends_in_break(it.text.rest()).is_some()).count();
        broken > 1 && broken + 1 >= rules().count()
    };
    let has_bars = text.contains('|');
    let has_marks = text.contains('`') || text.contains("**");
    if !(has_entities || has_escapes || has_breaks || has_marks || text.contains(is_disguised)) {
        return None;
    }

    let mut transcript = Transcript::new(file);
    while !file.is_empty() {
        let mut line = file.split_off(file.line().len());
        if let Some(len) = ends_in_break(line.rest()).filter(|_| has_breaks) {
            line = part(line, 0..len);
        }
        let mut marks = Marks::new(line);
        let mut is_quoted = false;
        while let Some(next) = line.peek() {
            let start = line;
            is_quoted ^= next == '"';
            let entity = ENTITIES.iter().find(|it| has_entities && line.eat(it.0));
            if let Some(plain) = entity.map(|it| it.1).or_else(|| marks.eat(&mut line)) {
                transcript.put(plain, line.since(start));
            } else if has_escapes && line.eat("\\|") {
                transcript.put("|", line.since(start));
            } else {
                let character = line.split_off(next.len_utf8());
                match plain_character(next)
                    .filter(|_| !(is_quoted || has_bars && BARS.contains(&next)))
                {
                    Some(plain) => transcript.put(&plain, line.since(start)),
                    None => transcript.copy(character),
                }
            }
        }
        let start = file;
        let len = file.take_while(is_line_end).len();
        transcript.copy(part(start, 0..len));
    }
    Some(transcript)
}

/// The length of a line without the `<br>` that ends it.
fn ends_in_break(line: &str) -> Option<usize> {
    let line = line.trim_end();
    ["<br>", "<br/>", "<br />"].iter().find_map(|it| line.strip_suffix(it)).map(str::len)
}

/// Markdown's bold type and code spans. They count only in a line that has one before any arrow.
struct Marks {
    has_bold: bool,
    has_code: bool,
    /// Whether the open code span holds a rule, if one is open.
    open_code: Option<bool>,
}

impl Marks {
    fn new(line: Scanner<'_>) -> Self {
        let text = line.rest().trim_start();
        let before = first_arrow(text, &ARROWS).map_or(text, |it| &text[..it.0]);
        let counts = !text.starts_with(['#', '/', ';', '%', '|']);
        let has_code = counts && before.contains('`');
        Self { has_bold: counts && before.contains("**"), has_code, open_code: None }
    }

    /// Passes a mark, and gives what takes its place. A rule in a code span gets a line of its own.
    fn eat(&mut self, line: &mut Scanner<'_>) -> Option<&'static str> {
        if self.has_bold && self.open_code.is_none() && line.eat("**") {
            return Some("");
        }
        if !(self.has_code && line.eat("`")) {
            return None;
        }
        let is_rule = self.open_code.take().unwrap_or_else(|| {
            let code = part(*line, 0..line.rest().find('`').unwrap_or(line.rest().len()));
            *self.open_code.insert(labelled_rule(code, &ARROWS).is_some())
        });
        Some(if is_rule { "\n" } else { "" })
    }
}
