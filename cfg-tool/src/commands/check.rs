//! `kasami check`.

use std::io::{self, Write};

use cfg_core::check::forms::{self, Violation};
use cfg_core::check::{PROPERTIES, Properties, properties};
use cfg_core::grammar::passes::Form;
use cfg_core::questions::{
    self,
    ambiguity::{THOROUGH_STEPS, Verdict},
};
use cfg_core::read::diagnostic::{Diagnostic, Level, Levels, Lint};
use cfg_core::read::syntax::Convention;
use cfg_core::write::Speller;
use itertools::Itertools;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::Format;
use crate::arguments::{choices, limits};
use crate::console::message::{Message, Severity};
use crate::console::{Console, Outcome, Status, escape};
use crate::load::loaded::Loaded;
use crate::load::{GrammarArgs, diagnostics};
use crate::render::steps;

const EXAMPLES: &str = "\
Examples:
  kasami check expr.cfg
  kasami check homework.cfg --is cnf
  kasami check src/lib.rs --grammar calc --deny ambiguous --format json";

const MAX_SHOWN: usize = 100;

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Fail unless the grammar has this form, and name a rule that breaks it
    #[arg(long, value_name = "FORM", ignore_case = true, value_parser = choices::form())]
    is: Option<Form>,

    /// Make a lint an error. May be repeated
    #[arg(long, value_name = "LINT", value_delimiter = ',', value_parser = choices::lint())]
    deny: Vec<Lint>,

    /// Make a lint a warning
    #[arg(long, value_name = "LINT", value_delimiter = ',')]
    #[arg(value_parser = choices::lint(), hide_possible_values = true)]
    warn: Vec<Lint>,

    /// Silence a lint
    #[arg(long, value_name = "LINT", value_delimiter = ',')]
    #[arg(value_parser = choices::lint(), hide_possible_values = true)]
    allow: Vec<Lint>,

    /// The steps that the search for ambiguity may take [default: 200000000]
    #[arg(long, value_name = "STEPS", value_parser = limits::amount, help_heading = "Limits")]
    max_search: Option<u64>,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    grammar: GrammarArgs,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let mut levels = Levels::default();
    let flags = [(&args.allow, Level::Allow), (&args.warn, Level::Warn), (&args.deny, Level::Deny)];
    for (lints, level) in flags {
        lints.iter().for_each(|&lint| levels.set(lint, level));
    }
    let mut loaded = args.grammar.load_as_it_is(levels, console)?;
    let status = diagnostics::status(&loaded.diagnostics);
    console.raise(status);

    // What was only partly read has no properties to speak of.
    let is_readable = status <= Status::No;
    if is_readable {
        ask_questions(&mut loaded, args, console);
    }
    let violation = |form| forms::violation(&loaded.checked, form);
    let forms = Form::ALL.into_iter().filter(|&it| is_readable && violation(it).is_none());
    let forms = forms.map(Form::name).collect_vec();
    if let Some(form) = args.is.filter(|_| is_readable)
        && let Some(violation) = violation(form)
    {
        loaded.diagnostics.push(explain(form, violation, &loaded));
        console.raise(Status::No);
    }
    let symbols = if is_readable { properties(&loaded.checked) } else { Vec::new() };

    if args.format == Format::Text || !is_readable {
        loaded.show_diagnostics(MAX_SHOWN, console);
    }
    if let Some(verdict) = &loaded.ambiguity
        && let Some(remark) = verdict.remark()
    {
        let help = matches!(verdict, Verdict::Undecided { .. })
            .then(|| "search further with `--max-search`".into());
        console.say(&Message { help, ..Message::new(Severity::Note, remark) });
    }
    match args.format {
        Format::Json => writeln!(console, "{}", to_json(&loaded, &symbols, &forms))?,
        Format::Text if is_readable => {
            write_table(&symbols, console)?;
            let forms = if forms.is_empty() { "none".into() } else { forms.join(", ") };
            writeln!(console, "\nnotation: {}", loaded.notation)?;
            write_conventions(&loaded.checked.linked.conventions, console)?;
            writeln!(console, "forms: {forms}")?;
        }
        Format::Text => {}
    }
    Ok(())
}

/// Runs the grammar's examples, and searches for ambiguity if that is not allowed.
fn ask_questions(loaded: &mut Loaded, args: &Args, console: &mut Console) {
    let Loaded { checked, diagnostics, ambiguity, .. } = loaded;

    let steps = args.max_search.or(checked.linked.settings.limits.search).unwrap_or(THOROUGH_STEPS);
    *ambiguity =
        console.during("searching for ambiguity", || questions::ask(checked, steps, diagnostics));
    if diagnostics.iter().any(Diagnostic::is_error) {
        console.raise(Status::No);
    }
}

/// Points at the alternative that breaks a form, or at the group or repetition that does.
fn explain(form: Form, Violation { rule: index, fault }: Violation, loaded: &Loaded) -> Diagnostic {
    let (linked, lowered) = (&loaded.checked.linked, &loaded.checked.lowered);
    let rule = &lowered.grammar.rules[index];
    let owner = lowered.as_written(rule.head);
    let alternative = lowered.rule_origins[index].alternative as usize;
    let span = match linked.definitions.get(owner.index()) {
        Some(it) => it.alternatives.get(alternative).map_or(it.name.span, |it| it.span),
        None => {
            let place = lowered.occurrences.iter().find(|it| it.symbol == owner.into());
            place.map_or(linked.span, |it| it.span)
        }
    };
    let speller = Speller::new(&lowered.grammar, loaded.notation);
    let fault = steps::text::plain(&steps::phrase(&fault.phrase(), &speller));
    let message =
        format!("the grammar is not {}: `{}` {fault}", form.predicate(), speller.rule(rule));
    let help = format!("`kasami normalize --to {}` converts it", form.name());
    let symbol = Some(lowered.grammar.names[owner].to_owned());
    Diagnostic { symbol, ..Diagnostic::error(span, message).help(help) }
}

fn to_json(loaded: &Loaded, symbols: &[Properties<'_>], forms: &[&str]) -> Value {
    let diagnostics = loaded.diagnostics.iter().map(|it| loaded.diagnostic_json(it));
    let mut object = json!({ "diagnostics": Value::from_iter(diagnostics) });
    for (index, property) in PROPERTIES.into_iter().enumerate() {
        object[property] = symbols.iter().filter(|it| it.holds[index]).map(|it| it.name).collect();
    }
    object["forms"] = json!(forms);
    let conventions = &loaded.checked.linked.conventions;
    if !conventions.is_empty() {
        let convention = |it: &Convention| json!({ "sign": it.sign, "meaning": it.meaning });
        object["conventions"] = conventions.iter().map(convention).collect();
    }
    if let Some(verdict) = &loaded.ambiguity {
        object["ambiguity"] = json!(match verdict {
            Verdict::Ambiguous(_) => "ambiguous",
            Verdict::Unambiguous => "unambiguous",
            Verdict::Undecided { .. } => "undecided",
        });
    }
    object
}

fn write_conventions(conventions: &[Convention], out: &mut impl Write) -> io::Result<()> {
    let Some(width) = conventions.iter().map(|it| it.sign.width()).max() else { return Ok(()) };
    writeln!(out, "conventions:")?;
    conventions.iter().try_for_each(|it| writeln!(out, "  {:width$}  {}", it.sign, it.meaning))
}

fn write_table(symbols: &[Properties<'_>], out: &mut impl Write) -> io::Result<()> {
    const MAX_WIDTH: usize = 60;
    let rows = symbols.iter().map(|symbol| {
        (escape::visible(symbol.name), symbol.holds.map(|it| if it { "yes" } else { "no" }))
    });
    let rows = [("symbol".to_owned(), PROPERTIES)].into_iter().chain(rows).collect_vec();
    let width = rows.iter().map(|it| it.0.width()).max().unwrap_or(0).min(MAX_WIDTH);
    for (name, cells) in rows {
        let padding = " ".repeat(width.saturating_sub(name.width()));
        let cells = cells.iter().zip(PROPERTIES);
        let cells = cells.map(|(cell, heading)| format!("{cell:0$}", heading.len())).join("  ");
        writeln!(out, "{name}{padding}  {}", cells.trim_end())?;
    }
    Ok(())
}
