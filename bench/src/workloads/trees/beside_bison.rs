//! Real programs, beside Bison and `lrpar` with the same grammar, and tree-sitter with its own.

use crate::contest::{Contender, Input, compare};
use crate::grammars::{java, lua};
use crate::harness::verdict;
use crate::inputs;
use crate::languages::{JAVA, LUA, Language};
use crate::peers::bison::Bison;
use crate::peers::lrpar::Lrpar;
use crate::peers::tree_sitter::TreeSitter;
use crate::report::{Report, Target, table};
use crate::workloads::Workload;

/// The workload of a grammar's module.
macro_rules! workload {
    ($grammar:ident, $language:expr) => {
        Workload {
            name: concat!("trees/", stringify!($grammar)),
            title: "real programs beside Bison, lrpar and tree-sitter",
            run: |report| {
                let halves = Input::halves(&$language.files());
                let ours = Ours {
                    unseen: unseen!("kasami", $grammar, |it: &Input| it.others_among(&halves)),
                    warm: Contender::new("kasami, warm", |text| verdict($grammar::parse(text))),
                    reductions: |text| {
                        let nodes = |tree: $grammar::Tree<'_>| {
                            tree.node().descendants().filter(|node| !node.is_leaf()).count()
                        };
                        $grammar::parse(text).map(nodes)
                    },
                    is_ambiguous: |text| $grammar::forest(text).is_ok_and(|it| it.count() > 1),
                };
                run(report, &$language, &halves, ours);
            },
        }
    };
}

pub const JAVA_FILES: Workload = workload!(java, JAVA);
pub const LUA_FILES: Workload = workload!(lua, LUA);

struct Ours<'a> {
    unseen: Contender<'a>,
    warm: Contender<'a>,
    reductions: fn(&str) -> Result<usize, kasami::Error>,
    is_ambiguous: fn(&str) -> bool,
}

/// Checks the verdicts and the numbers of reductions, on the files and on near misses. Returns for
/// how many texts with several trees kasami picks one that has not as many nodes as Bison's.
fn agree(language: &Language, ours: &Ours<'_>, bison: &Bison, lrpar: &Lrpar<'_>) -> u32 {
    let (mut has_rejected, mut other_picks) = (false, 0);
    for (index, text) in inputs::with_near_misses(language.files()).iter().enumerate() {
        let (expected, found) = (bison.reductions(text), (ours.reductions)(text));
        assert_eq!(lrpar.reductions(text), expected, "lrpar disagrees on text {index}");
        assert_eq!(verdict(found.clone()), expected.is_some(), "kasami disagrees on text {index}");
        if found.ok() != expected {
            assert!((ours.is_ambiguous)(text), "kasami has a wrong tree of text {index}");
            other_picks += 1;
        }
        has_rejected |= expected.is_none();
    }
    assert!(has_rejected, "the texts must have both verdicts");
    other_picks
}

fn run(report: &mut Report, language: &Language, halves: &[Input; 2], ours: Ours<'_>) {
    let bison = Bison::new(language);
    let lrpar = Lrpar::new(language, &bison);
    let mut tree_sitter = TreeSitter::new((language.tree_sitter)());
    let other_picks = agree(language, &ours, &bison, &lrpar);

    let accepts = |text: &str| bison.reductions(text).is_some();
    // Its tables are then in the processor's cache, as kasami's are.
    let warm_up = |input: &Input| assert!(input.others_among(halves).iter().all(|it| accepts(it)));
    let mut contenders = [
        ours.unseen,
        ours.warm,
        Contender::prepared("Bison and flex", warm_up, |(), text| accepts(text))
            .in_c()
            .with_target(1.5),
        Contender::new("lrpar and flex", |text| lrpar.reductions(text).is_some()),
        Contender::new("tree-sitter", |text| tree_sitter.accepts(text)).in_c(),
    ];
    compare(report, &format!("{} tree", language.title), halves, &mut contenders);
    let other_picks = report.judge(other_picks.into(), Target::AtMost(0.0));
    table(["Ambiguous texts that do not get Bison's tree"], [[other_picks]]);
}
