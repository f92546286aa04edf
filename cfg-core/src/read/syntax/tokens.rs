//! What attributes tell the lexer.

use cfg_runtime::tables::ModeAction;

use super::{Alternative, Definition, Expr, ExprKind, Name, Role};
use crate::grammar::Terminal;
use crate::read::source::Span;

/// The mode of literals, and of every token that names none.
pub const DEFAULT_MODE: &str = "default";
/// What `#[lexer(indent)]` declares.
pub const LAYOUT_TOKENS: [&str; 3] = ["Newline", "Indent", "Dedent"];

/// `#[lexer(…)]`.
#[derive(Clone, Debug, Default)]
pub struct LexerOptions {
    /// Whether only the tokens that are expected at a point compete there.
    pub is_contextual: bool,
    /// The token whose matches no literal may split.
    pub word: Option<Name>,
    /// The place of `indent`.
    pub indent: Option<Span>,
}

impl LexerOptions {
    /// Takes those of an included file too.
    pub(crate) fn include(&mut self, other: Self) {
        self.is_contextual |= other.is_contextual;
        self.word = self.word.take().or(other.word);
        self.indent = self.indent.or(other.indent);
    }
}

/// The attributes that only a token or a skip rule can have.
#[derive(Clone, Debug, Default)]
pub struct TokenMarks {
    /// Where it competes. None stands for the default.
    pub modes: Vec<Name>,
    /// What matching it does to the modes, in order.
    pub actions: Vec<(ModeAction<Name>, Span)>,
    /// The literals that it does not match.
    pub reserved: Vec<(Terminal, Span)>,
    /// The literal that means it in plain rules, though it wins no tie by that.
    pub stands_for: Option<Terminal>,
    /// The token that its matches are, if that is another.
    pub counts_as: Option<Name>,
    /// Whether it does not compete, and its alternatives only list what counts as it.
    pub is_union: bool,
    /// Whether its text is not dropped, but begins the next match.
    pub is_more: bool,
}

impl TokenMarks {
    /// The place of one of them, if there is any.
    pub(crate) fn span(&self) -> Option<Span> {
        let places = self.actions.iter().map(|it| it.1).chain(self.reserved.iter().map(|it| it.1));
        self.modes.iter().map(|it| it.span).chain(places).next()
    }

    pub(crate) fn append(&mut self, other: &mut Self) {
        self.modes.append(&mut other.modes);
        self.reserved.append(&mut other.reserved);
        self.stands_for = self.stands_for.take().or(other.stands_for.take());
        self.counts_as = self.counts_as.take().or(other.counts_as.take());
        self.is_more |= other.is_more;
        // Several rules for one name may each say what it does.
        if self.actions.is_empty() {
            self.actions.append(&mut other.actions);
        }
    }
}

impl Definition {
    /// Its body, if that is one literal.
    pub(crate) fn literal(&self) -> Option<&Terminal> {
        let [Alternative { items, .. }] = &self.alternatives[..] else { return None };
        let [Expr { kind: ExprKind::Terminal(terminal), .. }] = &items[..] else { return None };
        terminal.is_literal().then_some(terminal)
    }

    /// The literal that it stands for in plain rules.
    pub(crate) fn alias(&self) -> Option<&Terminal> {
        let TokenMarks { modes, actions, stands_for, .. } = &self.marks;
        if self.antlr.is_some() {
            return stands_for.as_ref();
        }
        let is_default = modes.is_empty() || modes.iter().any(|it| it.text == DEFAULT_MODE);
        self.literal().filter(|_| self.role == Role::Token && is_default && !actions.is_empty())
    }
}
