//! The `kasami` command.
//!
//! ```text
//! commands ─▶ grammar ─▶ loaded ─▶ inputs, judge ─▶ trees, steps, json, report ─▶ console
//! ```
//!
//! Results go to standard output; diagnostics and progress go to standard error.

mod choices;
mod commands;
mod console;
mod diagnostics;
mod escape;
mod grammar;
mod help;
mod inputs;
mod json;
mod judge;
mod limits;
mod loaded;
mod message;
mod refusal;
mod report;
mod steps;
mod trees;

use std::process::ExitCode;
use std::thread;

use cfg_core::read::limits::Limits;
use clap::Parser;

use crate::commands::Cli;
use crate::console::Console;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let run = move || {
        let mut console = Console::new();
        let outcome = cli.command.run(&mut console);
        console.finish(outcome)
    };
    let worker = thread::Builder::new().stack_size(Limits::STACK_SIZE).spawn(run);
    worker.expect("one thread can start").join().unwrap_or_else(|it| std::panic::resume_unwind(it))
}
