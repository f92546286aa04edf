kasami::cfg! {
    grammar skipped { S -> "a" Space; #[skip] Space -> " "; #[token] pub Word -> "w"; }
    grammar mixed { S -> Name Number; extern Name; #[token] Number -> "1"; }
    grammar characters { S -> Name ['a'..='z']; extern Name; }
    grammar both { S -> Name; extern Name; Name -> "n"; }
    grammar two_roles { S -> Name; #[token] #[skip] Name -> "n"; }
}

fn main() {}
