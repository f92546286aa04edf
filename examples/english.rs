//! The readings of an ambiguous sentence, the likeliest first.
//!
//! ```sh
//! cargo run --example english -- "she saw the man with the telescope on the hill"
//! ```

use std::process::ExitCode;

kasami::cfg! {
    grammar english {
        S  -> NP VP;
        VP -> #[weight(0.7)] Verb NP | #[weight(0.3)] VP PP;
        NP -> #[weight(0.3)] "she" | #[weight(0.5)] "the" Noun | #[weight(0.2)] NP PP;
        PP -> ("with" | "on" | "in") NP;
        Verb -> "saw" | "found";
        Noun -> "man" | "telescope" | "hill" | "park" | "saw";

        #[skip] Space -> " "+;
    }
}

/// The number of readings grows exponentially with the sentence.
const SHOWN: usize = 20;

/// The words, with brackets around each noun phrase and verb phrase that has a phrase attached.
fn bracketed(tree: &english::Tree<'_>) -> String {
    tree.node().fold(|node, children| {
        let words = children.collect::<Vec<String>>().join(" ");
        let has_attachment =
            node.children().any(|it| it.nonterminal() == Some(english::Nonterminal::PP));
        match node.nonterminal() {
            None => node.text().to_owned(),
            Some(phrase) if has_attachment => format!("[{phrase} {words}]"),
            Some(_) => words,
        }
    })
}

fn main() -> ExitCode {
    let sentence =
        std::env::args().nth(1).unwrap_or_else(|| "she saw the man with the telescope".into());
    match english::forest(&sentence) {
        Ok(forest) => {
            println!("readings: {}", forest.count());
            for tree in forest.trees().take(SHOWN) {
                println!("{:.6}  {}", tree.weight(), bracketed(&tree));
            }
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn the_telescope_more_likely_goes_with_seeing() {
    let forest = english::forest("she saw the man with the telescope").unwrap();
    assert_eq!(
        forest.trees().map(|tree| bracketed(&tree)).collect::<Vec<_>>(),
        ["she [VP saw the man with the telescope]", "she saw [NP the man with the telescope]"]
    );
}
