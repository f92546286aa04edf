//! The textbook's cubic CYK, as an oracle. Each terminal must be one ASCII letter.

use cfg_core::grammar::passes::Cnf;
use cfg_core::grammar::{Symbol, Terminal};

/// `Err` holds the offset of the first letter that no sentence continues with.
pub fn judge(cnf: &Cnf, entry: usize, word: &str) -> Result<(), usize> {
    let grammar = cnf.grammar();
    let start = grammar.entries[entry];
    let (n, count) = (word.len(), grammar.names.count());
    let mut pairs = Vec::new();
    // `derives[i][j][A]`: A derives `word[i..j]`.
    let mut derives = vec![vec![vec![false; count]; n + 1]; n + 1];
    for rule in &grammar.rules {
        match rule.body[..] {
            [] => derives[0][0][rule.head.index()] = true,
            [Symbol::Terminal(terminal)] => {
                let Terminal::Text(letter) = &grammar.terminals[terminal.index()] else { panic!() };
                for (i, _) in word.match_indices(letter.as_str()) {
                    derives[i][i + 1][rule.head.index()] = true;
                }
            }
            [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                pairs.push((rule.head.index(), left.index(), right.index()));
            }
            _ => panic!("not in Chomsky normal form"),
        }
    }
    for (i, j) in (2..=n).flat_map(|len| (0..=n - len).map(move |i| (i, i + len))) {
        for &(head, left, right) in &pairs {
            derives[i][j][head] |= (i + 1..j).any(|k| derives[i][k][left] && derives[k][j][right]);
        }
    }
    if derives[0][n][start.index()] {
        return Ok(());
    }

    let is_prefix = |end: usize| {
        // `begins[i][A]`: A derives some word that begins with `word[i..end]`.
        let mut begins: Vec<_> = (0..end).map(|i| derives[i][end].clone()).collect();
        for i in (0..end).rev() {
            for &(head, left, right) in &pairs {
                begins[i][head] |= (i + 1..end).any(|k| derives[i][k][left] && begins[k][right]);
            }
            while let Some(pair) = pairs.iter().find(|it| begins[i][it.1] && !begins[i][it.0]) {
                begins[i][pair.0] = true;
            }
        }
        begins[0][start.index()]
    };
    Err((1..=n).collect::<Vec<_>>().partition_point(|&end| is_prefix(end)))
}
