//! Random grammars with groups, repetitions and weights, and oracles that work on them as they are
//! written, by trying every split.

use std::collections::HashMap;
use std::fmt;
use std::ops::RangeBounds;

use fastrand::Rng;
use itertools::Itertools;

/// A source of choices: a seeded generator, or a fuzzer's bytes.
pub trait Choose {
    fn usize(&mut self, range: impl RangeBounds<usize>) -> usize;
}

impl Choose for Rng {
    fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        Rng::usize(self, range)
    }
}

pub struct Written(Vec<Vec<Alternative>>);

struct Alternative {
    items: Vec<Item>,
    weight: f64,
}

enum Item {
    Text(&'static str),
    End,
    Rule(usize),
    Group(Vec<Alternative>),
    Option(Box<Item>),
    Repeat { item: Box<Item>, min: usize, max: Option<usize>, separator: Option<Box<Item>> },
}

impl Written {
    pub fn random(rng: &mut impl Choose) -> Self {
        let count = rng.usize(1..=3);
        Self((0..count).map(|_| alternatives(rng, count, 2, 1)).collect())
    }

    /// The same, with `eof!()` for some of its texts.
    #[allow(dead_code, reason = "the fuzzer shares this file")]
    pub fn random_with_ends(rng: &mut impl Choose) -> Self {
        let mut grammar = Self::random(rng);
        let mut pending = grammar.0.iter_mut().flatten().flat_map(|it| &mut it.items).collect_vec();
        while let Some(item) = pending.pop() {
            match item {
                Item::Text(_) if rng.usize(..4) == 0 => *item = Item::End,
                Item::Group(group) => pending.extend(group.iter_mut().flat_map(|it| &mut it.items)),
                Item::Option(item) => pending.push(item),
                Item::Repeat { item, separator, .. } => {
                    pending.extend([item].into_iter().chain(separator).map(|it| &mut **it))
                }
                _ => {}
            }
        }
        grammar
    }

    /// The number of trees, or `None` for infinitely many.
    pub fn count(&self, word: &str) -> Option<u64> {
        // No finite count needs more rounds than this, and an infinite one grows within as many.
        let rounds = self.0.len() * (word.len() + 1) + 1;
        let mut counter = Counter { word, known: HashMap::new() };
        let mut totals = Vec::new();
        for _ in 0..=2 * rounds {
            let spans = (0..=word.len()).flat_map(|end| (0..=end).map(move |start| (start, end)));
            let goals = spans.cartesian_product(0..self.0.len());
            counter.known =
                goals.map(|((i, j), it)| ((it, i, j), counter.choice(&self.0[it], i, j))).collect();
            totals.push(counter.known[&(0, 0, word.len())]);
        }
        Some(totals[rounds]).filter(|&total| total == totals[2 * rounds] && total < u64::MAX)
    }

    /// The first trees that go round no cycle, in the order that `parse` prefers them, as `Debug`
    /// shows them and with their weights.
    pub fn trees(&self, word: &str, most: usize) -> Vec<Tree> {
        Lister { rules: &self.0, word, most, ancestors: Vec::new(), known: HashMap::new() }.item(
            &Item::Rule(0),
            0,
            word.len(),
        )
    }
}

fn alternatives(
    rng: &mut impl Choose,
    rules: usize,
    depth: usize,
    fewest: usize,
) -> Vec<Alternative> {
    let count = rng.usize(fewest..=fewest + depth);
    let alternative = |_| Alternative {
        items: (0..[0, 1, 1, 2, 2, 3][rng.usize(..4 + depth)])
            .map(|_| item(rng, rules, depth))
            .collect(),
        weight: [1.0, 0.9, 0.5, 0.3, 0.07][rng.usize(..5)],
    };
    (0..count).map(alternative).collect()
}

fn item(rng: &mut impl Choose, rules: usize, depth: usize) -> Item {
    let inner = |rng: &mut _| Box::new(item(rng, rules, depth - 1));
    match rng.usize(..if depth == 0 { 9 } else { 14 }) {
        0..6 => Item::Text(["a", "a", "b", "b", "ab"][rng.usize(..5)]),
        6..9 => Item::Rule(rng.usize(..rules)),
        9 => Item::Group(alternatives(rng, rules, depth - 1, 2)),
        10 => Item::Option(inner(rng)),
        11 => Item::Repeat {
            item: inner(rng),
            min: rng.usize(..2),
            max: None,
            separator: Some(inner(rng)),
        },
        _ => {
            let counts =
                [(0, None), (1, None), (2, None), (0, Some(2)), (1, Some(3)), (2, Some(2))];
            let (min, max) = counts[rng.usize(..counts.len())];
            Item::Repeat { item: inner(rng), min, max, separator: None }
        }
    }
}

/// The items of a list with `count` members.
fn unrolled<'a>(item: &'a Item, separator: Option<&'a Item>, count: usize) -> Vec<&'a Item> {
    (0..count).flat_map(|place| separator.filter(|_| place > 0).into_iter().chain([item])).collect()
}

struct Counter<'a> {
    word: &'a str,
    /// From the round before.
    known: HashMap<(usize, usize, usize), u64>,
}

impl Counter<'_> {
    fn choice(&self, alternatives: &[Alternative], i: usize, j: usize) -> u64 {
        let counts =
            alternatives.iter().map(|it| self.sequence(&it.items.iter().collect_vec(), i, j));
        counts.fold(0, u64::saturating_add)
    }

    fn sequence(&self, items: &[&Item], i: usize, j: usize) -> u64 {
        let Some((first, rest)) = items.split_first() else { return (i == j).into() };
        let at = |k| match self.item(first, i, k) {
            0 => 0,
            count => count.saturating_mul(self.sequence(rest, k, j)),
        };
        (i..=j).map(at).fold(0, u64::saturating_add)
    }

    fn item(&self, item: &Item, i: usize, j: usize) -> u64 {
        match item {
            Item::Text(text) => (&self.word[i..j] == *text).into(),
            Item::End => (i == self.word.len()).into(),
            Item::Rule(rule) => self.known.get(&(*rule, i, j)).copied().unwrap_or(0),
            Item::Group(alternatives) => self.choice(alternatives, i, j),
            Item::Option(item) => self.item(item, i, j).saturating_add((i == j).into()),
            Item::Repeat { item, min, max, separator } => {
                let of_length =
                    |count| self.sequence(&unrolled(item, separator.as_deref(), count), i, j);
                // A list this long has an empty step, which can be repeated at will.
                let endless = j - i + 2;
                if max.is_none() && of_length(endless) > 0 {
                    return u64::MAX;
                }
                (*min..=max.unwrap_or(endless)).map(of_length).fold(0, u64::saturating_add)
            }
        }
    }
}

#[derive(Clone)]
pub struct Tree {
    pub text: String,
    pub weight: f64,
}

struct Lister<'a> {
    rules: &'a [Vec<Alternative>],
    word: &'a str,
    most: usize,
    ancestors: Vec<(usize, usize, usize)>,
    /// By item, span and the ancestors over that span.
    known: HashMap<(*const Item, usize, usize, Vec<usize>), Vec<Tree>>,
}

/// Each way to cut `i..j` into `count` pieces, as their ends, with the longest pieces first.
fn cuts(count: usize, i: usize, j: usize) -> Vec<Vec<usize>> {
    match count {
        0 => vec![Vec::new(); (i == j).into()],
        _ => (i..=j)
            .rev()
            .flat_map(|k| {
                cuts(count - 1, k, j).into_iter().map(move |rest| [vec![k], rest].concat())
            })
            .collect(),
    }
}

impl Lister<'_> {
    /// The sequences of trees, each with a space before every tree.
    fn sequence(&mut self, items: &[&Item], mut start: usize, ends: &[usize]) -> Vec<Tree> {
        let mut joined = vec![Tree { text: String::new(), weight: 1.0 }];
        for (item, &end) in items.iter().zip(ends) {
            if joined.is_empty() {
                break;
            }
            let pairs =
                joined.iter().cartesian_product(self.item(item, start, end)).take(self.most);
            joined = pairs
                .map(|(a, b)| Tree {
                    text: format!("{} {}", a.text, b.text),
                    weight: a.weight * b.weight,
                })
                .collect();
            start = end;
        }
        joined
    }

    fn choice(
        &mut self,
        alternatives: &[Alternative],
        i: usize,
        j: usize,
        show: impl Fn(usize, &str) -> String,
    ) -> Vec<Tree> {
        let mut trees = Vec::new();
        for (number, Alternative { items, weight }) in alternatives.iter().enumerate() {
            for ends in cuts(items.len(), i, j) {
                let found = self.sequence(&items.iter().collect_vec(), i, &ends);
                trees.extend(found.iter().map(|it| Tree {
                    text: show(number, &it.text.replace(" $", "")),
                    weight: weight * it.weight,
                }));
                if trees.len() >= self.most {
                    return trees;
                }
            }
        }
        trees
    }

    fn item(&mut self, item: &Item, i: usize, j: usize) -> Vec<Tree> {
        let barred = self.ancestors.iter().filter(|it| (it.1, it.2) == (i, j)).map(|it| it.0);
        let key = (std::ptr::from_ref(item), i, j, barred.sorted().collect());
        if !self.known.contains_key(&key) {
            let trees = self.list(item, i, j);
            self.known.insert(key.clone(), trees);
        }
        self.known[&key].clone()
    }

    fn list(&mut self, item: &Item, i: usize, j: usize) -> Vec<Tree> {
        let leaf = |is_there: bool, text: String| vec![Tree { text, weight: 1.0 }; is_there.into()];
        match item {
            Item::Text(text) => leaf(&self.word[i..j] == *text, format!("{text:?}")),
            Item::End => leaf(i == self.word.len(), "$".into()),
            Item::Rule(rule) if self.ancestors.contains(&(*rule, i, j)) => Vec::new(),
            Item::Rule(rule) => {
                self.ancestors.push((*rule, i, j));
                let trees = self.choice(&self.rules[*rule], i, j, |number, inside| {
                    format!("(N{rule}#{number}@{i}..{j}{inside})")
                });
                self.ancestors.pop();
                trees
            }
            Item::Group(alternatives) => {
                self.choice(alternatives, i, j, |number, inside| format!("[#{number}{inside}]"))
            }
            Item::Option(item) => {
                let some = self.item(item, i, j).into_iter().map(|it| Tree {
                    text: format!("[#1 {}]", it.text.replace('$', "[#0]")),
                    ..it
                });
                leaf(i == j, "[#0]".into()).into_iter().chain(some).collect()
            }
            Item::Repeat { item, min, max, separator } => {
                let lengths = *min..=max.unwrap_or(j - i + 2);
                let lists =
                    lengths.map(|count| unrolled(item, separator.as_deref(), count)).collect_vec();
                let mut ways = lists
                    .iter()
                    .flat_map(|items| {
                        cuts(items.len(), i, j).into_iter().map(move |ends| (ends, items))
                    })
                    .collect_vec();
                // Longer pieces first, and a list before the same with empty pieces added.
                ways.sort_by_key(|(ends, _)| ends.iter().map(|&end| j - end).collect_vec());
                let mut trees = Vec::new();
                for (ends, items) in ways {
                    let found = if trees.len() < self.most {
                        self.sequence(items, i, &ends)
                    } else {
                        break;
                    };
                    trees.extend(found.iter().map(|it| Tree {
                        text: format!("[{}]", it.text.trim_start().replace('$', "[#0]")),
                        ..*it
                    }));
                }
                trees
            }
        }
    }
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(rule, it)| writeln!(f, "N{rule} -> {};", it.iter().format(" | ")))
    }
}

impl fmt::Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#[weight({:?})] {} ε", self.weight, self.items.iter().format(" "))
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "{text:?}"),
            Self::End => f.write_str("eof!()"),
            Self::Rule(rule) => write!(f, "N{rule}"),
            Self::Group(alternatives) => write!(f, "({})", alternatives.iter().format(" | ")),
            Self::Option(item) => write!(f, "({item})?"),
            Self::Repeat { item, min, separator: Some(it), .. } => {
                write!(f, "({item}) {} ({it})", ["**", "++"][*min])
            }
            Self::Repeat { item, min, max, .. } => {
                write!(f, "({item}){{{min},{}}}", max.iter().format(""))
            }
        }
    }
}
