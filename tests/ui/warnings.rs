#![deny(deprecated)]

kasami::cfg! {
    grammar g {
        S -> A | "a" | "a";
        A -> S;
        #[warn(unreachable)]
        Spare -> "s";
    }
}

fn main() {}
