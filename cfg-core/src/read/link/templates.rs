//! Rules with parameters. Each use gives way to the rule's body, as a group written in its place.

use std::collections::{HashMap, HashSet};

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use crate::grammar::analysis::cycles;
use crate::grammar::{NonterminalId, TooManyRules};
use crate::read::diagnostic::{Diagnostic, Level, Lint, closest, quoted_list};
use crate::read::limits::Limits;
use crate::read::syntax::{
    Alternative, Count, Definition, Expr, ExprKind, Name, Repeat, Settings, Template,
};

/// Each with its number of parameters. A user's rule of the same name takes its place.
const BUILT_IN: [(&str, usize); 2] = [("eof", 0), ("trailing", 2)];

/// A mistake, unless it only follows from another.
type Failure = Option<Diagnostic>;

pub(super) struct Expander<'t> {
    templates: HashMap<&'t str, &'t Template>,
    /// Those that have a mistake.
    unusable: HashSet<&'t str>,
    used: HashSet<String>,
    limits: Limits,
    /// The expressions that uses have made.
    size: usize,
    /// Whether a mistake hides what some rule with parameters uses.
    pub is_incomplete: bool,
}

/// What a parameter stands for, with its depth and its size.
struct Argument<'t> {
    name: &'t str,
    expr: Expr,
    extent: Extent,
}

#[derive(Clone, Copy, Default)]
struct Extent {
    depth: usize,
    size: usize,
}

impl<'t> Expander<'t> {
    pub fn new(all: &'t [Template], limits: Limits, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (templates, unusable, used) = Default::default();
        let mut expander =
            Self { templates, unusable, used, limits, size: 0, is_incomplete: false };
        for template @ Template { rule: Definition { name, is_broken, .. }, .. } in all {
            expander.unusable.extend(is_broken.then_some(&*name.text));
            if expander.templates.insert(&name.text, template).is_some() {
                let error =
                    Diagnostic::error(name.span, format!("`{}!` is defined twice", name.text));
                diagnostics.push(error.help("make one rule of them, or rename one"));
                expander.unusable.insert(&name.text);
            }
        }
        expander.refuse_recursion(all, diagnostics);
        expander
    }

    fn refuse_recursion(&mut self, all: &'t [Template], diagnostics: &mut Vec<Diagnostic>) {
        let numbers: HashMap<_, _> = all.iter().map(|it| &it.rule.name.text).zip(0..).collect();
        let mut uses = Vec::new();
        for (template, user) in all.iter().zip(0..) {
            template.rule.clone().walk_mut(&mut |expr| {
                if let ExprKind::Use(call) = &expr.kind {
                    uses.extend(numbers.get(&call.0.text).map(|&it| (user, NonterminalId(it))));
                    self.used.insert(call.0.text.clone());
                }
            });
        }
        for cycle in cycles(&Lists::group(all.len(), uses)) {
            let names = cycle.iter().map(|it| &all[it.index()].rule.name).collect_vec();
            let mut error = Diagnostic::error(names[0].span, format!("`{}!` uses itself", names[0].text))
                .help("a rule with parameters is written out at each use: recurse through a plain rule, or repeat with `*` or `**`");
            let others = names[1..].iter().map(|it| format!("{}!", it.text)).collect_vec();
            if !others.is_empty() {
                error = error.note(format!(
                    "it does so through {}",
                    quoted_list(others.iter().map(|it| &**it))
                ));
            }
            diagnostics.push(error);
            self.unusable.extend(names.iter().map(|it| &*it.text));
        }
    }

    /// Whether anything has been used.
    pub fn has_uses(&self) -> bool {
        !self.used.is_empty()
    }

    /// A mistake costs only the alternative that it is in.
    pub fn expand(&mut self, definition: &mut Definition, diagnostics: &mut Vec<Diagnostic>) {
        for alternative in &mut definition.alternatives {
            let (mut has_use, mut mentions) = (false, Vec::new());
            for item in &mut alternative.items {
                item.walk_mut(&mut |expr| has_use |= matches!(expr.kind, ExprKind::Use(_)));
            }
            for item in alternative.items.iter_mut().take_while(|_| has_use) {
                item.walk_mut(&mut |expr| {
                    if let ExprKind::Reference(name) = &expr.kind {
                        mentions.push(Name { text: name.clone(), span: expr.span });
                    }
                });
            }
            if has_use && let Err(failure) = self.sequence(alternative, &[], 0) {
                diagnostics.extend(failure);
                definition.is_broken = true;
                alternative.items = Alternative::mentioning(mentions, alternative.span).items;
            }
        }
    }

    fn sequence(
        &mut self,
        alternative: &mut Alternative,
        arguments: &[Argument<'_>],
        depth: usize,
    ) -> Result<Extent, Failure> {
        let mut whole = Extent::default();
        for item in &mut alternative.items {
            whole.include(self.expr(item, arguments, depth)?);
        }
        Alternative::drop_empty(&mut alternative.items);
        Ok(whole)
    }

    /// `depth` counts the expressions and the uses around it.
    fn expr(
        &mut self,
        expr: &mut Expr,
        arguments: &[Argument<'_>],
        depth: usize,
    ) -> Result<Extent, Failure> {
        let mut inner = Extent::default();
        match &mut expr.kind {
            ExprKind::Reference(name) if arguments.iter().any(|it| it.name == name) => {
                let argument = arguments.iter().find(|it| it.name == name).expect("it is there");
                self.count(
                    Extent { depth: depth + argument.extent.depth, ..argument.extent },
                    expr,
                )?;
                *expr = Expr {
                    field: expr.field.take().or(argument.expr.field.clone()),
                    ..argument.expr.clone()
                };
                return Ok(argument.extent);
            }
            ExprKind::Use(_) => return self.replace(expr, arguments, depth),
            ExprKind::Group(alternatives) => {
                for alternative in alternatives {
                    inner.include(self.sequence(alternative, arguments, depth + 1)?);
                }
            }
            _ => {
                let mut outcome = Ok(());
                expr.for_parts(&mut |part| {
                    if outcome.is_ok() {
                        outcome = self.expr(part, arguments, depth + 1).map(|it| inner.include(it));
                    }
                });
                outcome?;
            }
        }
        self.count(Extent { depth, size: 1 }, expr)?;
        Ok(Extent { depth: inner.depth + usize::from(inner.size > 0), size: inner.size + 1 })
    }

    fn replace(
        &mut self,
        expr: &mut Expr,
        outer: &[Argument<'_>],
        depth: usize,
    ) -> Result<Extent, Failure> {
        self.count(Extent { depth, size: 1 }, expr)?;
        let ExprKind::Use(call) = std::mem::replace(&mut expr.kind, ExprKind::Empty) else {
            unreachable!("only uses are replaced")
        };
        let (name, mut given) = *call;
        let template = self.look_up(&name, given.len())?;
        let extents: Vec<_> =
            given.iter_mut().map(|it| self.expr(it, outer, depth + 1)).try_collect()?;
        let Some(Template { rule, parameters }) = template else {
            let mut whole = Extent::default();
            extents.into_iter().for_each(|it| whole.include(it));
            expr.kind =
                given.into_iter().collect_tuple().map_or(ExprKind::End, |(item, separator)| {
                    let count = Count::Separated { separator, may_be_empty: true, may_trail: true };
                    ExprKind::Repeat(Box::new(Repeat { item, count, is_lazy: false }))
                });
            return Ok(Extent { depth: whole.depth + 1, size: whole.size + 1 });
        };
        let arguments = parameters.iter().zip(given).zip(extents);
        let arguments = arguments
            .map(|((it, expr), extent)| Argument { name: &it.text, expr, extent })
            .collect_vec();
        let mut body = Expr::group(rule.alternatives.clone(), expr.span);
        let extent = self.expr(&mut body, &arguments, depth + 1)?;
        (expr.kind, expr.template) = (body.kind, Some(name.text.into()));
        Ok(extent)
    }

    /// `None` for a rule that is built in.
    fn look_up(&mut self, name: &Name, given: usize) -> Result<Option<&'t Template>, Failure> {
        let Name { text, span } = name;
        self.used.insert(text.clone());
        let template = self.templates.get(&**text).copied();
        let built_in = BUILT_IN.iter().find(|it| it.0 == text).map(|it| it.1);
        let Some(wanted) = template.map(|it| it.parameters.len()).or(built_in) else {
            let known = self.templates.keys().copied().sorted().chain(BUILT_IN.map(|it| it.0));
            let help = match closest(text, known.chain(["regex", "caseless"])) {
                Some(meant) => {
                    self.used.insert(meant.into());
                    self.is_incomplete |= self.templates.contains_key(meant);
                    format!("did you mean `{meant}!`?")
                }
                None => format!(
                    "add a rule `{text}!(A) -> …;`; `regex!`, `caseless!`, `eof!` and `trailing!` are built in"
                ),
            };
            return Err(Some(
                Diagnostic::error(*span, format!("`{text}!` is not defined")).help(help),
            ));
        };
        if self.unusable.contains(&**text) {
            self.is_incomplete = true;
            return Err(None);
        }
        if wanted != given {
            self.is_incomplete |= template.is_some();
            let plural = if wanted == 1 { "" } else { "s" };
            let shown = match template {
                Some(template) => template.parameters.iter().map(|it| &it.text).join(", "),
                None => ["Item", "\",\""][..wanted].join(", "),
            };
            let error = Diagnostic::error(
                *span,
                format!("`{text}!` takes {wanted} argument{plural}, not {given}"),
            );
            return Err(Some(error.help(format!("write `{text}!({shown})`"))));
        }
        Ok(template)
    }

    /// A few nested uses can stand for more than fits in memory.
    fn count(&mut self, Extent { depth, size }: Extent, place: &Expr) -> Result<(), Failure> {
        let was_within = self.size <= self.limits.rules;
        self.size = self.size.saturating_add(size);
        let size =
            TooManyRules::check(self.size, self.limits.rules, "writing out rules with parameters");
        let failure = match size {
            Err(error) => was_within.then(|| error.at(place.span)),
            Ok(()) if depth > self.limits.nesting => {
                Some(self.limits.nested_too_deeply(place.span))
            }
            Ok(()) => return Ok(()),
        };
        self.is_incomplete = true;
        Err(failure)
    }

    /// Reports those that nothing uses.
    pub fn unused(&self, all: &[Template], settings: &Settings) -> Vec<Diagnostic> {
        let fault = |Template { rule: Definition { name, levels, .. }, .. }: &Template| {
            let default = if name.span.is_in_file() { Level::Allow } else { Level::Deny };
            let level = levels.or(settings.levels).get(Lint::Unreachable).unwrap_or(default);
            let message = format!("`{}!` is unreachable: no rule uses it", name.text);
            let help = format!("use it as `{}!(…)`, or remove it", name.text);
            Diagnostic::error(name.span, message).help(help).linted(
                Lint::Unreachable,
                level,
                &name.text,
            )
        };
        all.iter().filter(|it| !self.used.contains(&it.rule.name.text)).filter_map(fault).collect()
    }
}

impl Extent {
    fn include(&mut self, part: Self) {
        *self = Self { depth: self.depth.max(part.depth), size: self.size + part.size };
    }
}
