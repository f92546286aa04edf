kasami::cfg! {
    #[deny(notation)]
    grammar g { include!("../../../../tests/notations/dangling.y"); }
}

fn main() {}
