//! The GRAMMAR argument: finding it and reading it.

pub mod diagnostics;
mod help;
pub mod loaded;

use std::io::Read;
use std::path::PathBuf;

use cfg_core::check;
use cfg_core::read::diagnostic::{Level, Levels, io_cause};
use cfg_core::read::limits::Limits;
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;

use crate::arguments::choices;
use crate::arguments::inputs::{is_standard_input, open};
use crate::arguments::limits::GrammarLimits;
use crate::console::message::Message;
use crate::console::{Console, Outcome, Status, Stop};
use crate::load::loaded::Loaded;

#[derive(Debug, clap::Args)]
pub struct GrammarArgs {
    /// A grammar file, `-` for standard input, or a `.rs` file that holds the macro
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,

    #[command(flatten)]
    pub reading: Reading,
}

/// The flags that say how to read any grammar.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Reading the grammar")]
pub struct Reading {
    /// The notation, where the extension and the content mislead
    #[arg(long, value_name = "NOTATION", ignore_case = true, value_parser = choices::notation())]
    from: Option<Notation>,

    /// The start symbol, in place of the grammar's own
    #[arg(long, value_name = "NAME")]
    start: Option<String>,

    /// Which grammar to take from a file that has several
    #[arg(long = "grammar", value_name = "NAME")]
    name: Option<String>,

    /// A further spelling of ε in textbook notation
    #[arg(long, value_name = "WORD")]
    epsilon: Option<String>,

    /// Take ABNF's numbers as bytes, not as characters
    #[arg(long)]
    octets: bool,

    #[command(flatten)]
    limits: GrammarLimits,
}

impl GrammarArgs {
    /// Loads a grammar to work with: lints only warn, and other errors end the command.
    pub fn load(&self, console: &mut Console) -> Outcome<Loaded> {
        const MAX_SHOWN: usize = 10;
        let mut loaded = self.load_as_it_is(Levels::default(), console)?;
        for diagnostic in loaded.diagnostics.iter_mut().filter(|it| diagnostics::lint(it).is_some())
        {
            diagnostic.level = Level::Warn;
        }
        loaded.show_diagnostics(MAX_SHOWN, console);
        let status = diagnostics::status(&loaded.diagnostics);
        if status != Status::Yes {
            console.raise(status);
            return Err(Stop::Reported);
        }

        Ok(loaded)
    }

    /// Loads a grammar with whatever faults it has, and shows none of them.
    pub fn load_as_it_is(&self, levels: Levels, console: &mut Console) -> Outcome<Loaded> {
        let bytes = self.read(console)?;
        let Reading { from, start, name, epsilon, octets, limits } = &self.reading;
        let options = Options {
            notation: *from,
            start: start.clone(),
            octets: *octets,
            epsilon: epsilon.clone(),
            grammar: name.clone(),
            levels,
            limits: limits.overrides(),
            ..Options::default()
        };
        let check::Loaded { checked, notation, name, sources, diagnostics } = console
            .during("reading the grammar", || check::load(&self.file_name(), &bytes, &options));

        let file_name = self.path.file_name().filter(|_| !is_standard_input(&self.path));
        let title = name.or(file_name.map(|it| it.to_string_lossy().into()));
        let title = title.unwrap_or("Grammar".into());
        Ok(Loaded { checked, notation, title, sources, diagnostics, ambiguity: None })
    }

    fn file_name(&self) -> String {
        if is_standard_input(&self.path) {
            "<stdin>".into()
        } else {
            self.path.display().to_string()
        }
    }

    fn read(&self, console: &mut Console) -> Outcome<Vec<u8>> {
        let limits = self.reading.limits.overrides().over(Limits::default());
        let (mut bytes, most) = (Vec::new(), limits.file_size as u64 + 1);
        let outcome = open(&self.path).and_then(|it| it.take(most).read_to_end(&mut bytes));
        outcome.map(|_| bytes).map_err(|error| {
            let message = format!("cannot read `{}`: {}", self.file_name(), io_cause(&error));
            let help = "GRAMMAR is the path of a file, or `-` for standard input";
            console.fail(Status::Unusable, &Message::error(message).help(help))
        })
    }
}
