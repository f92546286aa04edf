//! The `kasami` command. Each folder is a layer, and imports only those before it:
//!
//! | Layer | Job |
//! |---|---|
//! | `console` | Results on standard output; diagnostics and progress on standard error |
//! | `arguments` | Inputs, limits and named values, as flags |
//! | `load` | Reading and checking the grammar |
//! | `judge` | Trying input on it |
//! | `render` | Trees, rules, steps, tables and the report, in each format |
//! | `commands` | One file for each command |

mod arguments;
mod commands;
mod console;
mod judge;
mod load;
mod render;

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
