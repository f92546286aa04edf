//! Shift-reduce parsing, for input on which the grammar is nearly deterministic.
//!
//! The automaton is LALR(1), built as input asks for it, so any grammar has one. At a
//! conflict every action is tried until only one way is left. So a parse that gets through has
//! found the only tree, but for those that [`actions`] rules out. Otherwise it just gives up.

mod actions;
mod automaton;
mod trial;

use alloc::{vec, vec::Vec};

pub(super) use automaton::Automaton;
use automaton::{Action, State};
use trial::Trial;

use crate::input::{Letters, Scanned};
use crate::limits::{Exceeded, Limit, Limits};
use crate::tables::indexed::Rules;
use crate::tree::{Builder, Grammar, Record};

/// How many actions are taken between checks of the limits.
const STRIDE: u64 = 256;
/// A way that loses may unwind the whole stack, again at every conflict. Past these steps of
/// choosing, the chart will do better.
const FIRST_CHOOSING: u64 = 1 << 16;
const CHOOSING_PER_LETTER: u64 = 256;

/// An action, and where the terminal that it shifts ends.
type Move = (Action, usize);

/// The automaton on some input.
struct Machine<'a> {
    grammar: &'a Grammar,
    rules: &'a Rules,
    automaton: &'a mut Automaton,
    letters: Letters<'a>,
    limits: &'a Limits,
    /// What [`Machine::next_move`] left to choose from.
    rivals: Vec<Move>,
    /// The steps that went into choosing.
    choosing: u64,
}

/// What has been made of the letters before `position`.
struct Progress<'a> {
    states: Vec<State>,
    position: usize,
    builder: Builder<'a>,
}

pub(super) fn parse(
    grammar: &Grammar,
    rules: &Rules,
    automaton: &mut Automaton,
    entry: usize,
    scanned: &Scanned<'_, '_>,
    limits: &Limits,
) -> Result<Option<Vec<Record>>, Exceeded> {
    let letters = scanned.letters();
    if letters.len() >= u32::MAX as usize {
        return Err(Exceeded { limit: Limit::Memory, position: 0 });
    }
    let Some(start) = automaton.start(grammar, entry, limits) else { return Ok(None) };
    let mut machine =
        Machine { grammar, rules, automaton, letters, limits, rivals: Vec::new(), choosing: 0 };
    let builder = Builder::new(grammar, scanned.token_spans());
    let mut progress = Progress { states: vec![start], position: 0, builder };
    let mut trial = Trial::default();
    // The moves that are settled, last first.
    let mut moves = Vec::new();
    let (mut work, mut checked) = (0, 0);
    loop {
        work += 1 + machine.follow_cached(&mut progress);
        let Progress { states, position, builder } = &mut progress;
        if work - checked >= STRIDE {
            checked = work;
            limits.check(
                *position,
                work + machine.choosing,
                builder.bytes() + size_of_val(&**states),
            )?;
            builder.reserve(letters.len(), limits.memory);
        }
        match machine.next_move(states[states.len() - 1], *position) {
            (Action::Choose(_), _) if trial.run(&mut machine, states, *position, &mut moves) => {}
            only => moves.push(only),
        }
        work += moves.len() as u64;
        while let Some((action, end)) = moves.pop() {
            if machine.take(action, end, &mut progress).is_none() {
                return Ok((action == Action::Accept).then(|| progress.builder.finish()));
            }
        }
        let may_choose = FIRST_CHOOSING + CHOOSING_PER_LETTER * progress.position as u64;
        if machine.automaton.is_over(limits) || machine.choosing > may_choose {
            return Ok(None);
        }
    }
}

impl Machine<'_> {
    /// Takes up to [`STRIDE`] actions that are known and leave no choice, and returns how many.
    #[inline(never)]
    fn follow_cached(&mut self, progress: &mut Progress<'_>) -> u64 {
        let mut state = progress.states[progress.states.len() - 1];
        for taken in 0..STRIDE {
            let action = self.automaton.known_action(state, self.class(progress.position));
            match self.take(action, progress.position + 1, progress) {
                Some(next) => state = next,
                None => return taken,
            }
        }
        STRIDE
    }

    /// The state after a shift or a reduction. `None` for any other action.
    #[inline(always)]
    fn take(&mut self, action: Action, end: usize, progress: &mut Progress<'_>) -> Option<State> {
        let Progress { states, position, builder } = progress;
        let next = match action {
            Action::Shift { terminal, next } => {
                builder.shift(terminal, end as u32);
                *position = end;
                next
            }
            Action::Reduce { production, head, len } => {
                states.truncate(states.len() - len as usize);
                let next = self.automaton.goto(states[states.len() - 1], head);
                builder.reduce(production);
                next
            }
            _ => return None,
        };
        states.push(next);
        Some(next)
    }

    #[inline(always)]
    fn class(&self, position: usize) -> u32 {
        self.letters.class(position).unwrap_or(self.rules.class_count as u32)
    }

    /// The only move. If there are several, the action is `Choose` and they are in `rivals`.
    fn next_move(&mut self, state: State, position: usize) -> Move {
        match self.automaton.action(self.grammar, self.rules, state, self.class(position)) {
            Action::Choose(choices) => self.choose(choices, position),
            action => (action, position + 1),
        }
    }

    /// Keeps the choices whose terminal is next in the input.
    fn choose(&mut self, choices: u32, position: usize) -> Move {
        self.rivals.clear();
        for choice in self.automaton.choices(choices) {
            let mut end = position;
            let is_next = choice.terminal.is_none_or(|it| self.read_terminal(it, &mut end));
            self.choosing += (end - position) as u64;
            if is_next && self.rivals.iter().all(|it| it.0 != choice.action) {
                self.rivals.push((choice.action, end));
            }
        }
        match self.rivals[..] {
            [] => (Action::Reject, position),
            [only] => only,
            _ => (Action::Choose(choices), position),
        }
    }

    /// Whether a terminal is at `position`, which moves past the letters that were looked at.
    fn read_terminal(&self, mut symbol: u32, position: &mut usize) -> bool {
        let rules = self.rules;
        while let Some(class) = self.letters.class(*position) {
            *position += 1;
            if rules.reads(symbol, class) {
                return true;
            }
            let Some(pair) = rules.by_head[symbol].iter().find(|it| rules.reads(it.left, class))
            else {
                break;
            };
            symbol = pair.right;
        }
        false
    }
}
