kasami::cfg! {
    grammar g {
        include!("no/such/file.abnf");
        S -> FromTheFile;
    }
}

fn main() {}
