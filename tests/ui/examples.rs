kasami::cfg! {
    #[accepts("1 + 2", "1 + + 2")]
    #[rejects("12")]
    grammar g {
        Sum -> Number ++ "+";
        #[accepts("1.5")]
        #[token] Number -> ['0'..='9']+;
        #[skip] Space -> " "+;
        Spare -> "!";
    }

    grammar other { S -> ['z'..='a']; }
}

fn main() {}
