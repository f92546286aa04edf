//! One self-contained HTML page. Each part has a cap, and says so when it reaches it.

mod lookahead;
mod passes;
mod railroad;
mod rules;
mod trial;
mod triangle;

use cfg_core::check::forms;
use cfg_core::check::{Properties, properties, useless_terminals};
use cfg_core::grammar::TooManyRules;
use cfg_core::grammar::passes::{Form, Step};
use cfg_core::write::Speller;
use maud::{DOCTYPE, Markup, PreEscaped, html};
pub use trial::Trial;

use crate::console::escape;
use crate::console::message::{Message, Severity, counted};
use crate::load::loaded::Loaded;
use crate::render::steps;
use crate::render::symbols::listed;

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
const MAX_DIAGNOSTICS: usize = 100;

pub struct Report<'a> {
    pub loaded: &'a Loaded,
    /// What `steps` lead to.
    pub form: Form,
    pub steps: Vec<Step>,
    /// What kept them from getting there.
    pub limit: Option<TooManyRules>,
    pub trial: Option<Trial<'a>>,
}

impl Report<'_> {
    pub fn page(&self) -> String {
        let loaded = self.loaded;
        let symbols = properties(&loaded.checked);
        let trial = self.trial.as_ref().map(|it| ("input", "Input", it.markup(loaded)));
        let diagnostics = (!loaded.diagnostics.is_empty())
            .then(|| ("diagnostics", "Diagnostics", self.diagnostics()));
        let always = [
            ("rules", "Rules", rules::diagrams(&loaded.checked, &symbols)),
            ("symbols", "Symbols", self.symbols(&symbols)),
            ("forms", "Forms", self.forms()),
            ("lookahead", "Lookahead", lookahead::lookahead(loaded)),
            ("passes", "Passes", self.passes()),
        ];
        let sections: Vec<_> = trial.into_iter().chain(diagnostics).chain(always).collect();
        let title = clipped(&loaded.title);
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    meta http-equiv="Content-Security-Policy" content=(POLICY);
                    title { (title) " · kasami" }
                    style { (PreEscaped(include_str!("page.css"))) }
                }
                body {
                    nav {
                        strong { "kasami" }
                        @for (id, heading, _) in &sections { a href={ "#" (id) } { (heading) } }
                        input #filter type="search" placeholder="Find a rule ( / )"
                            aria-label="Find a rule" hidden;
                        button #theme type="button" hidden { "Light or dark" }
                    }
                    main {
                        h1 { (title) }
                        (self.summary(symbols.len()))
                        @for (id, heading, content) in &sections {
                            section id=(id) { h2 { (heading) } (content) }
                        }
                    }
                    script { (PreEscaped(include_str!("page.js"))) }
                }
            }
        };
        page.into_string() + "\n"
    }

    fn summary(&self, symbol_count: usize) -> Markup {
        let grammar = &self.loaded.checked.lowered.grammar;
        let warnings = self.loaded.diagnostics.len();
        html! {
            .badges {
                span.badge { (self.loaded.notation) " notation" }
                span.badge { (counted(symbol_count, "nonterminal")) }
                span.badge { (counted(grammar.used_terminals().len(), "terminal")) }
                @if warnings == 0 {
                    span.badge.yes { "no diagnostics" }
                } @else {
                    a.badge.no href="#diagnostics" { (counted(warnings, "diagnostic")) }
                }
            }
        }
    }

    fn diagnostics(&self) -> Markup {
        html! {
            @for message in self.loaded.messages().take(MAX_DIAGNOSTICS) { (card(&message)) }
            (omitted(self.loaded.diagnostics.len(), MAX_DIAGNOSTICS, "diagnostic"))
        }
    }

    fn symbols(&self, symbols: &[Properties<'_>]) -> Markup {
        let checked = &self.loaded.checked;
        html! {
            (rules::table(checked, symbols))
            @if let Some(terminals) = listed(&useless_terminals(checked), self.loaded) {
                p #useless-terminals.remark {
                    "No sentence has these terminals: " code { (clipped(&terminals)) }
                }
            }
        }
    }

    fn forms(&self) -> Markup {
        let grammar = &self.loaded.checked.lowered.grammar;
        let speller = Speller::new(grammar, self.loaded.notation);
        html! {
            .card.scroll { table.facts {
                thead {
                    tr { th { "The grammar is" } th { "Holds" } th { "A rule that breaks it" } }
                }
                tbody { @for form in Form::ALL { tr {
                    th scope="row" { (form.predicate()) }
                    @if let Some(violation) = forms::violation(&self.loaded.checked, form) {
                        td.muted { "no" }
                        td {
                            code { (clipped(&speller.rule(&grammar.rules[violation.rule]))) } " "
                            (passes::phrase(&steps::phrase(&violation.fault.phrase(), &speller)))
                        }
                    } @else {
                        td.yes { "yes" } td {}
                    }
                } } }
            } }
        }
    }

    fn passes(&self) -> Markup {
        let checked = &self.loaded.checked;
        let original = &checked.lowered.grammar;
        let speller = Speller::new(
            self.steps.last().map_or(original, |it| &it.grammar),
            self.loaded.notation,
        );
        html! {
            p.muted {
                "These passes give a grammar with the same language that is "
                (self.form.predicate()) "."
            }
            (passes::passes(original, &self.steps, &speller))
            @if let Some(error) = self.limit {
                (card(&self.loaded.message(&error.at(checked.linked.span))))
            }
        }
    }
}

fn card(message: &Message) -> Markup {
    html! {
        pre.card.diagnostic.error[message.severity == Severity::Error] {
            (escape::visible_lines(&message.plain()))
        }
    }
}

/// The user's text, made fit for one line of the page.
fn clipped(text: &str) -> String {
    escape::visible(&escape::shortened(text, 400))
}

/// Says what a cap has left out, if anything.
fn omitted(count: usize, shown: usize, noun: &str) -> Markup {
    html! {
        @if count > shown {
            p.remark { "Showing the first " (shown) " of " (counted(count, noun)) "." }
        }
    }
}
