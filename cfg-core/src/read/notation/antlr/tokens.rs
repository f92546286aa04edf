//! Which token each name and each literal of the parser rules means.

use std::collections::{HashMap, HashSet};

use cfg_runtime::tables::ModeAction;
use itertools::Itertools;

use super::characters;
use super::file::{END_MODE, Kind};
use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::{Cause, Diagnostic, Lint};
use crate::read::source::Span;
use crate::read::syntax::{
    ANY_TOKEN, Alternative, Antlr, Definition, Expr, ExprKind, Name, Role, TokenMarks,
};

pub(super) struct Vocabulary {
    kind: Kind,
    is_caseless: bool,
    /// Every token that the parser can see.
    seen: Vec<ExprKind>,
    /// Why it sees none of each other lexer rule.
    unseen: HashMap<String, String>,
    /// What each literal is written as, and the token that it is, if it has a rule.
    literals: HashMap<String, (ExprKind, Option<String>)>,
    known: HashSet<String>,
    /// The tokens that `type(…)` makes, and those for literals that no terminal can be.
    implied: Vec<Definition>,
    /// The tokens that no rule makes.
    missing: Vec<Name>,
}

impl Vocabulary {
    pub fn of(
        rules: &mut [Definition],
        declared: Vec<Name>,
        kind: Kind,
        is_caseless: bool,
    ) -> Self {
        let implied = retype(rules);
        let (seen, unseen, literals, known, missing) = Default::default();
        let mut all = Self { kind, is_caseless, seen, unseen, literals, known, implied, missing };
        all.known.extend(rules.iter().chain(&all.implied).map(|it| it.name.text.clone()));
        let mut aliases = HashSet::new();
        for rule in rules {
            let name = rule.name.text.clone();
            let why = match (rule.role, &rule.marks.counts_as) {
                (Role::Rule, _) => Some("is a fragment".into()),
                (Role::Skip, _) if rule.marks.is_more => Some("only begins a token".into()),
                (Role::Skip, _) => Some("is skipped".into()),
                (_, Some(other)) => Some(format!("becomes `{}`", other.text)),
                (_, None) => None,
            };
            if let Some(Terminal::Text(text)) = rule.marks.stands_for.take()
                && !all.literals.contains_key(&text)
            {
                let alias =
                    rule.literal().filter(|&it| why.is_none() && aliases.insert(it.clone()));
                rule.marks.stands_for = alias.cloned();
                let reference = || ExprKind::Reference(name.clone());
                let meaning =
                    rule.marks.stands_for.clone().map_or_else(reference, ExprKind::Terminal);
                all.literals.insert(text, (meaning, Some(name.clone())));
            }
            match why {
                Some(why) => _ = all.unseen.insert(name, why),
                None => all.seen.push(ExprKind::Reference(name)),
            }
        }
        all.seen.extend(all.implied.iter().map(|it| ExprKind::Reference(it.name.text.clone())));
        all.missing.extend(declared.into_iter().filter(|it| all.known.insert(it.text.clone())));
        all
    }

    /// Adds the tokens that a parser rule implies.
    pub fn note_mentions(&mut self, rule: &mut Definition) {
        rule.walk_mut(&mut |Expr { kind, span, .. }| match kind {
            ExprKind::Reference(name) if name.starts_with(char::is_uppercase) => {
                let is_new = self.known.insert(name.clone());
                self.missing.extend(is_new.then(|| Name { text: name.clone(), span: *span }));
            }
            ExprKind::Terminal(Terminal::Text(text)) if !self.literals.contains_key(text) => {
                self.add_literal(text, *span)
            }
            _ => {}
        });
    }

    fn add_literal(&mut self, text: &str, span: Span) {
        if self.kind == Kind::Parser && !self.seen.is_empty() {
            return;
        }
        let codes = text.chars().map(u32::from).collect_vec();
        let mut meaning = characters::spell(&codes, span, self.is_caseless);
        if !matches!(&meaning.kind, ExprKind::Terminal(it) if it.is_literal()) {
            let name = Name { text: format!("T__{}", self.literals.len()), span };
            let body = std::mem::replace(&mut meaning, reference(&name));
            let token = token(name, vec![body]);
            self.implied.push(Definition { label: Some(format!("{text:?}")), ..token });
        }
        if self.kind != Kind::Parser {
            self.seen.push(meaning.kind.clone());
        }
        self.literals.insert(text.into(), (meaning.kind, None));
    }

    /// Gives a parser rule's literals and sets their meaning.
    pub fn resolve(&self, rule: &mut Definition) {
        for item in rule.alternatives.iter_mut().flat_map(|it| &mut it.items) {
            self.resolve_item(item, &mut rule.faults);
        }
    }

    fn resolve_item(&self, expr: &mut Expr, faults: &mut Vec<Diagnostic>) {
        let span = expr.span;
        let name = match &mut expr.kind {
            ExprKind::Use(call) => {
                expr.kind = self.all_but(&call.1, span);
                expr.template = Some(ANY_TOKEN.into());
                return;
            }
            ExprKind::Terminal(Terminal::Text(text)) => {
                let Some((meaning, name)) = self.literals.get(text) else {
                    let error = Diagnostic::error(span, format!("the lexer has no token {text:?}"));
                    faults.push(error.help("give it a rule that is just this literal"));
                    return;
                };
                expr.kind = meaning.clone();
                name.clone()
            }
            ExprKind::Reference(name) => Some(name.clone()),
            _ => return expr.for_parts(&mut |part| self.resolve_item(part, faults)),
        };
        if let Some((name, why)) = name.and_then(|it| self.unseen.get_key_value(&it)) {
            let fault = Diagnostic::error(span, format!("`{name}` {why}, so no rule ever sees it"))
                .help("remove it here, or make it a token that the parser gets");
            faults.push(Diagnostic { cause: Cause::Lint(Lint::NonGenerating), ..fault });
            expr.kind = nothing();
        }
    }

    fn all_but(&self, excluded: &[Expr], span: Span) -> ExprKind {
        let key = |it: &Expr| match &it.kind {
            ExprKind::Terminal(Terminal::Text(text)) => {
                let (meaning, name) = self.literals.get(text)?;
                Some(name.clone().map_or(meaning.clone(), ExprKind::Reference).to_string())
            }
            other => Some(other.to_string()),
        };
        let mut taken: HashSet<_> = excluded.iter().filter_map(key).collect();
        let members = self.seen.iter().filter(|it| taken.insert(it.to_string()));
        let alternative = |it: &ExprKind| Alternative::new(vec![Expr::new(it.clone(), span)], span);
        let members = members.map(alternative).collect_vec();
        if members.is_empty() { nothing() } else { ExprKind::Group(members) }
    }

    /// The rules that were implied, and those for the tokens that no rule makes. With no lexer, these
    /// are the caller's.
    pub fn finish(self, has_lexer: bool) -> (Vec<Definition>, Vec<Definition>) {
        let role = if has_lexer { Role::Token } else { Role::Extern };
        let missing =
            self.missing.into_iter().map(|it| Definition { role, ..token(it, Vec::new()) });
        (self.implied, missing.collect())
    }
}

fn nothing() -> ExprKind {
    ExprKind::Terminal(Terminal::Class(Class::new([])))
}

fn reference(name: &Name) -> Expr {
    Expr::new(ExprKind::Reference(name.text.clone()), name.span)
}

fn token(name: Name, choices: Vec<Expr>) -> Definition {
    let span = name.span;
    let alternatives = choices.into_iter().map(|it| Alternative::new(vec![it], span)).collect();
    Definition {
        role: Role::Token,
        antlr: Some(Antlr::Lexer),
        ..Definition::new(name, alternatives)
    }
}

/// The rule that skips what follows a `type(EOF)`, if there is one. ANTLR's parser reads no further.
pub(super) fn text_after_end(rules: &[Definition]) -> Option<Definition> {
    let mode = rules.iter().flat_map(|it| &it.marks.actions).find_map(|it| match &it.0 {
        ModeAction::Switch(mode) if mode.text == END_MODE => Some(mode.clone()),
        _ => None,
    })?;
    let span = mode.span;
    let any = Expr::terminal(Terminal::class(Class::new([(0, Class::MAX_CHAR)])), span);
    let rule = token(Name { text: "T__rest".into(), span }, vec![Expr::repeat(any, 1, None, span)]);
    let marks = TokenMarks { modes: vec![mode], ..TokenMarks::default() };
    Some(Definition { role: Role::Skip, marks, ..rule })
}

/// Makes a token of each target of `type(…)` that is none. A rule of that name gives the name up.
fn retype(rules: &mut [Definition]) -> Vec<Definition> {
    let mut makers: Vec<(Name, Vec<usize>)> = Vec::new();
    let mut places = HashMap::new();
    for (index, Definition { name, marks, .. }) in rules.iter_mut().enumerate() {
        marks.counts_as.take_if(|it| it.text == name.text);
        if let Some(target) = &marks.counts_as {
            let place = *places.entry(target.text.clone()).or_insert(makers.len());
            makers.extend((place == makers.len()).then(|| (target.clone(), Vec::new())));
            makers[place].1.push(index);
        }
    }
    let mut taken: HashSet<_> = rules.iter().map(|it| it.name.text.clone()).collect();
    let (mut renamed, mut is_token) = (HashMap::new(), vec![false; makers.len()]);
    for Definition { name, role, marks, .. } in &mut *rules {
        let Some(&place) = places.get(&name.text) else { continue };
        is_token[place] = *role == Role::Token && marks.counts_as.is_none();
        if !is_token[place] {
            let old = name.text.clone();
            while places.contains_key(&name.text) || !taken.insert(name.text.clone()) {
                name.text.push('_');
            }
            renamed.insert(old, name.text.clone());
        }
    }
    for rule in &mut *rules {
        rule.walk_mut(&mut |expr| {
            if let ExprKind::Reference(name) = &mut expr.kind
                && let Some(new) = renamed.get(name)
            {
                name.clone_from(new);
            }
        });
    }
    let union = |(name, makers): (Name, Vec<usize>)| {
        let choices = makers.into_iter().map(|it| reference(&rules[it].name)).collect();
        Definition {
            marks: TokenMarks { is_union: true, ..TokenMarks::default() },
            ..token(name, choices)
        }
    };
    makers.into_iter().zip(is_token).filter(|it| !it.1).map(|it| union(it.0)).collect()
}
