//! Rust's token trees as a flat list, and a cursor over it.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::Lit;

use crate::read::diagnostic::Diagnostic;
use crate::read::source::{Sources, Span};

pub(super) struct Token {
    pub kind: Kind,
    /// `None` for the end of a group, and for all but literals in a file.
    pub tree: Option<TokenTree>,
    pub span: Span,
}

impl Token {
    pub fn new(kind: Kind, span: Span) -> Self {
        Self { kind, tree: None, span }
    }
}

pub(super) enum Kind {
    Word(String),
    Punct(char, Spacing),
    Literal(Lit),
    /// The number of tokens inside, before its `End`.
    Group(Delimiter, usize),
    End,
}

/// The tokens in order, with an `End` after each group's and after the last. Invisible groups,
/// which `macro_rules!` puts around what it substitutes, are dissolved.
pub(super) fn flatten(
    input: TokenStream,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut number = |span| {
        sources.tokens.push(span);
        let number = sources.tokens.len() as u32 - 1;
        Span::Tokens { first: number, last: number }
    };
    let mut open = vec![(input.into_iter(), None)];
    while let Some((trees, _)) = open.last_mut() {
        let Some(tree) = trees.next() else {
            if let Some((_, Some((start, close)))) = open.pop() {
                let len = tokens.len() - start - 1;
                let Token { kind, span, .. } = &mut tokens[start];
                let end = number(close);
                if let Kind::Group(_, inside) = kind {
                    (*inside, *span) = (len, span.to(end));
                }
                tokens.push(Token { kind: Kind::End, tree: None, span: end });
            }
            continue;
        };
        let (kind, span) = match &tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                open.push((group.stream().into_iter(), None));
                continue;
            }
            TokenTree::Group(group) => {
                open.push((group.stream().into_iter(), Some((tokens.len(), group.span_close()))));
                (Kind::Group(group.delimiter(), 0), group.span_open())
            }
            TokenTree::Ident(word) => {
                (Kind::Word(word.to_string().trim_start_matches("r#").into()), word.span())
            }
            TokenTree::Punct(punct) => {
                (Kind::Punct(punct.as_char(), punct.spacing()), punct.span())
            }
            TokenTree::Literal(literal) => {
                (Kind::Literal(Lit::new(literal.clone())), literal.span())
            }
        };
        let span = number(span);
        let suffix = joined_name(&kind, &tree, span, diagnostics);
        tokens.push(Token { kind, tree: Some(tree), span });
        tokens.extend(suffix.map(|name| Token { kind: Kind::Word(name), tree: None, span }));
    }
    tokens.push(Token {
        kind: Kind::End,
        tree: None,
        span: number(proc_macro2::Span::call_site()),
    });
    tokens
}

/// The `S` of `"("S`, which Rust takes for part of the literal.
pub(super) fn joined_name(
    kind: &Kind,
    tree: &TokenTree,
    span: Span,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<String> {
    let Kind::Literal(literal @ (Lit::Str(_) | Lit::Char(_) | Lit::ByteStr(_) | Lit::Byte(_))) =
        kind
    else {
        return None;
    };
    let name = Some(literal.suffix()).filter(|suffix| !suffix.is_empty())?;
    let written = tree.to_string();
    diagnostics.push(
        Diagnostic::error(span, format!("Rust reads `{written}` as one literal with a suffix"))
            .help(format!("add a space: `{} {name}`", &written[..written.len() - name.len()])),
    );
    Some(name.to_owned())
}

/// A place among the tokens of one group. It never passes the group's `End`.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    tokens: &'t [Token],
    next: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(tokens: &'t [Token]) -> Self {
        Self { tokens, next: 0 }
    }

    fn kind(&self) -> &'t Kind {
        &self.tokens[self.next].kind
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.kind(), Kind::End)
    }

    pub fn is_before(&self, other: &Self) -> bool {
        self.next < other.next
    }

    pub fn tree(&self) -> Option<&'t TokenTree> {
        self.tokens[self.next].tree.as_ref()
    }

    /// The span of the next token, or of the whole of the next group.
    pub fn span(&self) -> Span {
        self.tokens[self.next].span
    }

    /// The span of the last token that was passed.
    pub fn previous_span(&self) -> Span {
        self.tokens[self.next.saturating_sub(1)].span
    }

    /// The span of all that was passed since `start`.
    pub fn since(&self, start: Self) -> Span {
        start.span().to(self.previous_span())
    }

    /// Passes a token or a whole group.
    pub fn skip(&mut self) {
        self.next += match self.kind() {
            Kind::End => 0,
            Kind::Group(_, inside) => inside + 2,
            _ => 1,
        };
    }

    /// Passes a token, going into groups and out of them.
    pub fn step(&mut self) {
        self.next += 1;
    }

    pub fn word(&mut self) -> Option<&'t str> {
        let Kind::Word(word) = self.kind() else { return None };
        self.next += 1;
        Some(word)
    }

    pub fn peek_word(&self, word: &str) -> bool {
        matches!(self.kind(), Kind::Word(next) if next == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.peek_word(word) && self.word().is_some()
    }

    pub fn literal(&mut self) -> Option<&'t Lit> {
        let Kind::Literal(literal) = self.kind() else { return None };
        self.next += 1;
        Some(literal)
    }

    /// Passes a group with this delimiter, and returns a cursor inside it.
    pub fn group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let inside = Self { next: self.next + 1, ..*self };
        matches!(self.kind(), Kind::Group(it, _) if *it == delimiter).then(|| {
            self.skip();
            inside
        })
    }

    /// Passes a group, and returns a cursor inside it.
    pub fn any_group(&mut self) -> Option<Self> {
        let &Kind::Group(delimiter, _) = self.kind() else { return None };
        self.group(delimiter)
    }

    /// Whether `operator` is next, with no space inside it.
    pub fn peek(&self, operator: &str) -> bool {
        let mut tokens = self.tokens[self.next..].iter();
        operator.char_indices().all(|(at, expected)| {
            matches!(tokens.next(), Some(&Token { kind: Kind::Punct(found, spacing), .. })
                if found == expected && (spacing == Spacing::Joint || at + 1 == operator.len()))
        })
    }

    pub fn eat(&mut self, operator: &str) -> bool {
        let is_next = self.peek(operator);
        self.next += if is_next { operator.len() } else { 0 };
        is_next
    }

    /// The error for a next token that is not `what`.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match (self.kind(), self.tree()) {
            (Kind::End, _) => return Diagnostic::error(self.span(), format!("expected {what}")),
            (Kind::Word(word), _) => word.clone(),
            (Kind::Punct(punct, _), _) => punct.to_string(),
            (Kind::Group(Delimiter::Brace, _), _) => "{".into(),
            (Kind::Group(Delimiter::Bracket, _), _) => "[".into(),
            (Kind::Group(..), _) => "(".into(),
            (_, tree) => tree.map(TokenTree::to_string).unwrap_or_default(),
        };
        Diagnostic::error(self.span(), format!("expected {what}, found `{found}`"))
    }

    /// An error unless the group ends here.
    pub fn finish(&self, what: &str) -> Result<(), Diagnostic> {
        if self.is_empty() { Ok(()) } else { Err(self.expected(what)) }
    }
}
