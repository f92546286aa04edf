//! Grammars of real size, read at run time.

use kasami::dynamic::{Parser, Reader};

use super::Workload;
use crate::harness::{race, time};
use crate::peers::programs;
use crate::report::{Report, Target, duration, table};
use crate::{corpus, memory};

pub const ATIS: Workload =
    Workload { name: "atis", title: "98 tree counts beside NLTK's left-corner charts", run: atis };
pub const POSTGRESQL: Workload =
    Workload { name: "postgresql", title: "from a file to tables, beside Bison", run: postgresql };

fn load(path: &str) -> Parser {
    let contents = std::fs::read(path).expect("the corpus has it");
    Reader::new().file_name(path).read(contents).unwrap().parser().unwrap()
}

fn atis(report: &mut Report) {
    let path = corpus::path("atis/atis.cfg");
    let cases = std::fs::read(corpus::path("atis/atis_sentences.txt")).expect("the corpus has it");
    let cases = String::from_utf8_lossy(&cases);
    let cases = cases.lines().filter_map(|line| line.split_once(" : "));
    let (expected, sentences): (Vec<u64>, Vec<_>) =
        cases.filter_map(|(count, it)| Some((count.parse::<u64>().ok()?, it))).unzip();
    assert_eq!(sentences.len(), 98);

    let counts = |parser: &mut Parser| -> Vec<u64> {
        let count = |sentence: &&str| {
            parser.forest(sentence).map_or(0, |it| it.count().to_u64().expect("it fits"))
        };
        sentences.iter().map(count).collect()
    };
    let mut parser = load(&path);
    let (theirs, their_counts) = programs::nltk_counts(&path, &sentences);
    assert_eq!(their_counts, expected);
    let cold = (0..5)
        .map(|_| parser.clone())
        .map(|mut fresh| time(|| counts(&mut fresh)).1)
        .min()
        .expect("five runs");
    let [warm] = race(expected, [&mut || counts(&mut parser)]);
    let ratio = report.judge(theirs.div_duration_f64(cold), Target::AtLeast(200.0));
    table(
        ["kasami, cold", "Warm", "NLTK", "Ratio, cold"],
        [[duration(cold), duration(warm), duration(theirs), ratio]],
    );
}

fn postgresql(report: &mut Report) {
    let path = corpus::path("yacc/postgresql.y");
    let [ours, theirs] = race((), [&mut || drop(load(&path)), &mut || programs::bison(&path)]);
    let mebibytes = memory::measure(|| load(&path)).1.peak as f64 / f64::from(1 << 20);
    let ratio = report.judge(ours.div_duration_f64(theirs), Target::AtMost(3.0));
    let row =
        [duration(ours), duration(theirs), ratio, report.judge(mebibytes, Target::AtMost(1024.0))];
    table(["kasami", "Bison", "Ratio of times", "Peak MiB"], [row]);
}
