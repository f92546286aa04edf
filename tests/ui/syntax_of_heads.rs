kasami::cfg! {
    grammar g {
        S -> "s";
        my-rule -> "a";
        "b" -> S;
        <c ::= "c";
        extern A B;
    }
}

fn main() {}
