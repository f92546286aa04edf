//! Columns that are fed a little at a time. They no longer have their input, so they never start
//! over on the chart.

use alloc::sync::Arc;

use super::{Columns, FrameShape, Halt};
use crate::engines::cyk::frontier::Frontier;
use crate::input::{Context, Letters};
use crate::limits::{Exceeded, Limits};
use crate::tables::indexed::Rules;

#[derive(Clone)]
pub(crate) struct Follower {
    pub rules: Arc<Rules>,
    columns: Columns,
    /// How many letters have been read.
    position: usize,
}

impl Follower {
    pub fn new(rules: Arc<Rules>, shape: FrameShape, entry: usize) -> Self {
        let mut follower = Self { columns: Columns::new(&rules, shape, false), rules, position: 0 };
        follower.restart(entry);
        follower
    }

    pub fn restart(&mut self, entry: usize) {
        self.position = 0;
        self.columns.start(&self.rules, entry);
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
        match self.columns.resume(&self.rules, letters, &limits.after(self.position)) {
            Ok(read) => {
                self.position += read;
                Ok(read)
            }
            Err(Halt::Exceeded(exceeded)) => Err(exceeded),
            Err(Halt::GaveUp) => unreachable!("these columns may not give up"),
        }
    }

    fn can_read(&mut self, class: u32, limits: &Limits) -> bool {
        self.columns.can_read(&self.rules, class, limits)
    }
}
