//! Modes, indentation, nesting, whole and reserved words agree with a slow and plain lexer.

use std::ops::Range;
use std::sync::Arc;

use cfg_core::check::{Checked, load};
use cfg_core::read::link::Options;
use cfg_core::read::syntax::Notation;
use cfg_core::{tables, write};
use cfg_runtime::sentences::Sentences;
use cfg_runtime::{Limits, Parser};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::{Memory, check, text};

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Literal(&'static str),
    /// One or more of these.
    Run(&'static str),
    /// From `<` to the first `>`.
    Lazy,
    /// `(*` and `*)`, which nest.
    Comment,
    /// `#'…'#`, with any number of `#`.
    Fence,
    /// Round brackets that match, with any `a` among them.
    Balanced,
}

#[derive(Clone, Copy, PartialEq)]
enum Action {
    None,
    Push(usize),
    Pop,
    Switch(usize),
}

struct Token {
    shape: Shape,
    is_skip: bool,
    modes: Vec<usize>,
    action: Action,
    reserved: Vec<&'static str>,
    /// Whether it is expected after an even, and after an odd number of tokens.
    is_expected: [bool; 2],
}

const MODES: [&str; 3] = ["default", "one", "two"];

impl Shape {
    fn spell(self, name: &str) -> String {
        match self {
            Self::Literal(text) => format!("{text:?}"),
            Self::Run(letters) => format!("[{:?}]+", letters.chars().format(" | ")),
            Self::Lazy => r#""<" _*? ">""#.into(),
            Self::Comment => format!(r#""(*" ({name} | _)*? "*)""#),
            Self::Fence => format!(r##""#" {name} "#" | "'" _*? "'""##),
            Self::Balanced => format!(r#""(" ("a" | {name})* ")""#),
        }
    }

    /// The length of the longest match. The error is that of a comment that is open inside another.
    fn longest(self, text: &str) -> Result<Option<usize>, usize> {
        Ok(match self {
            Self::Literal(literal) => text.starts_with(literal).then_some(literal.len()),
            Self::Run(letters) => {
                Some(text.len() - text.trim_start_matches(|it| letters.contains(it)).len())
                    .filter(|&it| it > 0)
            }
            Self::Lazy => text.strip_prefix('<').and_then(|it| it.find('>')).map(|it| it + 2),
            Self::Fence => {
                let inside = text.trim_start_matches('#');
                let close = format!("'{}", &text[..text.len() - inside.len()]);
                inside
                    .strip_prefix('\'')
                    .and_then(|it| it.find(&close))
                    .map(|it| it + 2 * close.len())
            }
            Self::Balanced => {
                let depths =
                    text.chars().take_while(|it| "(a)".contains(*it)).scan(0, |depth, it| {
                        *depth += i32::from(it == '(') - i32::from(it == ')');
                        Some(*depth)
                    });
                { depths }.position(|it| it == 0).map(|it| it + 1).filter(|_| text.starts_with('('))
            }
            Self::Comment if !text.starts_with("(*") => None,
            Self::Comment => {
                let (mut at, mut depth, mut inner) = (2, 1, None);
                while depth > 0 && at < text.len() {
                    let step = i32::from(text[at..].starts_with("(*"))
                        - i32::from(text[at..].starts_with("*)"));
                    (at, depth) = (at + 1 + usize::from(step != 0), depth + step);
                    inner = inner.or((step > 0).then_some(at));
                }
                match inner {
                    Some(opened) if depth > 0 => return Err(opened),
                    _ => (depth == 0).then_some(at),
                }
            }
        })
    }
}

pub struct Language {
    tokens: Vec<Token>,
    is_contextual: bool,
    word: Option<usize>,
    has_layout: bool,
}

type Lexed = Vec<(String, Range<usize>)>;

impl Language {
    pub fn random(rng: &mut Rng) -> Self {
        let literals =
            ["a", "ab", "abb", "b", "(", ")", "*", "#", "<", "'", "{", "}"].map(Shape::Literal);
        let others = [
            Shape::Run("ab"),
            Shape::Run("b*"),
            Shape::Lazy,
            Shape::Comment,
            Shape::Fence,
            Shape::Balanced,
        ];
        let mut shapes =
            literals.into_iter().chain(others).filter(|_| rng.u8(..5) > 0).collect_vec();
        shapes.extend([Shape::Run([" ", " \n", " \t\r\n"][rng.usize(..3)]), Shape::Run("ab")]);
        let mut shapes = shapes.into_iter().unique_by(|it| it.spell("")).collect_vec();
        rng.shuffle(&mut shapes);
        let mode_count = rng.usize(1..=3);
        let token = |shape: Shape| {
            let is_space = matches!(shape, Shape::Run(it) if it.starts_with(' '));
            let modes = (0..mode_count)
                .filter(|&it| (it == 0 && shape == Shape::Run("ab")) || rng.u8(..5) > 0);
            let modes = modes.collect_vec();
            let target = rng.usize(..mode_count);
            let actions =
                [Action::Push(target), Action::Push(target), Action::Pop, Action::Switch(target)];
            let is_word = matches!(shape, Shape::Run(_)) && !is_space;
            Token {
                shape,
                is_skip: is_space || (matches!(shape, Shape::Comment | Shape::Lazy) && rng.bool()),
                modes: if modes.is_empty() { vec![0] } else { modes },
                action: actions
                    .get(rng.usize(..20))
                    .copied()
                    .filter(|_| !is_space)
                    .unwrap_or(Action::None),
                reserved: ["ab", "b", "bb"]
                    .into_iter()
                    .filter(|_| is_word && rng.u8(..3) == 0)
                    .collect(),
                is_expected: [[true; 2], [true; 2], [true, false], [false, true]][rng.usize(..4)],
            }
        };
        let mut tokens = shapes.into_iter().map(token).collect_vec();
        tokens[0].modes = (0..mode_count).collect();
        let is_contextual = rng.bool();
        tokens.iter_mut().filter(|_| !is_contextual).for_each(|it| it.is_expected = [true; 2]);
        let word = tokens
            .iter()
            .position(|it| it.shape == Shape::Run("ab"))
            .filter(|_| is_contextual && rng.bool());
        Self { tokens, is_contextual, word, has_layout: rng.bool() }
    }

    pub fn grammar(&self) -> String {
        let word = self.word.map(|it| format!("word = T{it}"));
        let options = [
            self.is_contextual.then_some("contextual"),
            word.as_deref(),
            self.has_layout.then_some("indent"),
        ];
        let options = options.iter().flatten().map(|it| format!("#[lexer({it})]")).join(" ");
        let [even, odd] = [0, 1].map(|parity| {
            let tokens = self.tokens.iter().positions(|it| !it.is_skip && it.is_expected[parity]);
            let layout = ["Newline", "Indent", "Dedent"].into_iter().filter(|_| self.has_layout);
            tokens.map(|it| format!("T{it}")).chain(layout.map(String::from)).join(" | ")
        });
        let rule = |(index, token): (usize, &Token)| {
            let action = match token.action {
                Action::None => String::new(),
                Action::Push(mode) => format!("#[push({})]", MODES[mode]),
                Action::Pop => "#[pop]".into(),
                Action::Switch(mode) => format!("#[switch({})]", MODES[mode]),
            };
            let reserved = token.reserved.iter().map(|it| format!("#[reserved({it:?})]")).join(" ");
            let (role, modes) = (
                if token.is_skip { "skip" } else { "token" },
                token.modes.iter().map(|&it| MODES[it]).join(", "),
            );
            format!(
                "#[{role}] #[mode({modes})] {action} {reserved} T{index} -> {};",
                token.shape.spell(&format!("T{index}"))
            )
        };
        let rules = self.tokens.iter().enumerate().map(rule).join("\n");
        format!(
            "{options} #[allow(unreachable, tokens)] grammar g {{\nS -> (({even}) ({odd}))* ({even})?;\n{rules}\n}}"
        )
    }

    /// The token that wins at the start of `text`, and its length. The error is an unclosed comment.
    fn winner(&self, text: &str, mode: usize, parity: usize) -> Result<Option<(usize, usize)>, ()> {
        let word = self.word.filter(|&it| self.tokens[it].modes.contains(&mode));
        let word_len =
            word.and_then(|it| self.tokens[it].shape.longest(text).unwrap()).unwrap_or(0);
        let (mut found, mut opened) = (Vec::new(), 0);
        for (index, token) in self.tokens.iter().enumerate() {
            let is_literal = matches!(token.shape, Shape::Literal(_));
            match token.shape.longest(text) {
                _ if !token.modes.contains(&mode)
                    || !(token.is_skip || token.is_expected[parity]) => {}
                Err(at) => opened = at,
                Ok(Some(len))
                    if !(token.reserved.contains(&&text[..len])
                        || is_literal && len < word_len) =>
                {
                    let is_bare =
                        is_literal && token.action != Action::None && token.modes.contains(&0);
                    found.push((len, is_bare, !index));
                }
                Ok(_) => {}
            }
        }
        let winner = found.into_iter().max().map(|(len, _, index)| (!index, len));
        if opened > winner.map_or(0, |it| it.1) { Err(()) } else { Ok(winner) }
    }

    fn lex(&self, text: &str) -> Option<Lexed> {
        let (mut all, mut modes, mut at) = (Lexed::new(), vec![0], 0);
        // The indentation of the open blocks, and of a line with no token yet.
        let (mut blocks, mut brackets): (Vec<&str>, _) = (vec![""], 0_usize);
        let margin_at =
            |at: usize| at..text.len() - text[at..].trim_start_matches([' ', '\t']).len();
        let mut margin = self.has_layout.then(|| margin_at(0));
        at = margin.as_ref().map_or(at, |it| it.end);
        while at < text.len() {
            let (rest, mode) = (&text[at..], modes[modes.len() - 1]);
            let line_end =
                ["\r\n", "\n", "\r"].into_iter().find(|it| self.has_layout && rest.starts_with(it));
            let mut after = (blocks.clone(), Lexed::new());
            let fits = margin.as_ref().is_none_or(|it| open_or_close(&mut after, it, text));
            let is_skip =
                |it: Option<(usize, usize)>| it.is_some_and(|it| self.tokens[it.0].is_skip);
            if let Some(line_end) = line_end {
                let winner = self.winner(rest, mode, all.len() % 2).ok()?;
                let skips_spaces = is_skip(self.winner(" ", mode, 0).ok()?);
                if mode == 0 || modes.len() == 1 || (winner.is_none() && skips_spaces) {
                    let next = margin_at(at + line_end.len());
                    if brackets == 0 && modes.len() == 1 && margin.replace(next.clone()).is_none() {
                        all.push(("Newline".into(), at..next.start));
                    }
                    at = next.end;
                    continue;
                }
            }
            let winner = self.winner(rest, mode, (all.len() + after.1.len()) % 2).ok()?;
            let (index, mut len) = winner?;
            let token = &self.tokens[index];
            if !token.is_skip {
                fits.then_some(())?;
                (blocks, margin) = (after.0, None);
                all.extend(after.1.into_iter().chain([(format!("T{index}"), at..at + len)]));
            } else if self.has_layout
                && (mode == 0 || modes.len() == 1)
                && rest[..len].trim().is_empty()
            {
                len = rest[..len].find(['\r', '\n']).unwrap_or(len);
            }
            match (token.action, token.shape) {
                (Action::Push(mode), _) => modes.push(mode),
                (Action::Switch(mode), _) => *modes.last_mut()? = mode,
                (Action::Pop, _) => modes.pop().filter(|_| !modes.is_empty()).map(drop)?,
                (_, Shape::Literal("(" | "{")) if modes.len() == 1 => brackets += 1,
                (_, Shape::Literal(")" | "}")) if modes.len() == 1 => {
                    brackets = brackets.saturating_sub(1)
                }
                _ => {}
            }
            at += len;
        }
        let newline = (self.has_layout && margin.is_none()).then_some("Newline");
        all.extend(
            newline
                .into_iter()
                .chain(vec!["Dedent"; blocks.len() - 1])
                .map(|it| (it.into(), at..at)),
        );
        Some(all)
    }
}

/// Makes the tokens for a line with this margin. Returns whether it fits the blocks at any tab width.
fn open_or_close<'t>(
    (blocks, made): &mut (Vec<&'t str>, Lexed),
    margin: &Range<usize>,
    text: &'t str,
) -> bool {
    let width = |it: &str, tab: usize| {
        it.chars().fold(0, |at, it| if it == ' ' { at + 1 } else { at / tab * tab + tab })
    };
    let own = &text[margin.clone()];
    let kept = blocks.iter().take_while(|it| width(it, 8) <= width(own, 8)).count();
    let [order, other] = [8, 1].map(|tab| width(own, tab).cmp(&width(blocks[kept - 1], tab)));
    if order != other || (order.is_gt() && kept < blocks.len()) {
        return false;
    }
    made.extend(blocks.drain(kept..).map(|_| ("Dedent".into(), margin.end..margin.end)));
    if order.is_gt() {
        blocks.push(own);
        made.push(("Indent".into(), margin.clone()));
    }
    true
}

fn checked(grammar: &str) -> Checked {
    let outcome = check(grammar, &Memory(&[]));
    assert_eq!(outcome.diagnostics, [], "{grammar}");
    outcome.checked
}

fn lex(parser: &mut Parser, word: &str) -> Option<Lexed> {
    let tree = parser.parse(0, text(word)).ok()?;
    Some(tree.root().children().map(|it| (it.name().unwrap().to_owned(), it.span())).collect())
}

pub fn random_text(rng: &mut Rng) -> String {
    const PIECES: &str =
        "a|a|b|b|ab|(|)|(*|*)|(* a *)|*|#|'|#'a'#|<|>|<\n>|{|}| | | |\n|\n|\n |\n  |\n\t|\r\n";
    let pieces = PIECES.split('|').collect_vec();
    (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).join("")
}

#[test]
fn random_token_sets_agree_with_the_plain_lexer() {
    let (mut sentences, mut with_blocks) = (0, 0);
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let language = Language::random(rng);
        let grammar = language.grammar();
        let mut parser = tables::parser(&checked(&grammar)).unwrap();
        for word in (0..150).map(|_| random_text(rng)) {
            let expected = language.lex(&word);
            assert_eq!(lex(&mut parser, &word), expected, "{word:?} in\n{grammar}");
            assert_eq!(
                parser.recognize(0, text(&word)).is_ok(),
                expected.is_some(),
                "{word:?} in\n{grammar}"
            );
            sentences += usize::from(expected.as_ref().is_some_and(|it| it.len() > 2));
            with_blocks += usize::from(expected.iter().flatten().any(|it| it.0 == "Dedent"));
        }
    }
    assert!(sentences > 5000 && with_blocks > 1000, "{sentences}, {with_blocks}");
}

#[test]
fn streams_listings_and_written_grammars_agree() {
    let mut listed = 0;
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = Language::random(rng).grammar();
        let checked = checked(&grammar);
        let mut parser = tables::parser(&checked).unwrap();
        let cnf = checked.cnf().unwrap();
        let written = [
            write::write_definitions(&checked, Notation::Dsl),
            write::write_rules(&checked, cnf.grammar(), None, Notation::Dsl),
        ];
        let mut others = written.map(|it| {
            let text = it.unwrap().text;
            let read_back = load("g.cfg", text.as_bytes(), &Options::default());
            assert!(read_back.checked.is_sound, "{:?} in\n{text}", read_back.diagnostics);
            tables::parser(&read_back.checked).unwrap()
        });
        for word in (0..60).map(|_| random_text(rng)).collect_vec() {
            let expected = parser.recognize(0, text(&word));
            assert_eq!(parser.parse(0, text(&word)).map(drop), expected, "{word:?} in\n{grammar}");
            for other in &mut others {
                assert_eq!(
                    other.recognize(0, text(&word)).is_ok(),
                    expected.is_ok(),
                    "{word:?} in\n{grammar}"
                );
            }
            let mut stream = parser.stream(0);
            word.as_bytes().chunks(rng.usize(1..4)).for_each(|piece| _ = stream.feed(piece));
            assert_eq!(stream.is_complete(), expected.is_ok(), "{word:?} in\n{grammar}");
            assert_eq!(stream.finish(), expected, "{word:?} in\n{grammar}");
        }
        let language = Arc::new(tables::language(&checked).unwrap());
        for sentence in Sentences::new(language, 0, 0..=2, Limits::new()) {
            let word = String::from_utf8(sentence.unwrap().text).unwrap();
            assert_eq!(parser.recognize(0, text(&word)), Ok(()), "{word:?} in\n{grammar}");
            listed += 1;
        }
    }
    assert!(listed > 3000, "{listed}");
}
