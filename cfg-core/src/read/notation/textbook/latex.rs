//! Rules that are typeset with LaTeX, as the text that they print.

use std::collections::{HashMap, HashSet};

use super::lines::{ARROWS, first_arrow, lines, part};
use super::transcript::Transcript;
use crate::read::notation::Scanner;
use crate::read::notation::scanner::{is_line_end, is_space};
use crate::read::source::Span;

/// What each of some commands prints.
#[rustfmt::skip]
const SIGNS: [(&str, &str); 52] = [
    ("to rightarrow longrightarrow textrightarrow rarr mapsto", "→"),
    ("Rightarrow Longrightarrow implies rArr xRightarrow", "⇒"),
    ("Coloneqq coloneqq", "::="),
    ("mid vert lvert rvert textbar alt", "|"),
    ("epsilon varepsilon textepsilon", "ε"),
    ("emptyset varnothing", "∅"),
    ("ldots dots cdots", "…"),
    ("quad qquad hfill", "  "),
    ("thinspace enspace space", " "),
    ("cr newline par", "\n"),
    ("left right big Big bigl bigr middle displaystyle noindent nonumber notag centering hline \
      it bf tt rm sf em small large mathrel mathbin mathop ensuremath xspace", ""),
    ("lambda", "λ"), ("Lambda", "Λ"), ("Sigma", "Σ"), ("alpha", "α"), ("beta", "β"), ("gamma", "γ"),
    ("delta", "δ"), ("sigma", "σ"), ("tau", "τ"), ("phi varphi", "φ"), ("psi", "ψ"),
    ("langle", "⟨"), ("rangle", "⟩"), ("lbrace", "{"), ("rbrace", "}"), ("lbrack", "["),
    ("rbrack", "]"), ("lt textless", "<"), ("gt textgreater", ">"), ("prime", "'"), ("ast star", "*"),
    ("times", "×"), ("div", "÷"), ("cdot", "·"), ("land wedge", "∧"), ("lor vee", "∨"),
    ("neg lnot", "¬"), ("oplus", "⊕"), ("cup", "∪"), ("cap", "∩"), ("le leq", "≤"), ("ge geq", "≥"),
    ("ne neq", "≠"), ("top", "⊤"), ("bot", "⊥"), ("in", "∈"), ("sim", "~"), ("colon", ":"),
    ("leftarrow gets", "←"), ("leftrightarrow", "↔"), ("bullet", "•"),
];

/// The type faces of terminals, and then those that say nothing.
const TERMINAL_FACES: &str = "texttt mathtt textbf mathbf underline boldsymbol";
const OTHER_FACES: &str = "text textit textrm textsf textsc textnormal mathit mathrm mathsf mathcal mbox emph operatorname";

/// Commands whose arguments print no part of a rule.
const SILENT: &str = "documentclass usepackage label tag hspace vspace phantom color setlength \
    title author date section subsection subsubsection paragraph caption intertext footnote";

/// Plain notes have these too, beside `$`, `&` and braces that are terminals.
const IN_PLAIN_NOTES: &str = "to rightarrow longrightarrow mid epsilon varepsilon lambda";

/// A macro prints no more bytes than this, so that macros of macros cannot blow the text up.
const LONGEST_MACRO: usize = 32;

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|it| it == name)
}

fn command_name(text: &str) -> &str {
    &text[..text.find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(text.len())]
}

pub(super) struct Printed {
    pub transcript: Transcript,
    /// The words that are set as terminals are.
    pub terminals: HashSet<String>,
}

/// Whether a text is LaTeX, and does not just borrow `\to` and `\epsilon`.
pub(super) fn is_typeset(file: Scanner<'_>) -> bool {
    lines(file).any(|line| {
        let text = line.text.rest();
        let is_command =
            |it: &&str| command_name(it).len() > 1 || it.starts_with([',', ';', '{', '#', '$']);
        let commands = || text.split('\\').skip(1).filter(is_command);
        let is_plain = |it: &str| is_among(IN_PLAIN_NOTES, command_name(it));
        let before = first_arrow(text, &ARROWS).map_or("", |it| &text[..it.0]);
        let is_bare = !text.contains('"') && !before.starts_with(['<', '|']);
        text == "$$"
            || ["\\begin{", "\\[", "\\(", "\\documentclass"].iter().any(|it| text.starts_with(it))
            || (text.starts_with('$') && text.contains('\\'))
            || (is_bare && (before.contains('$') || before.trim_end().ends_with('&')))
            || (is_bare
                && commands().any(is_plain)
                && (!commands().all(is_plain) || text.ends_with("\\\\")))
    })
}

pub(super) fn print(file: Scanner<'_>) -> Printed {
    // After an arrow, the first `$` opens no formula.
    let first_dollar = lines(file).find_map(|it| it.text.rest().split_once('$'));
    let mut printer = Printer {
        has_dollars: first_dollar.is_none_or(|(before, after)| {
            after.contains('$') || first_arrow(before, &ARROWS).is_none()
        }),
        printed: Printed { transcript: Transcript::new(file), terminals: HashSet::new() },
        macros: HashMap::new(),
        groups: Vec::new(),
        displays: 0,
        inline: None,
        rest: file,
    };
    while !printer.rest.is_empty() {
        printer.step();
    }
    printer.printed
}

#[derive(Clone)]
enum Macro {
    Text(String),
    /// It has one argument, which it sets as this group does.
    Face(Group),
}

#[derive(Clone, Copy)]
enum Group {
    Plain,
    /// Its braces are part of a name, as in `X_{12}`.
    Subscript,
    Brackets,
    /// A terminal, which begins at this offset of the transcript.
    Terminal(usize),
}

struct Printer<'a> {
    rest: Scanner<'a>,
    printed: Printed,
    has_dollars: bool,
    macros: HashMap<&'a str, Macro>,
    groups: Vec<Group>,
    /// How many displayed formulas are open. In one, `\\` ends a line.
    displays: usize,
    /// Whether the formula that is open within a line is a whole rule, if one is open.
    inline: Option<bool>,
}

impl<'a> Printer<'a> {
    fn put(&mut self, text: &str, span: Span) {
        self.printed.transcript.put(text, span);
    }

    fn text(&self) -> &str {
        self.printed.transcript.text()
    }

    fn step(&mut self) {
        let start = self.rest;
        let Some(next) = self.rest.bump() else { return };
        let text = match next {
            '\\' => return self.command(start),
            '%' => return self.rest.skip_line(),
            '$' if self.rest.eat("$") => {
                self.displays = usize::from(self.displays == 0);
                "\n"
            }
            '$' if self.has_dollars => self.toggle_inline(),
            '{' => return self.open(Group::Plain, start),
            '}' => match self.groups.pop() {
                Some(Group::Subscript) => "}",
                Some(Group::Brackets) => "⟩",
                Some(Group::Terminal(at)) => {
                    let word = self.text()[at..].trim().to_owned();
                    self.printed.terminals.insert(word);
                    ""
                }
                _ => "",
            },
            '_' if self.rest.sees("{") && self.argument().is_some_and(|it| it.len() > 1) => {
                self.rest.bump();
                self.groups.push(Group::Subscript);
                "_{"
            }
            '`' if self.eat_quoted(start) => return,
            '^' if self.rest.sees("\\prime") || self.rest.sees("{\\prime") => "",
            '&' if self.rest.eat("&") => "  ",
            _ if is_line_end(next) && !self.line_goes_on() => "\n",
            _ if is_space(next) || next == '&' || next == '~' => {
                self.rest.skip_blanks();
                return self.space(self.rest.since(start));
            }
            _ => return self.printed.transcript.copy(part(start, 0..next.len_utf8())),
        };
        if text == "\n" && next == '\r' {
            self.rest.eat("\n");
        }
        self.put(text, self.rest.since(start));
    }

    fn space(&mut self, span: Span) {
        if !self.text().ends_with([' ', '\n', '⟨']) && !self.rest.sees("\\rangle") {
            self.put(" ", span);
        }
    }

    /// Whether a line of a displayed rule is only wrapped here.
    fn line_goes_on(&self) -> bool {
        let mut after = self.rest;
        after.eat("\n");
        let next = after.line().trim();
        self.displays > 0
            && !self.text().ends_with(['\n', '{'])
            && !self.text().ends_with("\n ")
            && !next.is_empty()
            && !next.starts_with(['$', '%'])
            && !["\\end", "\\]", "\\}"].iter().any(|it| next.starts_with(it))
            && !next.contains('=')
            && !self.has_arrow(next)
    }

    fn has_arrow(&self, text: &str) -> bool {
        let is_arrow = |name| match self.macros.get(name) {
            Some(Macro::Text(text)) => first_arrow(text, &ARROWS).is_some(),
            _ => SIGNS[..3].iter().any(|it| is_among(it.0, name)),
        };
        first_arrow(text, &ARROWS).is_some()
            || text.split('\\').skip(1).map(command_name).any(is_arrow)
    }

    /// Opens or closes a formula within a line. One that is a whole rule gets a line of its own.
    fn toggle_inline(&mut self) -> &'static str {
        let is_rule = match self.inline.take() {
            Some(is_rule) => {
                is_rule && !self.text().trim_end_matches(' ').ends_with(['→', '|', '>'])
            }
            None => {
                let rest = self.rest.rest();
                let ends = |at: &usize| {
                    ["$", "\\(", "\\)", "\n", "\r"].iter().any(|it| rest[*at..].starts_with(it))
                };
                let end = rest.char_indices().map(|it| it.0).find(ends).unwrap_or(rest.len());
                let formula = rest[..end].trim_start();
                let begins_with_arrow = match formula.strip_prefix('\\') {
                    Some(command) => self.has_arrow(&formula[..=command_name(command).len()]),
                    None => ARROWS.iter().any(|it| formula.starts_with(it)),
                };
                *self.inline.insert(self.has_arrow(formula) && !begins_with_arrow)
            }
        };
        if is_rule && !self.text().ends_with('\n') { "\n" } else { "" }
    }

    /// What the braces that are next hold, if that is short.
    fn argument(&self) -> Option<&'a str> {
        let inside = self.rest.rest().strip_prefix('{')?;
        let end = inside.bytes().take(LONGEST_MACRO * 2).position(|it| it == b'}')?;
        let is_escaped = inside[..end].ends_with('\\') && inside[end + 1..].starts_with('}');
        Some(&inside[..end + usize::from(is_escaped)])
    }

    /// Passes the group that is next, and returns what it holds.
    fn skip_group(&mut self, open: char, close: char) -> Option<Scanner<'a>> {
        self.rest.peek().filter(|&it| it == open)?;
        self.rest.bump();
        let (start, mut depth) = (self.rest, 1);
        while let Some(next) = self.rest.bump() {
            depth += i32::from(next == open) - i32::from(next == close);
            if next == '\\' {
                self.rest.bump();
            } else if depth == 0 {
                return Some(part(start, 0..self.rest.text_since(start).len() - 1));
            }
        }
        None
    }

    fn open(&mut self, group: Group, start: Scanner<'_>) {
        if let Group::Brackets = group {
            self.put("⟨", self.rest.since(start));
        }
        // Only the outer ones are kept as words, so that nesting takes linear time.
        let is_inner = matches!(group, Group::Terminal(_)) && self.groups.len() > 4;
        self.groups.push(if is_inner { Group::Plain } else { group });
    }

    /// Opens the argument of a command that sets it as `group` does.
    fn face(&mut self, group: Group, start: Scanner<'_>) {
        self.rest.skip_blanks();
        let Group::Terminal(_) = group else {
            return if self.rest.eat("{") {
                self.open(group, start)
            };
        };
        let is_notation = |it: &&str| {
            !it.contains(char::is_alphanumeric)
                && (it.contains(['|', ';', ',', '.', '/', '\'', '{', '}', '#'])
                    || it.contains("->"))
        };
        if let Some(signs) = self.argument().filter(is_notation) {
            self.rest.take(signs.len() + 2);
            self.quote(signs.replace('\\', "").trim(), start);
        } else if self.rest.eat("{") {
            self.open(Group::Terminal(self.text().len()), start);
        }
    }

    /// Passes the rest of `` `a' `` or of ``` ``a'' ```, if that is what the last backtick began.
    fn eat_quoted(&mut self, start: Scanner<'_>) -> bool {
        let mut after = self.rest;
        let close = if after.eat("`") { "''" } else { "'" };
        let terminal = after.take_while(|it| !"`'".contains(it) && !is_space(it));
        let is_closed = !terminal.is_empty() && after.eat(close);
        if is_closed {
            self.rest = after;
            self.quote(&terminal.replace('\\', ""), start);
        }
        is_closed
    }

    fn quote(&mut self, terminal: &str, start: Scanner<'_>) {
        let span = self.rest.since(start);
        self.space(span);
        let quote = if terminal.contains('"') { '\'' } else { '"' };
        self.put(&format!("{quote}{terminal}{quote} "), span);
    }

    fn command(&mut self, start: Scanner<'a>) {
        let name = self.rest.take(command_name(self.rest.rest()).len());
        let text = match (name, self.macros.get(name).cloned()) {
            ("", _) => return self.control_sign(start),
            (_, Some(Macro::Text(text))) => return self.put(&text, self.rest.since(start)),
            (_, Some(Macro::Face(group))) => return self.face(group, start),
            ("begin" | "end", _) => self.environment(name == "begin"),
            ("newcommand" | "renewcommand" | "providecommand" | "def", _) => return self.define(),
            // What stands above an arrow makes it a derivation's.
            ("overset" | "stackrel" | "underset", _) => {
                self.rest.skip_blanks();
                _ = self.skip_group('{', '}').is_some() || self.rest.eat("*");
                "⇒*"
            }
            ("item", _) => {
                self.skip_group('[', ']');
                "\n"
            }
            ("verb", _) => {
                let Some(close) = self.rest.bump() else { return };
                let terminal = self.rest.take_while(|it| it != close && !is_line_end(it));
                self.rest.eat(close.encode_utf8(&mut [0; 4]));
                return self.quote(terminal, start);
            }
            _ if is_among(TERMINAL_FACES, name) => return self.face(Group::Terminal(0), start),
            _ if is_among(OTHER_FACES, name) => return self.face(Group::Plain, start),
            _ if is_among(SILENT, name) => {
                self.rest.eat("*");
                while self.skip_group('[', ']').or_else(|| self.skip_group('{', '}')).is_some() {}
                ""
            }
            _ => match SIGNS.iter().find(|it| is_among(it.0, name)) {
                Some((_, sign)) => sign,
                None => return self.printed.transcript.copy(part(start, 0..name.len() + 1)),
            },
        };
        if text == "\n" {
            self.rest.skip_blanks();
        }
        self.put(text, self.rest.since(start));
    }

    /// What follows a backslash, and is no letter.
    fn control_sign(&mut self, start: Scanner<'a>) {
        let Some(sign) = self.rest.peek().filter(|&it| !is_line_end(it)) else { return };
        let character = self.rest.split_off(sign.len_utf8());
        let text =
            match sign {
                '\\' => {
                    if self.rest.rest().strip_prefix('[').is_some_and(|it| {
                        it.starts_with(|it: char| it.is_ascii_digit() || it == '-')
                    }) {
                        self.skip_group('[', ']');
                    }
                    self.rest.skip_blanks();
                    self.rest.eat("\r");
                    self.rest.eat("\n");
                    "\n"
                }
                '[' | ']' => {
                    self.displays = usize::from(sign == '[');
                    "\n"
                }
                '(' | ')' => self.toggle_inline(),
                ' ' | ',' | ';' | ':' => return self.space(self.rest.since(start)),
                '!' => "",
                '#' if self.text().ends_with("  ") => return self.quote("#", start),
                _ => return self.printed.transcript.copy(character),
            };
        self.put(text, self.rest.since(start));
    }

    fn environment(&mut self, begins: bool) -> &'static str {
        let name = self.skip_group('{', '}').map_or("", |it| it.rest().trim_end_matches('*'));
        if is_among("align aligned alignat eqnarray array tabular gather equation split", name) {
            self.displays =
                if begins { self.displays + 1 } else { self.displays.saturating_sub(1) };
        }
        if begins {
            self.skip_group('[', ']');
        }
        if begins && is_among("verbatim Verbatim lstlisting", name) {
            let code = self.rest.rest().find("\\end{").unwrap_or(self.rest.rest().len());
            self.put("\n", self.rest.span(0));
            self.printed.transcript.copy(self.rest.split_off(code));
        }
        if begins && is_among("array tabular alignat", name) {
            self.skip_group('{', '}');
        }
        "\n"
    }

    /// Reads the definition of a macro. Only those for a sign or a type face are of use.
    fn define(&mut self) {
        self.rest.take_while(|it| "*{ \\".contains(it));
        let name = self.rest.take(command_name(self.rest.rest()).len());
        self.rest.eat("}");
        let has_argument = self.skip_group('[', ']').is_some() || self.rest.eat("#1");
        let Some(body) = self.skip_group('{', '}') else { return };
        let names = || body.rest().split('\\').skip(1).map(command_name);
        let meaning = if has_argument && names().any(|it| it == "langle") {
            Macro::Face(Group::Brackets)
        } else if has_argument && names().any(|it| is_among(TERMINAL_FACES, it)) {
            Macro::Face(Group::Terminal(0))
        } else if has_argument && names().all(|it| is_among(OTHER_FACES, it) || it == "ensuremath")
        {
            Macro::Face(Group::Plain)
        } else if has_argument || names().any(|it| it == "def" || it.ends_with("command")) {
            return;
        } else {
            let file = std::mem::replace(&mut self.rest, body);
            let own = std::mem::replace(&mut self.printed.transcript, Transcript::new(body));
            let groups = std::mem::take(&mut self.groups);
            while !self.rest.is_empty() {
                self.step();
            }
            let text = std::mem::replace(&mut self.printed.transcript, own).text().to_owned();
            (self.rest, self.groups) = (file, groups);
            if text.len() > LONGEST_MACRO {
                return;
            }
            Macro::Text(text)
        };
        self.macros.insert(name, meaning);
    }
}
