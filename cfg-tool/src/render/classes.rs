//! FIRST and FOLLOW, the LL(1) table and the classes, for a handout and as JSON.

use std::collections::HashMap;

use cfg_core::grammar::analysis::TerminalSets;
use cfg_core::grammar::{NonterminalId, TerminalId};
use cfg_core::questions::classes::{self, Class, Conflict, Row, Sets, Verdict};
use itertools::Itertools;
use serde_json::{Value, json};

use super::steps::handout::{Block, Topic};
use super::steps::table::Table;
use super::steps::{Part, Phrase, separated, words};

/// The rows and columns of the LL(1) table that are shown.
pub const MAX_TABLE: [usize; 2] = [100, 100];

type Member = Option<TerminalId>;

fn header<const N: usize>(names: [&str; N]) -> Vec<Phrase> {
    names.map(|it| vec![words(it)]).into()
}

fn name(row: &Row) -> Phrase {
    vec![Part::Code(row.shown.clone())]
}

fn set(members: impl Iterator<Item = Member>, sets: &Sets) -> Phrase {
    let members = members.sorted_by_key(|it| (it.is_none(), *it));
    vec![Part::Code(format!("{{{}}}", members.map(|it| sets.shown(it)).join(", ")))]
}

/// The rules, if they have nonterminals that the user did not write.
pub fn plain_rules(sets: &Sets) -> Option<Topic> {
    let blocks = || vec![Block::Listing(sets.lines().join("\n"))];
    sets.rows
        .iter()
        .any(|it| !it.is_written)
        .then(|| Topic { title: "Plain rules".into(), blocks: blocks() })
}

pub fn both_sets(sets: &Sets) -> Topic {
    let row = |it: &Row| {
        vec![name(it), set(sets.first.of(it.id), sets), set(sets.follow.of(it.id), sets)]
    };
    let table = Table {
        header: header(["symbol", "FIRST", "FOLLOW"]),
        rows: sets.rows.iter().map(row).collect(),
    };
    Topic { title: "FIRST and FOLLOW".into(), blocks: vec![Block::Table(table)] }
}

pub fn rounds(sets: &Sets) -> [Topic; 2] {
    [("FIRST", &sets.first), ("FOLLOW", &sets.follow)].map(|(title, of)| Topic {
        title: format!("{title}, round by round"),
        blocks: vec![Block::Table(rounds_table(of, sets))],
    })
}

/// Each set after each round or, of large sets and many rounds, only what each round adds.
fn rounds_table(of: &TerminalSets, sets: &Sets) -> Table {
    const MAX_REPEATED: usize = 24;
    const MAX_COLUMNS: usize = 10;
    let gains = of.rounds.iter().map(|round| round.iter().copied().into_group_map()).collect_vec();
    let is_small = |row: &Row| of.of(row.id).nth(MAX_REPEATED).is_none();
    if (1..=MAX_COLUMNS).contains(&gains.len()) && sets.rows.iter().all(is_small) {
        let row = |row: &Row| {
            let after = |count| {
                set(gains[..count].iter().filter_map(|it| it.get(&row.id)).flatten().copied(), sets)
            };
            [name(row)].into_iter().chain((1..=gains.len()).map(after)).collect_vec()
        };
        let mut header = header(["symbol"]);
        header.extend((1..=gains.len()).map(|it| vec![words(format!("round {it}"))]));
        return Table { header, rows: sets.rows.iter().map(row).collect() };
    }
    let places: HashMap<_, _> =
        sets.rows.iter().enumerate().map(|(place, it)| (it.id, place)).collect();
    let mut rows = Vec::new();
    for (round, number) in gains.into_iter().zip(1..) {
        for (id, members) in round.into_iter().sorted_by_key(|it| places[&it.0]) {
            let place = vec![
                words(format!("{number}: ")),
                Part::Code(sets.rows[places[&id]].shown.clone()),
            ];
            rows.push(vec![place, set(members.into_iter(), sets)]);
        }
    }
    Table { header: header(["round and symbol", "gains"]), rows }
}

pub fn ll1_table(table: &classes::Table) -> Topic {
    const MAX_IN_A_CELL: usize = 3;
    let cell = |indices: &Vec<usize>| {
        let part = if indices.len() > 1 { Part::Marked } else { Part::Code };
        let rules = indices.iter().take(MAX_IN_A_CELL).map(|&it| part(table.rules[it].clone()));
        let hidden = indices.len().saturating_sub(MAX_IN_A_CELL);
        separated(rules.chain((hidden > 0).then(|| words(format!("and {hidden} more")))), " ")
    };
    let code = |text: &String| vec![Part::Code(text.clone())];
    let mut header = header(["symbol"]);
    header.extend(table.columns.iter().map(code));
    let rows = table
        .rows
        .iter()
        .map(|(head, cells)| [code(head)].into_iter().chain(cells.iter().map(cell)).collect());
    let mut blocks = vec![Block::Table(Table { header, rows: rows.collect() })];
    if table.rows.iter().flat_map(|it| &it.1).any(|cell| cell.len() > 1) {
        blocks.push(Block::Line(vec![words("Marked rules share a cell, which is a conflict.")]));
    }
    let (shown, size) = ([table.rows.len(), table.columns.len()], table.size);
    if shown != size {
        let remark = format!(
            "Showing {} of {} rows, and {} of {} columns.",
            shown[0], size[0], shown[1], size[1]
        );
        blocks.push(Block::Line(vec![words(remark)]));
    }
    Topic { title: "LL(1) table".into(), blocks }
}

pub fn conflict(conflict: &Conflict) -> Phrase {
    let parts = conflict.phrase.iter().flat_map(|(text, code)| {
        [words(*text)].into_iter().chain((!code.is_empty()).then(|| Part::Code(code.clone())))
    });
    parts.collect()
}

pub const UNDECIDED: &str = "the search ran out of steps";

pub fn verdicts(verdicts: &[(Class, Verdict)]) -> Topic {
    let line = |(class, verdict): &(Class, Verdict)| {
        let mut line = vec![words(format!("{}: ", class.title()))];
        match verdict {
            Verdict::Holds => line.push(words("yes")),
            Verdict::Undecided => line.push(words(format!("undecided, since {UNDECIDED}"))),
            Verdict::Fails(it) => {
                line.push(words(format!("no, {}: ", it.kind)));
                line.extend(conflict(it).into_iter().map(|part| match part {
                    Part::Code(code) => Part::Quoted(code),
                    other => other,
                }));
            }
        }
        Block::Line(line)
    };
    Topic { title: "Classes".into(), blocks: verdicts.iter().map(line).collect() }
}

pub fn add_sets(sets: &Sets, has_rounds: bool, object: &mut Value) {
    let written = || sets.rows.iter().filter(|it| it.is_written);
    let names: HashMap<_, _> = written().map(|it| (it.id, &it.name)).collect();
    let round = |round: &Vec<(NonterminalId, Member)>| {
        let gains = round.chunk_by(|a, b| a.0 == b.0);
        Value::from_iter(gains.filter_map(|it| {
            Some((*names.get(&it[0].0)?, sets.plain_set(it.iter().map(|it| it.1))))
        }))
    };
    for (key, of) in [("first", &sets.first), ("follow", &sets.follow)] {
        object[key] = written().map(|row| (&row.name, sets.plain_set(of.of(row.id)))).collect();
        if has_rounds {
            object[format!("{key}_rounds")] = of.rounds.iter().map(round).collect();
        }
    }
}

pub fn add_verdicts(verdicts: &[(Class, Verdict)], object: &mut Value) {
    let (mut holding, mut undecided, mut conflicts) = (Vec::new(), Vec::new(), json!({}));
    for (class, verdict) in verdicts {
        match verdict {
            Verdict::Holds => holding.push(class.name()),
            Verdict::Undecided => undecided.push(class.name()),
            Verdict::Fails(it) => {
                let mut conflict = json!({ "kind": it.kind, "rules": it.rules, "input": it.input });
                if let Some(next) = &it.next {
                    conflict["next"] = json!(next);
                }
                conflicts[class.name()] = conflict;
            }
        }
    }
    (object["classes"], object["conflicts"]) = (json!(holding), conflicts);
    if !undecided.is_empty() {
        object["undecided_classes"] = json!(undecided);
    }
}
