/// A number of records, which runs out early once they add up to so many bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quota {
    pub(crate) records: u64,
    pub(crate) bytes: usize,
}

impl Quota {
    #[inline]
    pub(crate) fn is_used_up(self) -> bool {
        self.records == 0
    }

    /// Counts a record of so many bytes.
    pub(crate) fn take(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_sub(bytes);
        self.records = if self.bytes == 0 { 0 } else { self.records.saturating_sub(1) };
    }
}

/// No records.
impl Default for Quota {
    fn default() -> Quota {
        Quota { records: 0, bytes: usize::MAX }
    }
}
