//! Files in other notations, and differences, through the macro.

kasami::cfg! {
    grammar list { include!("tests/grammars/list.gbnf"); }
    grammar fish { include!("tests/grammars/fish.pcfg"); }
    grammar sum_of_tokens { include!("tests/grammars/sum.y"); }

    #[format = "textbook"]
    grammar pairs { include!("tests/grammars/pairs.txt"); }

    grammar items {
        Items -> Item ++ ",";
        include!("tests/grammars/item.cfg");
    }

    grammar sum_of_text {
        include!("tests/grammars/sum.y");
        #[token] NUM -> ['0'..='9']+;
    }

    grammar word {
        include!("tests/grammars/word.ebnf");
        letter -> ['a'..='z'];
    }

    grammar setting {
        include!("tests/grammars/setting.ebnf");
        Number -> ['0'..='9']+;
    }

    grammar comment {
        Comment -> "/*" body:_* - (_* "*/" _*) "*/";
    }
}

kasami::cfg! {
    grammar dangling { include!("tests/grammars/dangling.y"); }

    // The file's rules keep Bison's choices, and the others have the macro's.
    grammar extended {
        Block -> statement Rest | statement statement;
        Rest -> statement;
        include!("tests/grammars/dangling.y");
        statement -> "{" Block "}";
    }
}

#[test]
fn the_notation_is_detected_or_named() {
    assert!(list::recognize("[1,23]").is_ok() && list::recognize("1").is_err());
    assert!(pairs::recognize("aabb").is_ok() && pairs::recognize("a b").is_err());
    assert!(items::recognize("x,(x())").is_ok() && items::recognize("y").is_err());
}

#[test]
fn a_grammar_is_read_out_of_its_document() {
    kasami::cfg! { grammar version { include!("tests/grammars/version.md"); } }

    assert!(version::recognize("1.20").is_ok() && version::recognize("1.02").is_err());
}

#[test]
#[deny(warnings)]
fn a_sign_that_may_be_the_empty_word_fails_no_build() {
    kasami::cfg! { grammar marked { include!("tests/grammars/marked.txt"); } }

    assert!(marked::recognize("a#b").is_ok() && marked::recognize("ab").is_err());
}

#[test]
fn nltk_and_yacc_take_tokens() {
    use sum_of_tokens::Terminal::{Num, Plus};
    assert!(sum_of_tokens::recognize_tokens([Num, Plus, Num]).is_ok());
    assert!(sum_of_tokens::recognize("NUM * NUM").is_ok());
    let weight = fish::forest("fish fish swim").unwrap().best().weight();
    assert!((weight - 0.25 * 0.75 * 0.75).abs() < 1e-12);
    assert_eq!(dangling::forest("IF IF ; ELSE ;").unwrap().count().to_u64(), Some(1));
}

#[test]
fn a_yacc_file_keeps_its_policy_among_inline_rules() {
    let tree = extended::parse("IF IF { ; ; } ELSE ; ;").unwrap().to_string().replace('"', "");
    let block = "(statement { (Block (statement ;) (Rest (statement ;))) })";
    let inner = format!("(statement IF {block} ELSE (statement ;))");
    assert_eq!(tree, format!("(Block (statement IF {inner}) (Rest (statement ;)))"));
}

#[test]
fn inline_rules_supply_what_a_file_leaves_open() {
    assert_eq!(sum_of_text::forest("1+2*3+4").unwrap().count().to_u64(), Some(1));
    assert!(word::recognize("abc").is_ok() && word::recognize("a1").is_err());
    assert!(setting::recognize("x=12").is_ok() && setting::recognize("x=").is_err());
}

#[test]
fn a_difference_is_one_field() {
    let tree = comment::parse("/* a * b */").unwrap();
    assert_eq!(tree.root().body().text(), " a * b ");
    assert!(comment::recognize("/* a */ b */").is_err());
}

kasami::cfg! {
    grammar mixed { include!("tests/grammars/mixed.ebnf"); }
    // `YES` could be a name. Its plain reading is taken, so that is no warning here.
    grammar answer { include!("tests/grammars/words.bnf"); }
}

#[test]
fn a_file_may_mix_dialects() {
    assert!(mixed::recognize("usr/x_1/").is_ok());
    assert!(mixed::recognize("usr//x").is_err());
    assert!(answer::recognize("YES").is_ok());
}
