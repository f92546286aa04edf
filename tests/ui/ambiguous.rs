kasami::cfg! {
    #[deny(ambiguous)]
    grammar operators {
        E -> "n" | #[left(1)] E "+" E | "-" E;
    }

    #[deny(ambiguous)]
    grammar spaces {
        List -> "[" Space "x"? Space "]";
        Space -> " "*;
    }
}

fn main() {}
