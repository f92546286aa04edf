kasami::cfg! {
    grammar g { S -> "a" Missing; }
}

const TEXT: g::Checked<&str> = g::Checked::literal("ab");

fn main() {
    println!("{TEXT}");
}
