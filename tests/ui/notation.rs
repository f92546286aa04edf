kasami::cfg! {
    #[deny(notation)]
    grammar g { include!("../../../../tests/grammars/dangling.y"); }
}

fn main() {}
