//! `kasami completions`.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::console::{Console, Outcome};

const EXAMPLES: &str = "\
Examples:
  kasami completions bash > ~/.local/share/bash-completion/completions/kasami
  kasami completions fish > ~/.config/fish/completions/kasami.fish";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    // The generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "kasami", &mut script);
    Ok(console.write_all(&script)?)
}
