kasami::cfg! {
    S -> "a";
    grammar { S -> "a"; }
    grammar type { S -> "a"; }
    pub(here) grammar scoped { S -> "a"; }
    grammar twice { S -> "a"; }
    grammar twice { S -> "a"; }
    grammar empty {}
    #[start = "Strat"]
    grammar misnamed { Start -> "a"; }
}

fn main() {
    let _ = empty::parse("").map(|tree| tree.node().span());
}
