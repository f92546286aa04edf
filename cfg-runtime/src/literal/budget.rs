//! Stopping before rustc does.

/// rustc counts calls and rounds of loops, and its lint `long_running_const_eval` fails a constant at
/// two million. The rest is for the step that passes the budget, and for the message.
const STEPS: isize = 1_400_000;

/// The steps that are left. Whoever spends some rounds them up. Once they are spent, every loop ends
/// soon, and nothing that was found counts.
pub(super) struct Budget(isize);

impl Budget {
    pub const FULL: Self = Self(STEPS);

    /// Returns whether there were that many.
    pub const fn spend(&mut self, steps: usize) -> bool {
        self.0 -= steps as isize;
        self.0 >= 0
    }

    /// For when there is no more room.
    pub const fn give_up(&mut self) {
        self.0 = -1;
    }

    pub const fn is_spent(&self) -> bool {
        self.0 < 0
    }
}
