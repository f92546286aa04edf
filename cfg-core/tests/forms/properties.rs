//! What holds of every form of every grammar.

use std::collections::BTreeSet;

use cfg_core::check::forms::violation_among;
use cfg_core::grammar::analysis::{nullable, useful};
use cfg_core::grammar::passes::Form;
use cfg_core::grammar::{Grammar, NonterminalId, Rule, Symbol};
use fastrand::Rng;

use crate::derivation::Language;
use crate::random;
use crate::support::convert;

/// Calls `check` with random grammars, each form, and the grammar in that form.
fn for_every_form(check: impl Fn(&Grammar, Form, &Grammar)) {
    for seed in 0..400 {
        let grammar = random::grammar(&mut Rng::with_seed(seed), &random::letters("ab"));
        for form in Form::ALL {
            check(&grammar, form, &convert(&grammar, form));
        }
    }
}

fn begins_with_itself(grammar: &Grammar, goal: NonterminalId) -> bool {
    let nullable = nullable(grammar);
    let (mut seen, mut pending) = (BTreeSet::new(), vec![goal]);
    while let Some(head) = pending.pop() {
        for rule in grammar.rules.iter().filter(|rule| rule.head == head) {
            for corner in rule.body.iter().map_while(|it| it.nonterminal()) {
                pending.extend(seen.insert(corner).then_some(corner));
                if !nullable[corner.index()] {
                    break;
                }
            }
        }
    }
    seen.contains(&goal)
}

/// The definitions, written apart from the membership test.
fn has_form(grammar: &Grammar, form: Form) -> bool {
    let useful = useful(grammar);
    let mentions = |it| grammar.rules.iter().any(|rule| rule.nonterminals().any(|used| used == it));
    grammar.rules.iter().all(|rule @ Rule { head, body }| {
        let is_reduced = useful[head.index()] && rule.nonterminals().all(|it| useful[it.index()]);
        let keeps_empty_word =
            body.is_empty() && grammar.entries.contains(head) && !mentions(*head);
        let kinds: String = body
            .iter()
            .map(|it| if matches!(it, Symbol::Terminal(_)) { 'a' } else { 'N' })
            .collect();
        match form {
            Form::Reduced => is_reduced,
            Form::Clean => is_reduced && *body != [(*head).into()],
            Form::WellFormed => is_reduced && (keeps_empty_word || !["", "N"].contains(&&*kinds)),
            Form::Cnf => keeps_empty_word || ["a", "NN"].contains(&&*kinds),
            Form::Gnf => keeps_empty_word || kinds.trim_end_matches('N') == "a",
            Form::NoLeftRecursion => !begins_with_itself(grammar, *head),
            Form::LeftFactored => {
                let alike = |it: &&Rule| it.head == *head && it.body.first() == body.first();
                grammar.rules.iter().filter(alike).count() == 1
            }
        }
    })
}

#[test]
fn it_has_the_shape_and_no_useless_symbol() {
    for_every_form(|grammar, form, converted| {
        assert!(has_form(converted, form), "{form:?} of\n{grammar}is\n{converted}");
        assert!(has_form(converted, Form::Reduced), "{form:?} of\n{grammar}is\n{converted}");
    });
}

#[test]
fn the_membership_test_agrees_with_the_definitions() {
    for_every_form(|grammar, _, converted| {
        for (grammar, form) in
            [grammar, converted].into_iter().flat_map(|it| Form::ALL.map(|form| (it, form)))
        {
            assert_eq!(
                violation_among(grammar, form).is_none(),
                has_form(grammar, form),
                "{form:?} of\n{grammar}"
            );
        }
    });
}

#[test]
fn every_entry_keeps_its_language() {
    for_every_form(|grammar, form, converted| {
        for entry in 0..grammar.entries.len() {
            let words = |grammar| Language::of(grammar, entry, 4).words().clone();
            assert_eq!(words(converted), words(grammar), "{form:?} of\n{grammar}");
        }
    });
}

#[test]
fn converting_again_changes_no_rule() {
    for_every_form(|grammar, form, converted| {
        let rules = |it: &Grammar| it.rules.iter().cloned().collect::<BTreeSet<_>>();
        let again = convert(converted, form);
        assert_eq!(rules(&again), rules(converted), "{form:?} of\n{grammar}");
        assert_eq!(again.entries, converted.entries);
    });
}

#[test]
fn the_forms_that_rewrite_every_rule_have_none_twice() {
    for_every_form(|grammar, form, converted| {
        let distinct: BTreeSet<_> = converted.rules.iter().collect();
        let may_repeat = matches!(form, Form::Reduced | Form::Clean | Form::NoLeftRecursion);
        assert!(may_repeat || distinct.len() == converted.rules.len(), "{form:?} of\n{grammar}");
    });
}
