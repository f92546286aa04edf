kasami::cfg! {
    grammar version { Version -> Number ++ "."; pub Number -> ['0'..='9']+; }

    grammar words {
        Text -> Word*;
        #[token] Word -> ['a'..='z']+;
        #[skip] Gap -> [' ' | '\n']+;
        #[skip] Comment -> "/*" (Comment | _)*? "*/";
    }
}

const OLDEST: version::Checked<&str> = version::Checked::literal("1..89");

static MAJOR: kasami::Checked<&str, version::ast::Number> = kasami::Checked::literal("1.89");

const VERSE: words::Checked<&str> = words::Checked::literal("one\ntwo /* three /* four */");

fn main() {}
