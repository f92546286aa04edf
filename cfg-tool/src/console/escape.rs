//! Keeping the user's text mere text. HTML and SVG are escaped by their templates.

use std::fmt::Write;

use itertools::Itertools;

/// Spells out what would not show, would steer a terminal, or may not stand in XML.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        let reorders = matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        let is_hidden = matches!(character, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}');
        if reorders || is_hidden || character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// As [`visible`], but lines stay lines.
pub fn visible_lines(text: &str) -> String {
    text.split('\n').map(visible).join("\n")
}

/// As [`visible`], with a stray byte as `\xFF`.
pub fn visible_bytes(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|it| visible(it.valid()) + &it.invalid().escape_ascii().to_string()).collect()
}

/// At most `longest` characters, and an ellipsis if there were more.
pub fn shortened(text: &str, longest: usize) -> String {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A quoted DOT string. Graphviz reads entities and backslash escapes in labels.
pub fn dot(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

/// Backticks enough to fence `text`, and at least `fewest`.
pub fn markdown_fence(text: &str, fewest: usize) -> String {
    let longest = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(fewest.max(longest + 1))
}

/// A Markdown code span.
pub fn markdown_code(text: &str) -> String {
    let text = visible(text);
    let fence = markdown_fence(&text, 1);
    let padding = if text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']) { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// Markdown prose.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        if "\\`*_[]<>&|~#$!".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// LaTeX text, for the preamble that `steps` writes.
pub fn latex(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        _ = match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => write!(escaped, "\\{character}"),
            // The braces stop ligatures, and stop a bracket from beginning an option.
            '-' | '<' | '>' | ',' | '[' | ']' | '*' => write!(escaped, "{{{character}}}"),
            ' ' if escaped.ends_with(' ') => escaped.write_str("\\ "),
            '₀'..='₉' => {
                write!(escaped, "\\textsubscript{{{}}}", character as u32 - '₀' as u32)
            }
            _ => match LATEX_COMMANDS.iter().find(|it| it.0 == character) {
                Some((_, command)) => escaped.write_str(command),
                None if character.is_ascii() => escaped.write_char(character),
                None => write!(escaped, "\\unichar{{{:04X}}}{{{}}}", character as u32, character),
            },
        };
    }
    escaped
}

const LATEX_COMMANDS: [(char, &str); 16] = [
    ('\\', r"\textbackslash{}"),
    ('^', r"\textasciicircum{}"),
    ('~', r"\textasciitilde{}"),
    ('"', r"\textquotedbl{}"),
    ('\'', r"\textquotesingle{}"),
    ('`', r"\textasciigrave{}"),
    ('|', r"\textbar{}"),
    ('ε', r"\ensuremath{\varepsilon}"),
    ('ϵ', r"\ensuremath{\epsilon}"),
    ('λ', r"\ensuremath{\lambda}"),
    ('→', r"\ensuremath{\to}"),
    ('⇒', r"\ensuremath{\Rightarrow}"),
    ('•', r"\textbullet{}"),
    ('∅', r"\ensuremath{\emptyset}"),
    ('␣', r"\textvisiblespace{}"),
    ('…', r"\dots{}"),
];
