//! A repair is a sentence, and has one edit whenever trying them all finds one.

use cfg_core::grammar::{Class, Terminal};
use cfg_runtime::tree::{Node, TokenKind, Visit};
use cfg_runtime::{Input, Limit, Limits, Parser, Strategy};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::repairs::{check, edits, repaired};
use crate::support::written::Written;
use crate::support::{Memory, check_rules, parser, random, text};

/// Every word that is one edit away.
fn neighbours(word: &str, letters: &str) -> Vec<String> {
    let word = word.chars().collect_vec();
    let edits = (0..=word.len()).flat_map(|at| [(at, at), (at, word.len().min(at + 1))]);
    let added = letters.chars().map(Some).chain([None]);
    let edit = |((start, end), new)| {
        word[..start].iter().copied().chain(new).chain(word[end..].iter().copied()).collect()
    };
    edits.cartesian_product(added).map(edit).collect()
}

/// Returns how many of the words need one edit, and how many more.
fn repair_all(rules: &str, letters: &str, words: &[String]) -> [usize; 2] {
    let mut parser = parser(&check_rules(rules), Strategy::default());
    let mut counts = [0; 2];
    for word in words {
        let context = format!("{word:?} in {rules}");
        let recovered = match parser.recover(0, text(word)) {
            Ok(recovered) => recovered,
            Err(error) => {
                assert!(
                    error.to_string().ends_with("the grammar has no sentence"),
                    "{error}: {context}"
                );
                continue;
            }
        };
        check(&mut parser, word, &recovered);
        let mended = repaired(word, &recovered);
        let tree = parser.parse(0, text(&mended)).expect(&context);
        let shape = |root: Node<'_>| {
            root.walk()
                .map(|it| matches!(it, Visit::Enter(node) if node.alternative() > 0))
                .collect_vec()
        };
        assert_eq!(shape(recovered.tree.root()), shape(tree.root()), "{context}");
        if !recovered.errors.is_empty() {
            let one_will_do =
                neighbours(word, letters).iter().any(|it| parser.recognize(0, text(it)).is_ok());
            assert!(edits(&recovered).len() == 1 || !one_will_do, "{context}");
            counts[usize::from(!one_will_do)] += 1;
        }
    }
    counts
}

#[test]
fn one_edit_is_found_wherever_it_lies() {
    let mut counts = [0; 2];
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = random::grammar(rng, &random::letters("abc"));
        let cnf = cfg_core::grammar::passes::chomsky(grammar.clone(), 10_000).unwrap();
        let mut words = random::all_words("abc", 2);
        for len in [4, 8, 16, 40] {
            let word = random::long_word(rng, cnf.grammar(), len);
            let near = rng.choice(neighbours(&word, "abc?")).unwrap();
            words.extend([rng.choice(neighbours(&near, "abc?")).unwrap(), near]);
        }
        let skip = [
            "",
            "#[skip] Space -> ' ';",
            "#[skip] Space -> ' '; #[token] #[push(default)] C -> 'c';",
        ];
        let found = repair_all(&format!("{grammar} {}", skip[seed as usize % 3]), "abc", &words);
        counts = [0, 1].map(|it| counts[it] + found[it]);
    }
    assert!(counts[0] > 1000 && counts[1] > 500, "{counts:?}");
}

#[test]
fn an_edit_is_of_a_whole_character() {
    let class = Class::new([('é'.into(), 'ê'.into()), ('𝄞'.into(), '𝄞'.into())]);
    let texts = ["a", "é", "€a"].map(|it| Terminal::Text(it.into()));
    let (words, mut single) = (random::all_words("aé€", 3), 0);
    for seed in 0..100 {
        let grammar = random::grammar(
            &mut Rng::with_seed(seed),
            &[&texts[..], &[Terminal::class(class.clone())]].concat(),
        );
        single += repair_all(&grammar.to_string(), "aéê€𝄞", &words)[0];
    }
    assert!(single > 500, "{single}");
}

#[test]
fn groups_and_lists_are_repaired_too() {
    let words = random::all_words("ab", 4);
    let repair =
        |seed| repair_all(&Written::random(&mut Rng::with_seed(seed)).to_string(), "ab", &words)[0];
    assert!((0..100).map(repair).sum::<usize>() > 300);
}

const SCRIPT: &str = r##"
    File -> Line*;
    Line -> Name "(" Value ** "," ")" Newline | "if" Value ":" Newline Indent Line+ Dedent;
    Value -> Name | "[" Value* "]" | Open (Text | Hole Value Close)* Shut;
    #[token] Name -> ['a'..='z']+;
    #[skip] Comment -> "/*" (Comment | _)*? "*/";
    #[skip] Space -> " "+;
    #[token] #[pop] Close -> "}";
    #[token] #[push(string)] Open -> "\"";
    #[token] #[mode(string)] Text -> [^ '"' | '$']+;
    #[token] #[mode(string)] #[push(default)] Hole -> "${";
    #[token] #[mode(string)] #[pop] Shut -> "\"";"##;

fn parsers() -> [Parser; 4] {
    let grammars = [
        format!("#[lexer(indent)] grammar g {{ {SCRIPT} }}"),
        format!("#[lexer(indent, contextual, word = Name)] grammar g {{ {SCRIPT} }}"),
        "grammar g { S -> (V ':')*; V -> Name | '(' V ** ',' ')' | '[' S ']'; #[token] Name -> ['a'..='z']+; #[skip] Space -> [' ' | '\\n'];}".into(),
        r#"grammar g { V -> "if" | '(' V ** ',' ')' | '[' (' '* V)* ']' | '"' [^ '"']* '"'; }"#.into(),
    ];
    grammars
        .map(|it| parser(&crate::support::check(&it, &Memory(&[])).checked, Strategy::default()))
}

fn noise(rng: &mut Rng, len: usize) -> String {
    const PIECES: [&str; 20] = [
        "(", ")", "[", "]", "\"", "${", "}", ",", ":", "if", "f", " ", " ", "\n", "\n  ", "\n\t",
        "/*", "*/", "é", "f(x)\n",
    ];
    (0..len).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

#[test]
fn noise_gets_a_tree_with_any_kind_of_lexer() {
    for mut parser in parsers() {
        for seed in 0..400 {
            let word = noise(&mut Rng::with_seed(seed), seed as usize % 40);
            let recovered = parser.recover(0, text(&word)).expect(&word);
            check(&mut parser, &word, &recovered);
        }
    }
}

#[test]
fn the_repair_does_not_depend_on_the_cache() {
    for fresh in parsers() {
        // The first cache is emptied when it is full, and the second keeps a part.
        let mut used = [0, 20_000, usize::MAX].map(|bytes| {
            let mut parser = fresh.clone();
            parser.set_limits(Limits::new().cache(bytes));
            parser
        });
        // The longest uses up the credit.
        for (seed, len) in (0..).zip((1..30).chain([300, 300, 4000])) {
            let word = noise(&mut Rng::with_seed(seed), len).replace("/*", "");
            let expected = fresh.clone().recover(0, text(&word)).unwrap();
            for parser in &mut used {
                assert!(parser.recover(0, text(&word)).unwrap() == expected, "seed {seed}");
            }
        }
    }
}

#[test]
fn bytes_that_are_no_text_are_deleted_or_put_in() {
    let [.., mut lexed, mut plain] = parsers();
    let recovered = plain.recover(0, Input::Text(b"(i\xFFf)")).unwrap();
    assert_eq!(edits(&recovered).iter().map(|it| it.span()).collect_vec(), vec![2..3; 1]);
    let recovered = lexed.recover(0, Input::Text(b"a \xFF\xFE?:")).unwrap();
    assert_eq!(edits(&recovered).iter().map(|it| it.span()).collect_vec(), vec![2..5; 1]);
    let mut raw = parser(&check_rules(r#"S -> b"\xFF" 'a' b"\xC3";"#), Strategy::default());
    let recovered = raw.recover(0, text("a")).unwrap();
    let added = edits(&recovered).into_iter().filter_map(|it| it.terminal()).collect_vec();
    assert_eq!(added, ["the byte 0xFF", "the byte 0xC3"]);
}

#[test]
fn an_ending_of_any_depth_is_put_in_unless_it_passes_a_limit() {
    let mut nested = parser(&check_rules("S -> '(' S ')' | 'a';"), Strategy::default());
    let word = "(".repeat(20_000);
    assert_eq!(
        repaired(&word, &nested.recover(0, text(&word)).unwrap()),
        format!("{word}a{}", ")".repeat(20_000))
    );

    let doubling = (0..60).map(|it| format!("A{it} -> A{0} A{0};", it + 1)).join(" ");
    let mut huge = parser(&check_rules(&format!("{doubling} A60 -> 'a';")), Strategy::default());
    huge.set_limits(Limits::new().memory(1 << 22));
    assert_eq!(huge.recover(0, text("b")).unwrap_err().limit(), Some(Limit::Memory));
}

#[test]
fn nodes_are_found_from_the_root_and_skipped_text_has_one_owner() {
    let mut found = 0;
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let skip = ["", "#[skip] Space -> [' ' | '\\n']+; #[skip] Note -> '#';"][seed as usize % 2];
        let mut parser =
            parser(&check_rules(&format!("{} {skip}", Written::random(rng))), Strategy::default());
        let word: String = (0..rng.usize(..12))
            .map(|_| rng.choice("aaabbb \n#".chars().collect_vec()).unwrap())
            .collect();
        let Ok(recovered) = parser.recover(0, text(&word)) else { continue };
        let (tree, mut open, mut pieces) = (&recovered.tree, Vec::new(), Vec::new());
        let mut innermost = vec![None; word.len() + 1];
        for visit in tree.root().walk() {
            let Visit::Enter(node) = visit else {
                open.pop();
                continue;
            };
            assert_eq!(
                node.ancestors().iter().map(|it| format!("{it:?}")).collect_vec(),
                open,
                "{tree:?}"
            );
            open.push(format!("{node:?}"));
            innermost[node.span()].fill(open.last().cloned());
            pieces.extend(
                node.leading()
                    .chain(node.trailing())
                    .filter(|_| node.is_leaf())
                    .map(|it| it.span()),
            );
        }
        for (offset, expected) in innermost.into_iter().enumerate() {
            assert_eq!(tree.node_at(offset).map(|it| format!("{it:?}")), expected);
        }
        if !skip.is_empty() && tree.tokens().any(|it| it.kind == TokenKind::Leaf) {
            assert_eq!(
                tree.tokens()
                    .filter(|it| it.kind != TokenKind::Leaf)
                    .map(|it| it.span())
                    .collect_vec(),
                pieces
            );
            found += pieces.len();
        }
    }
    assert!(found > 100, "{found}");
}
