//! What llama.cpp's parser refuses in the text of a rule, and this reader takes.

use std::collections::HashSet;

use itertools::Itertools;

use crate::read::notation::Reading;
use crate::read::notation::Scanner;
use crate::read::source::Span;

/// A count, times the rules and new names within what it repeats, must be less.
pub(crate) const REPETITION_CAP: u32 = 2000;

/// A rule, or a group that is open.
#[derive(Default)]
struct Level {
    /// The rules and names that there were before it.
    symbols: u64,
    has_empty_alternative: bool,
    /// The items of the current alternative, without those that leave nothing, such as `""`.
    items: usize,
}

/// The last item, to which a count applies.
#[derive(Clone, Copy)]
enum Item<'a> {
    Nothing,
    Name(&'a str),
    /// Its size, and whether it is a rule with an empty alternative.
    Other(u64, bool),
}

/// Follows a file token by token, as llama.cpp does.
#[derive(Default)]
pub(super) struct Llama<'a> {
    names: HashSet<&'a str>,
    symbols: u64,
    levels: Vec<Level>,
    item: Option<Item<'a>>,
    /// The last token, and its place.
    previous: Option<(&'a str, Span)>,
    head: &'a str,
    with_empty_alternative: HashSet<&'a str>,
    /// The names that are repeated with no bound.
    looped: Vec<(&'a str, Span)>,
    refusals: Vec<(Span, String, &'static str)>,
}

impl<'a> Llama<'a> {
    fn refuse(&mut self, span: Span, what: impl Into<String>, help: &'static str) {
        self.refusals.push((span, what.into(), help));
    }

    /// Takes the left side of a rule. `gap` is the text since the last token.
    pub fn head(&mut self, gap: Scanner<'a>, name: &'a str, span: Span) {
        self.end_rule();
        self.spaces(gap);
        match self.previous {
            Some((sign @ ("|" | "::="), span)) => {
                let what = format!("a rule that ends with `{sign}`: it reads on into the next");
                self.refuse(span, what, "write `\"\"` for the empty alternative");
            }
            Some(_) if !gap.rest().contains(['\n', '\r']) => {
                self.refuse(span, "two rules on one line", "begin a new line");
            }
            _ => {}
        }
        self.name(name, span);
        (self.head, self.item, self.previous) = (name, None, Some(("::=", span)));
        self.levels.push(Level::default());
    }

    fn end_rule(&mut self) {
        if self.levels.drain(..).next().is_some_and(|it| it.has_empty_alternative || it.items == 0)
        {
            self.with_empty_alternative.insert(self.head);
        } else {
            self.with_empty_alternative.remove(self.head);
        }
    }

    fn name(&mut self, name: &'a str, span: Span) {
        let is_new = self.names.insert(name);
        self.symbols += u64::from(is_new);
        if is_new && name.contains('_') {
            self.refuse(span, format!("the name `{name}`"), "names are letters, digits and `-`");
        }
    }

    fn spaces(&mut self, mut gap: Scanner<'_>) {
        while let Some(next) = gap.peek() {
            if next == '#' {
                gap.skip_line();
                continue;
            } else if !" \t\r\n".contains(next) {
                let what = format!("the space U+{:04X}", u32::from(next));
                return self.refuse(gap.span(next.len_utf8()), what, "type a plain space");
            }
            gap.bump();
        }
    }

    /// Takes a token of a right side. `count` is what it says, if it is a repetition.
    pub fn token(
        &mut self,
        gap: Scanner<'a>,
        text: &'a str,
        span: Span,
        count: Option<(u32, Option<u32>)>,
    ) {
        self.spaces(gap);
        let follows_sign = matches!(self.previous.replace((text, span)), Some(("|" | "::=", _)));
        let breaks_line = (gap.rest().contains(['\n', '\r']) && !follows_sign)
            || (count.is_some() && text.contains(['\n', '\r']));
        if breaks_line && self.levels.len() == 1 {
            let help = "a line may end only after `|` or `::=`, or within parentheses";
            self.refuse(span, "a rule that goes on in this line", help);
        }
        if text.starts_with(['“', '”', '„']) {
            self.refuse(span, "curly quotes", "type straight ones");
        } else if text.replace("\\\\", "").contains("\\-") {
            self.refuse(span, "the escape `\\-`, but in its latest versions", "write `\\x2D`");
        }
        let Some(level) = self.levels.last_mut() else { return };
        let item = match (text, count) {
            (_, Some((min, max))) => return self.repeat(text, span, min, max),
            ("|", _) => {
                level.has_empty_alternative |= std::mem::take(&mut level.items) == 0;
                return self.item = None;
            }
            ("(", _) => {
                self.levels.push(Level { symbols: self.symbols, ..Level::default() });
                self.symbols += 1;
                return self.item = None;
            }
            (")", _) => {
                let Level { symbols, has_empty_alternative, items } = std::mem::take(level);
                self.levels.pop();
                Item::Other(self.symbols - symbols, has_empty_alternative || items == 0)
            }
            ("\"\"" | "[]" | "[^]", _) => Item::Nothing,
            _ if text.starts_with(super::is_name_part) => {
                self.name(text, span);
                Item::Name(text)
            }
            _ => Item::Other(1, false),
        };
        if text.starts_with('[') && matches!(item, Item::Nothing) {
            self.refuse(
                span,
                "to read this as a class: it matches the empty text",
                "write `.` for any character",
            );
        }
        self.item = Some(item);
        if let Some(level) = self.levels.last_mut() {
            level.items += usize::from(!matches!(item, Item::Nothing));
        }
    }

    fn repeat(&mut self, text: &str, span: Span, min: u32, max: Option<u32>) {
        let (size, is_empty) = match self.item {
            None => return,
            Some(Item::Nothing) => return self.refuse(span, "to repeat nothing", "remove it"),
            Some(Item::Name(name)) => {
                self.looped.extend(max.is_none().then_some((name, span)));
                (1, false)
            }
            Some(Item::Other(size, is_empty)) => (size, is_empty),
        };
        if text.strip_prefix('{').is_some_and(|it| it.trim_start().starts_with(',')) {
            self.refuse(span, "a count with no lower bound", "write `{0,` for it");
        }
        let size = size.saturating_mul(max.filter(|&it| it > 0).unwrap_or(min).max(1).into());
        if size >= REPETITION_CAP.into() {
            let what = format!(
                "this repetition: the count times the rules within it must be under {REPETITION_CAP}"
            );
            self.refuse(span, what, REWRITE);
        } else if is_empty && max.is_none() {
            self.refuse(span, EMPTY_LOOP, REWRITE);
        }
        self.symbols += max.map_or(1, |max| max.saturating_sub(min).min(REPETITION_CAP)) as u64;
        self.item = Some(if max == Some(0) { Item::Nothing } else { Item::Other(size, min == 0) });
        if let Some(level) = self.levels.last_mut().filter(|_| max == Some(0)) {
            level.items -= 1;
        }
    }

    /// Adds a warning for each kind of refusal. `file` is the whole file.
    pub fn report(mut self, file: Scanner<'_>, reading: &mut Reading) {
        self.end_rule();
        for (name, span) in std::mem::take(&mut self.looped) {
            if self.with_empty_alternative.contains(name) {
                self.refuse(span, EMPTY_LOOP, REWRITE);
            }
        }
        if reading.start.is_none() {
            let span = reading.definitions.first().map_or(file.span(0), |it| it.name.span);
            self.refuse(span, "a grammar with no `root`", "call the start symbol `root`");
        }
        // An error says more.
        if !reading.diagnostics.iter().any(|it| it.is_error()) && !reading.definitions.is_empty() {
            for (span, what, help) in self.refusals.into_iter().unique_by(|it| it.1.clone()) {
                reading.hint(span, format!("llama.cpp refuses {what}"), help);
            }
        }
    }
}

const EMPTY_LOOP: &str = "to repeat what has an empty alternative, as left recursion";

/// The remedy for what the writer mends.
pub(crate) const REWRITE: &str =
    "`kasami normalize --to none` rewrites the grammar so that it is taken";
