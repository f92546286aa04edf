kasami::cfg! {
    grammar g {
        S -> <my-rule> MyRule => Both
           | x:"a" x:"b"      => Both;
        <my-rule> -> "a";
        MyRule -> "b";
    }
}

fn main() {}
