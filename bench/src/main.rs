//! Times kasami beside its peers. An argument picks the workloads whose names contain it.
//!
//! The exit status is 1 if a target is missed, and 2 for bad usage.

mod corpus;
mod grammars;
mod harness;
mod inputs;
mod memory;
mod peers;
mod report;
mod workloads;

use std::process::ExitCode;

use report::Report;

fn main() -> ExitCode {
    if cfg!(debug_assertions) {
        eprintln!("times of a debug build say little: add `--release`");
        return ExitCode::from(2);
    }
    let filter = std::env::args().nth(1).unwrap_or_default();
    let chosen: Vec<_> = workloads::ALL.iter().filter(|it| it.name.contains(&filter)).collect();
    if chosen.is_empty() {
        let names: Vec<_> = workloads::ALL.iter().map(|it| it.name).collect();
        eprintln!("no workload matches `{filter}`; there are: {}", names.join(", "));
        return ExitCode::from(2);
    }
    let mut report = Report::default();
    for workload in chosen {
        println!("## {}: {}\n", workload.name, workload.title);
        (workload.run)(&mut report);
    }
    report.finish()
}
