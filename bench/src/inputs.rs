//! Generated sentences of about a given length, the same in every run.

use fastrand::Rng;
use itertools::Itertools;

const SEED: u64 = 1965;

/// An array of random values, nested up to six deep.
pub fn json(len: usize) -> String {
    json_from(SEED, len)
}

pub fn json_from(seed: u64, len: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut text = String::from("[");
    while text.len() < len {
        json_value(&mut rng, 6, &mut text);
        text.push_str(",\n ");
    }
    text + "null]"
}

fn json_value(rng: &mut Rng, depth: usize, text: &mut String) {
    match rng.usize(..if depth == 0 { 3 } else { 5 }) {
        0 => text.push_str(["true", "false", "null"][rng.usize(..3)]),
        1 => text.push_str(&format!("{}.{}", rng.i16(..), rng.u8(..))),
        2 => text.push_str(&format!("\"{}\"", word(rng))),
        kind => {
            let is_object = kind == 3;
            text.push(if is_object { '{' } else { '[' });
            for index in 0..rng.usize(..5) {
                if index > 0 {
                    text.push_str(", ");
                }
                if is_object {
                    text.push_str(&format!("\"{}\": ", word(rng)));
                }
                json_value(rng, depth - 1, text);
            }
            text.push(if is_object { '}' } else { ']' });
        }
    }
}

/// Tables of random values, with the indentation, comments and blank lines that have many parses.
pub fn toml_from(seed: u64, len: usize) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut text = String::new();
    while text.len() < len {
        let indent = ["", "  ", "\t"][rng.usize(..3)];
        let line = match rng.usize(..12) {
            0 => format!("[{}.{}]", word(rng), word(rng)),
            1 => format!("[[{}]]", word(rng)),
            2 => format!("# {} {}", word(rng), word(rng)),
            3 => String::new(),
            4 => format!("{} = {}  # {}", word(rng), toml_value(rng, 2), word(rng)),
            _ => format!("{} = {}", word(rng), toml_value(rng, 2)),
        };
        text += &format!("{indent}{line}\n");
    }
    text
}

fn toml_value(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth == 0 { 6 } else { 9 }) {
        0 => rng.bool().to_string(),
        1 => rng.i32(..).to_string(),
        2 => format!("{}.{}", rng.i16(..), rng.u8(..)),
        3 => format!("{}-0{}-1{}", rng.u16(1900..2100), rng.u8(1..10), rng.u8(..10)),
        4 => format!("'{}'", word(rng)),
        5 => format!("\"{} {}\"", word(rng), word(rng)),
        6 => format!("{{ {} = {} }}", word(rng), toml_value(rng, depth - 1)),
        kind => {
            let gap = if kind == 7 { " " } else { "\n    " };
            let items = (0..rng.usize(..5)).map(|_| format!("{gap}{}", toml_value(rng, depth - 1)));
            format!("[{}{gap}]", { items }.join(","))
        }
    }
}

/// Sums and products whose depth of brackets is a random walk, so longer input nests deeper.
pub fn arithmetic(len: usize) -> String {
    arithmetic_from(SEED, len)
}

/// [`arithmetic`] that has only its kind in common with that.
pub fn other_arithmetic(len: usize) -> String {
    arithmetic_from(!SEED, len)
}

fn arithmetic_from(seed: u64, len: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut text = String::new();
    let mut depth = 0;
    loop {
        while rng.usize(..3) == 0 {
            text.push('(');
            depth += 1;
        }
        text.push_str(&rng.u16(..1000).to_string());
        while depth > 0 && rng.usize(..3) == 0 {
            text.push(')');
            depth -= 1;
        }
        if text.len() + depth >= len {
            return text + &")".repeat(depth);
        }
        text.push(['+', '-', '*', '/'][rng.usize(..4)]);
    }
}

/// Words with commas between them.
pub fn word_list(len: usize) -> String {
    let mut rng = Rng::with_seed(SEED);
    let mut text = word(&mut rng);
    while text.len() < len {
        text.push(',');
        text.push_str(&word(&mut rng));
    }
    text
}

/// A Dhall list of records.
pub fn dhall_records(len: usize) -> String {
    let mut rng = Rng::with_seed(SEED);
    let mut text = String::from("[ ");
    while text.len() < len {
        let (name, port, is_open) = (word(&mut rng), rng.u16(..), rng.bool());
        let open = if is_open { "True" } else { "False" };
        text.push_str(&format!("{{ name = \"{name}\", port = {port}, open = {open} }}\n, "));
    }
    text + "{=} ]"
}

/// Random palindromes over `a` and `b`.
pub fn palindromes(count: usize, len: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(SEED);
    let palindrome = |_| {
        let half: String = (0..len / 2).map(|_| rng.char('a'..='b')).collect();
        half.chars().chain(half.chars().rev()).collect()
    };
    (0..count).map(palindrome).collect()
}

/// Short URIs, mostly of the web, that all differ.
pub fn uris(count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(SEED);
    (0..count).map(|_| uri(&mut rng)).collect()
}

fn uri(rng: &mut Rng) -> String {
    let mut text = match rng.usize(..20) {
        0 => return format!("mailto:{}@{}.org", word(rng), word(rng)),
        1 => return format!("urn:{}:{}", word(rng), rng.u32(..)),
        2 => format!("http://10.{}.{}.{}:{}", rng.u8(..), rng.u8(..), rng.u8(..), rng.u16(..)),
        3 => format!("https://[{:x}:{:x}::{:x}]", rng.u16(..), rng.u16(..), rng.u8(..)),
        4 => format!("ftp://{}@{}.net", word(rng), word(rng)),
        _ => format!("https://{}.{}.com", word(rng), word(rng)),
    };
    for _ in 0..rng.usize(..4) {
        text += &format!("/{}", word(rng));
    }
    if rng.usize(..3) == 0 {
        text += &format!("?{}={}%{:02X}{}", word(rng), rng.u16(..), rng.u8(..), word(rng));
    }
    if rng.usize(..8) == 0 {
        text += &format!("#{}", word(rng));
    }
    text
}

/// The texts, and each of them with a character dropped, moved or copied. Many are no sentence.
pub fn with_near_misses(texts: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut rng = Rng::with_seed(SEED);
    let mut all = Vec::new();
    for text in texts {
        let characters: Vec<_> = text.chars().collect();
        for copies in (0..3).filter(|_| characters.len() > 1) {
            let mut changed = characters.clone();
            let taken = changed.remove(rng.usize(..changed.len()));
            for _ in 0..copies {
                changed.insert(rng.usize(..=changed.len()), taken);
            }
            all.push(changed.into_iter().collect());
        }
        all.push(text);
    }
    all
}

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(1..12)).map(|_| rng.lowercase()).collect()
}
