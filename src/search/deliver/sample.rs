//! The sample: the first valid records of a search, selected or not. The command looks at them for
//! signs of a mistake in the filter.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::frame::Quota;
use crate::output::BatchRecord;

/// How much room the sample of a whole search has left, as of the last input that was delivered.
#[derive(Debug)]
pub(in crate::search) struct Sample(Mutex<Quota>);

/// The room that one input may fill.
///
/// The pool opens inputs ahead of their delivery, so it cannot know how much those before will
/// take. Its share is then too large, and it keeps a few records that delivery has no use for.
pub(super) struct SampleShare(Quota);

impl Sample {
    pub(in crate::search) fn new(size: Quota) -> Sample {
        Sample(Mutex::new(size))
    }

    pub(super) fn share(&self) -> SampleShare {
        SampleShare(*self.lock())
    }

    /// Leaves to later inputs whatever room a delivered input has not used.
    pub(super) fn give_back(&self, share: SampleShare) {
        *self.lock() = share.0;
    }

    fn lock(&self) -> MutexGuard<'_, Quota> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl SampleShare {
    pub(super) fn room(&self) -> Quota {
        self.0
    }

    /// Adds the input's next record if there is room, and says whether it did. Text shows nothing of
    /// the fields, and is left out.
    #[inline]
    pub(super) fn take(&mut self, record: &BatchRecord) -> bool {
        let is_taken = !self.0.is_used_up() && !record.bytes.outside().is_text;
        if is_taken {
            self.0.take(record.bytes.raw.len());
        }
        is_taken
    }
}
