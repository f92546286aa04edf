//! Settling a conflict by following all its actions side by side, without building anything.

use alloc::vec::Vec;

use super::automaton::{Action, State};
use super::{Machine, Move};

/// More ways than this at once are likely to be real ambiguity.
const MAX_BRANCHES: usize = 12;
/// The moves that one trial may take. It bounds what a trial holds, and what it can waste.
const MAX_MOVES: usize = 1 << 18;

const NONE: u32 = u32::MAX;

/// One way to go on. Its stack is the first `shared` states of the parser's, and then its own.
#[derive(Clone, Copy)]
struct Branch {
    position: usize,
    shared: usize,
    /// An index into `states`.
    top: u32,
    /// An index into `moves`.
    latest: u32,
}

/// Stands for the position of a branch that has accepted.
const DONE: usize = usize::MAX;

/// Branches share their past, so stacks and histories are linked lists.
#[derive(Default)]
pub(super) struct Trial {
    branches: Vec<Branch>,
    states: Vec<(State, u32)>,
    moves: Vec<(Move, u32)>,
}

impl Trial {
    /// Follows the machine's rivals. If exactly one way lasts, puts its moves into `settled`, last
    /// first, and returns true.
    pub fn run(
        &mut self,
        machine: &mut Machine<'_>,
        stack: &[State],
        position: usize,
        settled: &mut Vec<Move>,
    ) -> bool {
        self.branches.clear();
        self.states.clear();
        self.moves.clear();
        self.fork(
            Branch { position, shared: stack.len(), top: NONE, latest: NONE },
            machine,
            stack,
        );
        while self.branches.len() > 1 {
            let hindmost = (0..self.branches.len()).min_by_key(|&it| self.branches[it].position);
            let branch = self.branches.swap_remove(hindmost.expect("there are several"));
            if branch.position == DONE
                || self.branches.len() >= MAX_BRANCHES
                || self.moves.len() > MAX_MOVES
                || machine.automaton.is_over(machine.limits)
            {
                return false;
            }
            match machine.next_move(self.state(branch, stack), branch.position) {
                (Action::Choose(_), _) => self.fork(branch, machine, stack),
                only => self.take(only, branch, machine, stack),
            }
        }
        let Some(survivor) = self.branches.first() else { return false };
        let link = |index: u32| self.moves.get(index as usize);
        settled
            .extend(core::iter::successors(link(survivor.latest), |it| link(it.1)).map(|it| it.0));
        true
    }

    fn state(&self, branch: Branch, stack: &[State]) -> State {
        self.states.get(branch.top as usize).map_or_else(|| stack[branch.shared - 1], |it| it.0)
    }

    fn fork(&mut self, branch: Branch, machine: &mut Machine<'_>, stack: &[State]) {
        while let Some(rival) = machine.rivals.pop() {
            self.take(rival, branch, machine, stack);
        }
    }

    /// Adds the branch as it is after a move, unless that rejects.
    fn take(
        &mut self,
        taken: Move,
        mut branch: Branch,
        machine: &mut Machine<'_>,
        stack: &[State],
    ) {
        machine.choosing += 1;
        let state;
        (state, branch.position) = match taken {
            (Action::Shift { next, .. }, end) => (next, end),
            (Action::Reduce { head, len, .. }, _) => {
                machine.choosing += u64::from(len) / 4;
                for _ in 0..len {
                    match self.states.get(branch.top as usize) {
                        Some(&(_, below)) => branch.top = below,
                        None => branch.shared -= 1,
                    }
                }
                (machine.automaton.goto(self.state(branch, stack), head), branch.position)
            }
            (Action::Accept, _) => (State::NONE, DONE),
            _ => return,
        };
        self.states.push((state, branch.top));
        self.moves.push((taken, branch.latest));
        (branch.top, branch.latest) = (self.states.len() as u32 - 1, self.moves.len() as u32 - 1);
        self.branches.push(branch);
    }
}
