kasami::cfg! {
    grammar recursive {
        S -> list!("a") one!("b");
        list!(T) -> T | T list!(T);
        one!(T) -> "(" other!(T) ")";
        other!(T) -> T | one!(T);
    }

    grammar uses {
        S -> comas!("a") | commas!("a", "b") | commas("a") | trailing!("a") | eof!("a");
        commas!(T) -> T ** ",";
    }

    grammar heads {
        S -> "a";
        #[token] twice!(T, T) -> T T;
        regex!(T) -> T;
        operator!(T) -> #[left(1)] T "+" T;
    }

    grammar unused {
        S -> "a";
        commas!(T) -> T ** ",";
    }

    #[limits(rules = 1000)]
    grammar huge {
        S -> ten!(ten!(ten!(ten!("a"))));
        ten!(T) -> T T T T T T T T T T;
    }
}

fn main() {}
