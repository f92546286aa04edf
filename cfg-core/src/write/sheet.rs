//! Rules that use only what some notation has, before they are laid out.

use std::collections::HashMap;

use cfg_runtime::collections::Lists;

use super::Unwritable;
use super::input::{self, Carrier};
use super::layout::{Node, has_groups};
use super::lexical::Lexical;
use super::terminals::Alphabet;
use crate::check::Checked;
use crate::check::lexer::Lexer;
use crate::grammar::analysis::TopDown;
use crate::grammar::{
    Class, Grammar, Names, NonterminalId, Symbol, Terminal, TerminalId, TooManyRules,
};
use crate::read::syntax::{Notation, Role};

/// All the rules of one nonterminal.
pub(super) struct Production {
    pub head: NonterminalId,
    /// [`Role::Token`] for all that a token or a skip uses, too.
    pub role: Role,
    pub alternatives: Vec<Vec<Node>>,
    /// One for each alternative, or none.
    pub weights: Vec<f64>,
}

impl Production {
    /// One with a single alternative.
    pub fn of(head: NonterminalId, role: Role, body: Vec<Node>) -> Self {
        Self { head, role, alternatives: vec![body], weights: Vec::new() }
    }

    /// The role of one that is invented for an `owner`.
    pub fn role_under(owner: Role) -> Role {
        if owner == Role::Rule { owner } else { Role::Token }
    }

    /// The names in its alternatives, as often as they occur.
    pub fn mentions(&self) -> Vec<NonterminalId> {
        let mut names = Vec::new();
        let mut pending: Vec<_> = self.alternatives.iter().flatten().collect();
        while let Some(node) = pending.pop() {
            match node {
                Node::Name(name) => names.push(*name),
                Node::Atom(_) => {}
                Node::Choice(choices) => pending.extend(choices.iter().flatten()),
                Node::Repeat(item, ..) | Node::Lazy(item) => pending.push(item),
                Node::Except(operands) => pending.extend(&**operands),
            }
        }
        names
    }
}

pub(super) struct Sheet<'g> {
    pub checked: &'g Checked,
    pub grammar: &'g Grammar,
    pub by_head: Lists<u32>,
    /// The terminals outside tokens.
    pub used: Vec<&'g Terminal>,
    pub notation: Notation,
    pub alphabet: Alphabet,
    pub carrier: Carrier,
    /// Those of the grammar, and then those that writing invents.
    pub names: Names,
    pub productions: Vec<Production>,
    /// Invented productions, which follow the one that needed them.
    helpers: Vec<Production>,
    known_helpers: HashMap<(Node, bool), NonterminalId>,
    pub lexical: Lexical,
    /// The rule for optional white space, if that is spelled out.
    spaces: Option<NonterminalId>,
    pub terminals: Vec<Option<Node>>,
    /// The tokens that stand for classes of characters.
    pub letters: Vec<Production>,
    /// Whether some token has a lazy repetition.
    pub has_lazy: bool,
    /// The definitions that are ABNF's core rules, and so are not written.
    pub built_in: Vec<NonterminalId>,
    /// The rules that have lost their left recursion.
    pub rewritten: Vec<NonterminalId>,
    /// The undefined names that are declared as yacc's tokens.
    pub tokens: Vec<NonterminalId>,
    pub notes: Vec<String>,
}

impl<'g> Sheet<'g> {
    /// `syntax` holds the nonterminals that will be written outside tokens.
    pub fn new(
        checked: &'g Checked,
        grammar: &'g Grammar,
        notation: Notation,
        syntax: &[NonterminalId],
    ) -> Result<Self, Unwritable> {
        let used = terminals_under(grammar, syntax);
        let (carrier, note) = input::carrier(checked, &used, notation)?;
        let is_raw = |it: &&Terminal| matches!(it, Terminal::Bytes(_) | Terminal::ByteClass(_));
        let octets = checked.linked.settings.octets || used.iter().any(is_raw);
        let alphabet = Alphabet { notation, octets, has_words: carrier == Carrier::Words };
        let mut names = grammar.names.clone();
        let stays_inline = |terminal: &Terminal| match (terminal, alphabet.spell(terminal)) {
            // It competes even where no rule is left that has it.
            _ if notation == Notation::Antlr && !used.contains(&terminal) => false,
            (Terminal::Text(_), Ok(Node::Atom(text))) => text.starts_with(['"', '\'']),
            (Terminal::Caseless(_) | Terminal::Bytes(_), _) => notation == Notation::Dsl,
            _ => false,
        };
        let lexical = match carrier {
            Carrier::Lexer => Lexical::new(checked, &mut names, syntax, stays_inline),
            _ => Lexical::default(),
        };
        let mut sheet = Self {
            checked,
            grammar,
            by_head: grammar.rules_by_head(),
            used,
            notation,
            alphabet,
            carrier,
            spaces: (carrier == Carrier::Spaces).then(|| names.add("spaces")),
            names,
            productions: Vec::new(),
            helpers: Vec::new(),
            known_helpers: HashMap::new(),
            lexical,
            terminals: vec![None; grammar.terminals.len()],
            built_in: Vec::new(),
            rewritten: Vec::new(),
            tokens: Vec::new(),
            notes: note.into_iter().collect(),
            letters: Vec::new(),
            has_lazy: false,
        };
        if carrier == Carrier::Letters {
            sheet.split_into_characters()?;
        }
        Ok(sheet)
    }

    pub fn too_large(&self, error: TooManyRules) -> Unwritable {
        let message = error.at(self.checked.linked.span).message;
        Unwritable { message, help: "raise the limit".into() }
    }

    /// Adds the plain rules of `heads`. `weights` go with the rules of the grammar.
    pub fn add_rules(
        &mut self,
        heads: &[NonterminalId],
        weights: Option<&[f64]>,
    ) -> Result<(), Unwritable> {
        /// A class of no more parts than this may multiply a rule that begins with it.
        const MOST_COPIES: usize = 16;
        let grammar = self.grammar;
        for &head in heads {
            let (mut alternatives, mut own_weights) = (Vec::new(), Vec::new());
            let indices = self.by_head[head.0].to_vec();
            for index in indices {
                let body = grammar.rules[index as usize].body.iter().map(|&it| self.symbol(it));
                let body = body.collect::<Result<Vec<_>, _>>()?;
                // Copies keep the rule in its normal form, where a group would not.
                let copies = match &body[..] {
                    [Node::Choice(firsts), rest @ ..]
                        if rest.is_empty() || firsts.len() <= MOST_COPIES =>
                    {
                        firsts.iter().map(|first| [first, rest].concat()).collect()
                    }
                    _ => vec![body],
                };
                for mut body in copies {
                    if !has_groups(self.notation) {
                        body = body.iter().map(|it| self.without_groups(it, head)).collect();
                    }
                    alternatives.push(body);
                    own_weights.extend(weights.map(|weights| weights[index as usize]));
                }
            }
            self.push(Production { head, role: Role::Rule, alternatives, weights: own_weights });
        }
        Ok(())
    }

    pub fn push(&mut self, production: Production) {
        self.productions.push(production);
        self.productions.append(&mut self.helpers);
    }

    fn symbol(&mut self, symbol: Symbol) -> Result<Node, Unwritable> {
        match symbol {
            Symbol::Nonterminal(nonterminal) => Ok(Node::Name(nonterminal)),
            Symbol::Terminal(terminal) => self.terminal(terminal),
        }
    }

    /// A terminal outside tokens.
    pub fn terminal(&mut self, id: TerminalId) -> Result<Node, Unwritable> {
        if let Some(known) = &self.terminals[id.index()] {
            return Ok(known.clone());
        }
        let competes = |it: &Lexer| it.patterns.iter().any(|it| it.token == Some(id));
        let mut node = match self.lexical.tokens.get(&id) {
            Some(rules) => Node::any_of(rules.iter().copied().map(Node::Name).collect()),
            // ANTLR would make a token of it.
            None if self.notation == Notation::Antlr
                && self.checked.lexer.as_ref().is_some_and(|it| !competes(it)) =>
            {
                Node::Name(self.names.add("unused"))
            }
            None => self.alphabet.spell(&self.grammar.terminals[id.index()])?,
        };
        // The caseless literal has become a token, which would lose these texts to the exact ones.
        if self.lexical.tokens.contains_key(&id) {
            let ties = self.checked.lexer.iter().flat_map(|lexer| &lexer.ties);
            let exact = ties.filter(|it| it.0 == id).map(|it| Ok(vec![self.terminal(it.1)?]));
            let exact = exact.collect::<Result<Vec<_>, _>>()?;
            if !exact.is_empty() {
                node = Node::Choice([vec![node]].into_iter().chain(exact).collect());
            }
        }
        if let Some(spaces) = self.spaces {
            node = Node::sequence(vec![node, Node::Name(spaces)]);
        }
        Ok(self.terminals[id.index()].insert(node).clone())
    }

    fn without_groups(&mut self, node: &Node, owner: NonterminalId) -> Node {
        match node {
            Node::Choice(only) if only.len() == 1 => {
                Node::sequence(only[0].iter().map(|it| self.without_groups(it, owner)).collect())
            }
            Node::Choice(_) => self.helper(node.clone(), owner, Role::Rule),
            _ => node.clone(),
        }
    }

    /// A name for `node`. `role` is that of `owner`, the rule that needs it.
    pub fn helper(&mut self, node: Node, owner: NonterminalId, role: Role) -> Node {
        let role = Production::role_under(role);
        let key = (node, role == Role::Rule);
        if let Some(&known) = self.known_helpers.get(&key) {
            return Node::Name(known);
        }
        let head = self.names.add(&format!("{}_part", &self.names[owner]));
        let alternatives = match &key.0 {
            Node::Choice(choices) => choices.to_vec(),
            node => vec![vec![node.clone()]],
        };
        self.helpers.push(Production { head, role, alternatives, weights: Vec::new() });
        self.known_helpers.insert(key, head);
        Node::Name(head)
    }

    /// Adds the rule for white space and a start symbol that begins with it, if they are needed.
    pub fn add_spaces(&mut self) -> Result<(), Unwritable> {
        let (Some(spaces), Some(&start)) = (self.spaces, self.grammar.entries.first()) else {
            return Ok(());
        };
        let class = Class::new([' ', '\t', '\n', '\r'].map(|it| (it.into(), it.into())));
        let any = self.alphabet.spell(&Terminal::class(class))?.repeat(0, None);
        let rule = |head, body| Production::of(head, Role::Rule, body);
        let text = self.names.add(&format!("{}_text", &self.names[start]));
        self.productions.insert(0, rule(text, vec![Node::Name(spaces), Node::Name(start)]));
        self.productions.push(rule(spaces, vec![any]));
        Ok(())
    }
}

/// The terminals in the rules that `roots` reach.
fn terminals_under<'g>(grammar: &'g Grammar, roots: &[NonterminalId]) -> Vec<&'g Terminal> {
    let mut search = TopDown::new(grammar);
    search.reach(roots.to_vec(), |_| true);
    let mut is_used = vec![false; grammar.terminals.len()];
    let rules = grammar.rules.iter().filter(|rule| search.reached[rule.head.index()]);
    for symbol in rules.flat_map(|rule| &rule.body) {
        if let Symbol::Terminal(terminal) = symbol {
            is_used[terminal.index()] = true;
        }
    }
    grammar.terminals.iter().zip(is_used).filter(|it| it.1).map(|it| it.0).collect()
}
