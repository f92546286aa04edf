//! The types in `ast`, worked out from the rules as they were written.

mod items;

use cfg_core::check::Checked;
use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::source::Sources;
use cfg_core::read::syntax::{self, Alternative, ExprKind};
use cfg_runtime::tables::Role;
use proc_macro2::{Ident, Span};

use crate::names::functions::RESERVED;
use crate::names::{self, Names, Namespace, Wish, camel_case, snake_case};

/// The type of a nonterminal, a token, or a group that needs one.
pub(crate) struct View {
    pub name: Ident,
    pub docs: Vec<String>,
    /// What it is in the grammar.
    pub source: String,
    /// `None` for a group.
    pub role: Option<Role>,
    /// Its place among the entry points.
    pub entry: Option<usize>,
    /// The accessors, if there is only one alternative.
    pub fields: Vec<Field>,
    /// What `kind()` returns.
    pub kind: Option<Kind>,
}

pub(crate) struct Kind {
    pub name: Ident,
    pub variants: Vec<Variant>,
}

pub(crate) struct Variant {
    pub name: Ident,
    pub docs: Vec<String>,
    pub source: String,
    pub alternative: usize,
    pub fields: Vec<Field>,
    /// Whether the user named a field, so that it is no tuple.
    pub has_names: bool,
}

pub(crate) struct Field {
    pub name: Ident,
    pub source: String,
    /// What it makes of the node of its owner.
    pub shape: Shape,
}

/// The Rust type of an item.
pub(crate) enum Shape {
    /// A leaf, or a group of literals.
    Node,
    /// A name that an error has left without a rule.
    Unknown,
    View(Ident),
    Option(Box<Shape>),
    List {
        item: Box<Shape>,
        separator: Option<Box<Shape>>,
    },
    /// Some parts of a group: one as itself, or several as a tuple.
    Parts(Vec<(usize, Shape)>),
}

/// What every view has. Other methods of a node give way to a field of the same name.
const METHODS: [&str; 2] = ["text", "span"];

pub(crate) fn views(
    checked: &Checked,
    names: &Names,
    sources: &Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<View> {
    let linked = &checked.linked;
    let mut builder = Builder {
        checked,
        names,
        sources,
        diagnostics,
        types: names.type_namespace.clone(),
        views: Vec::new(),
        may_repeat_names: false,
    };
    for (id, (name, role)) in &names.types {
        let definition = &linked.definitions[id.index()];
        let entry = linked.entries.iter().position(|entry| entry == id);
        if linked.settings.omits_trees && entry.is_none() {
            continue;
        }
        let has_parts = definition.role == syntax::Role::Rule && !linked.settings.omits_trees;
        let alternatives = if has_parts { &definition.alternatives[..] } else { &[] };
        builder.may_repeat_names = definition.antlr.is_some();
        let view = builder.view(name.clone(), definition.to_string(), alternatives, entry);
        builder.views.push(View { docs: definition.docs.clone(), role: Some(*role), ..view });
    }
    builder.views
}

struct Builder<'a> {
    checked: &'a Checked,
    names: &'a Names,
    sources: &'a Sources,
    diagnostics: &'a mut Vec<Diagnostic>,
    types: Namespace,
    views: Vec<View>,
    /// Whether the rule is ANTLR's, which lets several things have one label.
    may_repeat_names: bool,
}

impl Builder<'_> {
    fn claim(&mut self, wishes: &[Wish<'_>]) -> Vec<String> {
        let mut collisions = Vec::new();
        let names = Namespace::default().claim_all(wishes, &mut collisions);
        self.diagnostics.extend(collisions.into_iter().filter(|_| !self.may_repeat_names));
        names
    }

    fn view(
        &mut self,
        name: Ident,
        source: String,
        alternatives: &[Alternative],
        entry: Option<usize>,
    ) -> View {
        let (mut fields, mut kind) = (Vec::new(), None);
        let owner = name.to_string();
        match alternatives {
            [] => {}
            [only] if only.label.is_none() => {
                let functions = RESERVED.into_iter().filter(|_| entry.is_some());
                let reserved: Vec<_> = functions.chain(METHODS).collect();
                fields = self.fields(only, &owner, &reserved);
            }
            _ => kind = Some(self.kind(alternatives, &owner)),
        }
        View { name, docs: Vec::new(), source, role: None, entry, fields, kind }
    }

    fn kind(&mut self, alternatives: &[Alternative], owner: &str) -> Kind {
        let name = Ident::new(&self.types.claim(&format!("{owner}Kind")), Span::call_site());
        let wishes: Vec<_> = alternatives
            .iter()
            .enumerate()
            .map(|(place, it)| self.variant_wish(it, place))
            .collect();
        let names = self.claim(&wishes);
        let mut variants = Vec::new();
        for (place, (alternative, name)) in alternatives.iter().zip(names).enumerate() {
            if self.is_possible(alternative) {
                variants.push(Variant {
                    name: names::ident(&name, alternative.label.as_ref(), self.sources),
                    docs: alternative.docs.clone(),
                    source: alternative.to_string(),
                    alternative: place,
                    fields: self.fields(alternative, owner, &[]),
                    has_names: self
                        .kept(alternative)
                        .any(|(_, item)| self.written_name(item).is_some()),
                });
            }
        }
        Kind { name, variants }
    }

    /// The label; or else the name of the only item, or `Empty`; or else the number.
    fn variant_wish<'w>(&self, alternative: &'w Alternative, place: usize) -> Wish<'w> {
        let own_name = match &alternative.items[..] {
            [] => Some("Empty".into()),
            [syntax::Expr { template: Some(template), .. }] => Some(camel_case(template, true)),
            [only] => match &only.kind {
                ExprKind::Reference(name) => self.type_of(name).map(Ident::to_string),
                ExprKind::End => Some("Eof".into()),
                ExprKind::Terminal(terminal) => Some(camel_case(&terminal.word(), true)),
                _ => None,
            },
            _ => None,
        };
        let written = alternative.label.as_ref();
        let name = written.map(|label| camel_case(&label.text, true)).or(own_name);
        Wish { name: name.unwrap_or_else(|| format!("Alt{}", place + 1)), written }
    }

    fn fields(&mut self, alternative: &Alternative, owner: &str, reserved: &[&str]) -> Vec<Field> {
        let items: Vec<_> = self.kept(alternative).collect();
        let wish = |item| {
            let written = self.written_name(item);
            let name =
                snake_case(&written.map_or_else(|| self.default_name(item), |it| it.text.clone()));
            // These keywords have no raw form.
            let is_taken =
                reserved.contains(&&*name) || ["self", "super", "crate"].contains(&&*name);
            Wish { name: if is_taken { name + "_" } else { name }, written }
        };
        let wishes: Vec<_> = items.iter().map(|&(_, item)| wish(item)).collect();
        let names = self.claim(&wishes);
        let field = |(((part, item), name), wish): (((usize, &syntax::Expr), String), Wish<'_>)| {
            let span = names::ident(&name, wish.written, self.sources).span();
            let shape = self.shape(item, &format!("{owner}{}", camel_case(&name, false)), 0);
            let shape = Shape::Parts(vec![(part, shape)]);
            Field { name: Ident::new_raw(&name, span), source: item.to_string(), shape }
        };
        items.into_iter().zip(names).zip(wishes).map(field).collect()
    }
}
