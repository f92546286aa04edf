kasami::cfg! {
    #[limits(rules = 50)]
    grammar g {
        S -> "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"?;
    }
}

fn main() {}
