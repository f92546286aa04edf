//! One module a command. Each has its `Args`, its `EXAMPLES` and a `run`.

mod check;
mod compare;
mod completions;
mod generate;
mod normalize;
mod parse;
mod recognize;
mod report;

use clap::{Parser, Subcommand, ValueEnum};

use crate::console::{Console, Outcome};
use crate::render::steps::handout::Style;

const EXAMPLES: &str = "\
Examples:
  echo 'S -> aSb | ε' > anbn.cfg
  kasami check anbn.cfg
  kasami normalize anbn.cfg --to cnf --steps
  kasami recognize anbn.cfg --text aabb
  kasami report anbn.cfg --text aabb -o report.html

Exit status:
  0  yes
  1  no: rejected input, a denied lint, or grammars that differ
  2  bad usage, or an unreadable grammar or file
  3  a limit was passed";

/// Check, normalize, test and draw context-free grammars
#[derive(Debug, Parser)]
#[command(name = "kasami", version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Lint a grammar, and show the properties of its symbols, its forms and its classes
    Check(check::Args),
    /// Print a grammar in a normal form or in another notation
    Normalize(normalize::Args),
    /// Say whether each input is a sentence
    Recognize(recognize::Args),
    /// Print the parse trees of each input, their number, a derivation or the CYK table
    Parse(parse::Args),
    /// List the sentences of a grammar, or draw random ones
    Generate(generate::Args),
    /// Find the shortest word that only one of two grammars has
    Compare(compare::Args),
    /// Write one self-contained HTML page about a grammar
    Report(report::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

impl Command {
    pub fn run(self, console: &mut Console) -> Outcome {
        match self {
            Self::Check(args) => check::run(&args, console),
            Self::Normalize(args) => normalize::run(&args, console),
            Self::Recognize(args) => recognize::run(&args, console),
            Self::Parse(args) => parse::run(&args, console),
            Self::Generate(args) => generate::run(&args, console),
            Self::Compare(args) => compare::run(&args, console),
            Self::Report(args) => report::run(&args, console),
            Self::Completions(args) => completions::run(&args, console),
        }
    }
}

/// The formats that most commands have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
}

/// Those of the commands that show their working.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum HandoutFormat {
    #[default]
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    Latex,
}

impl HandoutFormat {
    fn style(self) -> Style {
        match self {
            Self::Text | Self::Json => Style::Text,
            Self::Markdown => Style::Markdown,
            Self::Latex => Style::Latex,
        }
    }
}
