kasami::cfg! {
    grammar one { S -> "a"; }
    grammar other { S -> "a"; }
}

fn main() {
    let _: one::Checked<&str> = other::Checked::new("a").unwrap();
}
