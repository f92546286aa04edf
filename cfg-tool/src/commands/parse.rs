//! `kasami parse`.

use std::io::Write;

use cfg_core::grammar::Grammar;
use cfg_core::questions::derivation::Order;
use cfg_core::questions::triangle::{self, Letters};
use cfg_core::write::Speller;
use cfg_runtime::Recovered;
use cfg_runtime::forest::Forest;
use cfg_runtime::tree::Tree;
use clap::ValueEnum;
use serde_json::Value;

use crate::arguments::choices;
use crate::arguments::inputs::{Input, InputArgs};
use crate::arguments::limits::{self, ParseLimits};
use crate::console::message::Message;
use crate::console::{Console, Outcome, Status};
use crate::judge::refusal::Refusal;
use crate::judge::{Judge, repairs};
use crate::load::GrammarArgs;
use crate::load::loaded::Loaded;
use crate::render::derivation::Derivations;
use crate::render::probability::Probability;
use crate::render::steps::handout::{Block, Handout, Style, Topic};
use crate::render::steps::words;
use crate::render::trees::{self, svg::Picture};
use crate::render::{cyk, rules};

const EXAMPLES: &str = "\
Examples:
  kasami parse expr.cfg --text 'a+a*a' --all
  kasami parse expr.cfg --text 'a+a*a' --derivation leftmost
  kasami parse lua.cfg broken.lua --recover
  kasami parse cnf.cfg --text baaba --cyk --format latex > table.tex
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

    /// Repair the input if need be, and print every error and the tree
    #[arg(long, group = "mode")]
    recover: bool,

    /// Print the CYK table, of rejected input too
    #[arg(long, group = "mode")]
    cyk: bool,

    /// Print each tree as a derivation, with the symbol that each step rewrites marked
    #[arg(long, value_name = "ORDER", ignore_case = true, value_parser = choices::order())]
    #[arg(conflicts_with = "count")]
    derivation: Option<Order>,

    /// With --all, print only the first N trees [default: 100 for SVG and for infinitely many]
    #[arg(long, value_name = "N", requires = "all", conflicts_with_all = ["count", "best", "cyk", "recover"])]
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
    #[value(alias = "md")]
    Markdown,
    Latex,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let flags =
        [(args.count, "--count"), (args.cyk, "--cyk"), (args.derivation.is_some(), "--derivation")];
    if let (Some((_, flag)), Format::Dot | Format::Svg) =
        (flags.iter().find(|it| it.0), args.format)
    {
        let message = Message::error(format!("what `{flag}` prints cannot be drawn"));
        let help = "use `--format text`, `json`, `markdown` or `latex`";
        return Err(console.fail(Status::Unusable, &message.help(help)));
    }
    args.inputs.check_against(&args.grammar.path, console)?;
    let mut loaded = args.grammar.load(console)?;
    let judge = Judge::new(&mut loaded, true, &args.limits, console)?;
    let cnf = args.cyk.then(|| console.during("normalizing", || triangle::rules(&loaded.checked)));
    let mut printer = Printer {
        args,
        loaded: &loaded,
        judge,
        cnf: cnf.transpose().map_err(|error| loaded.fail(error, console))?,
        derivations: args.derivation.map(|order| Derivations::new(&loaded, order)),
        handout: Handout::new(match args.format {
            Format::Markdown => Style::Markdown,
            Format::Latex => Style::Latex,
            _ => Style::Text,
        }),
        pictures: Vec::new(),
        spare_memory: args.limits.max_memory,
    };
    printer.converted_rules(console)?;
    args.inputs
        .for_each(args.limits.max_memory, console, |it, console| printer.input(it, console))?;
    if !printer.pictures.is_empty() {
        trees::svg::write(&printer.pictures, console)?;
    }
    Ok(printer.handout.end(console)?)
}

struct Printer<'a> {
    args: &'a Args,
    loaded: &'a Loaded,
    judge: Judge,
    /// The rules that fill the CYK table, if that is wanted.
    cnf: Option<Grammar>,
    derivations: Option<Derivations<'a>>,
    handout: Handout,
    /// An SVG file has one root, so its trees wait for the end.
    pictures: Vec<Picture>,
    /// What they leave of the memory limit.
    spare_memory: usize,
}

impl Printer<'_> {
    fn input(&mut self, input: &Input<'_>, console: &mut Console) -> Outcome {
        let Args { count, all, best, recover, .. } = *self.args;
        if recover {
            return match console.during("parsing", || self.judge.recover(input.bytes)) {
                Ok(Recovered { tree, errors }) => {
                    let mut object = input.object();
                    repairs::report(
                        errors,
                        input,
                        (self.args.format == Format::Json).then_some(&mut object),
                        console,
                    );
                    self.tree(input, object, &tree, console)
                }
                Err(refusal) => self.refusal(input, input.object(), &refusal, console),
            };
        }
        if !(count || all || best) {
            let parsed = console.during("parsing", || self.judge.parse(input.bytes));
            let Some(object) = self.table(input, parsed.as_ref().ok(), console)? else {
                return Ok(());
            };
            let is_told =
                self.args.cyk && self.derivations.is_none() && self.args.format != Format::Json;
            return match parsed {
                Ok(_) if is_told => Ok(()),
                Ok(tree) => self.tree(input, object, &tree, console),
                Err(refusal) => self.refusal(input, object, &refusal, console),
            };
        }
        match console.during("parsing", || self.judge.forest(input.bytes)) {
            Ok(forest) if all => self.all(input, &forest, console),
            Ok(forest) if best => self.tree(input, input.object(), &forest.best(), console),
            Ok(forest) => {
                let count = console.during("counting", || forest.count().to_string());
                self.count(input, &count, console)
            }
            Err(refusal) => self.refusal(input, input.object(), &refusal, console),
        }
    }

    /// Shows the rules that fill the CYK table, unless they are the user's own.
    fn converted_rules(&mut self, console: &mut Console) -> Outcome {
        let own = &self.loaded.checked.lowered.grammar;
        if let Some(cnf) =
            self.cnf.as_ref().filter(|it| it.rules != own.rules && self.args.format != Format::Json)
        {
            let lines = Speller::new(cnf, self.loaded.notation).lines(cnf).join("\n");
            let topic =
                Topic { title: "Chomsky normal form".into(), blocks: vec![Block::Listing(lines)] };
            self.handout.topic(&topic, console)?;
        }
        Ok(())
    }

    /// Shows the CYK table, if it is wanted. Returns the input's JSON so far, or `None` after a limit.
    fn table(
        &mut self,
        input: &Input<'_>,
        tree: Option<&Tree<'_>>,
        console: &mut Console,
    ) -> Outcome<Option<Value>> {
        let mut object = input.object();
        let Some(cnf) = &self.cnf else { return Ok(Some(object)) };
        let checked = &self.loaded.checked;
        let letters = Letters::new(input.bytes, tree, checked);
        let table = console
            .during("filling the table", || triangle::whole(cnf, &letters, checked.rule_limit()));
        let Ok(table) = table.map_err(|error| self.loaded.fail(error, console)) else {
            return Ok(None);
        };
        if self.args.format == Format::Json {
            object["cyk"] = cyk::json(&table, cnf);
        } else {
            let blocks = cyk::blocks(&table, &letters, &Speller::new(cnf, self.loaded.notation));
            self.handout.topic(
                &Topic { title: format!("CYK table of {}", input.label()), blocks },
                console,
            )?;
        }
        Ok(Some(object))
    }

    fn all(&mut self, input: &Input<'_>, forest: &Forest<'_>, console: &mut Console) -> Outcome {
        let count = console.during("counting", || forest.count());
        let needs_cap = count.is_infinite() || self.args.format == Format::Svg;
        let cap = (needs_cap && self.args.max_trees.is_none()).then_some(DEFAULT_MAX_TREES);
        for (_, tree) in (0..self.args.max_trees.or(cap).unwrap_or(u64::MAX)).zip(forest.trees()) {
            self.tree(input, input.object(), &tree, console)?;
        }
        if let Some(cap) = cap.filter(|&cap| count > cap) {
            let count =
                if count.is_infinite() { "infinitely many".into() } else { count.to_string() };
            let fact = format!("{} has {count} trees, and {cap} are shown", input.label());
            console.fail(Status::Limit, &limits::passed("trees", Some(fact)));
        }
        Ok(())
    }

    fn count(&mut self, input: &Input<'_>, count: &str, console: &mut Console) -> Outcome {
        match self.args.format {
            Format::Json => {
                let mut line = input.object();
                line["count"] = count.into();
                writeln!(console, "{line}")?;
            }
            Format::Markdown | Format::Latex => {
                let blocks = vec![Block::Line(vec![words(count)])];
                self.handout.topic(
                    &Topic { title: format!("Number of trees of {}", input.label()), blocks },
                    console,
                )?;
            }
            _ => writeln!(console, "{}{count}", self.prefix(input))?,
        }
        Ok(())
    }

    fn tree(
        &mut self,
        input: &Input<'_>,
        object: Value,
        tree: &Tree<'_>,
        console: &mut Console,
    ) -> Outcome {
        let probability = self.args.best.then(|| Probability::of(tree));
        let subject = || {
            let chance = probability.as_ref().map(|it| format!(" (p={it})")).unwrap_or_default();
            format!(" of {}{chance}", input.label())
        };
        if let Some(it) = self.derivations.as_ref().filter(|_| self.args.format != Format::Json) {
            return Ok(it.write(&it.title(&subject(), tree), tree, &mut self.handout, console)?);
        }
        match self.args.format {
            Format::Markdown | Format::Latex => {
                let blocks = vec![Block::Listing(format!("{tree:#}"))];
                self.handout
                    .topic(&Topic { title: format!("Tree{}", subject()), blocks }, console)?;
            }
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
                let object = object.to_string();
                write!(console, "{},", &object[..object.len() - 1])?;
                if let Some(it) = probability {
                    let (value, log) = (it.json(), Value::from(it.log));
                    write!(console, r#""probability":{value},"log_probability":{log},"#)?;
                }
                write!(console, r#""tree":"#)?;
                trees::json::write(tree, console)?;
                if let Some(derivations) = &self.derivations {
                    write!(console, r#","derivation":"#)?;
                    rules::write_array(derivations.json(tree), console)?;
                }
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

    fn refusal(
        &mut self,
        input: &Input<'_>,
        mut line: Value,
        refusal: &Refusal,
        console: &mut Console,
    ) -> Outcome {
        let is_json = self.args.format == Format::Json;
        refusal.report(input, is_json, console);
        if self.args.count && !refusal.is_limit() {
            self.count(input, "0", console)?;
        } else if is_json {
            let missing = if self.args.count { "count" } else { "tree" };
            line[missing] = Value::Null;
            if self.derivations.is_some() {
                line["derivation"] = Value::Null;
            }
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
