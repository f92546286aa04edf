kasami::cfg! {
    grammar g {
        include!("no/such/file.abnf");
        S -> FromTheFile;
    }
}

fn main() {
    println!("{}", g::parse("").unwrap().root().scheme());
}
