//! BIN: right sides of at most two symbols.

use std::collections::HashMap;

use super::Pipeline;
use super::steps::{Pass, Reason};
use crate::grammar::{Grammar, Rule, TooManyRules};

impl Pipeline<'_> {
    /// Afterwards no rule that `applies` takes is longer than two. Old rules keep their places,
    /// and equal prefixes are shared.
    ///
    /// `A -> B C D E` becomes `A -> A_2 E`, `A_2 -> A_1 D` and `A_1 -> B C`.
    pub(super) fn binarize(
        mut self,
        applies: impl Fn(&Rule) -> bool,
    ) -> Result<Self, TooManyRules> {
        let Grammar { names, rules, .. } = &mut self.grammar;
        let recorder = &mut self.recorder;
        let old_count = rules.len();
        let mut prefixes = HashMap::new();
        let mut added = Vec::new();
        for rule in rules.iter_mut() {
            let [first, ref middle @ .., last] = rule.body[..] else { continue };
            if middle.is_empty() || !applies(rule) {
                continue;
            }
            recorder.explain(rule, || Reason::TooLong);
            let stem = names.brief(rule.head).to_owned();
            let mut prefix = first;
            for &next in middle {
                let head = *prefixes.entry((prefix, next)).or_insert_with(|| {
                    let head = names.add_numbered(&stem);
                    let part = Rule { head, body: vec![prefix, next] };
                    recorder.explain(&part, || Reason::SplitFrom(rule.head));
                    added.push(part);
                    head
                });
                prefix = head.into();
                let count = old_count + added.len();
                TooManyRules::check(count, self.rule_limit, "splitting long rules")?;
            }
            rule.body = vec![prefix, last];
            recorder.explain(rule, || Reason::SplitFrom(rule.head));
        }
        rules.append(&mut added);
        Ok(self.end(Pass::Binarize))
    }
}
