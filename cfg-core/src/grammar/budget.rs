//! How many rules a pass may make.

/// A pass would make more rules than its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyRules {
    /// What would make them, such as "removing unit rules".
    pub step: &'static str,
    /// The limit.
    pub limit: usize,
}

impl TooManyRules {
    pub(crate) fn check(count: usize, limit: usize, step: &'static str) -> Result<(), Self> {
        if count > limit { Err(Self { step, limit }) } else { Ok(()) }
    }
}

/// Counts the rules that a pass is about to make, so that it can refuse before it makes them.
pub(crate) struct Budget {
    spent: usize,
    limit: usize,
    step: &'static str,
}

impl Budget {
    /// A rule counts once more for each this many symbols, or a few long ones could fill memory.
    const SYMBOLS_A_RULE: usize = 32;

    pub fn new(limit: usize, step: &'static str) -> Self {
        Self { spent: 0, limit, step }
    }

    /// Counts `rules` rules of up to `len` symbols each.
    pub fn spend(&mut self, rules: usize, len: usize) -> Result<(), TooManyRules> {
        let cost = rules.saturating_mul(1 + len / Self::SYMBOLS_A_RULE);
        self.spent = self.spent.saturating_add(cost);
        TooManyRules::check(self.spent, self.limit, self.step)
    }
}
