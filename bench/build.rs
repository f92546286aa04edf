//! Generates LALRPOP's parsers.

fn main() {
    lalrpop::process_src().expect("the grammars are LR(1)");
}
