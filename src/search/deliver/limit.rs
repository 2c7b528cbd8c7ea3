//! `-m`: how many records may be selected in each input. `Delivery::batch` stops at this limit as
//! it does when the sink asks it to, and `Demand` tells the pool to read no further.

use std::num::NonZero;

/// The default is no limit.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Limit(u64);

impl Limit {
    pub(in crate::search) fn new(records: NonZero<u64>) -> Limit {
        Limit(records.get())
    }

    /// No input has `u64::MAX` records, so that number stands for no limit.
    pub(super) fn is_set(self) -> bool {
        self.0 < u64::MAX
    }

    #[inline]
    pub(in crate::search) fn is_reached_by(self, selected: u64) -> bool {
        selected >= self.0
    }

    /// What is left of it after so many were `selected` in other inputs.
    pub(super) fn less(self, selected: u64) -> Limit {
        if self.is_set() { Limit(self.0.saturating_sub(selected)) } else { self }
    }

    /// How many more may be selected after these.
    pub(super) fn left_after(self, selected: u64) -> usize {
        self.0.saturating_sub(selected).try_into().unwrap_or(usize::MAX)
    }
}

impl Default for Limit {
    fn default() -> Limit {
        Limit(u64::MAX)
    }
}
