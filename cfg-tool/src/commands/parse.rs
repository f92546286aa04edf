//! `kasami parse`.

use std::io::Write;

use cfg_runtime::forest::Forest;
use cfg_runtime::tree::Tree;
use clap::ValueEnum;
use serde_json::Value;

use crate::arguments::inputs::{Input, InputArgs};
use crate::arguments::limits::{self, ParseLimits};
use crate::console::message::Message;
use crate::console::{Console, Outcome, Status};
use crate::judge::Judge;
use crate::judge::refusal::Refusal;
use crate::load::GrammarArgs;
use crate::render::probability::Probability;
use crate::render::trees::{self, svg::Picture};

const EXAMPLES: &str = "\
Examples:
  kasami parse expr.cfg --text 'a+a*a' --all
  kasami parse english.cfg --lines --count sentences.txt
  kasami parse english.pcfg --text 'I saw John' --best
  kasami parse expr.cfg --text 'a+a' --format svg > tree.svg";

/// Where `--all` stops if the trees have no end, or must all be held for one picture.
const DEFAULT_MAX_TREES: u64 = 100;

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Print the number of trees
    #[arg(long, group = "mode")]
    count: bool,

    /// Print every tree
    #[arg(long, group = "mode")]
    all: bool,

    /// Print the most probable tree, and its probability
    #[arg(long, group = "mode")]
    best: bool,

    /// With --all, print only the first N trees [default: 100 for SVG and for infinitely many]
    #[arg(long, value_name = "N", requires = "all", conflicts_with_all = ["count", "best"])]
    max_trees: Option<u64>,

    /// How to print the trees
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    inputs: InputArgs,

    #[command(flatten)]
    limits: ParseLimits,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Dot,
    Svg,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    if args.count && matches!(args.format, Format::Dot | Format::Svg) {
        let message = Message::error("`--count` prints numbers, which cannot be drawn");
        return Err(console.fail(Status::Unusable, &message.help("use `--format text` or `json`")));
    }
    args.inputs.check_against(&args.grammar.path, console)?;
    let mut loaded = args.grammar.load(console)?;
    let judge = Judge::new(&mut loaded, true, &args.limits, console)?;
    let mut printer =
        Printer { args, judge, pictures: Vec::new(), spare_memory: args.limits.max_memory };
    args.inputs
        .for_each(args.limits.max_memory, console, |it, console| printer.input(it, console))?;
    if !printer.pictures.is_empty() {
        trees::svg::write(&printer.pictures, console)?;
    }
    Ok(())
}

struct Printer<'a> {
    args: &'a Args,
    judge: Judge,
    /// An SVG file has one root, so its trees wait for the end.
    pictures: Vec<Picture>,
    /// What they leave of the memory limit.
    spare_memory: usize,
}

impl Printer<'_> {
    fn input(&mut self, input: &Input<'_>, console: &mut Console) -> Outcome {
        let Args { count, all, best, .. } = *self.args;
        if !(count || all || best) {
            return match console.during("parsing", || self.judge.parse(input.bytes)) {
                Ok(tree) => self.tree(input, &tree, console),
                Err(refusal) => self.refusal(input, &refusal, console),
            };
        }
        match console.during("parsing", || self.judge.forest(input.bytes)) {
            Ok(forest) if all => self.all(input, &forest, console),
            Ok(forest) if best => self.tree(input, &forest.best(), console),
            Ok(forest) => {
                let count = console.during("counting", || forest.count().to_string());
                self.count(input, &count, console)
            }
            Err(refusal) => self.refusal(input, &refusal, console),
        }
    }

    fn all(&mut self, input: &Input<'_>, forest: &Forest<'_>, console: &mut Console) -> Outcome {
        let count = console.during("counting", || forest.count());
        let needs_cap = count.is_infinite() || self.args.format == Format::Svg;
        let cap = (needs_cap && self.args.max_trees.is_none()).then_some(DEFAULT_MAX_TREES);
        for (_, tree) in (0..self.args.max_trees.or(cap).unwrap_or(u64::MAX)).zip(forest.trees()) {
            self.tree(input, &tree, console)?;
        }
        if let Some(cap) = cap.filter(|&cap| count > cap) {
            let count =
                if count.is_infinite() { "infinitely many".into() } else { count.to_string() };
            let fact = format!("{} has {count} trees, and {cap} are shown", input.label());
            console.fail(Status::Limit, &limits::passed("trees", Some(fact)));
        }
        Ok(())
    }

    fn count(&self, input: &Input<'_>, count: &str, console: &mut Console) -> Outcome {
        match self.args.format {
            Format::Json => {
                let mut line = input.object();
                line["count"] = count.into();
                writeln!(console, "{line}")?;
            }
            _ => writeln!(console, "{}{count}", self.prefix(input))?,
        }
        Ok(())
    }

    fn tree(&mut self, input: &Input<'_>, tree: &Tree<'_>, console: &mut Console) -> Outcome {
        let probability = self.args.best.then(|| Probability::of(tree));
        match self.args.format {
            Format::Text => {
                let is_in_list = self.args.all || self.args.inputs.is_by_line();
                write!(console, "{}", self.prefix(input))?;
                trees::text::write(tree, is_in_list, console)?;
                match probability {
                    Some(it) if it.underflows() => {
                        writeln!(console, " (p={it}) (ln p={:.6})", it.log)?
                    }
                    Some(it) => writeln!(console, " (p={it})")?,
                    None => writeln!(console)?,
                }
            }
            Format::Json => {
                // The tree may be too deep for a `Value`, and the probability too small.
                let object = input.object().to_string();
                write!(console, "{},", &object[..object.len() - 1])?;
                if let Some(it) = probability {
                    let (value, log) = (it.json(), Value::from(it.log));
                    write!(console, r#""probability":{value},"log_probability":{log},"#)?;
                }
                write!(console, r#""tree":"#)?;
                trees::json::write(tree, console)?;
                writeln!(console, "}}")?;
            }
            Format::Dot => trees::dot::write(tree, console)?,
            Format::Svg => self.hold_picture(input, tree, console)?,
        }
        Ok(())
    }

    fn hold_picture(
        &mut self,
        input: &Input<'_>,
        tree: &Tree<'_>,
        console: &mut Console,
    ) -> Outcome {
        match self.spare_memory.checked_sub(Picture::cost(tree)) {
            Some(left) => {
                self.spare_memory = left;
                self.pictures.push(Picture::new(tree));
                Ok(())
            }
            None => {
                let fact = format!("a tree of {} is too large to draw", input.label());
                let help = format!("use `--format dot`, or {}", limits::remedy("memory"));
                Err(console.fail(Status::Limit, &limits::passed("memory", Some(fact)).help(help)))
            }
        }
    }

    fn refusal(&self, input: &Input<'_>, refusal: &Refusal, console: &mut Console) -> Outcome {
        let is_json = self.args.format == Format::Json;
        refusal.report(input, is_json, console);
        if self.args.count && !refusal.is_limit() {
            self.count(input, "0", console)?;
        } else if is_json {
            let missing = if self.args.count { "count" } else { "tree" };
            let mut line = input.object();
            line[missing] = Value::Null;
            refusal.explain_in(&mut line);
            writeln!(console, "{line}")?;
        }
        Ok(())
    }

    fn prefix(&self, input: &Input<'_>) -> String {
        if self.args.inputs.may_be_several() {
            format!("{}: ", input.label())
        } else {
            String::new()
        }
    }
}
