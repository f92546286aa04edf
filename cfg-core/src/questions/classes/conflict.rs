//! A conflict in the user's rules, with an input that reaches it.

use itertools::Itertools;

use super::Class;
use super::augmented::{Augmented, Clash, Kind};
use super::spelling::Spelling;
use crate::check::lower::Lowered;
use crate::check::{Checked, forms};
use crate::grammar::analysis::left_recursive_places;
use crate::grammar::{Symbol, Terminal, TerminalId};
use crate::read::diagnostic::Diagnostic;
use crate::read::link::Input;
use crate::read::source::Span;
use crate::tables::readable;

/// Two things that a parser could do at one point.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// `FIRST/FIRST`, `FIRST/FOLLOW`, `shift/reduce` or `reduce/reduce`.
    pub kind: &'static str,
    /// The two rules, which for an LR class have a dot. A reduction comes first.
    pub rules: [String; 2],
    /// The terminals that lead to it: the text of each, or the name of a token. It is `None` if
    /// they are too many to show.
    pub input: Option<Vec<String>>,
    /// The terminal that comes next, if the parser looks at it. The end of the input is `None`.
    pub next: Option<Option<String>>,
    /// All that as a sentence with no full stop: words, each time followed by some code or by none.
    pub phrase: Vec<(&'static str, String)>,
    /// The alternatives.
    spans: Vec<Span>,
    symbol: String,
    help: Option<&'static str>,
}

impl Conflict {
    pub(super) fn new(
        Clash { kind, items, letter, way, is_spurious }: Clash,
        rules: &Augmented,
        spelling: &Spelling,
        checked: &Checked,
        lowered: &Lowered,
    ) -> Self {
        let is_top_down = matches!(kind, Kind::FirstFirst | Kind::FirstFollow);
        let shown = items.map(|number| {
            let item = rules.productions.item(number);
            let (whole, cut) =
                (rules.whole_rule(number), &rules.grammar.rules[item.production as usize]);
            match item.next {
                _ if is_top_down => spelling.rule(whole, None),
                None => spelling.rule(whole, Some(whole.body.len())),
                Some(_) => spelling.rule(cut, Some(item.dot as usize)),
            }
        });
        let example = |it: TerminalId| example(&rules.grammar.terminals[it.index()]);
        let input = rules.input(&way).map(|it| it.into_iter().map(example).collect_vec());
        let next = letter.map(|it| rules.alphabet.letters[it as usize]);

        let mut phrase = vec![match &input {
            None => ("after a very long input", String::new()),
            Some(input) if input.is_empty() => ("at the start", String::new()),
            Some(input) if checked.linked.input() != Input::Characters => {
                ("after ", input.join(" "))
            }
            Some(input) if input.concat().contains(char::is_whitespace) => {
                ("after ", format!("{:?}", input.concat()))
            }
            Some(input) => ("after ", input.concat()),
        }];
        match next {
            Some(it) if it == rules.end => {
                phrase.push((", with nothing left to read", String::new()))
            }
            Some(it) => phrase.extend([
                (", with ", spelling.symbol(Symbol::Terminal(it))),
                (" next", String::new()),
            ]),
            None => {}
        }
        let (name, words) = match kind {
            Kind::FirstFirst => ("FIRST/FIRST", [", a parser can expand ", " or "]),
            Kind::FirstFollow => ("FIRST/FOLLOW", [", a parser can expand ", " or "]),
            Kind::ShiftReduce => ("shift/reduce", [", a parser can reduce ", " or shift in "]),
            Kind::ReduceReduce => ("reduce/reduce", [", a parser can reduce ", " or "]),
        };
        phrase.extend(words.into_iter().zip(shown.clone()));
        phrase.extend(
            is_spurious.then(|| (", though more context would rule one out", String::new())),
        );

        let indices = items.map(|it| rules.productions.item(it).production as usize);
        let sources = indices.iter().filter_map(|&it| rules.written.get(it));
        let spans = sources.map(|it| forms::rule_span(&checked.linked, lowered, it.1)).dedup();
        Self {
            kind: name,
            rules: shown,
            input,
            next: next.map(|it| (it != rules.end).then(|| example(it))),
            phrase,
            spans: spans.pad_using(1, |_| checked.linked.span).collect(),
            symbol: rules.grammar.names[rules.whole_rule(items[0]).head].into(),
            help: if is_top_down { remedy(rules, indices) } else { None },
        }
    }

    pub(super) fn diagnostic(&self, class: Class) -> Diagnostic {
        let mut message = format!("the grammar is not {}: ", class.title());
        for (words, code) in &self.phrase {
            message += words;
            message.extend((!code.is_empty()).then(|| format!("`{code}`")));
        }
        Diagnostic {
            rival: self.spans.get(1).copied(),
            symbol: Some(self.symbol.clone()),
            help: self.help.map(Into::into),
            ..Diagnostic::error(self.spans[0], message)
                .note(format!("this is a {} conflict", self.kind))
        }
    }
}

/// A text that a terminal matches, or the name of a token.
fn example(terminal: &Terminal) -> String {
    match terminal {
        Terminal::Class(class) => char::from_u32(readable(class)).into_iter().collect(),
        Terminal::ByteClass(class) => (readable(class) as u8).escape_ascii().to_string(),
        Terminal::Bytes(bytes) => bytes.escape_ascii().to_string(),
        _ => terminal.plain(),
    }
}

/// The form that ends an LL(1) conflict between two rules, if one does.
fn remedy(rules: &Augmented, indices: [usize; 2]) -> Option<&'static str> {
    let firsts = indices.map(|it| rules.written.get(it).and_then(|it| it.0.body.first()));
    if left_recursive_places(&rules.grammar).iter().any(|it| indices.contains(&it.0)) {
        Some("remove the left recursion, as `kasami normalize --to no-left-recursion` does")
    } else if firsts[0].is_some() && firsts[0] == firsts[1] {
        Some("factor out how they begin, as `kasami normalize --to left-factored` does")
    } else {
        None
    }
}
