//! NLTK's CFG and PCFG, as `nltk.grammar.read_grammar` reads them.

use super::scanner::{is_line_end, is_quote, is_word_part};
use super::{Reading, Scanner, probabilities};
use crate::grammar::Terminal;
use crate::read::diagnostic::Diagnostic;
use crate::read::syntax::{Alternative, Definition, Expr, ExprKind, Name};

pub(super) fn read(mut file: Scanner<'_>) -> Reading {
    let mut reading = Reading { takes_tokens: true, ..Reading::default() };
    loop {
        file.skip_space();
        if file.is_empty() {
            probabilities::check(&mut reading);
            return reading;
        }
        if reading.definitions.is_empty() && is_title(file) {
            let message = "this line is passed over, though NLTK would refuse it";
            reading.remark(file.span(file.line().len()), message, "begin a comment with `#`");
            file.skip_line();
        } else if let Err(error) = line(&mut file, &mut reading) {
            reading.give_up(error);
            file.skip_line();
        }
    }
}

/// Whether a line has nothing of a rule, a directive or a comment.
fn is_title(file: Scanner<'_>) -> bool {
    !file.line().contains(|it| is_quote(it) || "#%>→|[\\".contains(it))
}

/// Passes blanks, a comment, and the line ends that a backslash hides. False at the line's end.
fn goes_on(file: &mut Scanner<'_>) -> bool {
    loop {
        file.skip_blanks();
        if file.sees("#") {
            file.skip_line();
        }
        let mut after = *file;
        if !(after.eat("\\") && after.ends_line()) {
            return file.peek().is_some_and(|it| !is_line_end(it));
        }
        file.skip_line();
        file.eat("\r");
        file.eat("\n");
    }
}

fn line(file: &mut Scanner<'_>, reading: &mut Reading) -> Result<(), Diagnostic> {
    let start = *file;
    if !goes_on(file) {
        return Ok(());
    }
    if file.eat("%") {
        file.skip_blanks();
        if file.take_while(char::is_alphabetic) != "start" {
            return Err(Diagnostic::error(file.since(start), "NLTK has no such directive")
                .help("the only one is `%start NAME`"));
        }
        goes_on(file);
        reading.start = Some(name(file)?);
        return match goes_on(file) {
            true => Err(file.unexpected().help("`%start` takes one name")),
            false => Ok(()),
        };
    }
    let head = name(file)?;
    goes_on(file);
    if !(file.eat("->") || file.eat("→")) {
        let message = format!("expected `->` after `{}`", head.text);
        return Err(Diagnostic::error(head.span, message).help(match file.sees("[") {
            true => "features are not context-free: give each combination a name of its own",
            false => "write a rule a line, as in `NP -> Det N | 'John'`",
        }));
    }
    let definition = match alternatives(file) {
        Ok(alternatives) => Definition::new(head, alternatives),
        Err(error) => {
            reading.definitions.push(Definition::broken(head, Vec::new()));
            return Err(error);
        }
    };
    reading.definitions.push(definition);
    Ok(())
}

pub(super) fn is_name_start(character: char) -> bool {
    is_word_part(character) || character == '/'
}

pub(super) fn is_name_part(character: char) -> bool {
    is_name_start(character) || matches!(character, '^' | '<' | '>' | '-')
}

fn name(file: &mut Scanner<'_>) -> Result<Name, Diagnostic> {
    let start = *file;
    if !file.peek().is_some_and(is_name_start) {
        let help = "a terminal goes in quotes, and a `\\` at a line's end continues the rule";
        return Err({ *file }.unexpected().help(help));
    }
    while file.peek().is_some_and(is_name_part) && !file.sees("->") {
        file.bump();
    }
    Ok(file.name_since(start))
}

fn alternatives(file: &mut Scanner<'_>) -> Result<Vec<Alternative>, Diagnostic> {
    let mut alternatives = Vec::new();
    loop {
        goes_on(file);
        let mut span = file.span(0);
        let (mut items, mut weight) = (Vec::new(), None);
        while goes_on(file) && !file.sees("|") {
            let start = *file;
            if file.sees("[") {
                weight = Some(probability(file)?);
            } else if file.peek().is_some_and(is_quote) {
                let word = file.quoted(false)?;
                items.push(Expr::terminal(Terminal::Text(word), file.since(start)));
            } else {
                let name = name(file)?;
                items.push(Expr::new(ExprKind::Reference(name.text), name.span));
            }
            span = span.to(file.since(start));
        }
        alternatives.push(Alternative { weight, ..Alternative::new(items, span) });
        if !file.eat("|") {
            return Ok(alternatives);
        }
    }
}

fn probability(file: &mut Scanner<'_>) -> Result<f64, Diagnostic> {
    let start = *file;
    file.bump();
    let number = file.take_while(|it| it != ']' && !is_line_end(it)).trim().parse().ok();
    number.filter(|it| file.eat("]") && (0.0..=1.0).contains(it)).ok_or_else(|| {
        Diagnostic::error(file.since(start), "expected a probability from 0 to 1")
            .help("write it like `[0.25]`; features are not read")
    })
}
