//! Random yacc grammars with precedence, and sentences of their rules.

use fastrand::Rng;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Family {
    /// Every operator has a level and an associativity, so Bison loses no sentence but the chains.
    Operators,
    /// The same in statements with optional tails, and some levels are missing.
    Statements,
    /// Any rules at all, with actions in their middles.
    Wild,
}

/// Nonterminals are in lower case, and `{}` is an action.
struct Rule {
    head: String,
    body: Vec<String>,
    prec: Option<String>,
}

pub struct Grammar {
    rules: Vec<Rule>,
    /// Loosest first.
    levels: Vec<(&'static str, Vec<String>)>,
    pub needs_prec: bool,
}

fn is_token(symbol: &str) -> bool {
    symbol.starts_with(char::is_uppercase)
}

impl Grammar {
    pub fn random(rng: &mut Rng, family: Family) -> Self {
        let needs_prec = family != Family::Operators && rng.u8(..8) == 0;
        let mut grammar = Self { rules: Vec::new(), levels: Vec::new(), needs_prec };
        match family {
            Family::Operators => grammar.add_operators(rng),
            Family::Statements => {
                grammar.add_statements(rng);
                grammar.add_operators(rng);
            }
            Family::Wild => grammar.add_anything(rng),
        }
        rng.shuffle(&mut grammar.rules[1..]);

        let kinds = ["left", "left", "right", "nonassoc", "precedence"];
        let kinds = &kinds[..if family == Family::Operators { 4 } else { 5 }];
        let level = |rng: &mut Rng| (kinds[rng.usize(..kinds.len())], Vec::new());
        grammar.levels = (0..rng.usize(1..6)).map(|_| level(rng)).collect();
        let tokens = grammar.tokens();
        for token in &tokens {
            if family == Family::Operators || rng.u8(..5) > 0 {
                let level = rng.usize(..grammar.levels.len());
                grammar.levels[level].1.push(token.clone());
            }
        }
        for rule in &mut grammar.rules {
            let is_bare = !rule.body.iter().any(|it| is_token(it)) && rule.body.len() > 1;
            if is_bare || rng.u8(..if needs_prec { 2 } else { 5 }) == 0 {
                rule.prec = Some(tokens[rng.usize(..tokens.len())].clone());
            }
        }
        grammar
    }

    fn add(&mut self, head: &str, body: &str) {
        let body = body.split_whitespace().map(String::from).collect();
        self.rules.push(Rule { head: head.into(), body, prec: None });
    }

    fn add_operators(&mut self, rng: &mut Rng) {
        self.add("e", "N");
        for it in 0..rng.usize(2..6) {
            let rules: &[(&str, &str)] = match rng.u8(..14) {
                0..4 => &[("e", "e A# e")],
                4 => &[("e", "P# e")],
                5 => &[("e", "e Q#")],
                6 => &[("e", "e A# e B# e")],
                7 => &[("e", "e A# B# e")],
                8 => &[("e", "e A# e B#")],
                9 => &[("e", "u#"), ("u#", "e A# e")],
                10 => &[("e", "e o# e"), ("o#", "A#"), ("o#", "B# C#")],
                11 => &[("e", "e t#"), ("t#", "A# e")],
                12 => &[("e", "h# e"), ("h#", "e A#")],
                _ => &[("e", "A# e"), ("e", "e A# e")],
            };
            for (head, body) in rules {
                self.add(&head.replace('#', &it.to_string()), &body.replace('#', &it.to_string()));
            }
        }
    }

    fn add_statements(&mut self, rng: &mut Rng) {
        self.add("s", "X");
        let all: [&[(&str, &str)]; 7] = [
            &[("s", "IF e THEN s"), ("s", "IF e THEN s ELSE s")],
            &[("s", "TRY s tail"), ("tail", ""), ("tail", "CATCH s")],
            &[("s", "RETURN"), ("s", "RETURN e")],
            &[("s", "s SEMI s")],
            &[("e", "WHEN e"), ("e", "WHEN e OTHERWISE e")],
            &[("e", "FN s")],
            &[("s", "DO list"), ("list", "s"), ("list", "list COMMA s")],
        ];
        let always = rng.usize(..2);
        for (_, rules) in all.iter().enumerate().filter(|it| it.0 == always || rng.u8(..3) == 0) {
            rules.iter().for_each(|(head, body)| self.add(head, body));
        }
        self.add("s", "LET e");
    }

    fn add_anything(&mut self, rng: &mut Rng) {
        let symbols = ["a", "a", "b", "c", "A", "B", "C", "A", "B", "{}"];
        for head in ["a", "b", "c"] {
            self.add(head, ["A", "B", "C"][rng.usize(..3)]);
            for _ in 0..rng.usize(1..4) {
                // With a token in each, no rule goes round a cycle, on which Bison may never stop.
                let mut body: Vec<_> =
                    (0..rng.usize(..4)).map(|_| symbols[rng.usize(..10)]).collect();
                body.insert(rng.usize(..=body.len()), symbols[rng.usize(4..7)]);
                body.retain({
                    let mut is_first = true;
                    move |it| !std::mem::take(&mut is_first) || *it != "{}"
                });
                self.add(head, &body.join(" "));
            }
        }
        [("a", "b"), ("b", "c")].iter().filter(|_| rng.bool()).for_each(|it| self.add(it.0, it.1));
    }

    fn tokens(&self) -> Vec<String> {
        let symbols = self.rules.iter().flat_map(|rule| &rule.body);
        let mut tokens: Vec<_> = symbols.filter(|it| is_token(it)).cloned().collect();
        tokens.sort();
        tokens.dedup();
        tokens
    }

    pub fn start(&self) -> &str {
        &self.rules[0].head
    }

    pub fn has_nonassoc(&self) -> bool {
        self.levels.iter().any(|it| it.0 == "nonassoc" && !it.1.is_empty())
    }

    /// Its declarations and its rules, with `prefix` before each name.
    pub fn parts(&self, prefix: &str) -> [String; 2] {
        let name =
            |it: &String| if it == "{}" { format!(" {it}") } else { format!(" {prefix}{it}") };
        let names = |all: &[String]| all.iter().map(name).collect::<String>();
        let levels = self.levels.iter().filter(|it| !it.1.is_empty());
        let levels: String = levels.map(|(kind, all)| format!("%{kind}{}\n", names(all))).collect();
        let rule = |Rule { head, body, prec }: &Rule| {
            let prec = prec.as_ref().map_or(String::new(), |it| format!(" %prec{}", name(it)));
            format!("{prefix}{head}:{}{prec};\n", names(body))
        };
        [
            format!("%token{}\n{levels}", names(&self.tokens())),
            self.rules.iter().map(rule).collect(),
        ]
    }

    pub fn text(&self) -> String {
        let [declarations, rules] = self.parts("");
        let option = if self.needs_prec { "%no-default-prec\n" } else { "" };
        format!("{option}{declarations}%%\n{rules}")
    }

    /// A sentence of its rules, whatever precedence says.
    pub fn sentence(&self, rng: &mut Rng) -> Vec<&str> {
        let (mut words, mut pending, mut left) = (Vec::new(), vec![self.start()], rng.usize(2..9));
        while let Some(symbol) = pending.pop() {
            if is_token(symbol) {
                words.push(symbol);
            }
            let mut rules: Vec<_> = self.rules.iter().filter(|it| it.head == symbol).collect();
            let is_last = |rule: &&Rule| rule.body.iter().all(|it| is_token(it));
            if rules.iter().any(is_last) && (left == 0 || !pending.is_empty() && rng.u8(..3) == 0) {
                rules.retain(is_last);
            }
            if let Some(rule) = rng.choice(rules) {
                left -= usize::from(left > 0 && !is_last(&rule));
                pending.extend(rule.body.iter().rev().map(String::as_str));
            }
        }
        words
    }
}
