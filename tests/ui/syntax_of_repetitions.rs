kasami::cfg! {
    grammar g {
        S -> "a"*+
           | "a"{5,2}
           | "a"{,2}
           | "a"{99999999999}
           | "a" **
           | "a" ** "," ++ ";";
    }
}

fn main() {}
