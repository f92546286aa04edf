//! The library's named values as arguments, so that help and completions list them.

use cfg_core::grammar::passes::Form;
use cfg_core::questions::classes::Class;
use cfg_core::questions::derivation::Order;
use cfg_core::read::diagnostic::Lint;
use cfg_core::read::syntax::Notation;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|it| it.0.clone())).map(move |name| {
        let choice = choices.iter().find(|it| it.0.matches(&name, true));
        choice.expect("the name is a possible value").1
    })
}

fn form_name(form: Form) -> PossibleValue {
    PossibleValue::new(form.name()).aliases((form == Form::WellFormed).then_some("simplified"))
}

pub fn form() -> impl TypedValueParser<Value = Form> {
    one_of(Form::ALL.map(|it| (form_name(it), it)))
}

/// What a grammar may be asked to be.
#[derive(Clone, Copy, Debug)]
pub enum Demand {
    Form(Form),
    Class(Class),
}

pub fn demand() -> impl TypedValueParser<Value = Demand> {
    let forms = Form::ALL.map(|it| (form_name(it), Demand::Form(it)));
    let classes =
        Class::ALL.map(|it| (PossibleValue::new(it.name()).alias(it.title()), Demand::Class(it)));
    one_of(forms.into_iter().chain(classes))
}

pub fn order() -> impl TypedValueParser<Value = Order> {
    one_of(Order::ALL.map(|it| (PossibleValue::new(it.name()), it)))
}

/// A form to convert to, or none.
#[derive(Clone, Copy, Debug)]
pub struct Target(pub Option<Form>);

pub fn target() -> impl TypedValueParser<Value = Target> {
    let forms = Form::ALL.map(|it| (form_name(it), Target(Some(it))));
    one_of(forms.into_iter().chain([(PossibleValue::new("none"), Target(None))]))
}

pub fn lint() -> impl TypedValueParser<Value = Lint> {
    one_of(Lint::ALL.map(|lint| {
        let alias = (lint == Lint::NonGenerating).then_some("non-generating");
        (PossibleValue::new(lint.name()).aliases(alias), lint)
    }))
}

pub fn notation() -> impl TypedValueParser<Value = Notation> {
    one_of(Notation::ALL.map(|it| (PossibleValue::new(it.name()), it)))
}
