//! The `const` recognizer gives the verdicts and the messages of the engines.

use cfg_core::check::Checked;
use cfg_core::grammar::{Class, Terminal};
use cfg_core::tables;
use cfg_runtime::literal::{Encoded, Table, decode, objection};
use cfg_runtime::{Parser, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use crate::lexing;
use crate::support::written::Written;
use crate::support::{Memory, check, check_rules, random, text};

struct Both {
    source: String,
    parser: Parser,
    numbers: Vec<u32>,
}

impl Both {
    fn new(checked: &Checked, source: &str) -> Self {
        let tables = tables::tables(checked, &checked.cnf().unwrap()).unwrap();
        let encoded = Encoded::new(&tables);
        let mut numbers = vec![0; encoded.count];
        decode(&encoded.bytes, &mut numbers);
        Self { source: source.into(), parser: Parser::new(tables, Strategy::default()), numbers }
    }

    fn of_rules(rules: &str) -> Self {
        Self::new(&check_rules(rules), rules)
    }

    /// `None` for a grammar with an error.
    fn of_grammar(grammar: &str) -> Option<Self> {
        let outcome = check(grammar, &Memory(&[]));
        let is_sound = !outcome.diagnostics.iter().any(|it| it.is_error());
        is_sound.then(|| Self::new(&outcome.checked, grammar))
    }

    fn objection(&self, entry: usize, word: &str) -> Option<String> {
        objection(&Table::new(&self.numbers), entry, word).map(|it| it.as_str().to_owned())
    }

    /// Returns how many of the words are sentences.
    fn agree_on(&mut self, entry: usize, words: impl IntoIterator<Item: AsRef<str>>) -> usize {
        let mut sentences = 0;
        for word in words {
            let word = word.as_ref();
            let error = self.parser.recognize(entry, text(word)).err();
            let expected = error.map(|error| format!("invalid literal: {error}"));
            let source = &self.source;
            assert_eq!(self.objection(entry, word), expected, "{word:?} from {entry} in\n{source}");
            sentences += usize::from(expected.is_none());
        }
        sentences
    }
}

fn joined(rng: &mut Rng, pieces: &str, most: usize) -> String {
    let pieces = pieces.split('|').collect_vec();
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).join("")
}

#[test]
fn random_grammars_of_characters() {
    let text = |it: &str| Terminal::Text(it.into());
    let class = Terminal::Class(Class::new(vec![('b'.into(), 'é'.into())]));
    let alphabets = [
        (random::letters("ab"), random::all_words("ab", 5)),
        (vec![text("aé"), text("ê\n"), text("a"), class], random::all_words("aéê\n", 3)),
    ];
    let mut sentences = 0;
    for (seed, (terminals, words)) in (0..400).zip(alphabets.iter().cycle()) {
        let grammar = random::grammar(&mut Rng::with_seed(seed), terminals);
        let mut both = Both::of_rules(&grammar.to_string());
        sentences += (0..grammar.entries.len()).map(|it| both.agree_on(it, words)).sum::<usize>();
    }
    assert!(sentences > 1000, "{sentences}");
}

#[test]
fn long_words_and_their_near_misses() {
    let mut sentences = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let rules = random::grammar(rng, &random::letters("abc")).to_string();
        let checked = check_rules(&rules);
        let (mut both, cnf) = (Both::new(&checked, &rules), checked.cnf().unwrap());
        for _ in 0..4 {
            let word = random::long_word(rng, cnf.grammar(), 30);
            let (before, after) = word.split_at(rng.usize(..=word.len()));
            let misses = [before.to_owned(), format!("{before}b{after}")];
            sentences += both.agree_on(0, [&word]) * usize::from(word.len() > 10);
            both.agree_on(0, misses);
        }
    }
    assert!(sentences > 100, "{sentences}");
}

#[test]
fn random_written_rules_with_ends() {
    let weights = regex::Regex::new(r"#\[[^]]*\]").unwrap();
    let mut sentences = 0;
    for seed in 0..150 {
        let rules = Written::random_with_ends(&mut Rng::with_seed(seed)).to_string();
        let mut both = Both::of_rules(&weights.replace_all(&rules, ""));
        sentences += both.agree_on(0, random::all_words("ab", 4));
    }
    assert!(sentences > 300, "{sentences}");
}

#[test]
fn random_lexers_with_modes_and_indentation() {
    let mut sentences = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let mut both = Both::of_grammar(&lexing::Language::random(rng).grammar()).unwrap();
        sentences += both.agree_on(0, (0..100).map(|_| lexing::random_text(rng)));
    }
    assert!(sentences > 5000, "{sentences}");
}

/// Part of the token `name`, which may recurse, be lazy, and ask for the end.
fn pattern(rng: &mut Rng, name: &str, depth: usize) -> String {
    let letter = |rng: &mut Rng| ["'a'", "'b'", "'c'", "['a' | 'b']", "_"][rng.usize(..5)];
    let part = |rng: &mut Rng| pattern(rng, name, depth - 1);
    match rng.usize(..if depth == 0 { 4 } else { 10 }) {
        0 | 1 => letter(rng).into(),
        2 => format!("({name} | {})", letter(rng)),
        3 => format!("({} | eof!())", letter(rng)),
        4 | 5 => format!("({} {})", part(rng), part(rng)),
        6 => format!("({} | {})", part(rng), part(rng)),
        _ => format!("({}){}", part(rng), ["*", "*?", "*?", "?", "+?"][rng.usize(..5)]),
    }
}

#[test]
fn random_nested_and_lazy_tokens() {
    let (mut grammars, mut sentences) = (0, 0);
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, gap] = [("A", 'a'), ("B", 'a'), ("Gap", 'c')].map(|(name, first)| {
            let (middle, last) = (pattern(rng, name, 2), pattern(rng, "'b'", 0));
            format!("{name} -> {first:?} {middle} {last};")
        });
        let lexer = ["", "#[lexer(contextual)]"][seed as usize % 2];
        let grammar = format!(
            r#"{lexer} #[allow(non_generating, unreachable, redundant, cycle, tokens)] grammar g {{
                S -> (A | "b")* (B "a"*)?; #[token] {a} #[token] {b} #[skip] {gap}
            }}"#
        );
        let Some(mut both) = Both::of_grammar(&grammar) else { continue };
        grammars += 1;
        sentences += both.agree_on(0, (0..80).map(|_| joined(rng, "a|a|b|b|c|é", 9)));
    }
    assert!(grammars > 150 && sentences > 2000, "{grammars}, {sentences}");
}

#[test]
fn a_language_with_blocks_strings_labels_and_further_entries() {
    const PIECES: &str = "f()|f()|f(x)\n|if x:\n |if x:\n |\n|\n|\n |\t| |x|if|or|(|)|,|\"|\"|${|}|'|'a'|/*|*/|/|é|\u{FEFF}";
    for lexer in ["indent", "indent, contextual, word = Name"] {
        let grammar = format!("#[lexer({lexer})] #[allow(tokens)] grammar g {{ {SCRIPT} }}");
        let (mut both, rng) = (Both::of_grammar(&grammar).unwrap(), &mut Rng::with_seed(1));
        for entry in 0..3 {
            let sentences = both.agree_on(entry, (0..3000).map(|_| joined(rng, PIECES, 6)));
            assert!(sentences > 10, "{sentences} from {entry}");
        }
    }

    const SCRIPT: &str = r#"
        File -> Line*;
        Line -> Name "(" Value ** "," ")" Newline | caseless!("if") Value ":" Newline Indent Line+ Dedent;
        #[label("a value")]
        pub Value -> Name | Quoted | "{" Value "}" | Open Inside Shut | Value "/" Name;
        pub Inside -> (Text | Hole Value "}")*;
        #[token] #[reserved("or")] Name -> ['a'..='z']+;
        #[token] Quoted -> "'" [^ '\'' | '\n']* "'";
        #[skip] Comment -> "/*" (Comment | _)*? "*/";
        #[skip] Space -> " "+;
        #[token] #[push(default)] LBrace -> "{";
        #[token] #[pop] RBrace -> "}";
        #[token] #[push(string)] Open -> "\"";
        #[token] #[mode(string)] Text -> [^ '"' | '$' | '\n']+;
        #[token] #[mode(string)] #[push(default)] Hole -> "${";
        #[token] #[mode(string)] #[pop] Shut -> "\"";
    "#;
}

#[test]
fn words_for_a_grammar_that_takes_tokens() {
    let mut both = Both::of_rules(r#"extern Name; S -> (Name | "é" S "New York")*;"#);
    let rng = &mut Rng::with_seed(2);
    let pieces = "Name |Name|é |'New\\u{20}York' | |\n|\u{2003}|x";
    let sentences = both.agree_on(0, (0..2000).map(|_| joined(rng, pieces, 6)));
    assert!(sentences > 300, "{sentences}");
}

#[test]
fn raw_bytes_and_counted_repetition() {
    let mut both = Both::of_rules(r#"S -> (b"\xC3" [b'\x80'..=b'\xA9'] | "a"){2,100};"#);
    assert_eq!(both.agree_on(0, random::all_words("aéê", 3)), 12);
    assert_eq!(both.agree_on(0, [99, 100, 101].map(|len| "é".repeat(len))), 2);
}

#[test]
fn recursion_on_either_side_takes_linear_work() {
    for rules in [r#"S -> "a" S | "a";"#, r#"S -> S "a" | "a";"#, r#"S -> "a" S "b" | "a";"#] {
        let word = "a".repeat(8000) + &"b".repeat(if rules.contains('b') { 7999 } else { 0 });
        assert_eq!(Both::of_rules(rules).agree_on(0, [word]), 1);
    }
}

#[test]
fn what_takes_too_much_gets_no_verdict() {
    let nested = r#"S -> T; #[token] T -> "(" T? ")";"#;
    for (rules, word) in [
        (r#"S -> "a"*;"#, "a".repeat(70_000)),
        (r#"S -> S S | "a";"#, "a".repeat(1000)),
        (nested, "(".repeat(3000) + &")".repeat(3000)),
        (r#"S -> T*; #[token] #[push(default)] T -> "a";"#, "a".repeat(2000)),
        (r#"S -> T*; #[token] T -> "a" | "a"+ "b";"#, "a".repeat(5000)),
    ] {
        let message = Both::of_rules(rules).objection(0, &word).unwrap();
        let start = format!("this literal of {} bytes is too long", word.len());
        assert!(message.starts_with(&start), "{message} in {rules}");
    }
}

#[test]
fn a_long_list_of_what_is_expected_is_cut() {
    let words = (0..600).map(|it| format!("\"word{it}\"")).join(" | ");
    let message = Both::of_rules(&format!("S -> {words};")).objection(0, "?").unwrap();
    assert!(message.contains(", … or ") && message.ends_with(r#", found "?""#), "{message}");
}

#[test]
fn a_grammar_that_is_too_large_says_so() {
    let both = Both::of_rules(&format!("S -> {:?};", "ab".repeat(20_000)));
    assert!(both.objection(0, "ab").unwrap().starts_with("this grammar is too large"));
}

#[test]
fn antlrs_tokens_in_parts_and_with_no_text() {
    let lexer =
        b"lexer grammar L; A : 'a' ; OPEN : '<' -> more, pushMode(In) ; T : '!' -> pushMode(Tail) ;
        NESTED : '(' (NESTED | .)*? ')' -> type(A) ; GAP : ' '* -> skip ;
        mode In; SHUT : '>' -> popMode ; PART : [a(] -> more ;
        mode Tail; END : 'a'* -> popMode ;";
    let grammar = r#"grammar g { include!("L.g4"); S -> (A | SHUT | T END)+; }"#;
    let mut both = Both::new(&check(grammar, &Memory(&[("L.g4", lexer)])).checked, grammar);
    assert_eq!(both.agree_on(0, ["<aa>a", "!<>", "!aa", "(()"]), 4);
    let rng = &mut Rng::with_seed(0);
    let sentences = both.agree_on(0, (0..600).map(|_| joined(rng, "a|a|<|>|<a>|!|(|)| ", 5)));
    assert!((30..570).contains(&sentences), "{sentences}");
}

#[test]
fn antlrs_tokens_with_no_text_in_a_row() {
    let lexer = b"lexer grammar L; A : 'a' ; T : '!' -> pushMode(N) ; IN : -> skip, pushMode(M) ;
        mode M; B : 'b'* ; OUT : ';' -> popMode ; ROUND : '?' -> mode(O) ;
        mode N; C : 'c' ; ON : -> mode(P) ;
        mode O; AGAIN : -> skip, mode(O) ;
        mode P; BACK : -> skip, popMode ;";
    let grammar = r#"grammar g { include!("L.g4"); S -> (A | B | OUT | ROUND | T C* ON)+; }"#;
    let mut both = Both::new(&check(grammar, &Memory(&[("L.g4", lexer)])).checked, grammar);
    assert_eq!(both.agree_on(0, ["ab;a", "!cca", "!b", "?"]), 4);
    let rng = &mut Rng::with_seed(0);
    let sentences = both.agree_on(0, (0..600).map(|_| joined(rng, "a|b|;|!|!c|?", 5)));
    assert!((30..570).contains(&sentences), "{sentences}");
}
