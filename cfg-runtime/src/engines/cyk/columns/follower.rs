//! Columns that are fed a little at a time. They no longer have their input, so they never start
//! over on the chart.

use alloc::sync::Arc;
#[cfg(feature = "std")]
use std::sync::Mutex;

use super::{Columns, Halt};
use crate::engines::cyk::frontier::Frontier;
use crate::engines::cyk::strategy::{Engine, Strategy};
use crate::input::{Context, Letters};
use crate::limits::{Exceeded, Limits};
use crate::tables::indexed::Rules;

/// With a deeper stack, [`Follower::read_cached`] would spend too long on copying it.
const SHALLOW: usize = 64;

/// Where a follower that has finished leaves its cache for the next one. Without `std` there is no lock.
#[derive(Clone, Default)]
pub(crate) struct Estate(#[cfg(feature = "std")] Arc<Mutex<Option<Columns>>>);

impl Estate {
    #[cfg(feature = "std")]
    fn swap(&self, columns: Option<Columns>) -> Option<Columns> {
        core::mem::replace(&mut *self.0.lock().ok()?, columns)
    }

    #[cfg(not(feature = "std"))]
    fn swap(&self, _: Option<Columns>) -> Option<Columns> {
        None
    }
}

#[derive(Clone)]
pub(crate) struct Follower {
    pub rules: Arc<Rules>,
    columns: Columns,
    /// How many letters have been read.
    position: usize,
    estate: Estate,
}

impl Follower {
    pub fn new(rules: Arc<Rules>, strategy: Strategy, entry: usize, estate: Estate) -> Self {
        let strategy = Strategy { engine: Engine::Columns, ..strategy };
        let columns = estate.swap(None).unwrap_or_else(|| Columns::new(&rules, strategy));
        let mut follower = Self { rules, columns, position: 0, estate };
        follower.restart(entry);
        follower
    }

    pub fn restart(&mut self, entry: usize) {
        self.position = 0;
        self.columns.start(&self.rules, entry);
    }

    pub fn retire(self) {
        self.estate.swap(Some(self.columns));
    }

    /// Reads some first letters whose steps are cached, and returns how many. That is what `settle`
    /// makes of how many there are. It reads none if they could pass the limit on memory.
    pub fn read_cached(
        &mut self,
        letters: Letters<'_>,
        settle: impl Fn(usize) -> usize,
        limits: &Limits,
    ) -> usize {
        let Columns { cursor, transitions, .. } = &mut self.columns;
        let (state, mut stack, depth) = (cursor.state, [0; SHALLOW], cursor.stack.len());
        if depth > SHALLOW || size_of_val(&stack[0]) * (depth + letters.len()) > limits.memory {
            return 0;
        }
        stack[..depth].copy_from_slice(&cursor.stack);
        cursor.share(limits.cache);
        let read = cursor.follow(transitions, letters);
        let settled = settle(read);
        if settled < read {
            cursor.state = state;
            cursor.stack.splice(.., stack[..depth].iter().copied());
            cursor.follow(transitions, letters.slice(0..settled));
        }
        self.position += settled;
        settled
    }

    /// Reads all of `letters`, or else returns the frontier from before the first. After that it
    /// must be restarted.
    pub fn read_whole(
        &mut self,
        letters: Letters<'_>,
        limits: &Limits,
    ) -> Result<Option<Frontier>, Exceeded> {
        // Columns keep their numbers only until the cache is emptied.
        self.columns.make_room(&self.rules, limits);
        let (column, position) = (self.columns.column(), self.position);
        let read = self.read(letters, &limits.cache(usize::MAX))?;
        Ok((read < letters.len()).then(|| self.columns.frontier_at(column, position)))
    }

    pub fn frontier(&self) -> Frontier {
        self.columns.frontier_at(self.columns.column(), self.position)
    }
}

impl Context for Follower {
    fn read(&mut self, letters: Letters<'_>, limits: &Limits) -> Result<usize, Exceeded> {
        match self.columns.resume(&self.rules, letters, &limits.after(self.position), &|_| u64::MAX)
        {
            Ok(read) => {
                self.position += read;
                Ok(read)
            }
            Err(Halt::Exceeded(exceeded)) => Err(exceeded),
            Err(Halt::Impatient(_) | Halt::TooWide) => {
                unreachable!("these columns may not give up")
            }
        }
    }

    fn can_read(&mut self, class: u32, limits: &Limits) -> bool {
        self.columns.can_read(&self.rules, class, limits)
    }
}
