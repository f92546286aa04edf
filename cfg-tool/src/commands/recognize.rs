//! `kasami recognize`.

use std::io::Write;

use serde_json::json;

use super::Format;
use crate::console::{Console, Outcome};
use crate::grammar::GrammarArgs;
use crate::inputs::InputArgs;
use crate::limits::ParseLimits;

const EXAMPLES: &str = "\
Examples:
  kasami recognize anbn.cfg --text aabb
  kasami recognize json.abnf --start JSON-text a.json b.json
  kasami recognize anbn.cfg --lines --format json < words.txt";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How to print the verdicts
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    inputs: InputArgs,

    #[command(flatten)]
    limits: ParseLimits,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    args.inputs.check_against(&args.grammar.path, console)?;
    let mut loaded = args.grammar.load(console)?;
    loaded.checked.linked.settings.omits_trees = true;
    let mut judge = loaded.judge(&args.limits, console)?;
    args.inputs.for_each(args.limits.max_memory, console, |input, console| {
        let refusal = console.during("recognizing", || judge.recognize(input.bytes)).err();
        let (accepted, verdict) = match &refusal {
            None => (Some(true), "accepted"),
            Some(refusal) if refusal.is_limit() => (None, "undecided"),
            Some(_) => (Some(false), "rejected"),
        };
        let written = match args.format {
            Format::Text => writeln!(console, "{}: {verdict}", input.label()),
            Format::Json => {
                let line = json!({ "input": input.name(), "accepted": accepted });
                let line = refusal.iter().fold(line, |line, it| it.explain_in(line));
                writeln!(console, "{line}")
            }
        };
        if let Some(refusal) = refusal {
            refusal.report(input, args.format == Format::Json, console);
        }
        Ok(written?)
    })
}
