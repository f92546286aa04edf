//! `kasami normalize`.

use std::io::Write;

use cfg_core::check::Checked;
use cfg_core::check::forms::{self, Normalized};
use cfg_core::grammar::passes::Step;
use cfg_core::read::syntax::Notation;
use cfg_core::write::{self, Speller};

use super::HandoutFormat as Format;
use crate::arguments::choices::{self, Target};
use crate::console::message::{Message, Severity};
use crate::console::{Console, Outcome, Status};
use crate::load::GrammarArgs;
use crate::render::rules;
use crate::render::steps::Section;
use crate::render::steps::handout::Handout;

const EXAMPLES: &str = "\
Examples:
  kasami normalize expr.cfg --to cnf
  kasami normalize expr.cfg --to gnf --steps --format latex > solution.tex
  kasami normalize expr.cfg --to no-left-recursion
  kasami normalize json.abnf --to none --as gbnf";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The form to convert to, or `none` to keep the rules as they are
    #[arg(long, value_name = "FORM", ignore_case = true, value_parser = choices::target())]
    to: Target,

    /// The notation to print in [default: that of the grammar]
    #[arg(long = "as", value_name = "NOTATION", ignore_case = true)]
    #[arg(value_parser = choices::notation())]
    notation: Option<Notation>,

    /// Show each pass: its sets round by round, the rules that go and come, and its result
    #[arg(long)]
    steps: bool,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    grammar: GrammarArgs,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let loaded = args.grammar.load(console)?;
    let checked = &loaded.checked;
    let notation = args.notation.unwrap_or(loaded.notation);
    let mut steps = Vec::new();
    let normalized = match args.to.0 {
        None => Ok(unchanged(checked)),
        Some(form) => console.during("normalizing", || {
            forms::normalize(checked, form, args.steps.then_some(&mut steps))
        }),
    };
    let normalized = normalized.map_err(|error| loaded.fail(error, console))?;
    if let Some(why) = &normalized.weights_lost {
        console.say(&Message::new(Severity::Warning, why.to_string()));
    }

    if args.format == Format::Json {
        let Normalized { grammar, weights, .. } = &normalized;
        let speller = args.steps.then(|| Speller::new(grammar, notation));
        let steps = speller.as_ref().map(|it| (&steps[..], it));
        return Ok(rules::write(grammar, weights.as_deref(), steps, console)?);
    }
    let text = text(args.to, checked, &normalized, notation, console)?;
    if args.format == Format::Text && !args.steps {
        return Ok(console.write_all(text.as_bytes())?);
    }
    let speller = Speller::new(&normalized.grammar, notation);
    let working = args.steps.then(|| working(checked, &steps, &speller));
    let title = args.to.0.map_or("Result".into(), |it| format!("Result, {}", it.predicate()));
    let sections = working.into_iter().flatten().chain([Section::of_grammar(&title, text)]);
    let mut handout = Handout::new(args.format.style());
    for section in sections {
        handout.section(&section, console)?;
    }
    Ok(handout.end(console)?)
}

fn unchanged(Checked { lowered, .. }: &Checked) -> Normalized {
    let weights: Vec<_> = lowered.rule_origins.iter().map(|it| it.weight).collect();
    let weights = weights.iter().any(|&it| it != 1.0).then_some(weights);
    Normalized { grammar: lowered.grammar.clone(), weights, weights_lost: None }
}

/// The result, in text that reads back in.
fn text(
    target: Target,
    checked: &Checked,
    Normalized { grammar, weights, .. }: &Normalized,
    notation: Notation,
    console: &mut Console,
) -> Outcome<String> {
    let written = console.during("writing", || match target.0 {
        None => write::write_definitions(checked, notation),
        Some(_) => write::write_rules(checked, grammar, weights.as_deref(), notation),
    });
    let written = written
        .map_err(|it| console.fail(Status::Unusable, &Message::error(it.message).help(it.help)))?;
    for note in written.notes {
        console.say(&Message::new(Severity::Warning, note));
    }
    Ok(written.text)
}

/// The plain rules that the passes begin with, and then each pass.
fn working(checked: &Checked, steps: &[Step], speller: &Speller) -> impl Iterator<Item = Section> {
    let given = Section::of_grammar("Grammar", speller.lines(&checked.lowered.grammar).join("\n"));
    let passes =
        steps.iter().zip(1..).map(|(step, number)| Section::of_step(number, step, speller));
    [given].into_iter().chain(passes)
}
