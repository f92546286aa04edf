//! Keeping names distinct.

use std::collections::{HashMap, HashSet};

use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::syntax::Name;

/// Hands out distinct names.
#[derive(Clone, Default)]
pub(crate) struct Namespace {
    taken: HashSet<String>,
    last_suffix: HashMap<String, u32>,
}

impl Namespace {
    /// `name` or, if that is taken, the first free one of `name2`, `name3` and so on.
    pub fn claim(&mut self, name: &str) -> String {
        let mut candidate = name.to_owned();
        while !self.taken.insert(candidate.clone()) {
            let suffix = self.last_suffix.entry(name.to_owned()).or_insert(1);
            *suffix += 1;
            candidate = format!("{name}{suffix}");
        }
        candidate
    }

    /// Claims a name for each wish. Those that the user wrote in the macro come first, and must
    /// differ. The others get a number if they need one, in order.
    pub fn claim_all(
        &mut self,
        wishes: &[Wish<'_>],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<String> {
        let mut order: Vec<_> = (0..wishes.len()).collect();
        order.sort_by_key(|&place| wishes[place].written.is_none());
        let mut owners: HashMap<&str, usize> = HashMap::new();
        for place in order {
            let Wish { name, written } = &wishes[place];
            let owner = *owners.entry(name).or_insert(place);
            self.taken.insert(name.clone());
            if let (Some(first), Some(second), true) =
                (wishes[owner].written, written, owner != place)
            {
                diagnostics.extend(collision(first, second, name));
            }
        }
        let grant = |(place, Wish { name, .. }): (usize, &Wish<'_>)| {
            if owners[name.as_str()] == place { name.clone() } else { self.claim(name) }
        };
        wishes.iter().enumerate().map(grant).collect()
    }
}

/// A Rust name that something would like.
pub(crate) struct Wish<'a> {
    pub name: String,
    /// What the user wrote for it in the macro.
    pub written: Option<&'a Name>,
}

fn collision(first: &Name, second: &Name, rust_name: &str) -> [Diagnostic; 2] {
    [(first, second), (second, first)].map(|(this, other)| {
        let message = match this.text == other.text {
            true => format!("the name `{}` is given twice", this.text),
            false => format!("`{}` and `{}` are both `{rust_name}` in Rust", this.text, other.text),
        };
        Diagnostic::error(this.span, message).help("rename one of them")
    })
}
