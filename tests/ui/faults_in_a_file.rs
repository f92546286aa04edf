kasami::cfg! {
    grammar g {
        include!("../../../../tests/grammars/faulty.abnf");
    }
}

fn main() {}
