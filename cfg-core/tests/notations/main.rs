//! The readers.

mod antlr;
mod bnf;
mod dialects;
mod difference;
mod documents;
mod files;
mod gbnf;
mod iso;
mod limits;
mod loading;
mod nltk;
mod notes;
mod random_dialects;
mod robustness;
mod support;
mod textbook;
mod w3c;
mod yacc;
