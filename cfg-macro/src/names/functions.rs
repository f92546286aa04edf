//! The functions that take input, whose names no method of an entry point may have.

/// What a function finds out.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Call {
    Recognize,
    Parse,
    Forest,
}

/// What a function takes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Takes {
    TextOrBytes,
    Text,
    Bytes,
    Tokens,
}

pub(crate) struct Function {
    pub name: &'static str,
    pub call: Call,
    pub takes: Takes,
    pub docs: &'static str,
}

pub(crate) const FUNCTIONS: [Function; 7] = [
    Function {
        name: "recognize",
        call: Call::Recognize,
        takes: Takes::TextOrBytes,
        docs: "Checks that `input` is a sentence.",
    },
    Function {
        name: "parse",
        call: Call::Parse,
        takes: Takes::Text,
        docs: "One tree. Of several it takes the preferred or else the earliest alternative, then makes each child and \
               each repeated item as long as it can, from the left.",
    },
    Function {
        name: "parse_bytes",
        call: Call::Parse,
        takes: Takes::Bytes,
        docs: "One tree, of input that need not be UTF-8.",
    },
    Function { name: "forest", call: Call::Forest, takes: Takes::Text, docs: "All the trees." },
    Function {
        name: "recognize_tokens",
        call: Call::Recognize,
        takes: Takes::Tokens,
        docs: "Checks that some tokens are a sentence.",
    },
    Function {
        name: "parse_tokens",
        call: Call::Parse,
        takes: Takes::Tokens,
        docs: "One tree of some tokens. Its spans are their indices.",
    },
    Function {
        name: "forest_tokens",
        call: Call::Forest,
        takes: Takes::Tokens,
        docs: "All the trees of some tokens.",
    },
];

/// The functions that the type of an entry point may have.
pub(crate) fn function_names() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.iter().map(|it| it.name).chain(["parser", "stream"])
}
