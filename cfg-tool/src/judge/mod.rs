//! Trying input on a grammar.

pub mod refusal;
pub mod repairs;

use std::io::{self, Read};

use cfg_core::tables;
use cfg_runtime::forest::Forest;
use cfg_runtime::tree::Tree;
use cfg_runtime::{Error, Input as Letters, Parser, Recovered, Strategy};

use crate::arguments::limits::ParseLimits;
use crate::console::{Console, Outcome};
use crate::judge::refusal::Refusal;
use crate::load::loaded::Loaded;

/// The index of the start symbol among the entry points.
pub const START: usize = 0;

/// A parser for the start symbol.
pub struct Judge(pub Parser);

impl Judge {
    /// `has_trees` overrides the grammar's `#[omit(trees)]`.
    pub fn new(
        loaded: &mut Loaded,
        has_trees: bool,
        limits: &ParseLimits,
        console: &mut Console,
    ) -> Outcome<Self> {
        loaded.checked.linked.settings.omits_trees = !has_trees;
        let checked = &loaded.checked;
        let tables =
            console.during("building the tables", || tables::tables(checked, &checked.cnf()?));
        let tables = tables.map_err(|error| loaded.fail(error, console))?;
        let mut parser = Parser::new(tables, Strategy::default());
        parser.set_limits(limits.limits());
        Ok(Self(parser))
    }

    pub fn recognize(&mut self, input: &[u8]) -> Result<(), Refusal> {
        self.0.recognize(START, Letters::Text(input)).map_err(|it| self.refusal(input, it))
    }

    /// [`recognize`](Self::recognize), for input that is too long to hold.
    pub fn recognize_stream(&self, mut input: impl Read) -> io::Result<Result<(), Refusal>> {
        let mut stream = self.0.stream(START);
        let mut chunk = vec![0; 1 << 16];
        loop {
            match input.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
                Ok(len) if len > 0 && stream.feed(&chunk[..len]).is_ok() => {}
                Ok(_) => break,
            }
        }
        Ok(stream.finish().map_err(|error| Refusal { error, hint: None, is_streamed: true }))
    }

    pub fn parse<'t>(&mut self, input: &'t [u8]) -> Result<Tree<'t>, Refusal> {
        self.0.parse(START, Letters::Text(input)).map_err(|it| self.refusal(input, it))
    }

    pub fn recover<'t>(&mut self, input: &'t [u8]) -> Result<Recovered<'t>, Refusal> {
        self.0.recover(START, Letters::Text(input)).map_err(|it| self.refusal(input, it))
    }

    pub fn forest<'t>(&mut self, input: &'t [u8]) -> Result<Forest<'t>, Refusal> {
        self.0.forest(START, Letters::Text(input)).map_err(|it| self.refusal(input, it))
    }

    fn refusal(&mut self, input: &[u8], error: Error) -> Refusal {
        let hint = error.limit().is_none().then(|| self.hint(input, error.offset())).flatten();
        Refusal { error, hint, is_streamed: false }
    }

    fn hint(&mut self, input: &[u8], offset: usize) -> Option<&'static str> {
        let mut accepts = |text: &[u8]| self.0.recognize(START, Letters::Text(text)).is_ok();
        if offset < 2 && matches!(input, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
            return Some("the input begins with the byte-order mark of UTF-16; save it as UTF-8");
        }
        if let Some(rest) = input.strip_prefix("\u{FEFF}".as_bytes()) {
            if accepts(rest) {
                return Some("the input is accepted without its byte-order mark");
            } else if without_newline(rest).is_some_and(&mut accepts) {
                return Some(
                    "the input is accepted without its byte-order mark and its final newline",
                );
            }
        }
        match without_newline(input) {
            Some(rest) => (offset >= rest.len() && accepts(rest))
                .then_some("the input is accepted without its final newline"),
            None => {
                let mut endings = [&b"\n"[..], b"\r\n"].into_iter();
                (offset == input.len() && endings.any(|it| accepts(&[input, it].concat())))
                    .then_some("the input is accepted with a final newline")
            }
        }
    }
}

fn without_newline(text: &[u8]) -> Option<&[u8]> {
    text.strip_suffix(b"\r\n").or(text.strip_suffix(b"\n"))
}
