kasami::cfg! {
    grammar g {
        S -> A | Bare | [^ '\0'..='\u{10FFFF}'] | regex!(r"[^\s\S]") | "s";
        A -> A B;
        B -> "b" B;
        Bare;
    }
}

fn main() {}
