//! The type and the name of each item of an alternative.

use cfg_core::grammar::Terminal;
use cfg_core::read::syntax::{ANY_TOKEN, Alternative, Count, Expr, ExprKind, Name};
use proc_macro2::{Ident, Span};

use super::{Builder, Field, Shape};

/// Longer tuples have no `Debug`.
const MAX_TUPLE: usize = 12;
/// How deep options, lists and tuples nest in one type. rustc gives up at about 128.
const MAX_DEPTH: usize = 16;

impl<'a> Builder<'a> {
    pub(super) fn type_of(&self, name: &str) -> Option<&'a Ident> {
        let symbol = self.checked.lowered.grammar.names.find(name)?;
        self.names.types.get(&symbol).map(|(ident, _)| ident)
    }

    /// Whether no useless symbol, allowed and so removed, keeps it out of every tree.
    pub(super) fn is_possible(&self, alternative: &Alternative) -> bool {
        alternative.items.iter().all(|item| self.can_occur(item))
    }

    fn can_occur(&self, item: &Expr) -> bool {
        match &item.kind {
            _ if !self.checked.is_sound => true,
            ExprKind::Empty | ExprKind::End => true,
            ExprKind::Reference(name) => self.type_of(name).is_some(),
            ExprKind::Prose(_) => false,
            ExprKind::Terminal(terminal) => !terminal.matches_nothing(),
            ExprKind::Regex(_, meaning) => self.can_occur(meaning),
            ExprKind::Difference(_) | ExprKind::Use(_) => true,
            ExprKind::Group(alternatives) => alternatives.iter().any(|it| self.is_possible(it)),
            ExprKind::Repeat(repeat) => {
                matches!(
                    repeat.count,
                    Count::Range { min: 0, .. } | Count::Separated { may_be_empty: true, .. }
                ) || self.can_occur(&repeat.item)
            }
        }
    }

    /// The items that become fields, with their places: all but bare literals and what is never there.
    pub(super) fn kept<'e>(
        &self,
        alternative: &'e Alternative,
    ) -> impl Iterator<Item = (usize, &'e Expr)> {
        let parts = alternative.items.iter().filter(|item| !item.is_bare_end());
        parts.enumerate().filter(|(_, item)| match &item.kind {
            ExprKind::Repeat(repeat) => {
                !matches!(repeat.count, Count::Range { max: Some(0), .. })
                    && self.can_occur(&repeat.item)
            }
            ExprKind::Terminal(Terminal::Text(_) | Terminal::Caseless(_) | Terminal::Bytes(_)) => {
                item.field.is_some()
            }
            _ => true,
        })
    }

    /// The item that a repetition repeats, or the only one that a plain group keeps.
    fn core<'e>(&self, item: &'e Expr) -> Option<&'e Expr> {
        match &item.kind {
            ExprKind::Repeat(repeat) => Some(&repeat.item),
            ExprKind::Group(alternatives) => match self.plain_sequence(alternatives)?[..] {
                [(_, only)] => Some(only),
                _ => None,
            },
            _ => None,
        }
    }

    fn plain_sequence<'e>(
        &self,
        alternatives: &'e [Alternative],
    ) -> Option<Vec<(usize, &'e Expr)>> {
        match alternatives {
            [only] if only.label.is_none() => Some(self.kept(only).collect()),
            _ => None,
        }
    }

    /// The name on an item or inside it, as in `("else" other:Block)?`.
    pub(super) fn written_name<'e>(&self, item: &'e Expr) -> Option<&'e Name> {
        let inside = || self.written_name(self.core(item).filter(|_| item.template.is_none())?);
        item.field.as_ref().or_else(inside)
    }

    pub(super) fn default_name(&self, item: &Expr) -> String {
        if let Some(template) = &item.template {
            return template.to_string();
        }
        match (&item.kind, self.core(item)) {
            (_, Some(core)) => self.default_name(core),
            (ExprKind::Reference(name), _) => {
                self.type_of(name).map_or_else(|| name.clone(), Ident::to_string)
            }
            (ExprKind::Terminal(Terminal::Class(_) | Terminal::ByteClass(_)), _) => "class".into(),
            (ExprKind::Terminal(literal), _) => literal.word(),
            (ExprKind::Regex(..), _) => "regex".into(),
            (ExprKind::End, _) => "eof".into(),
            (ExprKind::Difference(_), _) => "difference".into(),
            _ => "group".into(),
        }
    }

    /// `type_name` is for a group that needs a view of its own. `depth` counts the types around it.
    pub(super) fn shape(&mut self, item: &Expr, type_name: &str, depth: usize) -> Shape {
        match &item.kind {
            ExprKind::Reference(name) => match self.type_of(name) {
                Some(view) => Shape::View(view.clone()),
                None if self.checked.is_sound => Shape::Node,
                None => Shape::Unknown,
            },
            ExprKind::Repeat(_) if depth >= MAX_DEPTH => self.wrapper(item, type_name),
            ExprKind::Repeat(repeat) => {
                let item = Box::new(self.shape(&repeat.item, type_name, depth + 1));
                match &repeat.count {
                    Count::Range { min: 0, max: Some(1) } => Shape::Option(item),
                    Count::Range { .. } => Shape::List { item, separator: None },
                    Count::Separated { separator, .. } => {
                        let name = format!("{type_name}Separator");
                        let separator = self.shape(separator, &name, depth + 1);
                        Shape::List { item, separator: Some(Box::new(separator)) }
                    }
                }
            }
            _ if item.template.as_deref() == Some(ANY_TOKEN) => Shape::Node,
            ExprKind::Group(alternatives) => self.group(item, alternatives, type_name, depth),
            _ => Shape::Node,
        }
    }

    fn group(
        &mut self,
        group: &Expr,
        alternatives: &[Alternative],
        type_name: &str,
        depth: usize,
    ) -> Shape {
        let is_tuple = |parts: &Vec<(usize, &Expr)>| {
            let is_unnamed = parts.iter().all(|part| self.written_name(part.1).is_none());
            parts.len() <= 1 || (is_unnamed && parts.len() <= MAX_TUPLE && depth < MAX_DEPTH)
        };
        match self.plain_sequence(alternatives).filter(is_tuple) {
            Some(parts) if parts.is_empty() => Shape::Node,
            Some(parts) => {
                let depth = depth + usize::from(parts.len() > 1);
                let part = |(place, item)| (place, self.shape(item, type_name, depth));
                Shape::Parts(parts.into_iter().map(part).collect())
            }
            None => {
                let name = Ident::new(&self.types.claim(type_name), Span::call_site());
                let view = self.view(name.clone(), group.to_string(), alternatives, None);
                self.views.push(view);
                Shape::View(name)
            }
        }
    }

    /// A view whose one field, `inner`, is the item. It keeps the types around the item shallow.
    fn wrapper(&mut self, item: &Expr, type_name: &str) -> Shape {
        let name = Ident::new(&self.types.claim(type_name), Span::call_site());
        let mut view = self.view(name.clone(), item.to_string(), &[], None);
        view.fields.push(Field {
            name: Ident::new("inner", Span::call_site()),
            source: view.source.clone(),
            shape: self.shape(item, type_name, 0),
        });
        self.views.push(view);
        Shape::View(name)
    }
}
