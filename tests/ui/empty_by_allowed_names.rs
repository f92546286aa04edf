kasami::cfg! {
    #[allow(undefined)]
    grammar g {
        S -> "a" Missing;
    }
}

fn main() {}
