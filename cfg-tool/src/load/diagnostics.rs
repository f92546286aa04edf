//! The library's diagnostics, as the command shows them.

use cfg_core::grammar::TooManyRules;
use cfg_core::questions::ambiguity::Verdict;
use cfg_core::read::diagnostic::{Cause, Diagnostic, Lint};
use cfg_core::read::source::Span;
use serde_json::{Value, json};

use crate::console::message::{Excerpt, Message, Severity, counted};
use crate::console::{Console, Status, Stop};
use crate::load::help;
use crate::load::loaded::Loaded;

pub fn lint(diagnostic: &Diagnostic) -> Option<Lint> {
    match diagnostic.cause {
        Cause::Lint(lint) => Some(lint),
        _ => None,
    }
}

/// The exit status that diagnostics call for.
pub fn status(diagnostics: &[Diagnostic]) -> Status {
    let statuses = diagnostics.iter().filter(|it| it.is_error()).map(|it| match it.cause {
        Cause::Lint(_) => Status::No,
        Cause::Limit => Status::Limit,
        _ => Status::Unusable,
    });
    statuses.max().unwrap_or(Status::Yes)
}

impl Loaded {
    /// The diagnostics, errors first.
    pub fn messages(&self) -> impl Iterator<Item = Message> {
        let with = |is_error| self.diagnostics.iter().filter(move |it| it.is_error() == is_error);
        with(true).chain(with(false)).map(|it| self.message(it))
    }

    /// Shows the first diagnostics. A file in the wrong notation has a mistake on every line.
    pub fn show_diagnostics(&self, most: usize, console: &mut Console) {
        for message in self.messages().take(most) {
            console.say(&message);
        }
        if self.diagnostics.len() > most {
            let hidden = counted(self.diagnostics.len() - most, "further diagnostic");
            let note = Message::new(Severity::Note, format!("{hidden} not shown"));
            console.say(&note.help("`kasami check --format json` lists them all"));
        }
    }

    /// Reports that a pass went over the rule limit.
    pub fn fail(&self, error: TooManyRules, console: &mut Console) -> Stop {
        console.fail(Status::Limit, &self.message(&error.at(self.checked.linked.span)))
    }

    pub fn message(&self, diagnostic: &Diagnostic) -> Message {
        let label = match lint(diagnostic) {
            Some(Lint::Ambiguous) => "the other tree takes this alternative",
            _ => "it conflicts with this",
        };
        Message {
            severity: if diagnostic.is_error() { Severity::Error } else { Severity::Warning },
            title: diagnostic.message.clone(),
            lint: lint(diagnostic).map(Lint::name),
            excerpt: self.excerpt(diagnostic.span),
            related: diagnostic
                .rival
                .iter()
                .filter_map(|&it| Some((self.excerpt(it)?, label.into())))
                .collect(),
            help: diagnostic.help.as_deref().map(|it| help::reword(it, self.notation)),
            notes: diagnostic.notes.iter().map(|it| help::reword(it, self.notation)).collect(),
        }
    }

    fn excerpt(&self, span: Span) -> Option<Excerpt> {
        // A fault of the whole grammar has an empty span at the very beginning.
        let place = self.sources.place(span).filter(|it| it.range() != (0..0))?;
        Some(Excerpt {
            path: place.file.name.clone(),
            line: place.line,
            column: place.column,
            width: place.width.max(1),
            text: place.line_text.to_owned(),
        })
    }

    pub fn diagnostic_json(&self, diagnostic: &Diagnostic) -> Value {
        let place = self.sources.place(diagnostic.span);
        let mut object = json!({
            "lint": lint(diagnostic).map(Lint::name),
            "level": if diagnostic.is_error() { "deny" } else { "warn" },
            "symbol": diagnostic.symbol,
            "line": place.map(|it| it.line),
            "column": place.map(|it| it.column),
            "message": diagnostic.message,
        });
        if let (Some(Lint::Ambiguous), Some(Verdict::Ambiguous(witness))) =
            (lint(diagnostic), &self.ambiguity)
        {
            object["witness"] = json!(witness.terminals);
        }
        object
    }
}
