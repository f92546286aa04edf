//! A sentence with two trees. The parser confirms it, and shows where the trees part.

use cfg_runtime::forest::Forest;
use cfg_runtime::tables::{Letter, Role};
use cfg_runtime::tree::{Node, Visit};
use cfg_runtime::{Input, Parser};
use itertools::Itertools;

use crate::check::Checked;
use crate::grammar::NonterminalId;
use crate::read::diagnostic::{Diagnostic, Level, Lint};
use crate::read::syntax::{Alternative, ExprKind};
use crate::tables::{self, Letters};

/// A sentence with two trees.
#[derive(Clone, Debug)]
pub struct Witness {
    /// The index of the entry that derives it.
    pub entry: usize,
    /// Its terminals: the text of each, or the name of a token.
    pub terminals: Vec<String>,
    /// The sentence, for a message.
    pub shown: String,
    /// Two of its trees.
    pub trees: [String; 2],
    /// The rule in which they part.
    pub rule: NonterminalId,
    /// The alternative that each takes there.
    pub alternatives: [usize; 2],
    text: Vec<u8>,
    /// These take the place of the text, if the grammar has tokens.
    tokens: Option<Vec<u32>>,
}

pub(super) struct Judge<'a> {
    checked: &'a Checked,
    letters: &'a Letters,
    parser: Option<Parser>,
}

impl<'a> Judge<'a> {
    pub fn new(checked: &'a Checked, letters: &'a Letters) -> Self {
        Self { checked, letters, parser: None }
    }

    /// `None` if the runs differed only inside a leaf, or in a rule that allows that.
    pub fn witness(&mut self, entry: usize, classes: &[u32]) -> Option<Witness> {
        let Checked { linked, lowered, vocabulary, .. } = self.checked;
        let has_tokens = self.letters.letter == Letter::Token;
        let text = if has_tokens { Vec::new() } else { self.letters.text(classes) };
        if self.parser.is_none() {
            self.parser = tables::parser(self.checked).ok();
        }
        let input = if has_tokens { Input::Tokens(classes) } else { Input::Text(&text) };
        let forest = self.parser.as_mut()?.forest(entry, input).ok()?;
        let mut all = forest.trees();
        let trees = [all.next()?, all.next()?];
        let (number, alternatives) = parting(trees.each_ref().map(|tree| tree.root()))?;
        let rule = vocabulary.nonterminals[number as usize];
        if linked.level(Lint::Ambiguous, rule) == Level::Allow {
            return None;
        }

        let leaves = trees[0].root().walk().filter_map(|visit| match visit {
            Visit::Enter(node) if matches!(node.role(), Role::Terminal(_) | Role::Regex) => {
                Some(node)
            }
            _ => None,
        });
        let terminals = leaves.map(|leaf| match leaf.role() {
            Role::Terminal(number) if has_tokens => tables::word(
                &lowered.grammar.terminals[vocabulary.terminals[number as usize].index()],
            ),
            _ => String::from_utf8_lossy(leaf.bytes()).into_owned(),
        });
        let terminals = terminals.filter(|text| !text.is_empty()).collect_vec();
        let shown = match str::from_utf8(&text) {
            _ if terminals.is_empty() => "the empty sentence".into(),
            _ if has_tokens => format!("`{}`", terminals.join(" ")),
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", text.escape_ascii()),
        };
        let trees = trees.each_ref().map(ToString::to_string);
        let (text, tokens) = (text.clone(), has_tokens.then(|| classes.to_vec()));
        Some(Witness { entry, terminals, shown, trees, rule, alternatives, text, tokens })
    }
}

/// The first nonterminal whose node, or one of its groups and lists, differs between two trees, and
/// the alternative that each takes.
fn parting(roots: [Node<'_>; 2]) -> Option<(u32, [usize; 2])> {
    let mut pending = vec![(roots, None)];
    while let Some(([first, second], outer)) = pending.pop() {
        let owner = match first.role() {
            Role::Nonterminal(number) => {
                Some((number, [first.alternative(), second.alternative()]))
            }
            _ => outer,
        };
        let outline = |node: Node<'_>| {
            (
                node.alternative(),
                (0..node.part_count()).map(|it| node.part(it).span()).collect_vec(),
            )
        };
        if outline(first) != outline(second) {
            return owner;
        }
        pending.extend(
            (0..first.part_count()).rev().map(|it| ([first.part(it), second.part(it)], owner)),
        );
    }
    None
}

impl Witness {
    /// Parses it again. The first two trees are those that are shown.
    pub fn forest(&self, checked: &Checked) -> Option<Forest<'_>> {
        let input = self.tokens.as_deref().map_or(Input::Text(&self.text), Input::Tokens);
        tables::parser(checked).ok()?.forest(self.entry, input).ok()
    }

    pub(super) fn diagnostic(&self, checked: &Checked) -> Option<Diagnostic> {
        let definition = &checked.linked.definitions[self.rule.index()];
        let name = &definition.name.text;
        let [first, second] = self.alternatives.map(|it| &definition.alternatives[it]);
        let is_operator = |alternative: &Alternative| {
            let ends = [alternative.items.first(), alternative.items.last()];
            ends.into_iter()
                .flatten()
                .any(|it| matches!(&it.kind, ExprKind::Reference(to) if to == name))
        };
        let is_one = self.alternatives[0] == self.alternatives[1];
        let spelled =
            [first, second].map(|it| it.items.iter().map(|it| it.kind.to_string()).collect_vec());
        let is_dangling =
            !is_one && (spelled[0].starts_with(&spelled[1]) || spelled[1].starts_with(&spelled[0]));
        let help = if is_dangling
            && !first.span.is_in_file()
            && !checked.linked.is_textbook(first.span)
        {
            "mark the shorter alternative with `#[prefer]`, and its optional end goes to the nearest one"
        } else if [first, second].iter().all(|it| is_operator(it))
            && [first, second].iter().any(|it| it.precedence.is_none())
        {
            match checked.linked.is_textbook(first.span) {
                true => {
                    "say how operators group, with a rule for each level, such as `E -> E + T | T`"
                }
                false => "say how operators group, with `#[left(n)]` or `#[right(n)]`",
            }
        } else if is_one {
            "leave only one way to divide text among the items of this alternative"
        } else if first.span.is_in_file() || checked.linked.is_textbook(first.span) {
            "make sure that no text matches both alternatives"
        } else {
            "make sure that no text matches both alternatives, or mark the one that counts with `#[prefer]`"
        };
        let message = format!("`{name}` is ambiguous: {} has two trees", self.shown);
        let mut fault = Diagnostic::error(first.span, message).help(help);
        fault.notes = match &self.trees {
            [one, other] if one == other => vec![format!("both read {one}")],
            [one, other] => vec![format!("one is {one}"), format!("the other is {other}")],
        };
        fault.rival = (!is_one).then_some(second.span);
        fault.linted(Lint::Ambiguous, checked.linked.level(Lint::Ambiguous, self.rule), name)
    }
}
