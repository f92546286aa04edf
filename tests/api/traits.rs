//! The traits that the public types promise. It is enough that this compiles.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use kasami::{dynamic, generate, normal_form, tree};

kasami::cfg! { grammar g { S -> A* | "b"; A -> "a"; } }

/// Every type also has `Debug`, and may be shared with a thread or a `catch_unwind`.
macro_rules! promise {
    ($([$($bounds:tt)*]: $($type:ty),+;)*) => {$(
        const _: () = {
            const fn has<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + $($bounds)*>() {}
            $(has::<$type>();)+
        };
    )*};
}

promise! {
    [Error + Clone + Eq + 'static]:
        kasami::Error, kasami::UnknownSymbol, generate::GenerateError,
        dynamic::Diagnostic, dynamic::Diagnostics;
    [Copy + Eq + Hash]:
        kasami::ErrorKind, kasami::Limits, normal_form::Symbol<g::Terminal>,
        dynamic::Level, dynamic::Nonterminal<'_>;
    [Copy + Eq + Hash + Display]: kasami::Limit, dynamic::Form, dynamic::Lint, dynamic::Notation;
    [Copy + Ord + Hash + Display + FromStr]: g::Nonterminal, g::Terminal;
    [Copy + Display]: g::Node<'_>, g::ast::S<'_>, dynamic::Node<'_>, normal_form::Rule<g::Terminal>;
    [Copy]: tree::Visit<g::Node<'_>>;
    [Clone + Eq + Hash + Display]: g::Tree<'_>, g::Sentence, tree::Count, dynamic::Tree<'_>;
    [Clone + Eq + Hash]: dynamic::Symbol;
    [Clone + Default]: g::Parser, kasami::Limits, dynamic::Reader;
    [Clone]:
        g::Stream, g::Forest<'_>, g::Sampler, g::ast::SKind<'_>,
        dynamic::Grammar, dynamic::Parser, dynamic::Forest<'_>;
    [Clone + ExactSizeIterator + FusedIterator]:
        tree::List<'_, g::Nonterminal, g::ast::A<'_>>, normal_form::Rules<g::Terminal>;
    [Iterator]: g::Sentences;
    [Display]: normal_form::NormalForm<g::Terminal>;
}
