//! What must hold of every recovery, whatever the grammar.

use cfg_runtime::tree::{Node, TokenKind, Visit};
use cfg_runtime::{Edit, EditKind, Parser, Recovered};
use itertools::Itertools;

use super::text;

pub fn edits<'r>(recovered: &'r Recovered<'_>) -> Vec<&'r Edit> {
    let all = recovered.errors.iter().flat_map(|it| it.edits());
    all.sorted_by_key(|it| (it.span().start, it.span().end)).collect()
}

/// The text with its edits made.
pub fn repaired(word: &str, recovered: &Recovered<'_>) -> String {
    let mut word = word.to_owned();
    edits(recovered).into_iter().rev().for_each(|it| word.replace_range(it.span(), it.text()));
    word
}

/// The tree has all of `word`, and the errors have what is not in its leaves.
pub fn check(parser: &mut Parser, word: &str, recovered: &Recovered<'_>) {
    let Recovered { tree, errors } = recovered;
    let first = parser.recognize(0, text(word)).err();
    assert_eq!(
        errors.first().map(|it| (it.span(), it.found())),
        first.as_ref().map(|it| (it.span(), it.found()))
    );
    assert!(
        errors.is_sorted_by_key(|it| it.offset()) && errors.iter().all(|it| !it.edits().is_empty()),
        "{word:?}: {errors:?}"
    );
    assert!(errors.iter().all(|it| it.found() == &word[it.span()]), "{word:?}: {errors:?}");
    assert!(first.is_none_or(|it| errors[0].to_string().starts_with(&it.to_string())), "{word:?}");
    assert_eq!(tree.root().has_error(), !errors.is_empty());

    let pieces = tree.tokens().collect_vec();
    assert_eq!(pieces.iter().map(|it| it.text().unwrap()).join(""), word);
    let deleted = pieces.iter().filter(|it| it.kind == TokenKind::Deleted).map(|it| it.span());
    let taken_out = edits(recovered).into_iter().filter(|it| it.kind() != EditKind::Insert);
    assert!(
        deleted.eq(taken_out.map(Edit::span).filter(|it| !it.is_empty())),
        "{word:?}: {errors:?}"
    );

    let mut open: Vec<Node<'_>> = Vec::new();
    for visit in tree.root().walk() {
        let Visit::Enter(node) = visit else {
            open.pop();
            continue;
        };
        let (span, outer) = (node.span(), open.last().map_or(0..word.len(), |it| it.span()));
        assert!(outer.start <= span.start && span.end <= outer.end, "{word:?}: {tree:?}");
        assert!(!node.is_missing() || span.is_empty() && node.has_error());
        assert!(!node.has_error() || open.iter().all(|it| it.has_error()));
        open.push(node);
    }
}
