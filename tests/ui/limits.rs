kasami::cfg! {
    #[limits(nesting = 2)]
    grammar nested { S -> ((("a" "b") "c") "d"); }
    grammar repeated { S -> "a"{999999999}; }
}

fn main() {}
