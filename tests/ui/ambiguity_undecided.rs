#![deny(deprecated)]

kasami::cfg! {
    #[deny(ambiguous)]
    #[limits(search = 20_000)]
    grammar palindromes {
        S -> "a" S "a" | "b" S "b" | ε;
    }
}

fn main() {}
