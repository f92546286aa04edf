//! A way through a [`NestedTable`](super::NestedTable), for the lexers of run time and of compile time.

/// How far the current round of a lazy repetition has come.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Round {
    None,
    Begun,
    HasText,
    HasOpened,
}

impl Round {
    pub const fn with_text(self) -> Self {
        if matches!(self, Self::Begun) { Self::HasText } else { self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Way {
    pub state: u32,
    pub frame: u32,
    /// Whether it has come to a lazy choice, and so can be dropped.
    pub is_lazy: bool,
    pub round: Round,
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub latest_caller: u32,
    pub has_returned: bool,
}

/// Where a call goes on when it returns.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Caller {
    pub state: u32,
    pub frame: u32,
    /// The round around it, if the call is a round of its own.
    pub round: Option<Round>,
}
