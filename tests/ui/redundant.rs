kasami::cfg! {
    #[deny(redundant)]
    grammar g {
        S -> S | "a" | ("b" | 'b') | "a";
    }
}

fn main() {}
