//! BIN: right sides of at most two symbols.

use std::collections::HashMap;

use crate::grammar::{Grammar, Rule};
use crate::limits::TooManyRules;

/// Afterwards no right side is longer than two. Old rules keep their places, and equal prefixes
/// are shared.
///
/// `A -> B C D E` becomes `A -> A_2 E`, `A_2 -> A_1 D` and `A_1 -> B C`.
pub fn binarize(mut grammar: Grammar, rule_limit: usize) -> Result<Grammar, TooManyRules> {
    let Grammar { names, rules, .. } = &mut grammar;
    let old_count = rules.len();
    let mut prefixes = HashMap::new();
    let mut added = Vec::new();
    for rule in rules.iter_mut() {
        let [first, ref middle @ .., last] = rule.body[..] else { continue };
        if middle.is_empty() {
            continue;
        }
        let stem = names[rule.head].to_owned();
        let mut prefix = first;
        for &next in middle {
            let head = *prefixes.entry((prefix, next)).or_insert_with(|| {
                let head = names.add_numbered(&stem);
                added.push(Rule { head, body: vec![prefix, next] });
                head
            });
            prefix = head.into();
            TooManyRules::check(old_count + added.len(), rule_limit, "splitting long rules")?;
        }
        rule.body = vec![prefix, last];
    }
    rules.append(&mut added);
    Ok(grammar)
}
