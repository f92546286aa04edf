//! What one parse may cost.

use core::fmt;

/// Bounds on the memory and work of a parser.
///
/// A parse that would pass one ends in an [`Error`](crate::Error) that names it. Work is counted
/// in steps, not seconds, so the outcome does not depend on the machine.
///
/// ```
/// kasami::cfg! { grammar dense { S -> S S | "a"; } }
/// use kasami::{Limit, Limits};
///
/// let mut parser = dense::Parser::new().limits(Limits::new().work(1000).work_per_byte(0));
/// assert_eq!(parser.recognize("a".repeat(1000)).unwrap_err().limit(), Some(Limit::Work));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Limits {
    pub(crate) memory: usize,
    work: u64,
    work_per_byte: u64,
    pub(crate) cache: usize,
}

impl Limits {
    /// The default limits.
    pub const fn new() -> Self {
        Self { memory: 1 << 30, work: 1_000_000_000, work_per_byte: 4096, cache: 32 << 20 }
    }

    /// Sets the bytes that one parse may hold. The default is 1 GiB.
    pub const fn memory(mut self, bytes: usize) -> Self {
        self.memory = bytes;
        self
    }

    /// Sets the steps that any parse may take, whatever its input. The default is 1,000,000,000,
    /// some seconds' worth when optimized.
    pub const fn work(mut self, steps: u64) -> Self {
        self.work = steps;
        self
    }

    /// Sets the further steps that each byte or token read earns. The default is 4,096.
    pub const fn work_per_byte(mut self, steps: u64) -> Self {
        self.work_per_byte = steps;
        self
    }

    /// Sets the bytes of each of a parser's few caches. The default is 32 MiB.
    ///
    /// A full cache is no error: it makes room, and work goes on.
    pub const fn cache(mut self, bytes: usize) -> Self {
        self.cache = bytes;
        self
    }

    /// These limits, for a parse that already holds `bytes`.
    pub(crate) fn less_memory(self, bytes: usize) -> Self {
        self.memory(self.memory.saturating_sub(bytes))
    }

    /// These limits, for a parse that has already taken `steps`.
    pub(crate) fn less_work(self, steps: u64) -> Self {
        self.work(self.work.saturating_sub(steps))
    }

    /// These limits, for what comes after `position` letters.
    pub(crate) fn after(self, position: usize) -> Self {
        self.work(self.work.saturating_add(self.work_per_byte.saturating_mul(position as u64)))
    }

    /// Checks a parse that has read up to `position`.
    pub(crate) fn check(&self, position: usize, work: u64, memory: usize) -> Result<(), Exceeded> {
        let earned = self.work_per_byte.saturating_mul(position as u64);
        if memory > self.memory {
            Err(Exceeded { limit: Limit::Memory, position })
        } else if work > self.work.saturating_add(earned) {
            Err(Exceeded { limit: Limit::Work, position })
        } else {
            Ok(())
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// One of the [`Limits`] that can end a parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// See [`Limits::memory`].
    Memory,
    /// See [`Limits::work`].
    Work,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Memory => "memory",
            Self::Work => "work",
        })
    }
}

/// A limit, and how many letters had been read when it was passed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exceeded {
    pub limit: Limit,
    pub position: usize,
}

/// The limits of work that goes on after all the letters have been read.
pub(crate) struct Budget {
    pub limits: Limits,
    pub position: usize,
    pub work: u64,
}

impl Budget {
    pub fn check(&self, memory: usize) -> Result<(), Exceeded> {
        self.limits.check(self.position, self.work, memory)
    }
}
