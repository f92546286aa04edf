//! A sheet as ANTLR's combined grammar, which always has a lexer.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::input::Carrier;
use super::layout::{Layout, Node};
use super::left_recursion::remove_left_recursion;
use super::sheet::{Production, Sheet};
use super::{Unwritable, Written, names};
use crate::grammar::automata::CharacterClasses;
use crate::grammar::{Class, NonterminalId, Terminal};
use crate::read::syntax::{Notation, Role};

/// ANTLR wants a file to be called as its grammar is.
const NAME: &str = "Language";

impl Sheet<'_> {
    /// Makes a token of each class of the characters that no terminal tells apart, so that the lexer
    /// decides nothing.
    pub(super) fn split_into_characters(&mut self) -> Result<(), Unwritable> {
        self.used.iter().try_for_each(|it| self.alphabet.spell(it).map(drop))?;
        let classes = CharacterClasses::of(&self.used, self.checked.rule_limit());
        let classes = classes.map_err(|error| self.too_large(error))?;
        let mut members = vec![Vec::new(); classes.count as usize];
        classes.intervals.iter().for_each(|it| members[it.class as usize].push((it.low, it.high)));
        let mut letters = Vec::new();
        for terminal in members.into_iter().map(|it| Terminal::class(Class::new(it))) {
            let mut letter = self.alphabet.spell(&terminal)?;
            if !terminal.is_literal() {
                let head = self.names.add(&terminal.word());
                self.lexical.competing.push(head);
                self.letters.push(Production::of(head, Role::Token, vec![letter]));
                letter = Node::Name(head);
            }
            letters.push(letter);
        }
        let set = |&set: &u32| {
            let members = classes.sets[set as usize].iter();
            Node::any_of(members.map(|&it| letters[it as usize].clone()).collect())
        };
        let words = classes.words.iter().map(|it| Node::sequence(it.iter().map(set).collect()));
        let words: HashMap<_, _> = self.used.iter().copied().zip(words).collect();
        self.terminals = self.grammar.terminals.iter().map(|it| words.get(it).cloned()).collect();
        Ok(())
    }

    pub(super) fn render_antlr(mut self) -> Result<Written, Unwritable> {
        if let Some(&start) = self.grammar.entries.first() {
            let head = self.names.add(&format!("{}_file", &self.names[start]));
            let whole =
                Production::of(head, Role::Rule, vec![Node::Name(start), Node::atom("EOF")]);
            self.productions.insert(0, whole);
        }
        self.add_lexical()?;
        self.productions.append(&mut self.letters);
        if self.carrier == Carrier::Words {
            let (head, spaces) = (self.names.add("Space"), Node::atom(r"[ \t\r\n]"));
            self.lexical.competing.push(head);
            self.productions.push(Production::of(head, Role::Skip, vec![spaces.repeat(1, None)]));
        }
        if self.productions.iter().any(|it| !it.weights.is_empty()) {
            self.note_weights_left_out();
        }
        self.without_left_recursion()?;

        let skips = self.productions.iter().filter(|it| it.role == Role::Skip);
        let skips: HashSet<_> = skips.map(|it| it.head).collect();
        let mut is_lexical = vec![false; self.names.count()];
        self.of_tokens().for_each(|it| is_lexical[it.head.index()] = true);
        let competing: HashSet<_> = self.lexical.competing.iter().copied().collect();
        let never = self.names.add("Never");
        is_lexical.resize(self.names.count(), true);
        let mut spellings = names::spell_for_antlr(&self.names, |it| is_lexical[it.index()]);
        self.add_notes(&spellings);
        self.notes.push(format!("ANTLR takes it under the name `{NAME}.g4`"));
        let in_tokens = Layout::new(Notation::Antlr, spellings.clone());
        // What has no rule, or is no token, matches nothing in a parser rule.
        let heads: HashSet<_> = self.productions.iter().map(|it| it.head).collect();
        let is_seen = |it: NonterminalId| match is_lexical[it.index()] {
            true => competing.contains(&it) && !skips.contains(&it),
            false => heads.contains(&it),
        };
        let (lexical, syntax): (Vec<_>, Vec<_>) =
            self.productions.iter().partition(|it| is_lexical[it.head.index()]);
        let unseen = syntax.iter().flat_map(|it| it.mentions()).filter(|&it| !is_seen(it));
        let (never, mut has_never) = (spellings[never.index()].clone(), false);
        for name in unseen {
            (spellings[name.index()], has_never) = (never.clone(), true);
        }
        let layout = Layout::new(Notation::Antlr, spellings);

        let mut rules = String::new();
        for production in &syntax {
            has_never |= production.alternatives.is_empty();
            match production.alternatives.is_empty() {
                true => rules.extend([
                    layout.line(production.head, std::slice::from_ref(&never)),
                    "\n".into(),
                ]),
                false => rules.push_str(&production.lines(&layout)),
            }
        }
        let literals: HashSet<_> =
            self.terminals.iter().flatten().map(|it| layout.operand(it)).collect();
        rules.extend((!lexical.is_empty()).then_some("\n"));
        for production in lexical {
            let is_skip = skips.contains(&production.head);
            rules.extend((!competing.contains(&production.head)).then_some("fragment "));
            rules.push_str(&lexer_rule(production, is_skip, &literals, &in_tokens));
        }
        let declared = if has_never { format!("tokens {{ {never} }}\n\n") } else { String::new() };
        Ok(Written { text: format!("grammar {NAME};\n\n{declared}{rules}"), notes: self.notes })
    }

    fn of_tokens(&self) -> impl Iterator<Item = &Production> {
        self.productions.iter().filter(|it| it.role != Role::Rule)
    }

    /// ANTLR takes left recursion only in some shapes.
    fn without_left_recursion(&mut self) -> Result<(), Unwritable> {
        let bodies = |sheet: &Self| {
            sheet.of_tokens().map(|it| (it.head, it.alternatives.clone())).collect_vec()
        };
        let before = bodies(self);
        let roots = [&self.grammar.entries[..], &self.lexical.competing].concat();
        self.rewritten = remove_left_recursion(self, &roots)?;
        if self.has_lazy && bodies(self) != before {
            return Err(Unwritable {
                message: "antlr cannot express lazy repetition beside a token that begins with \
                          itself, or that repeats what can be empty"
                    .into(),
                help: "write the grammar as dsl".into(),
            });
        }
        let in_tokens: HashSet<_> = self.of_tokens().flat_map(Production::mentions).collect();
        let missing = self.undefined().into_iter().filter(|it| in_tokens.contains(it));
        let dead = |head| Production {
            alternatives: Vec::new(),
            ..Production::of(head, Role::Token, Vec::new())
        };
        self.productions.extend(missing.map(dead).collect_vec());
        Ok(())
    }
}

/// A rule that is one of the parser's `literals` would take its place, unless it is in parentheses.
fn lexer_rule(
    rule: &Production,
    is_skip: bool,
    literals: &HashSet<String>,
    layout: &Layout,
) -> String {
    let mut bodies = rule.alternatives.iter().map(|it| layout.sequence(it)).collect_vec();
    if bodies.is_empty() {
        bodies.push(r"'\uD800'".into());
    } else if bodies.len() > 1 && is_skip || bodies.len() == 1 && literals.contains(&bodies[0]) {
        bodies = vec![format!("({})", bodies.join(" | "))];
    }
    bodies[0].extend(is_skip.then_some(" -> skip"));
    layout.lines(rule.head, &bodies) + "\n"
}
