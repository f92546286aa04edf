//! Cutting terminals into letters, of which no two can match at one place.
//!
//! A token is a letter. So is a literal, unless it begins another terminal or another begins it: then
//! it is cut into characters. Classes are cut where they overlap.

use std::collections::HashMap;

use itertools::Itertools;

use crate::check::Checked;
use crate::grammar::automata::{CharacterClasses, Spelling};
use crate::grammar::{Class, Grammar, Rule, Symbol, Terminal, TerminalId, TooManyRules};
use crate::read::link::Input;

pub(super) struct Alphabet {
    /// The terminal that shows each letter. The end marker is last.
    pub letters: Vec<TerminalId>,
    /// The letters of each terminal, sorted.
    pub sets: Vec<Vec<u32>>,
}

/// Afterwards each terminal in a rule matches one letter. The rules keep their places.
pub(super) fn cut(
    grammar: &mut Grammar,
    end: TerminalId,
    checked: &Checked,
) -> Result<Alphabet, TooManyRules> {
    let mut alphabet = match checked.linked.input() {
        Input::Characters => Cutter::new(grammar, end).alphabet(checked.rule_limit())?,
        _ => of_tokens(grammar, end, checked),
    };
    alphabet.sets[end.index()] = vec![alphabet.letters.len() as u32];
    alphabet.letters.push(end);
    Ok(alphabet)
}

fn used(grammar: &Grammar, end: TerminalId) -> Vec<TerminalId> {
    grammar.used_terminals().into_iter().filter(|&it| it != end).collect()
}

fn of_tokens(grammar: &Grammar, end: TerminalId, checked: &Checked) -> Alphabet {
    let (letters, mut sets) = (used(grammar, end), vec![Vec::new(); grammar.terminals.len()]);
    letters.iter().zip(0..).for_each(|(it, letter)| sets[it.index()].push(letter));
    for (caseless, exact) in checked.lexer.iter().flat_map(|lexer| &lexer.ties) {
        sets[caseless.index()].extend(letters.binary_search(exact).ok().map(|it| it as u32));
        sets[caseless.index()].sort_unstable();
    }
    Alphabet { letters, sets }
}

struct Cutter<'g> {
    grammar: &'g mut Grammar,
    end: TerminalId,
    /// Whether terminals are cut into bytes, and not characters.
    is_raw: bool,
    known: HashMap<Terminal, TerminalId>,
}

impl<'g> Cutter<'g> {
    fn new(grammar: &'g mut Grammar, end: TerminalId) -> Self {
        let is_raw = used(grammar, end).iter().any(|it| {
            matches!(grammar.terminals[it.index()], Terminal::Bytes(_) | Terminal::ByteClass(_))
        });
        let known = grammar.terminals.iter().cloned().zip((0..).map(TerminalId)).collect();
        Self { grammar, end, is_raw, known }
    }

    fn alphabet(mut self, limit: usize) -> Result<Alphabet, TooManyRules> {
        if self.is_raw {
            self.spell_classes_in_bytes();
        }
        let mut pieces = HashMap::new();
        for literal in self.overlapping_literals() {
            let units = self.units(literal).into_iter();
            pieces.insert(literal, units.map(|it| Symbol::Terminal(self.piece(it))).collect_vec());
        }
        self.replace(&pieces);

        let used = used(self.grammar, self.end);
        let units = used.iter().map(|&it| self.units(it).into_iter().exactly_one().ok());
        let units = units.map(|it| it.map(Terminal::Class)).collect_vec();
        let classes = CharacterClasses::of(&units.iter().flatten().collect_vec(), limit)?;
        let ranges = classes.intervals.iter().map(|it| (it.class, (it.low, it.high)));
        let (ranges, mut words) = (ranges.into_group_map(), classes.words.iter());
        let (mut letters, mut numbers, mut sets) = (Vec::new(), HashMap::new(), Vec::new());
        for (&terminal, unit) in used.iter().zip(&units) {
            let own = match unit.as_ref().and_then(|_| words.next()) {
                None => vec![terminal],
                Some(word) => Vec::from_iter(
                    classes.sets[word[0] as usize]
                        .iter()
                        .map(|it| self.piece(Class::new(ranges[it].clone()))),
                ),
            };
            let number = |letter| {
                *numbers.entry(letter).or_insert_with(|| {
                    letters.push(letter);
                    letters.len() as u32 - 1
                })
            };
            sets.push((terminal, own.into_iter().map(number).sorted().collect_vec()));
        }
        let mut alphabet =
            Alphabet { letters, sets: vec![Vec::new(); self.grammar.terminals.len()] };
        sets.into_iter().for_each(|(terminal, set)| alphabet.sets[terminal.index()] = set);
        Ok(alphabet)
    }

    /// The characters, or bytes, that may stand at each place of a terminal.
    fn units(&self, terminal: TerminalId) -> Vec<Class> {
        let values = |text: &str| match self.is_raw {
            true => text.bytes().map(u32::from).collect_vec(),
            false => text.chars().map(u32::from).collect_vec(),
        };
        let exactly = |it: u32| Class::new([(it, it)]);
        let either_case = |it: u32| {
            let upper = u8::try_from(it).map_or(it, |it| it.to_ascii_uppercase().into());
            Class::new([(it, it), (upper, upper)])
        };
        match &self.grammar.terminals[terminal.index()] {
            Terminal::Text(text) | Terminal::Token(text) => {
                values(text).into_iter().map(exactly).collect()
            }
            Terminal::Caseless(text) => values(text).into_iter().map(either_case).collect(),
            Terminal::Bytes(bytes) => bytes.iter().map(|&it| exactly(it.into())).collect(),
            Terminal::Class(class) | Terminal::ByteClass(class) => vec![class.clone()],
        }
    }

    /// The terminal for one unit.
    fn piece(&mut self, class: Class) -> TerminalId {
        let terminal =
            if self.is_raw { Terminal::byte_class(class) } else { Terminal::class(class) };
        *self.known.entry(terminal).or_insert_with_key(|terminal| {
            self.grammar.terminals.push(terminal.clone());
            TerminalId(self.grammar.terminals.len() as u32 - 1)
        })
    }

    fn replace(&mut self, pieces: &HashMap<TerminalId, Vec<Symbol>>) {
        for rule in &mut self.grammar.rules {
            let parts = rule.body.iter().flat_map(|symbol| match symbol {
                Symbol::Terminal(it) if pieces.contains_key(it) => &pieces[it][..],
                _ => std::slice::from_ref(symbol),
            });
            rule.body = parts.copied().collect();
        }
    }

    /// Beside raw bytes, a class that goes beyond ASCII needs rules.
    fn spell_classes_in_bytes(&mut self) {
        let mut stand_ins = HashMap::new();
        for id in used(self.grammar, self.end) {
            let terminal = self.grammar.terminals[id.index()].clone();
            if !matches!(&terminal, Terminal::Class(it) if it.ranges().iter().any(|it| it.1 > 0x7F))
            {
                continue;
            }
            let (Spelling { first, rests }, mut heads) = (Spelling::of(&terminal), Vec::new());
            for steps in rests.iter().chain([&first]) {
                let head = self.grammar.names.add_numbered(&terminal.word());
                for step in steps {
                    let bytes = (0..=Class::MAX_BYTE).filter(|&it| step.bytes.contains(it));
                    let byte = Symbol::Terminal(self.piece(Class::new(bytes.map(|it| (it, it)))));
                    let body = [byte].into_iter().chain(step.rest.map(|it| heads[it as usize]));
                    self.grammar.rules.push(Rule { head, body: body.collect() });
                }
                heads.push(head.into());
            }
            stand_ins.insert(id, heads.split_off(rests.len()));
        }
        self.replace(&stand_ins);
    }

    /// The literals that cannot stay whole. The units of one may overlap further ones.
    fn overlapping_literals(&self) -> Vec<TerminalId> {
        let words = used(self.grammar, self.end).into_iter().map(|it| (it, self.units(it)));
        let (singles, mut whole): (Vec<_>, Vec<_>) = words.partition(|it| it.1.len() == 1);
        // In this order, whatever a literal begins comes right after it.
        let fold = |unit: &Class| {
            let low = unit.ranges()[0].0;
            u8::try_from(low).map_or(low, |it| it.to_ascii_uppercase().into())
        };
        whole.sort_by_cached_key(|it| it.1.iter().map(fold).collect_vec());
        let mut overlapping = Vec::new();
        for (place, (short, units)) in whole.iter().enumerate() {
            let is_alike =
                |it: &[Class]| it.iter().take(units.len()).map(fold).eq(units.iter().map(fold));
            let mut longer = whole[place + 1..].iter().take_while(|it| is_alike(&it.1));
            if longer.any(|it| units.iter().zip(&it.1).all(|(a, b)| overlap(a, b))) {
                overlapping.push(*short);
            }
        }
        overlapping.sort_unstable();

        let (mut cut, mut taken) = (Vec::new(), Class::new([]));
        let mut fresh = singles;
        loop {
            let units = fresh.iter().flat_map(|it| &it.1).chain([&taken]);
            taken = Class::new(units.flat_map(Class::ranges).copied());
            let must_go = |it: &mut (_, Vec<_>)| {
                overlapping.binary_search(&it.0).is_ok() || overlap(&it.1[0], &taken)
            };
            fresh = whole.extract_if(.., must_go).collect();
            if fresh.is_empty() {
                return cut;
            }
            cut.extend(fresh.iter().map(|it| it.0));
        }
    }
}

fn overlap(few: &Class, many: &Class) -> bool {
    few.ranges().iter().any(|&(low, high)| {
        let next = many.ranges().partition_point(|it| it.1 < low);
        many.ranges().get(next).is_some_and(|it| it.0 <= high)
    })
}
