//! A text tried on the grammar: the verdict, the CYK triangle, the trees and their derivations.

use cfg_core::grammar::Grammar;
use cfg_core::questions::derivation::Order;
use cfg_core::questions::triangle::Letters;
use cfg_core::write::Speller;
use cfg_runtime::forest::Forest;
use cfg_runtime::tree::Tree;
use maud::{Markup, html};

use super::passes::phrase;
use super::{card, clipped, triangle};
use crate::arguments::inputs::Input;
use crate::console::escape;
use crate::judge::refusal::Refusal;
use crate::load::loaded::Loaded;
use crate::render::derivation::Derivations;
use crate::render::probability::Probability;
use crate::render::trees::{has_at_most, svg::Picture};

const MAX_TREES: usize = 8;
const MAX_NODES: usize = 2000;
const MAX_DERIVED_NODES: usize = 200;

pub struct Trial<'t> {
    pub text: &'t str,
    pub forest: Result<Forest<'t>, Refusal>,
    /// The rules that fill the triangle.
    pub cnf: Grammar,
}

impl Trial<'_> {
    pub fn markup(&self, loaded: &Loaded) -> Markup {
        let tree = self.forest.as_ref().ok().map(Forest::best);
        let letters = Letters::new(self.text.as_bytes(), tree.as_ref(), &loaded.checked);
        html! {
            p.badges {
                code.sentence {
                    (if self.text.is_empty() { "ε".into() } else { clipped(self.text) })
                }
                @match &self.forest {
                    Ok(_) => span.badge.yes { "accepted" },
                    Err(refusal) if refusal.is_limit() => span.badge.no { "undecided" },
                    Err(_) => span.badge.no { "rejected" },
                }
            }
            @if let Err(refusal) = &self.forest {
                (card(&refusal.message(&Input::text(self.text.as_bytes()))))
            }
            h3 { "CYK triangle" }
            p.muted {
                "A cell holds the nonterminals of the Chomsky normal form that derive the "
                "stretch which begins in its column and has its row's length. "
                "Those in " b { "bold" } " are part of a parse. "
                "Choose a cell with a click or the arrow keys."
            }
            (triangle::triangle(&self.cnf, &letters, &Speller::new(&self.cnf, loaded.notation)))
            @if let Ok(forest) = &self.forest { (trees(forest, loaded)) }
        }
    }
}

fn trees(forest: &Forest<'_>, loaded: &Loaded) -> Markup {
    let count = forest.count();
    let amount = match count.is_infinite() {
        true => "infinitely many".into(),
        false => escape::shortened(&count.to_string(), 400),
    };
    let shown = forest.trees().take(MAX_TREES).take_while(|it| has_at_most(MAX_NODES, it));
    let pictures: Vec<_> = shown.map(|it| (Picture::new(&it), Probability::of(&it), it)).collect();
    let orders = Order::ALL.map(|order| Derivations::new(loaded, order));
    html! {
        h3 { "Parse trees" }
        p.muted {
            "The text has " (amount) (if count == 1 { " tree" } else { " trees" })
            " in the rules as written."
        }
        @if count > pictures.len() as u64 {
            p.remark {
                "Showing " (pictures.len()) ". The page is capped at " (MAX_TREES) " trees of "
                (MAX_NODES) " nodes each; " code { "kasami parse --all" } " prints others."
            }
        }
        .trees { @for ((picture, probability, tree), number) in pictures.iter().zip(1..) {
            figure.card.scroll {
                figcaption.muted {
                    "Tree " (number)
                    @if probability.log < 0.0 { ", probability " (probability) }
                }
                (picture.element())
                (derivations(tree, &orders))
            }
        } }
    }
}

fn derivations(tree: &Tree<'_>, orders: &[Derivations<'_>]) -> Markup {
    html! {
        @if has_at_most(MAX_DERIVED_NODES, tree) {
            @for it in orders {
                details.derivation {
                    summary { (it.title("", tree)) }
                    ol start="0" { @for line in it.lines(tree) { li { (phrase(&line)) } } }
                }
            }
        } @else {
            p.remark {
                "Derivations are capped at " (MAX_DERIVED_NODES) " nodes; "
                code { "kasami parse --derivation" } " prints them."
            }
        }
    }
}
