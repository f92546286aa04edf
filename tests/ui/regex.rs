kasami::cfg! {
    grammar g {
        S -> regex!("a(b")
           | regex!("^a")
           | regex!("a(?=b)")
           | regex!(r"\p{Klingon}")
           | regex!(abc);
    }
}

fn main() {}
