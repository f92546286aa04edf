kasami::cfg! {
    grammar dense { S -> S S | "a"; }

    grammar comment { S -> Comment; #[token] Comment -> "a" (Comment "b" | _)*? "b"; }
}

const fn letters<const N: usize>(letters: &[u8; N]) -> &str {
    match str::from_utf8(letters) {
        Ok(text) => text,
        Err(_) => unreachable!(),
    }
}

const LONG: dense::Checked<&str> = dense::Checked::literal(letters(&[b'a'; 70_000]));

// kasami must give up before the lint `long_running_const_eval` does.
const AMBIGUOUS: dense::Checked<&str> = dense::Checked::literal(letters(&[b'a'; 400]));

const NESTED: comment::Checked<&str> = comment::Checked::literal(letters(&[b'a'; 9000]));

fn main() {}
