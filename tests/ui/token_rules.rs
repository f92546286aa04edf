kasami::cfg! {
    grammar g {
        S -> Word;
        #[token] Word -> ['a'..='z']*;
        #[skip] Space -> " "*;
    }
}

fn main() {}
