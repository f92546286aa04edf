kasami::cfg! {
    grammar built_in {
        S -> SOI ASCII_DIGIT+ EOI;
        WHITESPACE -> " ";
    }

    grammar operators {
        S -> "a" ~ "b" | ^"select";
    }

    grammar angles {
        S -> "(" Comma<S> ")" | "a";
    }

    grammar heads {
        S -> "a";
        Comma<T> -> T ** ",";
        WHITESPACE = _{ " " }
    }
}

fn main() {}
