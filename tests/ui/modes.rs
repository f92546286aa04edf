kasami::cfg! {
    grammar unknown {
        S -> Open Text;
        #[token] #[push(strng)] Open -> "'";
        #[token] #[mode(string)] Text -> ['a'..='z']+;
    }

    #[lexer(contextual, word = Nme)]
    grammar misplaced {
        #[pop] S -> Name;
        #[token] Name -> #[prefer] "a" | "b";
    }

    #[lexer(indent)]
    grammar layout {
        S -> Line Newline;
        #[token] Line -> "a" Dedent;
        #[token] Indent -> "\t";
    }

    grammar nested {
        S -> Left Words;
        #[token] Left -> "(" Inner _*? ")";
        Inner -> Left? Inner "," | "a";
        #[token] #[reserved("()")] Words -> "(" Words? ")";
    }

    #[allow(cycle)]
    grammar endless {
        S -> #[prefer] T | "a";
        T -> S;
    }
}

fn main() {}
