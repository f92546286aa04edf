//! The documentation of generated items.

/// `text` as a Markdown code span, whatever it holds.
pub(super) fn code_span(text: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(text) + 1);
    format!("{fence} {text} {fence}")
}

/// The documentation of a view: what the user wrote of it, and then its rule. Without the former, the
/// rule's first line is the summary, so that the index of `ast` reads as the grammar.
pub(super) fn of_view(docs: &[String], source: &str) -> String {
    const LONGEST: usize = 100;
    let whole = code_block(source);
    if !docs.is_empty() {
        return format!("\n{whole}");
    }
    let rule = source.lines().find(|line| !line.starts_with("#[")).unwrap_or(source);
    let first: String = rule.chars().take(LONGEST).collect();
    match (first == source, source.ends_with(&first)) {
        (true, _) => code_span(source),
        (_, true) => format!("{}\n\n{whole}", code_span(&first)),
        _ => format!("{} …\n\n{whole}", code_span(&first)),
    }
}

/// `text` as a Markdown code block that is no doctest.
fn code_block(text: &str) -> String {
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
    use super::{of_view, summary};

    #[test]
    fn a_summary_ends_before_any_code() {
        let of = |lines: &[&str]| summary(&lines.iter().map(|&it| it.into()).collect::<Vec<_>>());
        assert_eq!(of(&[" One", " two.", "", " Three."]), [" One", " two."]);
        assert_eq!(of(&["\n One.\n ```\n two()\n ```\n"]), [" One."]);
        assert_eq!(of(&[" ~~~", " one()", " ~~~"]), [""; 0]);
    }

    #[test]
    fn a_view_with_no_doc_comment_is_summed_up_by_its_rule() {
        assert_eq!(of_view(&[], "A -> B;"), "` A -> B; `");
        assert_eq!(of_view(&[], "A -> B\n | C;"), "` A -> B ` …\n\n```text\nA -> B\n | C;\n```");
        assert!(of_view(&[], "#[token]\nA -> B;").starts_with("` A -> B; `\n\n```text\n#[token]"));
        assert_eq!(of_view(&[" Own.".into()], "A -> B;"), "\n```text\nA -> B;\n```");
    }
}
