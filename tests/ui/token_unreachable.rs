kasami::cfg! {
    grammar g {
        S -> Name | Keyword | "+" | Plus;
        #[token] Name -> ['a'..='z']+;
        #[token] Keyword -> "if" | "else";
        #[token] Plus -> "+";
        #[token] Number -> ['0'..='9']+;
    }
}

fn main() {}
