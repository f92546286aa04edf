kasami::cfg! {
    grammar g {
        S -> "a" / "b"
           | "a", "b"
           | 'a'..='z'
           | 42
           | !"a" "b"
           | *"a"
           | { "a" }
           | ("a"; "b")
           | concat!("a");
    }
}

fn main() {}
