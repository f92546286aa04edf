kasami::cfg! {
    pub(here) grammar g {
        S -> A "s"
        A -> "a"
    }
}

fn main() {}
