//! `kasami compare`.

use std::io::Write;
use std::path::PathBuf;

use cfg_core::questions::{self, CompareError, Difference};
use serde_json::json;

use super::{Format, generate};
use crate::arguments::inputs::is_standard_input;
use crate::arguments::limits::ParseLimits;
use crate::console::json::with_bytes;
use crate::console::message::Message;
use crate::console::{Console, Outcome, Status, escape};
use crate::load::{GrammarArgs, Reading};

const EXAMPLES: &str = "\
Examples:
  kasami compare exercise.cfg answer.cfg --max-len 10
  git show HEAD:lang.abnf | kasami compare - lang.abnf --from abnf --max-len 8";

const UNLIKE_INPUT: &str =
    "one grammar has `#[token]` rules and the other reads characters, so their words are not alike";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A grammar file, `-` for standard input, or a `.rs` file that holds the macro
    a: PathBuf,

    /// The grammar to compare it with. The flags for reading apply to both
    b: PathBuf,

    /// The most characters, or tokens, in a word
    #[arg(long, value_name = "N")]
    max_len: usize,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    reading: Reading,

    #[command(flatten)]
    limits: ParseLimits,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let paths = [&args.a, &args.b];
    if paths.iter().all(|path| is_standard_input(path)) {
        let message = Message::error("standard input can be read only once");
        return Err(console.fail(Status::Unusable, &message.help("give one grammar as a file")));
    }
    let [first, second] = paths.map(|path| {
        GrammarArgs { path: path.clone(), reading: args.reading.clone() }.load(console)
    });
    let loaded = [first?, second?];
    let grammars = loaded.each_ref().map(|it| &it.checked);
    let outcome = console
        .during("comparing", || questions::compare(grammars, args.max_len, args.limits.limits()));
    let difference = outcome.map_err(|error| match error {
        CompareError::Rules(side, error) => loaded[side].fail(error, console),
        CompareError::Search(error) => generate::fail(&error, console),
        CompareError::UnlikeInput => {
            let message =
                Message::error(UNLIKE_INPUT).help("give both grammars tokens, or neither");
            console.fail(Status::Unusable, &message)
        }
    })?;

    console.raise(if difference.is_some() { Status::No } else { Status::Yes });
    Ok(match (difference, args.format) {
        (None, Format::Json) => writeln!(console, "{}", json!({ "word": null })),
        (None, Format::Text) => writeln!(console, "no difference up to length {}", args.max_len),
        (Some(Difference { word, side }), Format::Json) => {
            let mut object = with_bytes(json!({}), "word", &word);
            object["in"] = paths[side].to_string_lossy().into();
            writeln!(console, "{object}")
        }
        (Some(Difference { word, side }), Format::Text) => {
            let (has, lacks) = (paths[side].display(), paths[1 - side].display());
            writeln!(console, "\"{}\" is in {has} but not in {lacks}", escape::visible_bytes(&word))
        }
    }?)
}
