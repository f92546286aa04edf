//! grmtools' `lrpar`, writing a record for each reduction.
//!
//! Its tokens come from flex, since its own lexer tries one regular expression after another.

use std::cell::RefCell;

use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, ParseRepair, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};

use super::bison::{Bison, Token};
use crate::harness::time;
use crate::languages::Language;
use crate::mistakes::Repaired;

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

    fn lexer<'t>(&self, text: &'t str) -> Option<LRNonStreamingLexer<'t, 't, DefaultLexerTypes>> {
        let lexeme = |it: Token| Ok(DefaultLexeme::new(self.numbers[it.index], it.start, it.len));
        let lexemes = self.flex.tokens(text)?.into_iter().map(lexeme).collect();
        Some(LRNonStreamingLexer::new(text, lexemes, NewlineCache::new()))
    }

    /// By CPCT+, which takes the first of its least repairs and gives up after half a second.
    pub fn recover(&self, text: &str) -> Repaired {
        let tokens = RefCell::new(Vec::new());
        let ((root, errors), time) = time(|| {
            let lexer = self.lexer(text).expect("a mistake leaves tokens");
            let parser =
                RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::CPCTPlus);
            parser.parse_map(
                &lexer,
                &|it| tokens.borrow_mut().push(it.tok_id() as usize),
                &|_, _| (),
            )
        });
        // It has no replacement, so an insertion beside a deletion counts as one.
        let edits = errors.iter().map(|error| {
            let LexParseError::ParseError(error) = error else { return 0 };
            let repairs = error.repairs().first().map_or(&[][..], Vec::as_slice);
            let count = |stretch: &[_]| {
                let inserted =
                    stretch.iter().filter(|it| matches!(it, ParseRepair::Insert(_))).count();
                inserted.max(stretch.len() - inserted)
            };
            repairs.split(|it| matches!(it, ParseRepair::Shift(_))).map(count).sum()
        });
        Repaired {
            edits: edits.sum(),
            tokens: root.map(|()| tokens.take()),
            errors: errors.len(),
            time,
        }
    }

    /// How many reductions a sentence takes.
    pub fn reductions(&self, text: &str) -> Option<usize> {
        let lexer = self.lexer(text)?;
        let records = RefCell::new(Vec::new());
        let parser = RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::None);
        let (root, _) = parser.parse_map(&lexer, &|_| (), &|rule, children| {
            records.borrow_mut().push((rule, children.len()));
        });
        root.map(|()| records.borrow().len())
    }
}
