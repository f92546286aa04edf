//! Times kasami beside its peers.
//!
//! The exit status is 1 if a target is missed, and 2 for bad usage.

mod chart;
mod contest;
mod corpus;
mod grammars;
mod harness;
mod inputs;
mod languages;
mod memory;
mod mistakes;
mod peers;
mod program;
mod report;
mod workloads;

use std::process::ExitCode;

use report::Report;
use workloads::Workload;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        _ if cfg!(debug_assertions) => {
            Err("times of a debug build say little: add `--release`".into())
        }
        [workloads::FIRST_CALL, file] => {
            workloads::print_first_call(file);
            Ok(0)
        }
        [workloads::FIRST_PARSE, parser] => {
            workloads::print_first_parse(parser);
            Ok(0)
        }
        ["--chart", path, ref names @ ..] => run(names, Some(path)),
        ref names => run(names, None),
    };
    match outcome {
        Ok(0) => ExitCode::SUCCESS,
        Ok(missed) => {
            eprintln!("targets missed: {missed}");
            ExitCode::FAILURE
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::from(2)
        }
    }
}

/// Runs the named workloads, or all of them, and returns how many targets were missed.
fn run(names: &[&str], chart: Option<&str>) -> Result<usize, String> {
    let known: Vec<_> = workloads::ALL.iter().map(|it| it.name).collect();
    if let Some(name) =
        names.iter().find(|name| !workloads::ALL.iter().any(|it| it.is_called(name)))
    {
        let usage = format!("usage: [--chart FILE.svg] [{}]...", known.join("|"));
        return Err(format!("there is no workload `{name}`\n{usage}"));
    }
    let mut report = Report::default();
    let is_chosen =
        |it: &&Workload| names.is_empty() || names.iter().any(|name| it.is_called(name));
    for workload in workloads::ALL.iter().filter(is_chosen) {
        println!("## {}: {}\n", workload.name, workload.title);
        (workload.run)(&mut report);
    }
    if let Some(path) = chart {
        chart::draw(&report.bars, path).map_err(|error| format!("cannot draw {path}: {error}"))?;
    }
    Ok(report.missed)
}
