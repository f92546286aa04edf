//! The documentation of generated items.

/// `text` as a Markdown code span, whatever it holds.
pub(super) fn code_span(text: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(text) + 1);
    format!("{fence} {text} {fence}")
}

/// `text` as a Markdown code block that is no doctest.
pub(super) fn code_block(text: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(text).max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

fn longest_backtick_run(text: &str) -> usize {
    text.split(|it| it != '`').map(str::len).max().unwrap_or(0)
}

/// The first paragraph of a doc comment, which holds no doctest.
pub(super) fn summary(docs: &[String]) -> Vec<String> {
    let lines = docs.iter().flat_map(|it| it.split('\n')).skip_while(|it| it.trim().is_empty());
    let is_prose = |line: &&str| {
        let is_code = line.contains("```") || line.contains("~~~") || line.starts_with("    ");
        !is_code && !line.trim().is_empty()
    };
    lines.take_while(is_prose).map(String::from).collect()
}

#[cfg(test)]
mod tests {
    use super::summary;

    #[test]
    fn a_summary_ends_before_any_code() {
        let of = |lines: &[&str]| summary(&lines.iter().map(|&it| it.into()).collect::<Vec<_>>());
        assert_eq!(of(&[" One", " two.", "", " Three."]), [" One", " two."]);
        assert_eq!(of(&["\n One.\n ```\n two()\n ```\n"]), [" One."]);
        assert_eq!(of(&[" ~~~", " one()", " ~~~"]), [""; 0]);
    }
}
