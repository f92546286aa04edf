//! `kasami generate`.

use std::io::Write;
use std::sync::Arc;

use cfg_core::tables;
use cfg_runtime::sentences::{GenerateError, Language, Sampler, Sentence, Sentences};
use serde_json::json;

use super::Format;
use crate::arguments::limits::{self, ParseLimits};
use crate::console::json::with_bytes;
use crate::console::message::Message;
use crate::console::{Console, Outcome, Status, Stop};
use crate::judge::START;
use crate::load::GrammarArgs;

const EXAMPLES: &str = "\
Examples:
  kasami generate anbn.cfg --max-len 6
  kasami generate json.abnf --random 100 --seed 1 --max-len 40 --format json
  kasami generate english.pcfg --random 5 --by-weight";

/// Random sentences are this long at most, unless a flag says otherwise or none is so short.
const DEFAULT_MAX_LEN: usize = 32;
/// How many seeds to try for one sentence. With modes, most rows of tokens have no text.
const ROUNDS: u64 = 16;

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("which").args(["max_len", "len", "random"]).required(true).multiple(true))]
pub struct Args {
    /// The most characters, or tokens, in a sentence
    #[arg(long, value_name = "N")]
    max_len: Option<usize>,

    /// Only sentences of exactly this length
    #[arg(long, value_name = "N", conflicts_with = "max_len")]
    len: Option<usize>,

    /// Draw this many at random, in place of listing all
    #[arg(long, value_name = "K")]
    random: Option<u64>,

    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", requires = "random", default_value_t)]
    seed: u64,

    /// Draw by the grammar's weights, not uniformly over derivations
    #[arg(long, requires = "random")]
    by_weight: bool,

    /// How to print a sentence. Only JSON keeps one that has a newline on one line
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    grammar: GrammarArgs,

    #[command(flatten)]
    limits: ParseLimits,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let loaded = args.grammar.load(console)?;
    let built = console.during("building the tables", || tables::language(&loaded.checked));
    let language = Arc::new(built.map_err(|error| loaded.fail(error, console))?);
    match args.random {
        None => list(language, args, console),
        Some(count) => draw(&language, count, args, console),
    }
}

fn list(language: Arc<Language>, args: &Args, console: &mut Console) -> Outcome {
    let max_len = args.len.or(args.max_len).unwrap_or(0);
    for sentence in
        Sentences::new(language, START, args.len.unwrap_or(0)..=max_len, args.limits.limits())
    {
        let sentence = sentence.map_err(|error| fail(&error, console))?;
        print(&sentence, args.format, console)?;
    }
    Ok(())
}

fn draw(language: &Arc<Language>, count: u64, args: &Args, console: &mut Console) -> Outcome {
    let max_len = args.len.or(args.max_len).unwrap_or_else(|| {
        let shortest =
            Sentences::new(language.clone(), START, 0..=usize::MAX, args.limits.limits()).next();
        DEFAULT_MAX_LEN.max(shortest.and_then(Result::ok).map_or(0, |it| 2 * it.letters.len()))
    });
    let sampler = console.during("counting derivations", || {
        Sampler::new(language.clone(), START, max_len, args.by_weight, args.limits.limits())
    });
    let sampler = sampler.map_err(|error| fail(&error, console))?;
    for number in 0..count {
        // Neighbouring seeds must not share their sentences.
        let seed = args.seed.rotate_left(32) ^ number;
        let sample = |round: u64| {
            let seed = seed ^ round.reverse_bits();
            args.len.map_or_else(|| sampler.sample(seed), |len| sampler.sample_of_length(len, seed))
        };
        let Some(sentence) = (0..ROUNDS).find_map(sample) else {
            let bound = if args.len.is_some() { "" } else { "at most " };
            let has_tokens = sampler.lengths().any(|it| args.len.is_none_or(|len| len == it));
            let message = Message::error(match has_tokens {
                true => {
                    "no text was found that the lexer reads as the tokens that were drawn".into()
                }
                false => format!("no sentence has a length of {bound}{max_len}"),
            });
            return Err(console.fail(
                Status::No,
                &message.help("list the short ones with `--max-len`, without `--random`"),
            ));
        };
        print(&sentence, args.format, console)?;
    }
    Ok(())
}

fn print(sentence: &Sentence, format: Format, console: &mut Console) -> Outcome {
    match format {
        Format::Text => console.write_all(&sentence.text)?,
        Format::Json => match str::from_utf8(&sentence.text) {
            Ok(text) => write!(console, "{}", json!(text))?,
            Err(_) => write!(console, "{}", with_bytes(json!({}), "word", &sentence.text))?,
        },
    }
    Ok(writeln!(console)?)
}

pub(super) fn fail(error: &GenerateError, console: &mut Console) -> Stop {
    match error.limit() {
        Some(limit) => {
            let limit = limit.to_string();
            let help = format!("ask for a shorter length, or {}", limits::remedy(&limit));
            console.fail(Status::Limit, &limits::passed(&limit, None).help(help))
        }
        None => console.fail(
            Status::Unusable,
            &Message::error(error.to_string()).help("leave out `--by-weight`"),
        ),
    }
}
