kasami::cfg! {
    grammar g {
        S -> Comment | Word | Block;
        #[token] Comment -> "(*" Comment* "*)";
        #[token] Word -> ['a'..='z']*;
        #[token] Block -> "{" Nested "}";
        Nested -> "[" Nested "]" | "n";
        #[skip] Space -> " "*;
    }
}

fn main() {}
