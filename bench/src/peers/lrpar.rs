//! grmtools' `lrpar`, with no recovery, writing a record for each reduction.
//!
//! Its tokens come from flex, since its own lexer tries one regular expression after another.

use std::cell::RefCell;

use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{Lexeme, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};

use super::bison::{Bison, Token};
use crate::languages::Language;

pub struct Lrpar<'a> {
    flex: &'a Bison,
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    /// Its number for each of flex's tokens.
    numbers: Vec<u32>,
}

impl<'a> Lrpar<'a> {
    pub fn new(language: &Language, flex: &'a Bison) -> Self {
        let yacc = language.yacc();
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &yacc).expect("it is plain yacc");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("it has tables");
        let names = yacc.lines().filter_map(|line| line.strip_prefix("%token "));
        let numbers = names.map(|it| grammar.token_idx(it).expect("it is declared").0).collect();
        Self { flex, grammar, table, numbers }
    }

    /// How many reductions a sentence takes.
    pub fn reductions(&self, text: &str) -> Option<usize> {
        let lexeme = |it: Token| Ok(DefaultLexeme::new(self.numbers[it.index], it.start, it.len));
        let lexemes = self.flex.tokens(text)?.into_iter().map(lexeme).collect();
        let lexer =
            LRNonStreamingLexer::<DefaultLexerTypes>::new(text, lexemes, NewlineCache::new());
        let records = RefCell::new(Vec::new());
        let parser = RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::None);
        let (root, _) = parser.parse_map(&lexer, &|_| (), &|rule, children| {
            records.borrow_mut().push((rule, children.len()));
        });
        root.map(|()| records.borrow().len())
    }
}
