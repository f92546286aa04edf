//! `kasami check`.

use std::io::Write;

use cfg_core::check::forms::{self, Violation};
use cfg_core::grammar::TooManyRules;
use cfg_core::grammar::passes::Form;
use cfg_core::questions;
use cfg_core::questions::ambiguity::{THOROUGH_STEPS, Verdict};
use cfg_core::questions::classes::{self, Class, Sets};
use cfg_core::questions::derivation::Order;
use cfg_core::read::diagnostic::{Cause, Diagnostic, Level, Levels, Lint};
use cfg_core::write::Speller;
use cfg_runtime::tree::Tree;
use serde_json::{Value, json};

use super::HandoutFormat as Format;
use crate::arguments::choices::{self, Demand};
use crate::arguments::limits;
use crate::console::message::{Message, Severity};
use crate::console::{Console, Outcome, Status};
use crate::load::loaded::Loaded;
use crate::load::{GrammarArgs, diagnostics};
use crate::render::derivation::Derivations;
use crate::render::steps::handout::Handout;
use crate::render::symbols::Summary;
use crate::render::{classes as topics, steps};

const EXAMPLES: &str = "\
Examples:
  kasami check expr.cfg
  kasami check homework.cfg --is cnf
  kasami check expr.cfg --sets --steps --format latex > solution.tex
  kasami check expr.cfg --derivation leftmost
  kasami check src/lib.rs --grammar calc --deny ambiguous --format json";

const MAX_SHOWN: usize = 100;

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Fail unless the grammar has this form or is in this class, and name the rules at fault
    #[arg(long, value_name = "FORM", ignore_case = true, value_parser = choices::demand())]
    is: Option<Demand>,

    /// Add FIRST and FOLLOW, and the classes from LL(1) to LR(1) with the first conflict of each
    #[arg(long)]
    sets: bool,

    /// As --sets, with each round of the sets and the LL(1) table
    #[arg(long)]
    steps: bool,

    /// Search for a sentence with two trees, and show it as two derivations
    #[arg(long, value_name = "ORDER", ignore_case = true, value_parser = choices::order())]
    derivation: Option<Order>,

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

    /// The steps that the search for ambiguity, or for conflicts, may take [default: 200000000]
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

    let is_readable = status <= Status::No;
    let mut lookahead = None;
    if is_readable {
        ask_questions(&mut loaded, args, console);
        let known = loaded.diagnostics.len();
        let unmet = args.is.and_then(|it| console.during("judging", || unmet(it, &loaded, args)));
        loaded.diagnostics.extend(unmet);
        if args.sets || args.steps {
            match console.during("looking for conflicts", || Lookahead::new(&loaded, args)) {
                Ok(found) => lookahead = Some(found),
                Err(error) => loaded.diagnostics.push(error.at(loaded.checked.linked.span)),
            }
        }
        for fault in &loaded.diagnostics[known..] {
            console.raise(if fault.cause == Cause::Limit { Status::Limit } else { Status::No });
        }
    }

    if args.format != Format::Json || !is_readable {
        loaded.show_diagnostics(MAX_SHOWN, console);
    }
    if let Some(verdict) = &loaded.ambiguity
        && let Some(remark) = verdict.remark()
    {
        let help = matches!(verdict, Verdict::Undecided { .. })
            .then(|| "search further with `--max-search`".into());
        console.say(&Message { help, ..Message::new(Severity::Note, remark) });
    }
    let summary = if is_readable { Summary::new(&loaded) } else { Summary::empty(&loaded) };
    let results = Results { args, loaded: &loaded, summary, lookahead };
    match args.format {
        Format::Json => Ok(writeln!(console, "{}", results.json())?),
        _ if is_readable => results.write(console),
        _ => Ok(()),
    }
}

impl Args {
    fn search_steps(&self, loaded: &Loaded) -> u64 {
        self.max_search.or(loaded.checked.linked.settings.limits.search).unwrap_or(THOROUGH_STEPS)
    }
}

/// Runs the grammar's examples, and searches for ambiguity if that is not allowed.
fn ask_questions(loaded: &mut Loaded, args: &Args, console: &mut Console) {
    let steps = args.search_steps(loaded);
    let Loaded { checked, diagnostics, ambiguity, .. } = loaded;
    if args.derivation.is_some() {
        let levels = &mut checked.linked.settings.levels;
        levels.set(Lint::Ambiguous, levels.get(Lint::Ambiguous).unwrap_or(Level::Warn));
    }
    *ambiguity =
        console.during("searching for ambiguity", || questions::ask(checked, steps, diagnostics));
    if diagnostics.iter().any(Diagnostic::is_error) {
        console.raise(Status::No);
    }
}

/// Why the grammar is not what `--is` asks for, if it is not.
fn unmet(demand: Demand, loaded: &Loaded, args: &Args) -> Option<Diagnostic> {
    let checked = &loaded.checked;
    match demand {
        Demand::Form(form) => Some(explain(form, forms::violation(checked, form)?, loaded)),
        Demand::Class(class) => {
            match classes::classify(checked, &[class], loaded.notation, args.search_steps(loaded)) {
                Ok(verdicts) => verdicts[0].1.diagnostic(class, checked),
                Err(error) => Some(error.at(checked.linked.span)),
            }
        }
    }
}

/// Points at the alternative that breaks a form, or at the group or repetition that does.
fn explain(form: Form, Violation { rule: index, fault }: Violation, loaded: &Loaded) -> Diagnostic {
    let (linked, lowered) = (&loaded.checked.linked, &loaded.checked.lowered);
    let rule = &lowered.grammar.rules[index];
    let speller = Speller::new(&lowered.grammar, loaded.notation);
    let fault = steps::text::plain(&steps::phrase(&fault.phrase(), &speller));
    let message =
        format!("the grammar is not {}: `{}` {fault}", form.predicate(), speller.rule(rule));
    let help = format!("`kasami normalize --to {}` converts it", form.name());
    let symbol = Some(lowered.grammar.names[lowered.as_written(rule.head)].to_owned());
    let span = forms::rule_span(linked, lowered, index);
    Diagnostic { symbol, ..Diagnostic::error(span, message).help(help) }
}

/// What `--sets` and `--steps` add.
struct Lookahead {
    sets: Sets,
    table: Option<classes::Table>,
    verdicts: Vec<(Class, classes::Verdict)>,
}

impl Lookahead {
    fn new(loaded: &Loaded, args: &Args) -> Result<Self, TooManyRules> {
        let (checked, notation) = (&loaded.checked, loaded.notation);
        let table = args.steps.then(|| classes::ll1_table(checked, notation, topics::MAX_TABLE));
        Ok(Self {
            sets: classes::sets(checked, notation)?,
            table: table.transpose()?,
            verdicts: classes::classify(checked, &Class::ALL, notation, args.search_steps(loaded))?,
        })
    }
}

struct Results<'a> {
    args: &'a Args,
    loaded: &'a Loaded,
    summary: Summary<'a>,
    lookahead: Option<Lookahead>,
}

impl Results<'_> {
    /// The sentence with two trees, and those, if their derivations are wanted.
    fn witness(&self) -> Option<(&str, Vec<Tree<'_>>, Derivations<'_>)> {
        let Some(Verdict::Ambiguous(witness)) = &self.loaded.ambiguity else { return None };
        let order = self.args.derivation.or(self.args.steps.then_some(Order::Leftmost))?;
        let trees = witness.forest(&self.loaded.checked)?.trees().take(2).collect();
        Some((&witness.shown, trees, Derivations::new(self.loaded, order)))
    }

    fn json(&self) -> Value {
        let diagnostics = self.loaded.diagnostics.iter().map(|it| self.loaded.diagnostic_json(it));
        let mut object = json!({ "diagnostics": Value::from_iter(diagnostics) });
        self.summary.add_to(&mut object);
        if let Some(verdict) = &self.loaded.ambiguity {
            object["ambiguity"] = json!(match verdict {
                Verdict::Ambiguous(_) => "ambiguous",
                Verdict::Unambiguous => "unambiguous",
                Verdict::Undecided { .. } => "undecided",
            });
        }
        if let Some((_, trees, derivations)) = self.witness() {
            object["derivations"] =
                trees.iter().map(|it| Value::from_iter(derivations.json(it))).collect();
        }
        if let Some(Lookahead { sets, verdicts, .. }) = &self.lookahead {
            topics::add_sets(sets, self.args.steps, &mut object);
            topics::add_verdicts(verdicts, &mut object);
        }
        object
    }

    fn write(&self, console: &mut Console) -> Outcome {
        let (mut handout, witness) = (Handout::new(self.args.format.style()), self.witness());
        if self.args.format != Format::Text {
            handout.topic(&self.summary.topic(), console)?;
        } else {
            self.summary.write(console)?;
            if self.lookahead.is_some() || witness.is_some() {
                writeln!(console)?;
            }
        }
        if let Some(Lookahead { sets, table, verdicts }) = &self.lookahead {
            let rounds = self.args.steps.then(|| topics::rounds(sets)).into_iter().flatten();
            let working = topics::plain_rules(sets).into_iter().chain(rounds);
            let tables = working
                .chain([topics::both_sets(sets)])
                .chain(table.as_ref().map(topics::ll1_table));
            for topic in tables.chain([topics::verdicts(verdicts)]) {
                handout.topic(&topic, console)?;
            }
        }
        if let Some((sentence, trees, derivations)) = witness {
            for (tree, number) in trees.iter().zip(1..) {
                let title = derivations.title(&format!(" {number} of {sentence}"), tree);
                derivations.write(&title, tree, &mut handout, console)?;
            }
        }
        Ok(handout.end(console)?)
    }
}
