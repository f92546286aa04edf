//! The syntax tree in the macro's language.

use std::fmt;

use cfg_runtime::tables::ModeAction;
use itertools::Itertools;

use super::{Alternative, Count, Definition, Expr, ExprKind, Precedence, Repeat, Role, TokenMarks};
use crate::grammar::spell_name;

/// One alternative a line.
impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = spell_name(&self.name.text);
        self.label.iter().try_for_each(|label| writeln!(f, "#[label({label:?})]"))?;
        let marks = self.marks.attributes().iter().map(|it| format!(" #[{it}]")).join("");
        match self.role {
            Role::Rule | Role::Layout => {}
            Role::Token => writeln!(f, "#[token]{marks}")?,
            Role::Skip => writeln!(f, "#[skip]{marks}")?,
            Role::Extern => f.write_str("extern ")?,
        }
        let separator = format!("\n{}| ", " ".repeat(name.chars().count() + 2));
        let arrow = if self.alternatives.is_empty() { "" } else { " -> " };
        write!(f, "{name}{arrow}{};", self.alternatives.iter().join(&separator))
    }
}

impl TokenMarks {
    /// Each as it stands within `#[…]`.
    pub fn attributes(&self) -> Vec<String> {
        let listed = |name: &str, all: String| (!all.is_empty()).then(|| format!("{name}({all})"));
        let actions = self.actions.iter().map(|(action, _)| match action {
            ModeAction::Push(mode) => format!("push({})", mode.text),
            ModeAction::Pop => "pop".into(),
            ModeAction::Switch(mode) => format!("switch({})", mode.text),
        });
        let modes = listed("mode", self.modes.iter().map(|it| &it.text).join(", "));
        let reserved = listed("reserved", self.reserved.iter().map(|it| &it.0).join(", "));
        modes.into_iter().chain(actions).chain(reserved).collect()
    }
}

impl fmt::Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Precedence { level, associativity, .. }) = self.precedence {
            write!(f, "#[{}({level})] ", associativity.name())?;
        }
        if self.is_preferred {
            f.write_str("#[prefer] ")?;
        }
        if let Some(weight) = self.weight {
            write!(f, "#[weight({weight:?})] ")?;
        }
        match &self.items[..] {
            [] => f.write_str("ε")?,
            items => write!(f, "{}", items.iter().join(" "))?,
        }
        self.label.iter().try_for_each(|label| write!(f, " => {}", label.text))
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(field) = &self.field {
            write!(f, "{}:", field.text)?;
        }
        self.kind.fmt(f)
    }
}

impl fmt::Display for ExprKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ExprKind::Empty => f.write_str("ε"),
            ExprKind::End => f.write_str("eof!()"),
            ExprKind::Reference(name) | ExprKind::Prose(name) => f.write_str(&spell_name(name)),
            ExprKind::Terminal(terminal) => terminal.fmt(f),
            ExprKind::Group(alternatives) => write!(f, "({})", alternatives.iter().join(" | ")),
            ExprKind::Repeat(repeat) => repeat.fmt(f),
            ExprKind::Regex(pattern, _) => write!(f, "regex!({pattern:?})"),
            ExprKind::Use(call) => write!(f, "{}!({})", call.0.text, call.1.iter().format(", ")),
            ExprKind::Difference(operands) => {
                let operand = |expr: &Expr| match expr.kind {
                    ExprKind::Difference(_) => format!("({expr})"),
                    _ => expr.to_string(),
                };
                write!(f, "{} - {}", operand(&operands[0]), operand(&operands[1]))
            }
        }
    }
}

impl fmt::Display for Repeat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operand = |expr: &Expr| match expr.kind {
            ExprKind::Repeat(_) | ExprKind::Difference(_) => format!("({expr})"),
            _ if expr.field.is_some() => format!("({expr})"),
            _ => expr.to_string(),
        };
        if let Count::Separated { separator, may_trail: true, .. } = &self.count {
            return write!(f, "trailing!({}, {separator})", self.item);
        }
        f.write_str(&operand(&self.item))?;
        match self.count {
            Count::Range { min: 0, max: Some(1) } => f.write_str("?"),
            Count::Range { min: 0, max: None } => f.write_str("*"),
            Count::Range { min: 1, max: None } => f.write_str("+"),
            Count::Range { min, max: None } => write!(f, "{{{min},}}"),
            Count::Range { min, max: Some(max) } if min == max => write!(f, "{{{min}}}"),
            Count::Range { min, max: Some(max) } => write!(f, "{{{min},{max}}}"),
            Count::Separated { ref separator, may_be_empty, .. } => {
                write!(f, " {} {}", if may_be_empty { "**" } else { "++" }, operand(separator))
            }
        }?;
        f.write_str(if self.is_lazy { "?" } else { "" })
    }
}
