//! What can be seen without a browser. `tests/browser` has the rest.

use crate::support::{ANBN, Desk, Run, kasami};

fn report(grammar: &str, text: &str) -> Run {
    kasami("report", grammar, &["--text", text, "-o", "-"]).exits(0)
}

/// What a cell of the triangle holds.
fn cell(run: &Run, start: usize, end: usize) -> &str {
    let (_, rest) = run.out.split_once(&format!("id=\"cell-{start}-{end}\"")).unwrap();
    rest[rest.find('>').unwrap() + 1..rest.find("</td>").unwrap()].trim()
}

#[test]
fn the_page_is_the_same_on_every_run() {
    let desk = Desk::with("S -> ASB | ε\nA -> aAS | a\nB -> SbS | A | bb\n");
    for name in ["one.html", "two.html"] {
        desk.run(&["report", "g.cfg", "--text", "aab", "-o", name]).exits(0);
    }
    assert!(desk.read("one.html").starts_with("<!DOCTYPE html>"));
    assert_eq!(desk.read("one.html"), desk.read("two.html"));
}

#[test]
fn markup_stays_text() {
    let run = report(r#"<"<u>"> -> "</script><b>x" | <"<u>"> <"<i>">;"#, "</script><b>x");
    assert_eq!(run.out.matches("</script>").count(), 1);
    assert!(["<u>", "<i>", "<b>x"].iter().all(|it| !run.out.contains(it)));
    run.prints("&lt;/script&gt;&lt;b&gt;x");
}

#[test]
fn a_literal_fills_the_cell_of_all_its_characters() {
    let run = report(r#"S -> K D; K -> "if" | "é"; D -> ['0'..='9'] | "f";"#, "if7");
    assert_eq!([cell(&run, 0, 1), cell(&run, 1, 2)], ["∅", "<span>D</span>"]);
    assert_eq!([cell(&run, 0, 2), cell(&run, 0, 3)], ["<b>K</b>", "<b>S</b>"]);
}

#[test]
fn tokens_are_the_columns_of_accepted_and_rejected_text() {
    let rules = "S -> A B; A -> Number; B -> \"end\";";
    let lexed = format!("{rules} #[token] Number -> ['0'..='9']+; #[skip] Space -> \" \";");
    for (grammar, number) in [(lexed, "42"), (format!("{rules} extern Number;"), "Number")] {
        assert_eq!(cell(&report(&grammar, &format!("{number} end")), 0, 2), "<b>S</b>");
        let run = report(&grammar, &format!("? {number} end")).says("warning: expected Number");
        assert_eq!([cell(&run, 0, 3), cell(&run, 1, 3)], ["∅", "<span>S</span>"]);
    }
}

#[test]
fn long_text_and_large_grammars_meet_stated_caps() {
    let long = report(ANBN, &("a".repeat(2000) + &"b".repeat(2000)));
    assert!(
        long.prints("the first 40 of 4000 characters").prints("Showing 0.").out.len() < 300_000
    );

    let chain: String =
        (0..1500).map(|it| format!("R{it} -> \"a\" R{} \"b\" | ε;", it + 1)).collect();
    let large = report(&format!("{chain} R1500 -> \"c\";"), "ab");
    assert!(large.prints("Showing the first 1000 of 1501 rules.").out.len() < 5_000_000);
}

#[test]
fn deep_nesting_is_drawn() {
    for closing in [")?", ")*", "){2,}", ") ** \",\"", "| \"b\")"] {
        let grammar = format!("S -> {}{};", "(\"a\" ".repeat(50), closing.repeat(50));
        let run = kasami("report", &grammar, &["-o", "-"]).exits(0);
        assert!(run.out.matches("<g class=\"terminal\">").count() >= 50, "{closing}");
    }
}

#[test]
fn the_page_shows_how_far_the_passes_got() {
    let run = kasami("report", ANBN, &["-o", "-", "--max-rules", "3"]).exits(3);
    run.prints("Remove non-generating symbols").prints("--max-rules");
}

#[test]
fn the_grammar_is_never_overwritten() {
    let desk = Desk::with(ANBN);
    desk.run(&["report", "g.cfg", "-o", "./g.cfg"]).exits(2).says("overwrite");
    assert_eq!(desk.read("g.cfg"), ANBN);
    desk.run(&["report", "g.cfg", "-o", "none/page.html"]).exits(2).says("cannot write");
}
