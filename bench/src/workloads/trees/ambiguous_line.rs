//! One ambiguous line in a long program must cost only where it stands.

use super::lua_texts::{AMBIGUOUS_LINE, plain_blocks};
use crate::contest::Input;
use crate::grammars::lua;
use crate::harness::take_turns;
use crate::languages::LUA;
use crate::report::{Report, Target, bytes, duration, table};
use crate::workloads::Workload;

pub const WORKLOAD: Workload =
    Workload { name: "trees/ambiguous", title: "3.8 MB of Lua with one ambiguous line", run };

const LEN: usize = 3_800_000;

fn run(report: &mut Report) {
    let [timed, others] = Input::halves(&LUA.files());
    assert!(lua::forest(AMBIGUOUS_LINE).expect("it is Lua").count() > 1);

    // The corpus is shorter, so its files come round again. The line stands in the middle.
    let mut half = String::new();
    for block in plain_blocks(&timed.texts).iter().cycle() {
        half += block;
        if 2 * half.len() >= LEN {
            break;
        }
    }
    let inputs = [("Without the line", ""), ("With it", AMBIGUOUS_LINE)]
        .map(|(name, line)| Input::new(name, [&half, line, &half].concat()));

    let mut kasami = unseen!("kasami", lua, |_| &others.texts);
    let mut peaks = [0; 2];
    let times = take_turns(2, |index| {
        let run = kasami.run(&inputs[index]);
        assert_eq!(run.accepted, 1);
        peaks[index] = run.heap.peak;
        run.time
    });
    let [time, heap] = [times[1].div_duration_f64(times[0]), peaks[1] as f64 / peaks[0] as f64]
        .map(|ratio| report.judge(ratio, Target::AtMost(1.1)));
    let rows = [
        ["Time".into(), duration(times[0]), duration(times[1]), time],
        ["Heap".into(), bytes(peaks[0]), bytes(peaks[1]), heap],
    ];
    table(["Lua", &inputs[0].name, &inputs[1].name, "Ratio"], rows);
}
