/// How much more is wanted as a sample of the records, selected or not.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Quota {
    pub(crate) records: u64,
    pub(crate) bytes: usize,
}

impl Quota {
    pub(crate) const NONE: Quota = Quota { records: 0, bytes: usize::MAX };

    #[inline]
    pub(crate) fn is_met(self) -> bool {
        self.records == 0
    }

    /// Counts a record of so many bytes.
    pub(crate) fn take(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_sub(bytes);
        self.records = if self.bytes == 0 { 0 } else { self.records.saturating_sub(1) };
    }
}
