//! The statics `CNF` and `GNF`.

use cfg_core::check::Checked;
use cfg_core::grammar::{Grammar, Symbol};
use cfg_runtime::normal_form::encode_rule;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::compile::Compiled;

pub(super) fn statics(compiled: &Compiled, kasami: &TokenStream) -> TokenStream {
    let cnf = compiled.converted.as_ref().map(|(cnf, _)| cnf.grammar());
    let cnf = normal_form(cnf, compiled, kasami);
    let gnf = compiled.checked.linked.settings.emits_gnf.then(|| {
        let gnf = normal_form(compiled.gnf.as_ref(), compiled, kasami);
        quote! {
            /// The grammar in Greibach normal form, with its literals and classes whole.
            pub static GNF: #kasami::normal_form::NormalForm<Terminal> = #gnf;
        }
    });
    quote! {
        /// The grammar in Chomsky normal form, with its literals and classes whole.
        pub static CNF: #kasami::normal_form::NormalForm<Terminal> = #cnf;
        #gnf
    }
}

/// After an error there is no `grammar`, and the form has no rules.
fn normal_form(
    grammar: Option<&Grammar>,
    compiled: &Compiled,
    kasami: &TokenStream,
) -> TokenStream {
    let nothing = Grammar::default();
    let grammar = grammar.unwrap_or(&nothing);
    let nonterminals = grammar.nonterminals();
    let mut nonterminal_numbers = vec![0; grammar.names.count()];
    for (nonterminal, number) in nonterminals.iter().zip(0..) {
        nonterminal_numbers[nonterminal.index()] = number;
    }
    let Checked { lowered, vocabulary, .. } = &compiled.checked;
    let first_terminal = nonterminals.len() as u32;

    let by_head = grammar.rules_by_head();
    let mut rules = Vec::new();
    for (head, number) in nonterminals.iter().zip(0..) {
        for &rule in &by_head[head.0] {
            let body = grammar.rules[rule as usize].body.iter().map(|symbol| match symbol {
                Symbol::Nonterminal(nonterminal) => nonterminal_numbers[nonterminal.index()],
                Symbol::Terminal(terminal) => {
                    first_terminal + vocabulary.terminal_number(*terminal)
                }
            });
            encode_rule(number, body.collect(), &mut rules);
        }
    }

    let names = nonterminals.iter().map(|&nonterminal| grammar.spell(nonterminal.into()));
    let spellings =
        vocabulary.terminals.iter().map(|&it| lowered.grammar.spell(Symbol::Terminal(it)));
    let externs = grammar.extern_declaration();
    let (entry_count, rule_count) = (grammar.entries.len(), grammar.rules.len());
    let rules = Literal::byte_string(&rules);
    quote! {
        #kasami::__private::normal_form(
            &[#(#names),*],
            #entry_count,
            <Nonterminal as #kasami::__private::Symbols>::TERMINALS,
            &[#(#spellings),*],
            #externs,
            #rule_count,
            #rules,
        )
    }
}
