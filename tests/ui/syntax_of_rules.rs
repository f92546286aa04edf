kasami::cfg! {
    grammar g {
        S -> A B C D E;
        A = "a";
        B -> "b" | | "c";
        C -> "("S;
        D -> "d" => Two Words;
        E -> "e" => ;
    }
}

fn main() {}
