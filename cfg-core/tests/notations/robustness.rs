//! No text makes a reader panic or overflow the stack.

use cfg_core::check::load;
use cfg_core::read::diagnostic::Cause;
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::tables;
use fastrand::Rng;

use crate::support::*;

const SPARES: &str = "( ) [ ] { } < > \" ' “ ’ \\ \n \r | - * + ? , ; : . = ::= -> =/ % %% %{ %prec %left /* */ (* *) // # #x \
    #xFFFFFFFFF \\u \\x ε é ∅ ₀ _ _{ 0 99999999999 S S1 <a> ^ & $ << r# b' !(  @terminals @pass <?TOKENS?> #[token] \
    grammar cfg! [0.5] {2,1} .. ... [a-z] ~ ` !! -- := \\n r\" 3";

fn mutated(text: &str, spares: &[&str], rng: &mut Rng) -> String {
    let mut characters: Vec<_> = text.chars().collect();
    for _ in 0..rng.usize(1..5) {
        let at = rng.usize(..=characters.len());
        let end = characters.len().min(at + if rng.u8(..20) == 0 { 100 } else { rng.usize(..3) });
        characters.splice(at..end, spares[rng.usize(..spares.len())].chars());
    }
    String::from_iter(characters)
}

#[test]
fn mutated_grammars_are_read_or_refused() {
    let mut rng = Rng::with_seed(7);
    let spares: Vec<_> = SPARES.split(' ').chain([" "]).collect();
    let mut sound = 0;
    for round in 0..20_000 {
        let (notation, name, grammar, ..) = SAMPLES[round % SAMPLES.len()];
        let text = mutated(grammar, &spares, &mut rng);
        let notation = rng
            .choice([None, Some(notation), Some(notation), rng.clone().choice(Notation::ALL)])
            .flatten();
        let name = if rng.u8(..30) == 0 { "g.rs" } else { name };
        let options = Options { notation, ..Options::default() };
        let outcome = std::panic::catch_unwind(|| {
            let loaded = load(name, text.as_bytes(), &options);
            assert!(loaded.checked.is_sound || !messages(&loaded).is_empty());
            loaded.checked.is_sound.then(|| tables::parser(&loaded.checked).unwrap()).is_some()
        });
        sound += usize::from(outcome.unwrap_or_else(|_| panic!("{notation:?}: {text:?}")));
    }
    assert!((1000..19_000).contains(&sound), "{sound}");
}

#[test]
fn mutated_documents_are_read_or_refused() {
    let documents = [
        (
            "a.md",
            "# É\n\n```abnf\ns = 1#t\n```\n\n> ```abnf\n> t = \"a\"\n> ```\n\n```\nt = 1\n```\n",
        ),
        ("a.md", "Ü\n\n    s ::= t\n\n<!-- é -->\n\n    t ::= 'a'\n"),
        ("a.md", "- `S → aS` é\n- **S** &rarr; b \\| 𝑐<br>\n"),
        (
            "-",
            "Request for Comments: 0\n\n  s = t <a\n   b>\n\nA  [Page 1]\n\x0C\n    | 1 * (t)\n  t = 2#3SP",
        ),
        (
            "-",
            "<structure><type>grammar</type><production><left>S</left><right>é&lt;</right></production></structure>",
        ),
        (
            "a.tex",
            "\\def\\e{\\epsilon}$G = (\\{S\\}, \\{a\\}, P, S)$\n\\[\nS &\\to \\texttt{a} S_{10} \\\\\n&\\mid \\e \\verb|é|\\]",
        ),
        ("a.txt", "Übung 1\nΣ = {a, b}\nP = {\n1. S ⇒ aS (0.5) / b (0.5)  (why not).\n  c}"),
    ];
    let more = r"``` ~~~ ` ** $$ \begin{align} \end{array} \newcommand \texttt{ \[ \( \\ &# &amp; <!-- --> </ ⟨ → ⇒ • 1. (1) 𝑆 ={";
    let spares: Vec<_> =
        SPARES.split(' ').chain(more.split(' ')).chain([" ", "  ", "\u{F0AE}"]).collect();
    let mut rng = Rng::with_seed(11);
    let mut sound = 0;
    for (name, document) in documents.into_iter().cycle().take(7000) {
        let text = mutated(document, &spares, &mut rng);
        let outcome = std::panic::catch_unwind(|| {
            let loaded = read(name, &text);
            for place in loaded.diagnostics.iter().map(|it| loaded.sources.place(it.span).unwrap())
            {
                assert!(place.file.text.get(place.range()).is_some());
            }
            assert!(loaded.checked.is_sound || !loaded.diagnostics.is_empty());
            loaded.checked.is_sound
        });
        sound += usize::from(outcome.unwrap_or_else(|_| panic!("{name}: {text:?}")));
    }
    assert!((1000..6500).contains(&sound), "{sound}");
}

/// With no grammar to start from, the signs of all dialects meet.
#[test]
fn any_mixture_of_dialects_is_read_or_refused() {
    let mut rng = Rng::with_seed(8);
    let spares: Vec<_> =
        SPARES.split(' ').chain(["s", "<s>", "'a'", "\"9\"", "\ns =", "\n<t> ::="]).collect();
    for round in 0..3000 {
        let mut text = String::from(["s ::= ", "s = ", "<s> ::= "][round % 3]);
        for _ in 0..rng.usize(1..12) {
            text.extend([spares[rng.usize(..spares.len())], if rng.bool() { " " } else { "" }]);
        }
        let notation = rng.choice([Notation::Ebnf, Notation::IsoEbnf, Notation::Bnf]);
        let options = Options { notation, ..Options::default() };
        let outcome = std::panic::catch_unwind(|| {
            let loaded = load("g", text.as_bytes(), &options);
            assert!(loaded.checked.is_sound || loaded.diagnostics.iter().any(|it| it.is_error()));
            messages(&loaded)
        });
        assert!(outcome.is_ok(), "{notation:?}: {text:?}");
    }
}

#[test]
fn deep_nesting_ends_in_the_limit() {
    let nested = format!("{}\"a\"{}", "(".repeat(100_000), ")".repeat(100_000));
    for (name, before, after) in [
        ("g.cfg", "S -> ", ";"),
        ("g.rs", "kasami::cfg! { grammar g { S -> ", "; } }"),
        ("g.ebnf", "s ::= ", ""),
        ("g.ebnf", "s = ", ";"),
        ("g.bnf", "<s> ::= ", ""),
        ("g.gbnf", "root ::= ", ""),
    ] {
        let text = [before, &nested, after].concat();
        // Half of what rustc gives a macro.
        let reader = std::thread::Builder::new()
            .stack_size(4 << 20)
            .spawn(move || read(name, &text).diagnostics);
        let diagnostics = reader.unwrap().join().unwrap();
        assert_eq!(
            diagnostics.iter().map(|it| it.cause).collect::<Vec<_>>(),
            [Cause::Limit],
            "{before}"
        );
    }
}

#[test]
fn long_chains_take_no_stack() {
    let modules = format!(
        "{}cfg! {{ grammar g {{ S -> 'a'; }} }}{}",
        "mod m {".repeat(100_000),
        "}".repeat(100_000)
    );
    assert_language(&read("g.rs", &modules), &["a"], &[""]);
    assert_language(
        &read("g.ebnf", &format!("s ::= [ab]{}", " - 'b'".repeat(20_000))),
        &["a"],
        &["b"],
    );
    assert_reports(
        "g.ebnf",
        &format!("s ::= 'a'{}", "?".repeat(100_000)),
        &["1:12: this repeats a repetition of a repetition"],
    );
}
