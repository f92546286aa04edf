//! Whether a grammar has syntax that came with the lints `tokens` and `precedence`, or after them.

use crate::check::lower::Lowered;
use crate::grammar::analysis::useful;
use crate::grammar::automata::Recursion;
use crate::read::link::Linked;
use crate::read::syntax::{Alternative, ExprKind, Role};

pub(super) fn are_used(linked: &mut Linked, lowered: &Lowered) -> bool {
    let options = &linked.settings.lexer;
    let mut are_used = linked.has_uses || options.word.is_some() || options.indent.is_some();
    let prefers = |all: &[Alternative]| all.iter().any(|it| it.is_preferred);
    for definition in &mut linked.definitions {
        are_used |= definition.label.is_some()
            || definition.antlr.is_some()
            || definition.marks.span().is_some()
            || prefers(&definition.alternatives);
        definition.walk_mut(&mut |expr| match &expr.kind {
            ExprKind::Repeat(repeat) => are_used |= repeat.is_lazy,
            ExprKind::Group(alternatives) => are_used |= prefers(alternatives),
            _ => {}
        });
    }
    are_used || has_nested_token(linked, lowered)
}

fn has_nested_token(linked: &Linked, Lowered { grammar, .. }: &Lowered) -> bool {
    let tokens: Vec<_> =
        linked.with_role(Role::Token).chain(linked.with_role(Role::Skip)).collect();
    if tokens.is_empty() {
        return false;
    }
    let (nests, useful) = (Recursion::of(grammar).holders_of_nesting(grammar), useful(grammar));
    // A file's reader may have made one of what it once spelled out.
    let is_inline = |it: usize| !linked.definitions[it].name.span.is_in_file();
    tokens.iter().map(|it| it.index()).any(|it| nests[it] && useful[it] && is_inline(it))
}
