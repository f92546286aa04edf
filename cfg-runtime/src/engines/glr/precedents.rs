//! How earlier conflicts between tokens ended, so that the plain stack need not fork at them again.
//!
//! A fork goes by the tokens that it reads and the frames that it reaches, and by nothing else.
//! Those are the questions of a decision tree, whose answer is the first step of the way that won.
//!
//! A fork that leaves a floor has no answer, yet to go on until it has one is slow. So it goes on for
//! a few tokens, and twice as far whenever the same ones come again, as in a log of queries.

use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::input::{Feed, MOST_AHEAD};
use crate::tree::{Frame, Record};

/// A fork that asks more than this is unlikely to come again.
const MOST_QUESTIONS: usize = MOST_AHEAD - 1;
/// For so many tokens, any fork goes on rather than leave a floor.
pub(super) const LEAST_WAITED: u32 = 6;
const MOST_BRANCHES: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq)]
enum Question {
    /// What is the next frame down?
    Frame,
    /// What is the next token?
    Token,
}

#[derive(Clone, Copy)]
enum Branch<Step> {
    Unknown,
    /// With the first answer that it had, and the branch after that.
    Ask(Question, u32, u32),
    Take(Step),
    /// There are too many questions.
    Hopeless,
}

#[derive(Clone, Default)]
pub(super) struct Precedents<Step> {
    branches: Vec<Branch<Step>>,
    /// By a state's mark and a class.
    roots: HashMap<(u32, u32), u32>,
    /// By a branch and another answer than its first.
    others: HashMap<(u32, u32), u32>,
}

/// What a fork has asked so far, and the answers.
#[derive(Clone, Default)]
pub(super) struct Inquiry {
    answers: Vec<(Question, u32)>,
    /// The frames from this one on have been asked about.
    depth: usize,
}

/// Trees are compared by where their children end, so it counts whether a frame has any text.
#[inline(always)]
fn describe(frames: &[Frame], depth: usize, loose: &[Record]) -> u32 {
    let end = frames.get(depth + 1).map_or(loose.len(), |it| it.first as usize);
    let Frame { mark, first } = frames[depth];
    mark << 1 | u32::from(loose[first as usize - 1].end == loose[end - 1].end)
}

impl Inquiry {
    pub fn begin(&mut self, depth: usize) {
        self.depth = depth;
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
        self.roots.clear();
        self.others.clear();
    }

    pub fn bytes(&self) -> usize {
        32 * self.branches.len()
    }

    pub fn is_full(&self) -> bool {
        self.branches.len() >= MOST_BRANCHES
    }

    /// The first branch for a conflict in the state with this mark.
    pub fn root(&mut self, mark: u32, class: u32) -> u32 {
        *self.roots.entry((mark, class)).or_insert_with(|| {
            self.branches.push(Branch::Unknown);
            self.branches.len() as u32 - 1
        })
    }

    /// A fork that left a floor has no `step`.
    pub fn add(&mut self, mut branch: u32, inquiry: &Inquiry, step: Option<Step>) {
        for &(question, answer) in &inquiry.answers {
            let new = self.branches.len() as u32;
            branch = match &mut self.branches[branch as usize] {
                unknown @ Branch::Unknown => {
                    *unknown = Branch::Ask(question, answer, new);
                    new
                }
                Branch::Ask(asked, first, next) if (*asked, *first) == (question, answer) => *next,
                Branch::Ask(asked, ..) if *asked == question => {
                    *self.others.entry((branch, answer)).or_insert(new)
                }
                _ => return debug_assert!(false, "the same answers lead to the same question"),
            };
            self.branches.extend((branch == new).then_some(Branch::Unknown));
        }
        let end = &mut self.branches[branch as usize];
        *end =
            if inquiry.is_too_long() { Branch::Hopeless } else { step.map_or(*end, Branch::Take) };
    }

    /// The step to take at a root, if the same fork has been followed before. The error is for
    /// how many tokens it is worth following.
    #[inline(never)]
    pub fn find(
        &self,
        mut branch: u32,
        (frames, loose): (&[Frame], &[Record]),
        feed: &mut (impl Feed + ?Sized),
    ) -> Result<Step, u32> {
        let (mut depth, mut ahead) = (frames.len(), 0);
        loop {
            let (answer, first, next) = match self.branches[branch as usize] {
                Branch::Unknown => return Err(2 * ahead),
                Branch::Hopeless => return Err(0),
                Branch::Take(step) => return Ok(step),
                Branch::Ask(Question::Frame, first, next) => {
                    depth = depth.checked_sub(1).ok_or(0_u32)?;
                    (describe(frames, depth, loose), first, next)
                }
                Branch::Ask(Question::Token, first, next) => {
                    ahead += 1;
                    (feed.peek(ahead as usize), first, next)
                }
            };
            branch = if answer == first {
                next
            } else {
                *self.others.get(&(branch, answer)).ok_or(ahead)?
            };
        }
    }
}
