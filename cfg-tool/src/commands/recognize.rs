//! `kasami recognize`.

use std::io::{Read, Write};

use super::Format;
use crate::arguments::inputs::{InputArgs, report_unreadable};
use crate::arguments::limits::ParseLimits;
use crate::console::{Console, Outcome};
use crate::judge::Judge;
use crate::load::GrammarArgs;

const EXAMPLES: &str = "\
Examples:
  kasami recognize anbn.cfg --text aabb
  kasami recognize json.abnf --start JSON-text a.json b.json
  kasami recognize anbn.cfg --lines --format json < words.txt";

/// Longer input is streamed. Shorter input is held, since very ambiguous input needs the chart.
const MAX_HELD: usize = 8 << 20;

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
    let mut judge = Judge::new(&mut loaded, false, &args.limits, console)?;
    let held =
        if args.inputs.is_by_line() { usize::MAX } else { MAX_HELD }.min(args.limits.max_memory);
    args.inputs.for_each_beginning(held, console, |input, rest, console| {
        let outcome = console.during("recognizing", || match rest {
            None => Ok(judge.recognize(input.bytes)),
            Some(rest) => judge.recognize_stream(input.bytes.chain(rest)),
        });
        let Ok(outcome) = outcome.map_err(|error| report_unreadable(input.origin, &error, console))
        else {
            return Ok(());
        };
        let refusal = outcome.err();
        let (accepted, verdict) = match &refusal {
            None => (Some(true), "accepted"),
            Some(refusal) if refusal.is_limit() => (None, "undecided"),
            Some(_) => (Some(false), "rejected"),
        };
        let written = match args.format {
            Format::Text => writeln!(console, "{}: {verdict}", input.label()),
            Format::Json => {
                let mut line = input.object();
                line["accepted"] = accepted.into();
                if let Some(refusal) = &refusal {
                    refusal.explain_in(&mut line);
                }
                writeln!(console, "{line}")
            }
        };
        if let Some(refusal) = refusal {
            refusal.report(input, args.format == Format::Json, console);
        }
        Ok(written?)
    })
}
