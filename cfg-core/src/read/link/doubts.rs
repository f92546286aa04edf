//! Characters that may have been changed on their way into a file.

use crate::grammar::Terminal;
use crate::read::diagnostic::{Diagnostic, Level};
use crate::read::source::Span;
use crate::read::syntax::{Definition, Expr, ExprKind};

/// A warning for the first such terminal. `is_guess` says that the encoding of `text` was guessed.
pub(super) fn doubtful_terminal(
    definitions: &mut [Definition],
    (file, text): (u32, &str),
    is_guess: bool,
) -> Option<Diagnostic> {
    if text.is_ascii() {
        return None;
    }
    let mut first = None;
    for definition in definitions {
        definition.walk_mut(&mut |expr| {
            first = first.take().or_else(|| doubt(expr, (file, text), is_guess))
        });
    }
    first.map(|it| Diagnostic { level: Level::Warn, ..it })
}

fn doubt(expr: &Expr, (own, text): (u32, &str), is_guess: bool) -> Option<Diagnostic> {
    let (ExprKind::Terminal(terminal), Span::Text { file, start, end, .. }) =
        (&expr.kind, expr.span)
    else {
        return None;
    };
    let written = text.get(start as usize..end as usize).filter(|_| file == own)?;
    let is_class = matches!(terminal, Terminal::Class(_));
    let is_ascii = matches!(terminal, Terminal::Text(it) | Terminal::Caseless(it) if it.is_ascii());
    let (message, help) = if written.is_ascii() || is_ascii {
        return None;
    } else if written.contains('\u{A0}') {
        (
            "this has a no-break space, which matches only itself".into(),
            "type a plain space, if that is meant",
        )
    } else if is_class && written.contains(['“', '”', '‘', '’']) {
        (
            "this class has a curly quote, which matches only itself".into(),
            "type a straight quote, if that is meant",
        )
    } else if is_guess {
        (
            format!("the file is not UTF-8, so this is read as Latin-1: {written}"),
            "save it as UTF-8",
        )
    } else {
        return None;
    };
    Some(Diagnostic::error(expr.span, message).help(help))
}
