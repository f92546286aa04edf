kasami::cfg! {
    grammar g {
        S -> A "a" | B "b" | A B C;
        A -> "ab" S;
        B -> "ba" S;
        C -> "c" S;
    }
}

fn main() {}
