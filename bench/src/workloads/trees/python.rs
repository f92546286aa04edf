//! Python's standard library, by the grammar of the example.

use itertools::Itertools;

use crate::contest::{Contender, Input, compare};
use crate::grammars::python;
use crate::harness::verdict;
use crate::peers::programs::python_library;
use crate::peers::tree_sitter::TreeSitter;
use crate::report::Report;
use crate::workloads::Workload;

pub const WORKLOAD: Workload =
    Workload { name: "trees/python", title: "Python's standard library beside tree-sitter", run };

fn run(report: &mut Report) {
    let paths = std::fs::read_dir(python_library()).expect("it is a folder");
    let paths = paths.map(|it| it.expect("it can be listed").path()).sorted();
    let paths = paths.filter(|it| it.extension().is_some_and(|it| it == "py"));
    let files = paths.map(|it| std::fs::read_to_string(it).expect("it is text")).collect_vec();
    let halves = Input::halves(&files);
    let mut tree_sitter = TreeSitter::new(tree_sitter_python::LANGUAGE.into());
    let mut contenders = [
        unseen!("kasami", python, |it: &Input| it.others_among(&halves)),
        Contender::new("kasami, warm", |text| verdict(python::parse(text))),
        Contender::new("tree-sitter", |text| tree_sitter.accepts(text)).in_c().with_target(3.0),
    ];
    compare(report, "Python tree", &halves, &mut contenders);
}
