//! How earlier conflicts between tokens ended, so that the plain stack need not fork at them again.
//!
//! A fork goes by the tokens that it reads and the frames that it reaches, and by nothing else.
//! Those are the questions of a decision tree, whose answer is the first step of the way that won.

use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::input::Feed;
use crate::tree::{Frame, Record};

/// A fork that asks more than this is unlikely to come again.
const MOST_QUESTIONS: usize = 48;
const MOST_BRANCHES: usize = 1 << 16;
/// Sets the marks at the roots apart from the numbers of questions.
const ROOT: u32 = 1 << 31;

#[derive(Clone, Copy, PartialEq)]
enum Question {
    /// What is the next frame down?
    Frame,
    /// What is the next token?
    Token,
}

#[derive(Clone, Copy)]
enum Next<Step> {
    Ask(Question, u32),
    Take(Step),
}

#[derive(Clone, Default)]
pub(super) struct Precedents<Step> {
    /// By a question and its answer, or by a state's mark and a class.
    branches: HashMap<u64, Next<Step>>,
}

/// What a fork has asked so far, and the answers.
#[derive(Clone, Default)]
pub(super) struct Inquiry {
    root: u64,
    answers: Vec<(Question, u32)>,
    /// The frames from this one on have been asked about.
    depth: usize,
}

fn key(question: u32, answer: u32) -> u64 {
    u64::from(question) << 32 | u64::from(answer)
}

/// Trees are compared by where their children end, so it counts whether a frame has any text.
#[inline(always)]
fn describe(frames: &[Frame], depth: usize, loose: &[Record]) -> u32 {
    let end = frames.get(depth + 1).map_or(loose.len(), |it| it.first as usize);
    let Frame { mark, first } = frames[depth];
    mark << 1 | u32::from(loose[first as usize - 1].end == loose[end - 1].end)
}

impl Inquiry {
    pub fn begin(&mut self, mark: u32, class: u32, depth: usize) {
        (self.root, self.depth) = (key(ROOT | mark, class), depth);
        self.answers.clear();
    }

    fn is_too_long(&self) -> bool {
        self.answers.len() > MOST_QUESTIONS
    }

    pub fn note_token(&mut self, class: u32) {
        self.answers.extend((!self.is_too_long()).then_some((Question::Token, class)));
    }

    pub fn note_frames(&mut self, lowest: usize, frames: &[Frame], loose: &[Record]) {
        while self.depth > lowest && !self.is_too_long() {
            self.depth -= 1;
            self.answers.push((Question::Frame, describe(frames, self.depth, loose)));
        }
    }
}

impl<Step: Copy> Precedents<Step> {
    pub fn clear(&mut self) {
        self.branches.clear();
    }

    pub fn bytes(&self) -> usize {
        32 * self.branches.len()
    }

    pub fn has_room_for(&self, inquiry: &Inquiry) -> bool {
        !inquiry.is_too_long() && self.branches.len() < MOST_BRANCHES
    }

    pub fn add(&mut self, inquiry: &Inquiry, step: Step) {
        let mut branch = inquiry.root;
        for &(question, answer) in &inquiry.answers {
            let new = Next::Ask(question, self.branches.len() as u32);
            match *self.branches.entry(branch).or_insert(new) {
                Next::Ask(asked, number) if asked == question => branch = key(number, answer),
                _ => return debug_assert!(false, "the same answers lead to the same question"),
            }
        }
        self.branches.insert(branch, Next::Take(step));
    }

    /// The step to take in the state with this mark, if the same fork has been followed before.
    #[inline(never)]
    pub fn find(
        &self,
        mark: u32,
        (frames, loose): (&[Frame], &[Record]),
        feed: &mut impl Feed,
    ) -> Option<Step> {
        let (mut branch, mut depth, mut ahead) = (key(ROOT | mark, feed.class()), frames.len(), 0);
        loop {
            branch = match *self.branches.get(&branch)? {
                Next::Take(step) => return Some(step),
                Next::Ask(Question::Frame, number) => {
                    depth = depth.checked_sub(1)?;
                    key(number, describe(frames, depth, loose))
                }
                Next::Ask(Question::Token, number) => {
                    ahead += 1;
                    key(number, feed.peek(ahead))
                }
            };
        }
    }
}
