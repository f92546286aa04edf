//! `kasami report`.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use cfg_core::grammar::passes::{self, Form};
use cfg_core::questions::triangle;
use cfg_core::read::diagnostic::io_cause;

use crate::arguments::choices;
use crate::arguments::inputs::Input;
use crate::arguments::limits::ParseLimits;
use crate::console::message::{Message, Severity};
use crate::console::{Console, Outcome, Status};
use crate::judge::Judge;
use crate::load::GrammarArgs;
use crate::load::loaded::Loaded;
use crate::render::report::{Report, Trial};

const EXAMPLES: &str = "\
Examples:
  kasami report json.abnf -o json.html
  kasami report expr.cfg --text 'a+a*a' -o lesson.html";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Where to write the page, or `-` for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Add the CYK triangle, the parse trees and the derivations of this text
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    text: Option<String>,

    /// The form whose passes are shown
    #[arg(long, value_name = "FORM", default_value = "cnf", ignore_case = true)]
    #[arg(value_parser = choices::form())]
    to: Form,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    limits: ParseLimits,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let mut loaded = args.grammar.load(console)?;
    if loaded.sources.files().iter().any(|it| is_same_file(&it.path, &args.output)) {
        let message = format!("the page would overwrite the grammar `{}`", args.output.display());
        let message = Message::error(message).help("give `-o` another path");
        return Err(console.fail(Status::Unusable, &message));
    }

    let mut steps = Vec::new();
    let (grammar, limit) = (&loaded.checked.lowered.grammar, loaded.checked.rule_limit());
    let converted = console.during("normalizing", || {
        passes::convert(grammar.clone(), args.to, limit, Some(&mut steps))
    });
    if let Err(error) = converted {
        loaded.fail(error, console);
    }
    let trial =
        args.text.as_ref().map(|text| try_text(text, &mut loaded, args, console)).transpose()?;
    let report = Report { loaded: &loaded, form: args.to, steps, limit: converted.err(), trial };
    let page = console.during("drawing", || report.page());

    if args.output == Path::new("-") {
        return Ok(console.write_all(page.as_bytes())?);
    }
    fs::write(&args.output, page).map_err(|error| {
        let message = format!("cannot write `{}`: {}", args.output.display(), io_cause(&error));
        console.fail(Status::Unusable, &Message::error(message))
    })
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// A page about rejected text is a result like any other, so only a limit raises the status.
fn try_text<'t>(
    text: &'t str,
    loaded: &mut Loaded,
    args: &Args,
    console: &mut Console,
) -> Outcome<Trial<'t>> {
    let mut judge = Judge::new(loaded, true, &args.limits, console)?;
    let input = Input::text(text.as_bytes());
    let forest = console.during("parsing", || judge.forest(input.bytes));
    match &forest {
        Err(refusal) if refusal.is_limit() => refusal.report(&input, false, console),
        Err(it) => console.say(&Message { severity: Severity::Warning, ..it.message(&input) }),
        Ok(_) => {}
    }

    let cnf = console.during("normalizing", || triangle::rules(&loaded.checked));
    Ok(Trial { text, forest, cnf: cnf.map_err(|error| loaded.fail(error, console))? })
}
