//! Time and memory must grow with the length, even where ambiguity is everywhere.

use std::time::Duration;

use itertools::Itertools;

use super::lua_texts::{plain_blocks, with_ambiguous_lines};
use crate::contest::Input;
use crate::grammars::{json, lua, toml};
use crate::harness::{take_turns, time};
use crate::languages::LUA;
use crate::report::{Report, Target, bytes, duration, table};
use crate::workloads::Workload;
use crate::{corpus, inputs, memory};

/// The length of a generated piece.
const SHORT: usize = 200_000;

/// Has a parser that has read `$others` build the trees of some texts, and hold them all.
macro_rules! trees {
    ($grammar:ident, $others:expr) => {
        |texts| {
            let mut parser = warmed!($grammar, $others);
            let trees = || texts.iter().map(|it| parser.parse(it).expect("a tree")).collect_vec();
            memory::release();
            let ((_, elapsed), heap) = memory::measure(|| time(trees));
            (elapsed, heap.peak)
        }
    };
}

pub const LUA_LINES: Workload = Workload {
    name: "trees/scaling/lua",
    title: "ten times the Lua, with an ambiguous line in every hundred",
    run: |report| {
        let [timed, others] = Input::halves(&LUA.files());
        let pieces = vec![with_ambiguous_lines(&plain_blocks(&timed.texts).concat()); 10];
        run(report, "Lua", &pieces, pieces.concat(), trees!(lua, &others.texts));
    },
};

pub const JSON: Workload = Workload {
    name: "trees/scaling/json",
    title: "ten times the JSON, by its ABNF",
    run: |report| {
        let pieces = (0..10).map(|seed| inputs::json_from(seed, SHORT)).collect_vec();
        let other = inputs::json(SHORT);
        run(report, "JSON", &pieces, format!("[{}]", pieces.join(",")), trees!(json, [&other]));
    },
};

pub const TOML: Workload = Workload {
    name: "trees/scaling/toml",
    title: "ten times the TOML, by its ABNF",
    run: |report| {
        let pieces = (0..10).map(|seed| inputs::toml_from(seed, SHORT)).collect_vec();
        let others = corpus::sentences("toml/cases-1.0.0.jsonl", None);
        run(report, "TOML", &pieces, pieces.concat(), trees!(toml, &others));
    },
};

/// Sets the `whole` beside its ten `pieces`. Both turns are then equally long, meet as much that is
/// new to the cache, and touch as much fresh memory.
fn run(
    report: &mut Report,
    name: &str,
    pieces: &[String],
    whole: String,
    trees: impl Fn(&[String]) -> (Duration, usize),
) {
    let sizes = [pieces[0].len(), whole.len()].map(|len| format!("{} KB", len / 1000));
    let whole = [whole];
    let times = take_turns(2, |index| trees([pieces, &whole][index]).0);
    let (short, long) = (times[0] / 10, times[1]);
    let [little, much] = [&pieces[..1], &whole].map(|texts| trees(texts).1);
    let [time, heap] = [long.div_duration_f64(short), much as f64 / little as f64]
        .map(|ratio| report.judge(ratio, Target::AtMost(12.0)));
    let rows = [
        ["Time".into(), duration(short), duration(long), time],
        ["Heap".into(), bytes(little), bytes(much), heap],
    ];
    table([name, &sizes[0], &sizes[1], "Ratio"], rows);
}
