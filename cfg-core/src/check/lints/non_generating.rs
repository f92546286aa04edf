//! `non_generating`: a nonterminal that derives no word.

use cfg_runtime::collections::Lists;
use itertools::Itertools;

use super::Linter;
use crate::check::lower::{Occurrence, Origin};
use crate::grammar::analysis::{self, TopDown, components};
use crate::grammar::{NonterminalId, Symbol};
use crate::read::diagnostic::{Diagnostic, Level, Lint, quoted_list};
use crate::read::notation::textbook;
use crate::read::syntax::{Antlr, Expr, ExprKind};

/// A symbol that would be dead even if all that it needs, outside its own cycle, were not.
struct Root {
    symbol: NonterminalId,
    owner: NonterminalId,
    fault: Diagnostic,
}

impl Linter<'_> {
    pub(super) fn non_generating(&mut self) {
        let grammar = self.grammar;
        let mentions = grammar.rules_by_mention();
        let is_excused = |(symbol, place): &(NonterminalId, &Occurrence)| {
            self.lowered.origins[symbol.index()] == Origin::EmptyClass
                && match self.linked.antlr(place.owner) {
                    // A token that is never seen, which has been reported.
                    Some(Antlr::Parser) => true,
                    // Surrogates, in an alternative for the runtimes that read UTF-16.
                    Some(Antlr::Lexer) => self.mended.holds[place.owner.index()],
                    None => false,
                }
        };
        let excused = self.helpers().into_iter().filter(is_excused).map(|it| it.0).collect();
        self.mended.assume(excused);
        let mut in_use = TopDown::new(grammar);
        in_use.reached = analysis::useful(grammar);
        for Root { symbol, owner, mut fault } in self.roots() {
            if self.level(Lint::NonGenerating, owner) == Level::Allow {
                continue;
            }
            let revived = self.mended.assume(vec![symbol]);
            // What only the dead rules mention is useless too.
            let dead_rules = revived.iter().flat_map(|it| &mentions[it.0]);
            let mentioned =
                dead_rules.flat_map(|&rule| grammar.rules[rule as usize].nonterminals());
            let stranded = mentioned.filter(|it| self.mended.holds[it.index()]).collect_vec();
            let stranded = in_use.reach(stranded, |rule| self.mended.holds_of_rule(rule));
            let lost = revived.iter().chain(&stranded).copied().filter(|&it| it != symbol);
            let lost = self.user_names(&lost.collect_vec());
            if !lost.is_empty() {
                fault = fault.note(format!("this also makes {} useless", quoted_list(lost)));
            }
            if grammar.entries.first().is_some_and(|start| revived.contains(start)) {
                fault = fault.note("the language is empty: the grammar accepts nothing");
            }
            self.report(Lint::NonGenerating, owner, fault);
        }
        self.language_emptied_by_undefined_names();
    }

    /// Going from what is needed to what needs it, each symbol still dead is a root cause.
    fn roots(&self) -> Vec<Root> {
        let grammar = self.grammar;
        let mut alive = self.mended.clone();
        alive.assume(self.lowered.undefined.iter().map(|it| it.0).collect_vec());
        let mut roots = Vec::new();
        for (symbol, place) in self.helpers() {
            let origin = self.lowered.origins[symbol.index()];
            if matches!(origin, Origin::EmptyClass | Origin::Regex) && !alive.holds[symbol.index()]
            {
                let what = if origin == Origin::Regex { "pattern" } else { "class" };
                let fault = Diagnostic::error(place.span, format!("this {what} matches nothing"))
                    .help("remove it, or let some character through");
                roots.push(Root { symbol, owner: place.owner, fault });
            }
        }
        alive.assume(roots.iter().map(|root| root.symbol).collect_vec());

        let is_dead = |symbol: &NonterminalId| !alive.holds[symbol.index()];
        let dead_rules = grammar.rules.iter().filter(|rule| is_dead(&rule.head));
        let needs = dead_rules.flat_map(|rule| rule.nonterminals().map(|it| (rule.head.0, it)));
        let needs = Lists::group(grammar.names.count(), needs.filter(|need| is_dead(&need.1)));
        let cycles = components(&needs);
        for cycle in 0..cycles.count() as u32 {
            let members = &cycles[cycle];
            let defined = members.iter().copied().filter(|&it| self.is_definition(it));
            let (needy, others): (Vec<_>, Vec<_>) =
                defined.partition(|&it| self.always_needs_itself(it));
            for symbol in needy.into_iter().chain(others) {
                if !alive.holds[symbol.index()] {
                    let fault = self.never_ends(symbol, members, &needs, &alive.holds);
                    roots.push(Root { symbol, owner: symbol, fault });
                    alive.assume(vec![symbol]);
                }
            }
        }
        roots
    }

    fn always_needs_itself(&self, symbol: NonterminalId) -> bool {
        let mut rules = self.by_head[symbol.0].iter().map(|&it| &self.grammar.rules[it as usize]);
        rules.all(|rule| rule.body.contains(&symbol.into()))
    }

    fn never_ends(
        &self,
        symbol: NonterminalId,
        members: &[NonterminalId],
        needs: &Lists<NonterminalId>,
        alive: &[bool],
    ) -> Diagnostic {
        let name = self.name(symbol);
        if self.by_head[symbol.0].is_empty() && self.linked.antlr(symbol).is_some() {
            return self
                .at_definition(symbol, format!("no lexer rule makes the token `{name}`"))
                .help("add one, or check its spelling");
        } else if self.by_head[symbol.0].is_empty() {
            return self
                .at_definition(symbol, format!("`{name}` has no alternative"))
                .help("give it one after `->`");
        }
        // The members are sorted, and definitions have the lowest numbers.
        let has_company = members.get(1).is_some_and(|&it| self.is_definition(it));
        let example = self.way_out(symbol, alive).map(|it| format!(", such as `{it}`"));
        let example = example.unwrap_or_default();
        if self.always_needs_itself(symbol) || !has_company {
            let message = format!("`{name}` never ends: every alternative needs another `{name}`");
            let help = format!("add an alternative without it{example}");
            return self.at_definition(symbol, message).help(help);
        }
        let cycle = self.show_cycle(symbol, members, needs);
        self.at_definition(symbol, format!("`{name}` never ends: the cycle {cycle} has no way out"))
            .help(format!("add an alternative that leaves the cycle{example}"))
    }

    /// An alternative that would end the recursion: what the first one has beside it, less any
    /// punctuation around a name.
    fn way_out(&self, symbol: NonterminalId, alive: &[bool]) -> Option<String> {
        let written = self.linked.definitions[symbol.index()].alternatives.first()?;
        let body = &self.grammar.rules[self.by_head[symbol.0][0] as usize].body;
        let is_alive = |symbol: Symbol| symbol.nonterminal().is_none_or(|it| alive[it.index()]);
        let items = written.items.iter().zip(body).filter(|it| is_alive(*it.1)).map(|it| it.0);
        let name = items.clone().find(|item| matches!(item.kind, ExprKind::Reference(_)));
        let spell = |item: &Expr| match self.linked.is_textbook(item.span) {
            true => textbook::spell_symbol(item),
            false => item.to_string(),
        };
        let example = name.map_or_else(|| items.clone().map(spell).join(" "), spell);
        (!example.is_empty() && !written.span.is_in_file()).then(|| format!("| {example}"))
    }

    /// Allowing an undefined name is no reason to accept nothing in silence.
    fn language_emptied_by_undefined_names(&mut self) {
        let Some(&start) = self.grammar.entries.first() else { return };
        let undefined = self.lowered.undefined.iter().map(|it| it.0);
        if self.mended.clone().assume(undefined.collect_vec()).contains(&start) {
            let name = self.name(start);
            let message =
                format!("the language is empty: `{name}` cannot do without undefined names");
            let fault = self.at_definition(start, message).help("define them");
            if self.report(Lint::NonGenerating, start, fault) {
                self.mended.assume(self.lowered.undefined.iter().map(|it| it.0).collect_vec());
            }
        }
    }
}
