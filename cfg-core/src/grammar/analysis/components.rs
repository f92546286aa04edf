//! Strongly connected components, by Tarjan's algorithm with its stack on the heap.

use cfg_runtime::collections::Lists;

use crate::grammar::{Grammar, NonterminalId};

const UNSEEN: u32 = u32::MAX;
const DONE: u32 = u32::MAX - 1;

/// The [`components`] of nonterminals that use one another.
pub fn recursive_groups(grammar: &Grammar) -> Lists<NonterminalId> {
    let uses = grammar.rules.iter().flat_map(|it| it.nonterminals().map(|to| (it.head.0, to)));
    components(&Lists::group(grammar.names.count(), uses))
}

/// Those [`components`] in which some way leads from a nonterminal back to itself.
pub(crate) fn cycles(edges: &Lists<NonterminalId>) -> Vec<Vec<NonterminalId>> {
    let components = components(edges);
    let groups = (0..components.count() as u32).map(|it| &components[it]);
    groups.filter(|it| it.len() > 1 || edges[it[0].0].contains(&it[0])).map(<[_]>::to_vec).collect()
}

/// The groups of nonterminals that reach one another by `edges`. Each is sorted, and comes after
/// all that it reaches.
pub fn components(edges: &Lists<NonterminalId>) -> Lists<NonterminalId> {
    let mut components = Lists::default();
    // For a node on `open`, the lowest place there that it is known to reach.
    let mut lowest = vec![UNSEEN; edges.count()];
    let mut open: Vec<NonterminalId> = Vec::new();
    for root in (0..edges.count() as u32).map(NonterminalId) {
        let mut path = Vec::new();
        let mut entering = (lowest[root.index()] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                lowest[node.index()] = open.len() as u32;
                path.push((node, open.len(), 0));
                open.push(node);
            }
            let Some((node, place, next_edge)) = path.last_mut() else { break };
            match edges[node.0].get(*next_edge) {
                Some(&target) if lowest[target.index()] == UNSEEN => entering = Some(target),
                Some(&target) => {
                    lowest[node.index()] = lowest[node.index()].min(lowest[target.index()]);
                    *next_edge += 1;
                }
                None => {
                    if lowest[node.index()] as usize == *place {
                        open[*place..].sort_unstable();
                        components.push(&open[*place..]);
                        open.drain(*place..).for_each(|member| lowest[member.index()] = DONE);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}
