//! ANTLR's public grammars: how fast the largest parse, and how long each takes to build.

use std::cmp::Reverse;
use std::fs;
use std::path::PathBuf;

use itertools::Itertools;
use kasami::dynamic::Reader;

use super::Workload;
use crate::corpus;
use crate::harness::{geometric_mean, take_turns, time, verdict};
use crate::peers::antlr::{self, files_in, has_extension};
use crate::program::Program;
use crate::report::{Report, Target, duration, ratio, table};

pub const TREES: Workload =
    Workload { name: "antlr/trees", title: "the ten largest grammars beside ANTLR", run: trees };
pub const BUILDS: Workload =
    Workload { name: "antlr/builds", title: "each grammar through the macro", run: builds };

struct Entry {
    name: String,
    folder: PathBuf,
    file: String,
    start: String,
}

impl Entry {
    fn grammars(&self) -> Vec<PathBuf> {
        files_in(&self.folder).into_iter().filter(|it| has_extension(it, "g4")).collect()
    }
}

/// The largest first.
fn entries() -> Vec<Entry> {
    let entry = |line: &str| {
        let (name, file, start) = line.split('\t').map(String::from).next_tuple().expect("a row");
        Entry { folder: corpus::path(&format!("antlr/{name}")).into(), name, file, start }
    };
    let size = |it: &Entry| {
        it.grammars().iter().map(|it| it.metadata().expect("it is a file").len()).sum::<u64>()
    };
    let index = corpus::read("antlr/index.tsv");
    index.lines().skip(1).map(entry).sorted_by_cached_key(|it| Reverse(size(it))).collect()
}

fn trees(report: &mut Report) {
    let (mut rows, mut ratios) = (Vec::new(), Vec::new());
    for entry @ Entry { name, folder, file, start } in entries().iter().take(10) {
        let reader = Reader::new().file_name(file).include_from(folder).start(start);
        let grammar = reader.read(fs::read(folder.join(file)).expect("it is a file"));
        let mut parser = grammar.and_then(|it| it.parser()).expect("it has no error");
        let examples = files_in(&folder.join("examples"));
        let texts =
            examples.iter().map(|it| fs::read_to_string(it).expect("it is text")).collect_vec();
        let mut parse = || assert!(texts.iter().all(|it| verdict(parser.parse(it))));
        let ours = take_turns(1, |_| time(&mut parse).1)[0];
        let theirs = antlr::time(&folder.join(file), &entry.grammars(), start, &examples);
        let (bytes, times) = (texts.concat().len(), theirs.div_duration_f64(ours));
        rows.push([
            name.clone(),
            bytes.to_string(),
            duration(ours),
            duration(theirs),
            ratio(times),
        ]);
        ratios.push(times);
    }
    table(["Grammar", "Bytes of examples", "kasami", "ANTLR", "Ratio"], rows);
    let (least, mean) = (ratios.iter().copied().fold(f64::MAX, f64::min), geometric_mean(ratios));
    report.chart("Trees of its grammars: ANTLR", mean);
    let row =
        [report.judge(mean, Target::AtLeast(10.0)), report.judge(least, Target::AtLeast(1.0))];
    table(["Mean ratio", "Least"], [row]);
}

fn builds(report: &mut Report) {
    let program = Program::with_kasami("");
    program.build("fn main() {}");
    let build = |Entry { name, folder, file, start }: Entry| {
        let path = folder.join(file);
        let source = format!(
            "kasami::cfg! {{ #[start = {start:?}] grammar it {{ include!({path:?}); }} }}
             fn main() {{ _ = it::parse(\"\"); }}"
        );
        (program.build(&source), name)
    };
    let times = entries().into_iter().map(build).sorted().rev().collect_vec();
    table(["Slowest", "Debug build"], times[..5].iter().map(|it| [it.1.clone(), duration(it.0)]));
    let tenth = report.judge(times[times.len() / 10].0.as_secs_f64(), Target::AtMost(10.0));
    table(["Median", "Seconds for nine in ten"], [[duration(times[times.len() / 2].0), tenth]]);
}
