kasami::cfg! {
    grammar g {
        Program -> Call | "exit";
        Call -> "f" "(" List ")";
        List -> List "," Item;
        Item -> "x";
    }
}

fn main() {
    let _ = g::recognize("").and(g::parse("").map(drop));
    let _ = (g::CNF.start(), g::Nonterminal::ALL, g::Parser::new());
}
