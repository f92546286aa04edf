//! The classes, FIRST and FOLLOW, and the LL(1) table.

use cfg_core::grammar::TooManyRules;
use cfg_core::questions::ambiguity::QUICK_STEPS;
use cfg_core::questions::classes::{self, Class, Verdict};
use maud::{Markup, html};

use super::passes::phrase;
use super::{clipped, omitted};
use crate::load::loaded::Loaded;
use crate::render::classes as topics;
use crate::render::steps::handout::{Block, Topic};

const MAX_ROWS: usize = 200;

/// A grammar that is too large for these still has the rest of its page.
pub fn lookahead(loaded: &Loaded) -> Markup {
    parts(loaded).unwrap_or_else(|TooManyRules { step, limit }| {
        html! { p.remark { "This is left out: " (step) " takes more than " (limit) " rules." } }
    })
}

fn parts(&Loaded { ref checked, notation, .. }: &Loaded) -> Result<Markup, TooManyRules> {
    let steps = checked.linked.settings.limits.search.unwrap_or(QUICK_STEPS);
    let verdicts = classes::classify(checked, &Class::ALL, notation, steps)?;
    let sets = classes::sets(checked, notation)?;
    let table = classes::ll1_table(checked, notation, topics::MAX_TABLE)?;
    let shown = |id: &str, topic: Topic| html! { div id=(id) { h3 { (topic.title) } .card.scroll { (blocks(&topic)) } } };
    Ok(html! {
        .card.scroll { table #classes.facts {
            thead { tr { th { "The grammar is" } th { "Holds" } th colspan="2" { "The first conflict" } } }
            tbody { @for (class, verdict) in &verdicts { tr {
                th scope="row" { (class.title()) }
                @match verdict {
                    Verdict::Holds => { td.yes { "yes" } td colspan="2" {} }
                    Verdict::Fails(it) => {
                        td.muted { "no" } td.muted { (it.kind) } td { (phrase(&topics::conflict(it))) }
                    }
                    Verdict::Undecided => {
                        td.muted { "undecided" }
                        td colspan="2" { (topics::UNDECIDED) "; " code { "kasami check --sets" } " takes more" }
                    }
                }
            } } }
        } }
        (shown("sets", topics::both_sets(&sets)))
        @for topic in topics::plain_rules(&sets).into_iter().chain(topics::rounds(&sets)) {
            details.card.working { summary { strong { (topic.title) } } .scroll { (blocks(&topic)) } }
        }
        (shown("ll1", topics::ll1_table(&table)))
    })
}

fn blocks(topic: &Topic) -> Markup {
    html! { @for block in &topic.blocks { @match block {
        Block::Line(line) => p.muted { (phrase(line)) },
        Block::Listing(text) => {
            pre { @for line in text.lines().take(MAX_ROWS) { (clipped(line)) "\n" } }
            (omitted(text.lines().count(), MAX_ROWS, "line"))
        }
        Block::Table(table) => {
            table.facts {
                thead { tr { @for cell in &table.header { th scope="col" { (phrase(cell)) } } } }
                tbody { @for row in table.rows.iter().take(MAX_ROWS) { tr {
                    th scope="row" { (phrase(&row[0])) }
                    @for cell in &row[1..] { td { (phrase(cell)) } }
                } } }
            }
            (omitted(table.rows.len(), MAX_ROWS, "row"))
        }
    } } }
}
