kasami::cfg! {
    grammar g {
        E -> #[left(1)] E "+" E
           | #[right(1)] E "-" E
           | #[left(2)] T "*" T
           | T;
        T -> "t";
    }
}

fn main() {}
