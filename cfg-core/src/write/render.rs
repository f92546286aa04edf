//! A sheet as a whole file: its rules, and the declarations around them.

use std::collections::HashSet;

use itertools::Itertools;

use super::input::Carrier;
use super::layout::Layout;
use super::sheet::{Production, Sheet};
use super::{Unwritable, Written, dsl, names};
use crate::grammar::{NonterminalId, Terminal};
use crate::read::link::Input;
use crate::read::notation::implied_meaning;
use crate::read::syntax::{Notation, Role};

impl Sheet<'_> {
    pub(super) fn render(mut self) -> Result<Written, Unwritable> {
        if self.notation == Notation::Antlr {
            return self.render_antlr();
        } else if self.notation == Notation::Ebnf {
            self.add_lexical()?;
        }
        self.add_spaces()?;
        let undefined = self.undefined();
        if self.notation == Notation::Yacc
            && !self.has_sentence(&[])
            && self.has_sentence(&undefined)
        {
            // Bison would refuse the start symbol.
            self.tokens = undefined;
        } else if matches!(self.notation, Notation::Textbook | Notation::Yacc | Notation::Gbnf) {
            // A name with no rule might be read as a terminal, or be refused.
            self.define_as_nothing(undefined);
        }
        self.settle_weights();
        let start = self.productions.first().map(|it| it.head);
        let is_built_in = |name| self.built_in.contains(&name);
        let spellings = names::spell_all(
            &self.names,
            &self.grammar.terminals,
            start,
            is_built_in,
            self.notation,
        );
        self.define_as_nothing(self.misread_if_undefined(&spellings));
        self.add_notes(&spellings);

        let layout = Layout::new(self.notation, spellings);
        let start = start.map_or("", |it| &layout.names[it.index()]);
        let text = match self.notation {
            Notation::Dsl => self.dsl(&layout),
            Notation::Textbook => self.textbook(layout)?,
            Notation::Ebnf => self.ebnf(&layout),
            Notation::Nltk => format!("%start {start}\n{}", self.rules(&layout)),
            Notation::Yacc => {
                format!("{}%start {start}\n%%\n{}", self.yacc_tokens(&layout), self.rules(&layout))
            }
            _ => self.rules(&layout),
        };
        Ok(Written { text, notes: self.notes })
    }

    fn define_as_nothing(&mut self, heads: Vec<NonterminalId>) {
        for head in heads {
            let (alternatives, weights) = (Vec::new(), Vec::new());
            self.push(Production { head, role: Role::Rule, alternatives, weights });
        }
    }

    /// In BNF and EBNF, a name such as `eps` has a meaning unless it has a rule. ISO's names of
    /// several words may also be taken apart, for those of them that have either.
    fn misread_if_undefined(&self, spellings: &[String]) -> Vec<NonterminalId> {
        let words = |id: NonterminalId| spellings[id.index()].trim_matches(['<', '>']).split(' ');
        let defined: HashSet<_> = match self.notation {
            Notation::IsoEbnf => self.productions.iter().flat_map(|it| words(it.head)).collect(),
            Notation::Ebnf | Notation::Bnf => HashSet::new(),
            _ => return Vec::new(),
        };
        let is_misread = |&id: &NonterminalId| {
            words(id).any(|it| {
                implied_meaning(it).is_some() || words(id).count() > 1 && defined.contains(it)
            })
        };
        self.undefined().into_iter().filter(is_misread).collect()
    }

    /// The nonterminals that are mentioned and have no production.
    pub(super) fn undefined(&self) -> Vec<NonterminalId> {
        let mut is_undefined = vec![false; self.names.count()];
        for name in self.productions.iter().flat_map(Production::mentions) {
            is_undefined[name.index()] = true;
        }
        for name in self.productions.iter().map(|it| &it.head).chain(&self.built_in) {
            is_undefined[name.index()] = false;
        }
        self.names.ids().filter(|it| is_undefined[it.index()]).collect()
    }

    fn rules(&self, layout: &Layout) -> String {
        let is_weighted = self.productions.iter().any(|it| !it.weights.is_empty());
        let rules = self.productions.iter().filter(|it| it.role == Role::Rule);
        let lines = |production: &Production| match &production.alternatives[..] {
            [] if is_weighted && self.notation == Notation::Nltk => {
                format!("{} [1.0]\n", layout.line(production.head, &[]))
            }
            _ => production.lines(layout),
        };
        rules.map(lines).collect()
    }

    fn dsl(&self, layout: &Layout) -> String {
        let mut is_public = vec![false; self.names.count()];
        for entry in self.grammar.entries.iter().skip(1) {
            is_public[entry.index()] = true;
        }
        let mut body = String::new();
        for production in &self.productions {
            body.extend([
                if is_public[production.head.index()] { "pub " } else { "" },
                &production.lines(layout),
            ]);
        }
        let attributes = dsl::Attributes::new(self.checked);
        for (definition, original) in &self.lexical.definitions {
            body.push_str(&attributes.definition(definition, *original));
        }
        match self.grammar.extern_declaration() {
            _ if self.checked.linked.input() != Input::Tokens => {}
            none if none.is_empty() => body.push_str(&dsl::token_marker(self.grammar)),
            declaration => body.extend([&declaration, "\n"]),
        }
        dsl::file(self.checked, None, body)
    }

    fn textbook(&mut self, mut layout: Layout) -> Result<String, Unwritable> {
        let atoms = self.used.iter().filter_map(|it| self.alphabet.spell(it).ok());
        let atoms = atoms.map(|node| layout.operand(&node)).collect_vec();
        let has_word =
            atoms.iter().any(|it| !it.starts_with(['"', '\'']) && it.chars().count() > 1);
        let loses_spaces = self.carrier == Carrier::Words && !has_word && !atoms.is_empty();
        if loses_spaces && self.checked.linked.input() == Input::Tokens {
            return Err(Unwritable {
                message: "textbook cannot express white space between these terminals: only a \
                          terminal that is an unquoted word, such as `id`, allows it"
                    .into(),
                help: "write the grammar as dsl, ebnf or nltk".into(),
            });
        }
        if loses_spaces {
            let is_long =
                |it: &&Terminal| matches!(it, Terminal::Text(it) if it.chars().count() > 1);
            let further = match self.used.iter().any(is_long) {
                true => ", and the longest match no longer decides between terminals",
                false => "",
            };
            self.notes.push(format!(
                "no terminal is an unquoted word, such as `id`, so white space in input is no \
                 longer skipped{further}"
            ));
        }
        // With `->` and quotes, it could be taken for NLTK's notation.
        if atoms.iter().any(|it| it.contains(['"', '\''])) {
            (layout.arrow, layout.repeats_heads) = ("-->", true);
        }
        let mut text = self.rules(&layout);
        // Only a space between two symbols says that `id` is not `i d`.
        let mut bodies = self.productions.iter().flat_map(|it| &it.alternatives);
        if self.carrier == Carrier::Words && has_word && bodies.all(|body| body.len() < 2) {
            let mut ends = text.match_indices('\n').map(|it| it.0);
            if let Some(end) = ends.find(|&end| !text[..end].ends_with('∅')) {
                text.insert_str(end, " ε");
            }
        }
        // Commas between all the lines would be read as the punctuation of a list.
        if text.lines().rev().skip(1).all(|line| line.ends_with(',')) {
            text = text.replacen(",\n", ", ε\n", usize::from(text.lines().count() > 1));
        }
        Ok(text)
    }

    fn ebnf(&self, layout: &Layout) -> String {
        let mut text = self.rules(layout);
        if !matches!(self.carrier, Carrier::Lexer | Carrier::Words) {
            return text;
        }
        let is_contextual = self.checked.linked.settings.lexer.is_contextual;
        text.push_str(if is_contextual { "\n<?TOKENS?>\n\n" } else { "\n@terminals\n\n" });
        let skips = self.productions.iter().filter(|it| it.role == Role::Skip).count();
        for production in self.productions.iter().filter(|it| it.role != Role::Rule) {
            let lines = production.lines(layout);
            match production.role {
                Role::Skip if skips == 1 && !is_contextual => {
                    text.extend(["@pass ", &layout.names[production.head.index()], "\n", &lines]);
                }
                // Several `@pass` would be one rule, with one place in a tie.
                Role::Skip => text.extend([lines.trim_end(), " /* ws: definition */\n"]),
                _ => text.push_str(&lines),
            }
        }
        // Otherwise `@terminals` skips white space.
        if self.carrier == Carrier::Lexer && skips == 0 && !is_contextual {
            text.push_str("@pass \"\"\n");
        }
        text
    }

    fn yacc_tokens(&self, layout: &Layout) -> String {
        let declaration = |terminal: &&Terminal| match terminal {
            Terminal::Token(name) if names::is_legal(name, Notation::Yacc) && name != "error" => {
                Some(format!("%token {name}\n"))
            }
            _ => None,
        };
        let undefined =
            self.tokens.iter().map(|it| format!("%token {}\n", layout.names[it.index()]));
        self.used.iter().filter_map(declaration).chain(undefined).collect()
    }
}

impl Production {
    pub(super) fn lines(&self, layout: &Layout) -> String {
        let alternatives = self.alternatives.iter().enumerate();
        let alternatives = alternatives
            .map(|(place, items)| layout.alternative(items, self.weights.get(place).copied()));
        layout.lines(self.head, &alternatives.collect_vec()) + "\n"
    }
}
