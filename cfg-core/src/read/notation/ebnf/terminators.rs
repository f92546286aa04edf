//! The `;` or `.` at the end of a rule, which may also be a terminal or any character.

use super::dialect::Dialect;
use super::findings::Findings;
use super::layout::Rule;
use super::lexeme::Lexeme;

/// Gives whether there were any.
pub(super) fn remove(rules: &mut [Rule<'_>], dialect: &Dialect, findings: &mut Findings) -> bool {
    // Periods come first, so that the one in `any = . ;` stays.
    let has_periods = remove_periods(rules, dialect, findings);
    remove_semicolons(rules, dialect, findings) || has_periods
}

fn remove_semicolons(rules: &mut [Rule<'_>], dialect: &Dialect, findings: &mut Findings) -> bool {
    let is_ended = |rule: &Rule<'_>| rule.body.last().is_some_and(|it| it.is(";"));
    let count = rules.iter().filter(|it| is_ended(it)).count();
    if dialect.is_bare && count * 2 <= rules.len() {
        if let Some(last) = rules.iter().find(|it| is_ended(it)).and_then(|it| it.body.last()) {
            let message = "this `;` is read as a terminal, since other rules end without one";
            findings.doubt(
                last.span,
                message,
                "end every rule with `;`, or put the terminals in quotes",
            );
        }
        return false;
    }
    let may_be_terminal = dialect.is_classic() && !dialect.is_quoted(";");
    let is_rare = count * 2 <= rules.len() || (dialect.is_bare && count < rules.len().max(2));
    for Rule { body, .. } in rules {
        let ends_lines = !dialect.is_bare || ends_each_line_once(body);
        while let Some(last) = body.pop_if(|it| it.is(";")) {
            findings.take(";", "end of a rule");
            if may_be_terminal && is_rare && !last.is_tight() {
                let message = "this `;` is read as the end of the rule, not as a terminal";
                findings.hint(last.span, message, "write `\";\"` for the terminal, or remove it");
            }
            if dialect.is_bare {
                break;
            }
        }
        let goes_on = |next: &Lexeme<'_>| next.is("|") && next.indent().is_some() && ends_lines;
        let mut lexemes = std::mem::take(body).into_iter().peekable();
        while let Some(lexeme) = lexemes.next() {
            if lexeme.is(";") && lexemes.peek().is_some_and(goes_on) {
                let message = "this `;` is passed over, since the rule goes on";
                findings.hint(lexeme.span, message, "remove it, or write `\";\"` for the terminal");
            } else {
                body.push(lexeme);
            }
        }
    }
    count > 0
}

/// Whether the `;` that ends a rule is just like one before each `|` that begins a line.
fn ends_each_line_once(body: &[Lexeme<'_>]) -> bool {
    let mut breaks = body.windows(2).filter(|it| it[1].is("|") && it[1].indent().is_some());
    matches!(body, [.., before, last] if last.is(";") && !before.is(";"))
        && breaks.all(|it| it[0].is(";"))
}

fn remove_periods(rules: &mut [Rule<'_>], dialect: &Dialect, findings: &mut Findings) -> bool {
    const HELP: &str = "end every rule with `.` or none, and write `(.)` for any character";
    let has_period = |rule: &Rule<'_>| rule.body.last().is_some_and(|it| it.is("."));
    // In `any ::= .`, `a | .` and `"\" .`, it is rather an item.
    let is_ended = |rule: &Rule<'_>| match &rule.body[..] {
        [.., before, last] => {
            last.is(".")
                && !before.is_any(&["|", "-"])
                && !before.text.contains('\\')
                && before.text != "#x5C"
        }
        _ => false,
    };
    let count = rules.iter().filter(|it| is_ended(it)).count();
    let ends_all = rules.len() > 1 && count > 0 && rules.iter().all(has_period);
    let has_no_other_use = !dialect.is_w3c() && !dialect.is_classic();
    let is_custom = !dialect.is_bare && (has_no_other_use || count * 2 >= rules.len());
    let mut has_any = false;
    for rule in rules.iter_mut().filter(|it| has_period(it)) {
        let span = rule.body[rule.body.len() - 1].span;
        let is_sure = ends_all || dialect.is_iso();
        if is_sure || (is_custom && is_ended(rule)) {
            if !is_sure && !has_no_other_use {
                let other = if dialect.is_classic() { "a terminal" } else { "any character" };
                findings.doubt(
                    span,
                    format!("this `.` is read as the end of the rule, not as {other}"),
                    HELP,
                );
            }
            findings.take(".", "end of a rule");
            rule.body.pop();
            has_any = true;
        } else if is_ended(rule) && dialect.is_w3c() {
            findings.hint(
                span,
                "this `.` is read as any character, not as the end of the rule",
                HELP,
            );
        }
    }
    has_any
}
