kasami::cfg! {
    #[deny(tokens, precedence)]
    grammar sums {
        E -> Number | Name | Hex | r"[0-9]+\.[0-9]+" | #[left(1)] E "+" E | E "*" E;
        Number -> ['0'..='9']+;
        #[token] Name -> ['a'..='z']+;
        #[token] #[reserved("fg")] Hex -> ['0'..='9' | 'a'..='f']{2,};
        #[skip] Space -> " ";
    }

    #[deny(tokens)]
    #[lexer(contextual)]
    grammar modes {
        S -> Name "and" Name Open Text Other;
        #[token] Name -> ['a'..='z']+;
        #[token] #[push(string)] Open -> "'";
        #[token] #[mode(string)] Text -> ['a'..='z']+;
        #[token] #[mode(other)] #[pop] Other -> "!";
    }
}

fn main() {}
