//! Paths, signatures and traits. The compiler is the test: any of these that changes is an error.
//!
//! A call alone would go on compiling if `&self` became `&mut self`, or if a result borrowed more.
#![allow(clippy::extra_unused_lifetimes, clippy::needless_lifetimes, clippy::type_complexity)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::{Deref, Range, RangeInclusive};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::PathBuf;
use std::str::FromStr;
use std::vec::Drain;

use kasami::generate::GenerateError;
use kasami::normal_form::{NormalForm, Rule, Rules, Symbol};
use kasami::tree::{Count, Visit};
use kasami::{Error, ErrorKind, Limit, Limits, UnknownSymbol, dynamic};

kasami::cfg! {
    grammar g {
        extern T;
        S -> A ** "," | "b" Flag;
        A -> T => Only;
        Flag -> "+" | "-";
    }
}
use g::{Nonterminal, Terminal, ast};

// Spelled out, to pin the types behind the generated aliases and their parameters.
type Start = ast::S<'static>;
type Parser = kasami::Parser<Start>;
type Stream = kasami::Stream<Nonterminal>;
type Tree<'i> = kasami::tree::Tree<'i, Start>;
type Forest<'i> = kasami::tree::Forest<'i, Start>;
type Node<'t> = kasami::tree::Node<'t, Nonterminal>;
type List<'t> = kasami::tree::List<'t, Nonterminal, ast::A<'t>, Node<'t>>;
type Sentence = kasami::generate::Sentence<Start>;
type Sentences = kasami::generate::Sentences<Start>;
type Sampler = kasami::generate::Sampler<Start>;

/// Each type also has `Debug` and the auto traits.
macro_rules! traits {
    ($([$($bounds:tt)*]: $($type:ty),+;)*) => {$(
        const _: () = {
            const fn has<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + $($bounds)*>() {}
            $(has::<$type>();)+
        };
    )*};
}

traits! {
    [std::error::Error + Clone + Eq + 'static]:
        Error, UnknownSymbol, GenerateError, dynamic::Diagnostic, dynamic::Diagnostics;
    [Copy + Eq + Hash]:
        ErrorKind, Limits, Symbol<Terminal>, ast::FlagKind, dynamic::Level, dynamic::Nonterminal<'_>;
    [Copy + Eq + Hash + Display]: Limit, dynamic::Form, dynamic::Lint, dynamic::Notation;
    [Copy + Ord + Hash + Display + FromStr<Err = UnknownSymbol>]: Nonterminal, Terminal;
    [Copy + Display]: Node<'_>, dynamic::Node<'_>, Rule<Terminal>;
    [Copy + Display + Deref<Target = Node<'static>>]: Start;
    [Copy + Eq]: Visit<u8>;
    [Copy]: ast::AKind<'_>;
    [Clone + Eq + Hash + Display]: Tree<'_>, dynamic::Tree<'_>;
    [Clone + Eq + Hash + Display + AsRef<[u8]>]: Sentence;
    [Clone + Ord + Hash + Display + PartialOrd<u64>]: Count;
    [Clone + Eq + Hash]: dynamic::Symbol;
    [Clone + Default]: Parser, Limits, dynamic::Reader;
    [Clone]:
        Stream, Forest<'_>, Sampler, ast::SKind<'_>,
        dynamic::Grammar, dynamic::Parser, dynamic::Forest<'_>;
    [Clone + ExactSizeIterator + FusedIterator + DoubleEndedIterator]: List<'_>;
    [Clone + ExactSizeIterator<Item = Rule<Terminal>> + FusedIterator]: Rules<Terminal>;
    [Iterator<Item = Result<Sentence, GenerateError>>]: Sentences;
    [Display]: NormalForm<Terminal>;
    [IntoIterator<Item = Rule<Terminal>, IntoIter = Rules<Terminal>>]: &'static NormalForm<Terminal>;
    [IntoIterator<IntoIter = std::vec::IntoIter<dynamic::Diagnostic>>]: dynamic::Diagnostics;
    [IntoIterator<IntoIter = std::slice::Iter<'static, dynamic::Diagnostic>>]:
        &'static dynamic::Diagnostics;
    [Sized]: dynamic::Named;
}

/// Each function has the type. Where it is generic in an argument, that type stands for all.
macro_rules! signatures {
    ($($($function:path),+ => $type:ty;)*) => {
        const _: () = {
            const fn check<'t>() {
                $($(let _: $type = $function;)+)*
            }
            check();
        };
    };
}

signatures! {
    g::recognize, Start::recognize => fn(Vec<u8>) -> Result<(), Error>;
    g::parse, Start::parse => fn(&str) -> Result<Tree<'_>, Error>;
    g::parse_bytes, Start::parse_bytes => fn(&[u8]) -> Result<Tree<'_>, Error>;
    g::forest, Start::forest => fn(&str) -> Result<Forest<'_>, Error>;
    g::recognize_tokens, Start::recognize_tokens => fn(Tokens) -> Result<(), Error>;
    g::parse_tokens, Start::parse_tokens => fn(Tokens) -> Result<Tree<'static>, Error>;
    g::forest_tokens, Start::forest_tokens => fn(Tokens) -> Result<Forest<'static>, Error>;
    g::stream, Start::stream => fn() -> Stream;
    g::Parser::new, Start::parser => fn() -> Parser;
    ast::S::kind => fn(ast::S<'t>) -> ast::SKind<'t>;
    ast::SKind::Alt1 => fn(List<'t>) -> ast::SKind<'t>;

    Parser::limits => fn(Parser, Limits) -> Parser;
    Parser::recognize => fn(&mut Parser, Vec<u8>) -> Result<(), Error>;
    Parser::parse => for<'i> fn(&mut Parser, &'i str) -> Result<Tree<'i>, Error>;
    Parser::parse_bytes => for<'i> fn(&mut Parser, &'i [u8]) -> Result<Tree<'i>, Error>;
    Parser::forest => for<'i> fn(&mut Parser, &'i str) -> Result<Forest<'i>, Error>;
    Parser::recognize_tokens => fn(&mut Parser, Tokens) -> Result<(), Error>;
    Parser::parse_tokens => fn(&mut Parser, Tokens) -> Result<Tree<'static>, Error>;
    Parser::forest_tokens => fn(&mut Parser, Tokens) -> Result<Forest<'static>, Error>;
    Parser::stream => fn(&Parser) -> Stream;

    Stream::feed => fn(&mut Stream, Vec<u8>) -> Result<(), Error>;
    Stream::feed_tokens => fn(&mut Stream, Tokens) -> Result<(), Error>;
    Stream::is_complete => fn(&Stream) -> bool;
    Stream::finish => fn(Stream) -> Result<(), Error>;

    Error::kind => fn(&Error) -> ErrorKind;
    Error::limit => fn(&Error) -> Option<Limit>;
    Error::offset, Error::line, Error::column => fn(&Error) -> usize;
    Error::expects_end => fn(&Error) -> bool;
    Limits::memory, Limits::cache => fn(Limits, usize) -> Limits;
    Limits::work, Limits::work_per_byte => fn(Limits, u64) -> Limits;

    Tree::root => for<'a> fn(&'a Tree<'t>) -> ast::S<'a>;
    Tree::node => for<'a> fn(&'a Tree<'t>) -> Node<'a>;
    Tree::weight => fn(&Tree<'t>) -> f64;
    Forest::count => fn(&Forest<'t>) -> Count;
    Forest::best => fn(&Forest<'t>) -> Tree<'t>;
    Count::is_infinite => fn(&Count) -> bool;
    Count::to_u64 => fn(&Count) -> Option<u64>;
    List::node => fn(&List<'t>) -> Node<'t>;

    Node::text => fn(Node<'t>) -> &'t str;
    Node::bytes => fn(Node<'t>) -> &'t [u8];
    Node::span => fn(Node<'t>) -> Range<usize>;
    Node::name => fn(Node<'t>) -> Option<&'t str>;
    Node::is_leaf => fn(Node<'t>) -> bool;
    Node::alternative => fn(Node<'t>) -> usize;
    Node::nonterminal => fn(Node<'t>) -> Option<Nonterminal>;
    Node::terminal => fn(Node<'t>) -> Option<Terminal>;
    Node::cast => fn(Node<'t>) -> Option<ast::A<'t>>;
    Node::fold => fn(Node<'t>, Box<dyn FnMut(Node<'t>, Drain<'_, String>) -> String>) -> String;

    NormalForm::start => fn(&NormalForm<Terminal>) -> &'static str;
    NormalForm::rules => fn(&'static NormalForm<Terminal>) -> Rules<Terminal>;
    Rule::head => fn(&Rule<Terminal>) -> &'static str;
    Symbol::Nonterminal => fn(&'static str) -> Symbol<Terminal>;

    Sentence::text => fn(&Sentence) -> &str;
    Sentence::len => fn(&Sentence) -> usize;
    Sentence::is_empty => fn(&Sentence) -> bool;
    g::Sentences::new => fn(usize) -> Sentences;
    Sentences::with_limits => fn(usize, Limits) -> Sentences;
    g::Sampler::uniform, Sampler::by_weight => fn(usize, Limits) -> Result<Sampler, GenerateError>;
    Sampler::sample => fn(&Sampler, u64) -> Option<Sentence>;
    Sampler::sample_of_length => fn(&Sampler, usize, u64) -> Option<Sentence>;
    Sampler::arbitrary => fn(&Sampler, &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<Sentence>;
    GenerateError::limit => fn(&GenerateError) -> Option<Limit>;
}

/// Tokens that are nothing but what the calls ask for.
type Tokens = Box<dyn Iterator<Item = Box<Terminal>>>;

/// The value's unnamed type has the bounds, and may be shared with a thread.
macro_rules! has {
    ($value:expr, $($bounds:tt)*) => {{
        fn has<'t>(_: &'t (), _: impl Send + Sync + $($bounds)*) {}
        has(&(), $value);
    }};
}

const _: fn(&Error, &Stream, &Rule<Terminal>, &Sentence, &Sampler) =
    |error, stream, rule, sentence, sampler| {
        has!(error.expected(), ExactSizeIterator<Item = &'t str> + Clone);
        has!(stream.expected(), ExactSizeIterator<Item = Terminal> + 'static);
        has!(rule.body(), ExactSizeIterator<Item = Symbol<Terminal>> + 'static);
        has!(sentence.tokens(), Iterator<Item = Terminal>);
        has!(sampler.lengths(), ExactSizeIterator<Item = usize>);
        has!(sampler.clone().strategy(), proptest::strategy::Strategy<Value = Sentence> + 'static);
    };

const _: fn(Node<'static>, &List<'static>, &Forest<'static>) = |node, list, forest| {
    has!(node.children(), Iterator<Item = Node<'static>> + Clone + 'static);
    has!(node.descendants(), Iterator<Item = Node<'static>> + Clone + 'static);
    has!(node.walk(), Iterator<Item = Visit<Node<'static>>> + Clone + 'static);
    has!(list.separators(), DoubleEndedIterator<Item = Node<'static>> + 'static);
    has!(forest.trees(), Iterator<Item = Tree<'static>> + Clone);
};

/// What borrows the input may be used for a shorter time.
const _: for<'t> fn(
    Tree<'static>,
    Forest<'static>,
    Start,
    &'t (),
) -> (Tree<'t>, Forest<'t>, ast::S<'t>) = |tree, forest, view, _| (tree, forest, view);

mod at_run_time {
    use kasami::dynamic::{
        Diagnostic, Diagnostics, Forest, Form, Grammar, Level, Lint, Named, Node, Nonterminal,
        Notation, Parser, Reader, Symbol, Tree,
    };

    use super::{Count, Error, Limits, PathBuf, Range, RangeInclusive};

    type Read = Result<Grammar, Diagnostics>;

    signatures! {
        Reader::new => fn() -> Reader;
        Reader::file_name, Reader::start => fn(Reader, Box<str>) -> Reader;
        Reader::notation => fn(Reader, Notation) -> Reader;
        Reader::octets => fn(Reader) -> Reader;
        Reader::level => fn(Reader, Lint, Level) -> Reader;
        Reader::include_from => fn(Reader, PathBuf) -> Reader;
        Reader::max_file_size, Reader::max_nesting, Reader::max_rules => fn(Reader, usize) -> Reader;
        Reader::max_search => fn(Reader, u64) -> Reader;
        Reader::read => fn(&Reader, Vec<u8>) -> Read;
        Reader::build::<String, Option<Symbol>> => fn(&Reader, Vec<(String, Option<Symbol>)>) -> Read;
        Symbol::nonterminal, Symbol::text, Symbol::token => fn(&str) -> Symbol;
        Symbol::class => fn(Vec<RangeInclusive<char>>) -> Symbol;

        Grammar::read => fn(Vec<u8>) -> Read;
        Grammar::notation => fn(&Grammar) -> Notation;
        Grammar::warnings => fn(&Grammar) -> &Diagnostics;
        Grammar::is => fn(&Grammar, Form) -> bool;
        Grammar::convert => fn(&Grammar, Form) -> Read;
        Grammar::write => fn(&Grammar, Notation) -> Result<String, Diagnostics>;
        Grammar::parser => fn(&Grammar) -> Result<Parser, Diagnostics>;

        Parser::limits => fn(Parser, Limits) -> Parser;
        Parser::recognize => fn(&mut Parser, Vec<u8>) -> Result<(), Error>;
        Parser::parse => for<'i> fn(&mut Parser, &'i str) -> Result<Tree<'i>, Error>;
        Parser::parse_bytes => for<'i> fn(&mut Parser, &'i [u8]) -> Result<Tree<'i>, Error>;
        Parser::forest => for<'i> fn(&mut Parser, &'i str) -> Result<Forest<'i>, Error>;
        Tree::node => for<'a> fn(&'a Tree<'t>) -> kasami::tree::Node<'a, Named>;
        Tree::weight => fn(&Tree<'t>) -> f64;
        Node::name => fn(kasami::tree::Node<'t, Named>) -> Option<&'t str>;
        Forest::count => fn(&Forest<'t>) -> Count;
        Forest::best => fn(&Forest<'t>) -> Tree<'t>;

        Diagnostic::lint => fn(&Diagnostic) -> Option<Lint>;
        Diagnostic::is_error, Diagnostic::is_limit => fn(&Diagnostic) -> bool;
        Diagnostic::symbol, Diagnostic::help => fn(&Diagnostic) -> Option<&str>;
        Diagnostic::message, Diagnostic::file => fn(&Diagnostic) -> &str;
        Diagnostic::line, Diagnostic::column => fn(&Diagnostic) -> usize;
        Diagnostic::span => fn(&Diagnostic) -> Range<usize>;
        Diagnostics::len => fn(&Diagnostics) -> usize;
        Diagnostics::is_empty => fn(&Diagnostics) -> bool;
        Diagnostics::iter => fn(&Diagnostics) -> std::slice::Iter<'_, Diagnostic>;
    }

    const _: fn(&Grammar, &Diagnostic, &Forest<'static>) = |grammar, diagnostic, forest| {
        has!(grammar.nonterminals(), Iterator<Item = Nonterminal<'t>>);
        has!(diagnostic.notes(), ExactSizeIterator<Item = &'t str>);
        has!(forest.trees(), Iterator<Item = Tree<'static>> + Clone);
    };
}
