//! Formats that are known by sight, and not read.

use crate::read::diagnostic::Diagnostic;
use crate::read::notation::{Reading, Scanner};

pub(super) struct Format {
    /// What a file is, as in "this is a pest grammar".
    name: &'static str,
    /// Also the tags of its blocks in Markdown.
    extensions: &'static str,
    /// What only its files have at the start of a line.
    marks: &'static [&'static str],
    reason: &'static str,
    remedy: &'static str,
}

const ORDERED: &str = "its choices are ordered and its repetitions never give back, so the same rules read as context-free could accept more";
const REWRITE: &str = "write its rules in EBNF, or in the macro's language";
const REWRITE_PEG: &str =
    "write its rules in EBNF, and check each choice and look-ahead; `X - Y` excludes text";
const NO_READER: &str = "its tokens and actions have a meaning that only its own tool defines";
const COPY: &str = "copy the rules into a text file";

const PEST: Format = Format {
    name: "a pest grammar",
    extensions: "pest",
    marks: &[],
    reason: ORDERED,
    remedy: REWRITE_PEG,
};
const PEG: Format = Format {
    name: "a parsing expression grammar (PEG)",
    extensions: "peg pegjs peggy leg pegn treetop",
    marks: &[],
    reason: ORDERED,
    remedy: REWRITE_PEG,
};
const TREE_SITTER: Format = Format {
    name: "a tree-sitter grammar",
    extensions: "",
    marks: &["module.exports = grammar(", "export default grammar("],
    reason: "its language depends on tree-sitter's lexer and conflict resolution, and often on a scanner in C",
    remedy: REWRITE,
};
const LARK: Format = Format {
    name: "a Lark grammar",
    extensions: "lark",
    marks: &["%import ", "%ignore "],
    reason: "its terminals are Python's regular expressions, and its language depends on the lexer that is chosen",
    remedy: REWRITE,
};
const JSON: Format = Format {
    name: "JSON",
    extensions: "",
    marks: &[],
    reason: "no notation for grammars is JSON, and a JSON Schema describes values, not text",
    remedy: "give a grammar file; llama.cpp turns a schema into GBNF, which is read",
};

/// A format that only its own tool gives a meaning.
const fn tool(
    name: &'static str,
    extensions: &'static str,
    marks: &'static [&'static str],
) -> Format {
    Format { name, extensions, marks, reason: NO_READER, remedy: REWRITE }
}

const FORMATS: [Format; 17] = [
    PEST,
    PEG,
    TREE_SITTER,
    LARK,
    Format {
        name: "a Grammar-Kit grammar",
        extensions: "",
        marks: &["parserClass=", "parserClass =", "psiClassPrefix="],
        reason: ORDERED,
        remedy: REWRITE_PEG,
    },
    Format {
        name: "a TatSu grammar",
        extensions: "tatsu",
        marks: &["@@grammar", "@@whitespace", "@@comments"],
        reason: ORDERED,
        remedy: REWRITE_PEG,
    },
    Format {
        name: "an Ohm grammar",
        extensions: "ohm",
        marks: &[],
        reason: ORDERED,
        remedy: REWRITE_PEG,
    },
    tool("a LALRPOP grammar", "lalrpop", &["grammar;", "grammar<'"]),
    tool("a nearley grammar", "ne nearley", &["@{%", "@builtin ", "@lexer "]),
    tool("a Lezer grammar", "lezer", &["@top "]),
    tool("a JavaCC grammar", "jj jjt", &["PARSER_BEGIN("]),
    tool("a CUP grammar", "cup", &["non terminal "]),
    tool("an Xtext, Langium or textX grammar", "xtext langium tx", &[]),
    tool("a JSGF grammar", "jsgf", &["#JSGF "]),
    Format {
        name: "a scanner for lex",
        extensions: "lex flex",
        marks: &[],
        reason: "it has tokens and their actions, but no grammar",
        remedy: "give the yacc file, and write each token as a `#[token]` rule beside its `include!`",
    },
    Format {
        name: "HTML or XML",
        extensions: "html htm xhtml",
        marks: &["<!DOCTYPE ", "<!doctype ", "<html", "<?xml "],
        reason: "its markup hides where the rules are",
        remedy: "give the document as text or Markdown, or copy the rules into a file",
    },
    Format {
        name: "a PDF or RTF document",
        extensions: "",
        marks: &["%PDF-", "{\\rtf"],
        reason: "it holds a page's layout, not plain text",
        remedy: COPY,
    },
];

pub(super) fn by_extension(extension: &str) -> Option<&'static Format> {
    FORMATS.iter().find(|it| it.extensions.split_whitespace().any(|it| it == extension))
}

/// Whether a block of Markdown with this tag is a grammar in one of the formats.
pub(super) fn is_grammar_tag(tag: &str) -> bool {
    by_extension(tag).is_some() && !tag.contains("htm")
}

pub(super) fn by_content(text: &str) -> Option<&'static Format> {
    let count = |signs: &[&str]| signs.iter().map(|it| bodies(text, it).count()).sum::<usize>();
    let is_peg = || !is_yacc(text) && count(&["<-", "←"]) > count(&["=", "::=", "->", "→"]);
    by_marks(text).or_else(|| is_peg().then_some(&PEG))
}

/// By what no BNF has, as it may have `<-`.
pub(super) fn by_marks(text: &str) -> Option<&'static Format> {
    let start = text.trim_start();
    if start.strip_prefix('{').is_some_and(|it| it.trim_start().starts_with('"')) {
        let is_tree_sitter = text.contains("\"rules\"") && text.contains("\"type\"");
        return Some(if is_tree_sitter { &TREE_SITTER } else { &JSON });
    }
    if is_yacc(text) {
        return None;
    }
    let pest_bodies = || bodies(text, "=").map(str::trim_start);
    let is_pest_body = |it: &str| it.trim_start_matches(['_', '@', '$', '!']).starts_with('{');
    if pest_bodies().all(is_pest_body)
        && pest_bodies().any(|it| !it.starts_with('{') || it.contains(" ~ "))
    {
        Some(&PEST)
    } else if lines(text)
        .filter_map(|it| it.strip_prefix('?')?.split_once(':'))
        .any(|it| is_name(it.0))
    {
        Some(&LARK)
    } else {
        // `<html> ::= …` is a rule.
        let begins_rule = start
            .split_once('>')
            .is_some_and(|it| it.1.trim_start().starts_with([':', '=', '-', '→']));
        let has = |mark: &&str| match mark.starts_with(['<', '{']) || *mark == "%PDF-" {
            true => start.starts_with(mark) && !(mark.starts_with('<') && begins_rule),
            false => lines(text).any(|it| it.starts_with(mark)),
        };
        FORMATS.iter().find(|it| it.marks.iter().any(has))
    }
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim)
}

/// Its prologue and epilogue may hold anything.
fn is_yacc(text: &str) -> bool {
    lines(text).any(|it| it == "%%")
}

fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| it.is_alphanumeric() || it == '_' || it == '-')
}

/// What follows `sign` on each line where a name precedes it.
fn bodies<'a>(text: &'a str, sign: &str) -> impl Iterator<Item = &'a str> {
    let parts = lines(text).filter_map(move |it| it.split_once(sign));
    parts.filter(|it| is_name(it.0.trim_end())).map(|it| it.1)
}

impl Format {
    pub fn refuse(&self, file: Scanner<'_>) -> Reading {
        let Self { name, reason, remedy, .. } = self;
        let message = format!("this is {name}, which is not read: {reason}");
        let start = file.span(file.peek().map_or(0, char::len_utf8));
        let mut reading = Reading::default();
        reading.give_up(Diagnostic::error(start, message).help(*remedy).note(
            "if it is in a notation that is read after all, name that with `#[format = \"…\"]`",
        ));
        reading
    }
}
