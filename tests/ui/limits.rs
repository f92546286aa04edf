kasami::cfg! {
    #[limits(nesting = 2)]
    grammar nested { S -> ((("a" "b") "c") "d"); }
    grammar repeated { S -> T; #[token] T -> "a"{999999999}; }
}

fn main() {}
