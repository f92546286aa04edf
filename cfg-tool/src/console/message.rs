//! Diagnostics in the layout of rustc's.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::console::escape;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Severity {
    #[default]
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug, Default)]
pub struct Message {
    pub severity: Severity,
    pub title: String,
    pub lint: Option<&'static str>,
    pub excerpt: Option<Excerpt>,
    /// Further places, and what to say of each.
    pub related: Vec<(Excerpt, String)>,
    pub help: Option<String>,
    pub notes: Vec<String>,
}

/// A line of a grammar or of input, with a stretch to underline.
#[derive(Clone, Debug)]
pub struct Excerpt {
    pub path: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    pub width: usize,
    /// The line, which may be cut off some way after the stretch.
    pub text: String,
}

impl Message {
    pub fn new(severity: Severity, title: impl Into<String>) -> Self {
        Self { severity, title: title.into(), ..Self::default() }
    }

    pub fn error(title: impl Into<String>) -> Self {
        Self::new(Severity::Error, title)
    }

    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// With colours, which `anstream` drops where they are not wanted.
    pub fn styled(&self) -> String {
        self.render(&Renderer::styled())
    }

    pub fn plain(&self) -> String {
        self.render(&Renderer::plain())
    }

    fn render(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut title = level.primary_title(&self.title);
        if let Some(lint) = self.lint {
            title = title.id(lint);
        }
        let help = self.help.iter().map(|it| Level::HELP.message(escape::visible_lines(it)));
        let notes = self.notes.iter().map(|it| Level::NOTE.message(escape::visible_lines(it)));
        let related = self.related.iter().map(|(it, label)| (it, Some(label)));
        let excerpts = self.excerpt.iter().map(|it| (it, None)).chain(related);
        let snippet = excerpts.map(|(Excerpt { path, line, column, width, text }, label)| {
            let offset = |chars| text.char_indices().nth(chars).map_or(text.len(), |it| it.0);
            let stretch = offset(column - 1)..offset(column - 1 + width);
            // An empty source would be drawn as no line at all.
            Snippet::source(if text.is_empty() { " " } else { text })
                .path(path)
                .line_start(*line)
                .annotation(AnnotationKind::Primary.span(stretch).label(label))
        });
        renderer.render(&[Group::with_title(title).elements(snippet).elements(help.chain(notes))])
    }
}

/// Such as "1 rule" or "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
