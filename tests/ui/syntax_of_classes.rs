kasami::cfg! {
    grammar g {
        S -> ['z'..='a']
           | ['a'-'z']
           | ['a' 'b']
           | ["ab"]
           | []
           | ['a' | b'b'];
    }
}

fn main() {}
