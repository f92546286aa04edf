kasami::cfg! {
    #[deny(notation)]
    grammar g { include!("../../../../tests/grammars/undeclared.y"); }
}

fn main() {}
