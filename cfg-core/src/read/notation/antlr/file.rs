//! One file: its declarations, and its rules around their bodies.

use std::collections::HashSet;

use cfg_runtime::tables::ModeAction;
use itertools::Itertools;

use super::characters;
use super::cursor::Cursor;
use super::elements::Elements;
use crate::read::diagnostic::Diagnostic;
use crate::read::limits::Limits;
use crate::read::notation::regex::Patterns;
use crate::read::notation::scanner::Scanner;
use crate::read::source::Span;
use crate::read::syntax::{Antlr, DEFAULT_MODE, Definition, Name, Role};

/// The mode that `type(EOF)` leads to, in which all is skipped. ANTLR lets no other have this name.
pub(super) const END_MODE: &str = "EOF";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Combined,
    Lexer,
    Parser,
}

pub(crate) struct File {
    pub kind: Kind,
    pub name: Name,
    /// The lexer that `tokenVocab` names.
    pub vocabulary: Option<Name>,
    pub imports: Vec<Name>,
    pub is_caseless: bool,
    pub diagnostics: Vec<Diagnostic>,
    pub is_incomplete: bool,
    /// The literals of parser rules are as they were written.
    pub(super) rules: Vec<Definition>,
    /// What `tokens {…}` lists.
    pub(super) declared: Vec<Name>,
    /// The first piece of code.
    pub(super) action: Option<Span>,
}

/// Whether a text begins as only ANTLR's files do.
pub(crate) fn is_antlr(text: &str) -> bool {
    header(&mut Cursor::new(Scanner::new(text, 0, false))).is_ok()
}

/// An imported file `is_caseless` if the one that imports it is.
pub(crate) fn parse(scanner: Scanner<'_>, limits: Limits, is_caseless: Option<bool>) -> File {
    let mut parser = Parser {
        cursor: Cursor::new(scanner),
        limits,
        patterns: Patterns::new(limits),
        is_imported: is_caseless.is_some(),
        mode: None,
        modes: vec![DEFAULT_MODE.into()],
        names: HashSet::new(),
        file: File {
            kind: Kind::Combined,
            name: Name { text: String::new(), span: scanner.span(0) },
            vocabulary: None,
            imports: Vec::new(),
            is_caseless: is_caseless.unwrap_or(false),
            diagnostics: Vec::new(),
            is_incomplete: false,
            rules: Vec::new(),
            declared: Vec::new(),
            action: None,
        },
    };
    match header(&mut parser.cursor) {
        Ok(header) => (parser.file.kind, parser.file.name) = header,
        Err(error) => {
            let error = error.help("an ANTLR file begins with `grammar Name;`");
            return File { diagnostics: vec![error], is_incomplete: true, ..parser.file };
        }
    }
    while !parser.cursor.scanner.is_empty() {
        if let Err(error) = parser.item() {
            parser.file.diagnostics.push(error);
            parser.file.is_incomplete = true;
            parser.cursor.recover();
        }
    }
    parser.name_numbered_modes();
    parser.file
}

fn header(cursor: &mut Cursor<'_>) -> Result<(Kind, Name), Diagnostic> {
    let kinds = [("lexer", Kind::Lexer), ("parser", Kind::Parser)];
    let kind = kinds.into_iter().find(|it| cursor.eat_word(it.0)).map_or(Kind::Combined, |it| it.1);
    if !cursor.eat_word("grammar") {
        return Err(cursor.expected("`grammar`"));
    }
    let name = cursor.name("the grammar's name")?;
    cursor.expect(";").map(|()| (kind, name))
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    limits: Limits,
    patterns: Patterns,
    is_imported: bool,
    mode: Option<Name>,
    /// All so far, by ANTLR's numbers.
    modes: Vec<String>,
    names: HashSet<String>,
    file: File,
}

impl Parser<'_> {
    fn item(&mut self) -> Result<(), Diagnostic> {
        if self.cursor.eat_block("options") {
            for (name, value) in self.options()? {
                match &*name.text {
                    _ if self.is_imported => {}
                    // In a lexer it only gives the tokens their numbers.
                    "tokenVocab" if self.file.kind == Kind::Lexer => {}
                    "tokenVocab" => self.file.vocabulary = Some(value),
                    "caseInsensitive" => self.file.is_caseless = value.text == "true",
                    _ => {}
                }
            }
        } else if self.cursor.eat_block("tokens") {
            let names = self.names("}")?;
            self.file.declared.extend(names);
        } else if self.cursor.eat_block("channels") {
            self.names("}")?;
        } else if self.cursor.eat_word("import") {
            let names = self.names(";")?;
            self.file.imports.extend(names);
        } else if self.cursor.eat_word("mode") {
            let mode = self.mode.insert(mode(self.cursor.name("the name of a mode")?));
            self.modes.push(mode.text.clone());
            self.cursor.expect(";")?;
        } else if !self.named_action()? {
            self.rule()?;
        }
        Ok(())
    }

    /// A command may give a mode by its number, as in `pushMode(1)`.
    fn name_numbered_modes(&mut self) {
        let modes = self.modes.iter().unique().collect_vec();
        for (action, _) in self.file.rules.iter_mut().flat_map(|it| &mut it.marks.actions) {
            if let ModeAction::Push(mode) | ModeAction::Switch(mode) = action
                && let Some(name) = mode.text.parse().ok().and_then(|it: usize| modes.get(it))
            {
                mode.text.clone_from(name);
            }
        }
    }

    /// Names with commas between them. Of `A = B`, as `import` allows, the second counts.
    fn names(&mut self, end: &str) -> Result<Vec<Name>, Diagnostic> {
        let (cursor, mut names) = (&mut self.cursor, Vec::new());
        while !cursor.eat(end) {
            let name = cursor.name("a name")?;
            names.push(if cursor.eat("=") { cursor.name("a name")? } else { name });
            if !cursor.eat(",") && !cursor.sees(end) {
                return Err(cursor.expected(&format!("`,` or `{end}`")));
            }
        }
        Ok(names)
    }

    /// The names and values after `options {`.
    fn options(&mut self) -> Result<Vec<(Name, Name)>, Diagnostic> {
        let (cursor, mut options) = (&mut self.cursor, Vec::new());
        while !cursor.eat("}") {
            let name = cursor.name("an option")?;
            cursor.expect("=")?;
            let mut value = if cursor.sees_literal() {
                let (codes, span) = characters::literal(cursor)?;
                Name { text: codes.into_iter().filter_map(char::from_u32).collect(), span }
            } else if cursor.sees("{") {
                Name { text: String::new(), span: cursor.code(["{", "}"])? }
            } else {
                cursor.name("a value")?
            };
            while cursor.eat(".") {
                value = cursor.name("a name")?;
            }
            cursor.expect(";")?;
            options.push((name, value));
        }
        Ok(options)
    }

    /// Passes `@members {…}` or the like, if one is next.
    fn named_action(&mut self) -> Result<bool, Diagnostic> {
        if !self.cursor.eat("@") {
            return Ok(false);
        }
        self.cursor.name("the name of an action")?;
        if self.cursor.eat("::") {
            self.cursor.name("the name of an action")?;
        }
        self.code(["{", "}"]).map(|()| true)
    }

    fn code(&mut self, brackets: [&str; 2]) -> Result<(), Diagnostic> {
        if !self.cursor.sees(brackets[0]) {
            return Err(self.cursor.expected(&format!("`{}`", brackets[0])));
        }
        let span = self.cursor.here();
        self.file.action.get_or_insert(span);
        self.cursor.code(brackets).map(drop)
    }

    fn rule(&mut self) -> Result<(), Diagnostic> {
        let is_fragment = self.cursor.eat_word("fragment");
        let mut name = self.cursor.name("a rule")?;
        if ["public", "private", "protected"].contains(&&*name.text) {
            name = self.cursor.word().unwrap_or(name);
        }
        let is_lexer = name.text.starts_with(char::is_uppercase);
        let is_caseless = self.prequel()?.unwrap_or(self.file.is_caseless);
        self.cursor.expect(":")?;
        let mut elements =
            Elements::new(&mut self.cursor, (is_lexer, is_caseless), self.limits, &self.patterns);
        let mut rule = elements.rule(name)?;
        self.file.action = self.file.action.or(elements.action);
        rule.antlr = Some(if is_lexer { Antlr::Lexer } else { Antlr::Parser });
        if is_lexer && !is_fragment {
            (rule.role, rule.marks.modes) = (Role::Token, self.mode.iter().cloned().collect());
        } else {
            rule.marks = Default::default();
        }
        if is_lexer && self.cursor.eat("->") {
            self.commands(&mut rule)?;
        }
        self.cursor.expect(";")?;
        while self.cursor.eat_word("catch") {
            self.code(["[", "]"])?;
            self.code(["{", "}"])?;
        }
        if self.cursor.eat_word("finally") {
            self.code(["{", "}"])?;
        }
        if self.names.insert(rule.name.text.clone()) {
            self.file.rules.push(rule);
        } else {
            let message = format!("`{}` is defined twice", rule.name.text);
            let error = Diagnostic::error(rule.name.span, message);
            self.file.diagnostics.push(error.help("join the rules with `|`, or remove one"));
        }
        Ok(())
    }

    /// What stands between a rule's name and its colon. Returns its own `caseInsensitive`.
    fn prequel(&mut self) -> Result<Option<bool>, Diagnostic> {
        let mut is_caseless = None;
        loop {
            let cursor = &mut self.cursor;
            if cursor.sees("[") || cursor.eat_word("returns") || cursor.eat_word("locals") {
                self.code(["[", "]"])?;
            } else if cursor.eat_word("throws") {
                while cursor.word().is_some() && (cursor.eat(",") || cursor.eat(".")) {}
            } else if cursor.eat_block("options") {
                let own = self.options()?.into_iter().rfind(|it| it.0.text == "caseInsensitive");
                is_caseless = own.map(|it| it.1.text == "true").or(is_caseless);
            } else if !self.named_action()? {
                return Ok(is_caseless);
            }
        }
    }

    /// Those after `->`. A fragment is never matched on its own, so they do nothing there.
    fn commands(&mut self, rule: &mut Definition) -> Result<(), Diagnostic> {
        if rule.alternatives.len() > 1 {
            let error = Diagnostic::error(self.cursor.last, "commands belong to a whole rule");
            return Err(error.help("put the alternatives before `->` in parentheses"));
        }
        let (cursor, mut marks) = (&mut self.cursor, rule.marks.clone());
        let (mut is_dropped, mut is_hidden) = (false, false);
        loop {
            let Name { text, span } = cursor.name("a command")?;
            let argument = cursor.eat("(").then(|| cursor.name("a name")).transpose()?;
            argument.iter().try_for_each(|_| cursor.expect(")"))?;
            // ANTLR takes `Skip` too.
            let mut letters = text.chars();
            let text: String = letters
                .next()
                .map(|it| it.to_ascii_lowercase())
                .into_iter()
                .chain(letters)
                .collect();
            match (&*text, argument) {
                // The three set one thing, so the last counts.
                ("skip", None) => {
                    (is_dropped, marks.is_more, marks.counts_as) = (true, false, None)
                }
                ("more", None) => (is_dropped, marks.is_more, marks.counts_as) = (true, true, None),
                ("type", Some(it)) if it.text.starts_with(char::is_uppercase) => {
                    (is_dropped, marks.is_more, marks.counts_as) = (false, false, Some(it))
                }
                ("type", Some(it)) if it.text.starts_with(|it: char| it.is_ascii_digit()) => {
                    let error = Diagnostic::error(it.span, "tokens have no numbers here");
                    return Err(error.help("write the name of the token"));
                }
                ("channel", Some(it)) => {
                    is_hidden = !["0", "DEFAULT_TOKEN_CHANNEL"].contains(&&*it.text)
                }
                ("mode", Some(it)) => marks.actions.push((ModeAction::Switch(mode(it)), span)),
                ("pushMode", Some(it)) => marks.actions.push((ModeAction::Push(mode(it)), span)),
                ("popMode", None) => marks.actions.push((ModeAction::Pop, span)),
                _ => {
                    return Err(Diagnostic::error(span.to(cursor.last), "this is no command").help(
                        "there are `skip`, `more`, `type(Token)`, `channel(NAME)`, `mode(Mode)`, \
                         `pushMode(Mode)` and `popMode`",
                    ));
                }
            }
            if !cursor.eat(",") {
                break;
            }
        }
        if let Some(end) = marks.counts_as.take_if(|it| it.text == END_MODE) {
            let span = end.span;
            (is_dropped, marks.actions) = (true, vec![(ModeAction::Switch(end), span)]);
        }
        if rule.role == Role::Token {
            rule.marks = marks;
            if is_dropped || is_hidden {
                (rule.role, rule.marks.counts_as) = (Role::Skip, None);
            }
        }
        Ok(())
    }
}

fn mode(name: Name) -> Name {
    match &*name.text {
        "DEFAULT_MODE" => Name { text: DEFAULT_MODE.into(), ..name },
        // To ANTLR, `default` is a name like any other.
        text if text.trim_end_matches('_') == DEFAULT_MODE => {
            Name { text: format!("{text}_"), ..name }
        }
        _ => name,
    }
}
