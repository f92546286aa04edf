//! Real programs with mistakes in them, beside `lrpar`'s CPCT+ on the same grammar.

use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;

use super::Workload;
use crate::grammars::{java, json, lua};
use crate::harness::{race, time, verdict};
use crate::languages::{JAVA, LUA, Language};
use crate::mistakes::{Program, Repaired};
use crate::peers::bison::Bison;
use crate::peers::lrpar::Lrpar;
use crate::report::{Report, Target, duration, ratio, table};

/// How many broken copies of each file there are, with one mistake and with five.
const COPIES: [(usize, usize); 2] = [(1, 10), (5, 3)];

/// The workload of a grammar's module.
macro_rules! workload {
    ($grammar:ident, $language:expr) => {
        Workload {
            name: concat!("recovery/", stringify!($grammar)),
            title: "broken programs beside lrpar",
            run: |report| {
                let recover = |text: &str| {
                    let (recovered, time) = time(|| $grammar::recover(text).expect("no limit"));
                    let nodes = recovered.tree().node().descendants();
                    let tokens = nodes.filter_map(|it| Some(it.terminal()? as usize)).collect();
                    let edits = recovered.errors().iter().map(|it| it.edits().len()).sum();
                    Repaired { tokens: Some(tokens), errors: recovered.errors().len(), edits, time }
                };
                let files = $language.files();
                beside_lrpar(report, &$language, &files, recover);
                let [recover, parse] = race(
                    true,
                    [&mut || files.iter().all(|it| verdict($grammar::recover(it))), &mut || {
                        files.iter().all(|it| verdict($grammar::parse(it)))
                    }],
                );
                let times = report.judge(recover.div_duration_f64(parse), Target::AtMost(1.1));
                table(
                    ["Sentences: `recover`", "`parse`", "Times"],
                    [[duration(recover), duration(parse), times]],
                );
            },
        }
    };
}

pub const JAVA_FILES: Workload = workload!(java, JAVA);
pub const LUA_FILES: Workload = workload!(lua, LUA);
pub const NOISE: Workload =
    Workload { name: "recovery/noise", title: "random characters", run: noise };

/// The figures of one parser on all the broken files.
struct Score {
    trees: f64,
    one_edit: f64,
    restored: f64,
    errors: f64,
    median: Duration,
}

impl Score {
    /// Each outcome comes with the tokens of the file as it was.
    fn of(outcomes: &[(Repaired, Option<Vec<usize>>)]) -> Self {
        let mean = |sum: usize| sum as f64 / outcomes.len() as f64;
        let percent = |holds: fn(&(Repaired, Option<Vec<usize>>)) -> bool| {
            100.0 * mean(outcomes.iter().filter(|it| holds(it)).count())
        };
        Self {
            trees: percent(|it| it.0.tokens.is_some()),
            one_edit: percent(|it| it.0.tokens.is_some() && it.0.edits == 1),
            restored: percent(|it| it.0.tokens == it.1),
            errors: mean(outcomes.iter().map(|it| it.0.errors).sum()),
            median: outcomes
                .iter()
                .map(|it| it.0.time)
                .sorted()
                .nth(outcomes.len() / 2)
                .expect("some"),
        }
    }
}

fn beside_lrpar(
    report: &mut Report,
    language: &Language,
    files: &[String],
    recover: fn(&str) -> Repaired,
) {
    let bison = Bison::new(language);
    let lrpar = Lrpar::new(language, &bison);
    let literals =
        language.literals().into_iter().map(|it| it.1.trim_matches('"').to_owned()).collect_vec();
    let (rng, mut rows) = (&mut Rng::with_seed(0), Vec::new());
    for (count, copies) in COPIES {
        let mut outcomes = [Vec::new(), Vec::new()];
        for (_, text) in (0..copies).cartesian_product(files) {
            let spans = bison
                .tokens(text)
                .expect("it is a sentence")
                .into_iter()
                .map(|it| it.start..it.start + it.len);
            let tokens = spans
                .map(|span| (span.clone(), literals.iter().any(|it| *it == text[span.clone()])));
            let program = Program { text, tokens: tokens.collect() };
            let broken = program.with_mistakes(count, rng, |it| bison.reductions(it).is_some());
            outcomes[0].push((recover(&broken), recover(text).tokens));
            outcomes[1].push((lrpar.recover(&broken), lrpar.recover(text).tokens));
        }
        let title = format!("{} files with {count}", outcomes[0].len());
        let [ours, theirs] = outcomes.map(|it| Score::of(&it));
        let speed = theirs.median.div_duration_f64(ours.median);
        let mut judge = |figure, target, applies: bool| match applies {
            true => report.judge(figure, target),
            false => ratio(figure),
        };
        rows.push([
            format!("{title}, kasami"),
            judge(ours.trees, Target::AtLeast(100.0), true),
            judge(ours.one_edit, Target::AtLeast(99.0), count == 1),
            judge(ours.restored, Target::AtLeast(theirs.restored.ceil()), count == 1),
            judge(
                ours.errors,
                Target::AtMost((theirs.errors.min(5.5) * 100.0).floor() / 100.0),
                count > 1,
            ),
            duration(ours.median),
            judge(speed, Target::AtLeast(1.0), true),
        ]);
        let [trees, one_edit, restored, errors] =
            [theirs.trees, theirs.one_edit, theirs.restored, theirs.errors].map(ratio);
        rows.push([
            format!("{title}, lrpar"),
            trees,
            one_edit,
            restored,
            errors,
            duration(theirs.median),
            String::new(),
        ]);
    }
    table(
        [language.title, "Trees, %", "One edit, %", "Restored, %", "Errors", "Median", "Ratio"],
        rows,
    );
}

fn noise(report: &mut Report) {
    let mut rng = Rng::with_seed(0);
    let text: String = (0..1_000_000)
        .map(|_| if rng.u8(..40) == 0 { '\n' } else { rng.char(' '..='~') })
        .collect();
    type Recover = fn(&str) -> bool;
    let grammars: [(&str, Recover); 3] = [
        ("Java", |it| verdict(java::Parser::new().recover(it))),
        ("Lua", |it| verdict(lua::Parser::new().recover(it))),
        ("JSON's ABNF", |it| verdict(json::Parser::new().recover(it))),
    ];
    let rows = grammars.map(|(name, recover)| {
        let [tenth, whole] = [&text[..100_000], &text].map(|it| time(|| assert!(recover(it))).1);
        let growth = report.judge(whole.div_duration_f64(tenth), Target::AtMost(12.0));
        [name.into(), duration(tenth), duration(whole), growth]
    });
    table(["Noise, cold", "100 KB", "1 MB", "Growth"], rows);
}
