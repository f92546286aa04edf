//! The functions that take input, which share a namespace with the methods of an entry point.

/// What a function finds out.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Call {
    Recognize,
    Parse,
    Forest,
    Recover,
}

/// What a function takes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Takes {
    TextOrBytes,
    Text,
    Bytes,
    Tokens,
    SpannedTokens,
}

pub(crate) struct Function {
    pub name: &'static str,
    pub call: Call,
    pub takes: Takes,
    pub docs: &'static str,
}

pub(crate) const FUNCTIONS: [Function; 11] = [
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
    Function {
        name: "recover",
        call: Call::Recover,
        takes: Takes::Text,
        docs: "A tree of any input, and every error with its repair.",
    },
    Function {
        name: "parse_spanned",
        call: Call::Parse,
        takes: Takes::SpannedTokens,
        docs: "One tree of some tokens, each with its span in `text`.",
    },
    Function {
        name: "recover_tokens",
        call: Call::Recover,
        takes: Takes::Tokens,
        docs: "A tree of any tokens, and every error with its repair. Spans are their indices.",
    },
    Function {
        name: "recover_spanned",
        call: Call::Recover,
        takes: Takes::SpannedTokens,
        docs: "A tree of any tokens, each with its span in `text`, and every error with its repair.",
    },
];

/// The names that give the field of an entry point a trailing `_`. One more would rename somebody's
/// field, so any other function gives way to a field instead.
pub(crate) const RESERVED: [&str; 9] = [
    "recognize",
    "parse",
    "parse_bytes",
    "forest",
    "recognize_tokens",
    "parse_tokens",
    "forest_tokens",
    "parser",
    "stream",
];
