kasami::cfg! {
    grammar g {
        List -> Itme ("," Itme)* End epsilon;
        Item -> "x";
    }
}

fn main() {
    let _ = g::recognize("").and(g::parse("").map(drop));
    let _ = (g::CNF.start(), g::Nonterminal::ALL, g::Parser::new());
    let _ = g::Nonterminal::Item;
}
