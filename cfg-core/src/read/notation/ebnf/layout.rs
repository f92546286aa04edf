//! Sorting lexemes into rules.

use itertools::Itertools;

use super::dialect::Dialect;
use super::findings::Findings;
use super::lexeme::{Lexeme, Mark, Shape, plain};
use super::{heads, prose};
use crate::read::source::Span;
use crate::read::syntax::{Name, Role};

pub(super) struct Rule<'a> {
    /// Empty for `@pass`.
    pub name: Name,
    pub is_bracketed: bool,
    /// Whether it is REx's `name? ::=`.
    pub is_lazy: bool,
    pub role: Role,
    /// The place of `/* ws: explicit */`.
    pub explicit: Option<Span>,
    pub body: Vec<Lexeme<'a>>,
}

/// What a file has beside its rules.
#[derive(Default)]
pub(super) struct Sections {
    pub has_tokens: bool,
    /// The place of `@terminals`.
    pub terminals: Option<Span>,
    pub is_contextual: bool,
    /// Whether it is refused for its prose. Its rules still show its dialect.
    pub is_document: bool,
}

pub(super) fn rules<'a>(
    lexemes: Vec<Lexeme<'a>>,
    dialect: &Dialect,
    findings: &mut Findings,
) -> (Vec<Rule<'a>>, Sections) {
    let mut heads = heads::find(&lexemes, dialect).into_iter().peekable();
    let (mut rules, mut sections) = (Vec::<Rule<'a>>::new(), Sections::default());
    let mut strays = vec![Vec::new()];
    let (mut role, mut is_open) = (Role::Rule, false);
    let mut rest = lexemes.into_iter();
    let total = rest.len();
    while let Some(next) = rest.as_slice().first() {
        let at = total - rest.len();
        let rule = |name, role| Rule {
            name,
            is_bracketed: false,
            is_lazy: false,
            role,
            explicit: None,
            body: Vec::new(),
        };
        if let Some(head) = heads.next_if(|it| it.name.start == at) {
            let words = &rest.as_slice()[..head.name.len()];
            let text = words
                .iter()
                .map(|it| it.name().map_or_else(|| plain(it.text), str::to_owned))
                .join(" ");
            let name = Name { text, span: next.span.to(words[words.len() - 1].span) };
            let (is_bracketed, is_lazy) = (next.name().is_some(), head.end > head.name.end + 1);
            rules.push(Rule { is_bracketed, is_lazy, ..rule(name, role) });
            findings.take(head.sign, "definition");
            rest.nth(head.end - at - 1);
            is_open = true;
            continue;
        }
        let until_head = &rest.as_slice()[..heads.peek().map_or(total, |it| it.name.start) - at];
        if is_open && rules.last().is_some_and(|it| prose::ends_rule(&it.body, until_head, dialect))
        {
            is_open = false;
            strays.push(Vec::new());
        }
        let Some(lexeme) = rest.next() else { break };
        match (&lexeme.shape, rules.last_mut().filter(|_| is_open)) {
            (Shape::Mark(Mark::Pass), _) => {
                rules.push(rule(Name { text: String::new(), span: lexeme.span }, Role::Skip));
                (sections.has_tokens, is_open) = (true, true);
            }
            (&Shape::Mark(mark @ (Mark::Terminals | Mark::Tokens)), _) => {
                sections.is_contextual |= mark == Mark::Tokens;
                sections.terminals =
                    sections.terminals.or((mark == Mark::Terminals).then_some(lexeme.span));
                (sections.has_tokens, role, is_open) = (true, Role::Token, false);
                strays.push(Vec::new());
            }
            (Shape::Mark(Mark::WhiteSpace), Some(rule)) => rule.role = Role::Skip,
            (Shape::Mark(Mark::Explicit), Some(rule)) => rule.explicit = Some(lexeme.span),
            (Shape::Mark(_), None) => {}
            (_, Some(rule))
                if lexeme.is(dialect.sign)
                    && lexeme.indent().is_some()
                    && !rule.body.is_empty() =>
            {
                findings.take(dialect.sign, "alternative, where it begins a line");
                rule.body.push(Lexeme { text: "|", ..lexeme });
            }
            (_, Some(rule)) => rule.body.push(lexeme),
            (_, None) => strays.last_mut().expect("there is one from the start").push(lexeme),
        }
    }
    sections.is_document = !prose::explain(&strays, rules.is_empty(), dialect, findings);
    (rules, sections)
}
