kasami::cfg! {
    #[deny(cycle)]
    grammar g {
        S -> P ("x"*)* ("y"? ** ","?);
        P -> Q;
        Q -> "z"? R;
        R -> P | "x";
    }
}

fn main() {}
