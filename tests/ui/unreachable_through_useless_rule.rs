kasami::cfg! {
    grammar g {
        S -> A B | "a";
        A -> "b";
        #[allow(non_generating)]
        B -> B "x";
    }
}

fn main() {}
