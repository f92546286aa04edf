//! The macro's language.

mod attributes;
mod expressions;
mod files;
mod literals;
mod rules;
mod text;
mod tokens;

use std::ops::Range;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::read::diagnostic::Diagnostic;
use crate::read::source::Sources;
use crate::read::syntax::Document;
pub(crate) use files::{Choice, read_file, read_included};
use tokens::Cursor;

/// `pub grammar name { … }`, with its attributes.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// Such as `pub(crate)`, or nothing.
    pub visibility: TokenStream,
    /// The name of the module to generate.
    pub name: Ident,
    /// The grammar.
    pub document: Document,
    /// Its own mistakes, among those that [`read`] reports.
    pub mistakes: Range<usize>,
}

const FORM: &str = "rules go inside `grammar name { … }`";

type Parsed<T> = Result<T, Diagnostic>;

/// Reads the input of the macro. After a mistake it goes on at the next rule or grammar.
pub fn read(
    input: TokenStream,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Declaration> {
    let tokens = tokens::flatten(input, sources, diagnostics);
    let mut cursor = Cursor::new(&tokens);
    let mut declarations = Vec::new();
    loop {
        match declaration(&mut cursor, diagnostics) {
            Ok(declaration) => declarations.push(declaration),
            Err(error) => {
                diagnostics.push(error);
                while !cursor.is_empty() && !cursor.peek_word("grammar") {
                    cursor.skip();
                }
            }
        }
        if cursor.is_empty() {
            return declarations;
        }
    }
}

fn declaration(cursor: &mut Cursor<'_>, diagnostics: &mut Vec<Diagnostic>) -> Parsed<Declaration> {
    let earlier = diagnostics.len();
    let settings = attributes::of_grammar(cursor, diagnostics);
    let visibility = visibility(cursor)?;
    if !cursor.eat_word("grammar") {
        return Err(cursor.expected("`grammar`").help(FORM));
    }
    let span = cursor.span();
    let name = module_name(cursor)?;
    let body = cursor.group(Delimiter::Brace).ok_or_else(|| cursor.expected("`{`").help(FORM))?;
    let items = rules::items(body, settings.limits, diagnostics);
    let document = Document { span, settings, items };
    Ok(Declaration { visibility, name, document, mistakes: earlier..diagnostics.len() })
}

fn visibility(cursor: &mut Cursor<'_>) -> Parsed<TokenStream> {
    let Some(word) = cursor.tree().filter(|_| cursor.eat_word("pub")) else {
        return Ok(TokenStream::new());
    };
    let (span, tree) = (cursor.span(), cursor.tree());
    let Some(mut scope) = cursor.group(Delimiter::Parenthesis) else {
        return Ok(word.clone().into());
    };
    let is_keyword = ["crate", "super", "self"].iter().any(|word| scope.eat_word(word));
    let is_path = !is_keyword && scope.eat_word("in") && !scope.is_empty();
    if is_path || (is_keyword && scope.is_empty()) {
        return Ok([word].into_iter().chain(tree).cloned().collect());
    }
    Err(Diagnostic::error(span, "this is not a visibility")
        .help("write `pub`, `pub(crate)`, `pub(super)` or `pub(in path)`"))
}

fn module_name(cursor: &mut Cursor<'_>) -> Parsed<Ident> {
    let Some(tree @ TokenTree::Ident(name)) = cursor.tree() else {
        return Err(cursor.expected("the grammar's name").help("write `grammar name { … }`"));
    };
    let span = cursor.span();
    cursor.skip();
    syn::parse2(tree.clone().into()).map_err(|_| {
        Diagnostic::error(span, format!("`{name}` is a keyword, so it cannot name a module"))
            .help("choose another name for the grammar")
    })
}
