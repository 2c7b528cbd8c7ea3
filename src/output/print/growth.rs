//! Guessing how long a batch will be once it is rendered.
//!
//! A buffer that is too short doubles as it grows. It is then too large to be used again, and its
//! memory is wasted. The right length depends on the format and on the records, so it is learned.

/// The bytes that a thread has rendered so far, and the bytes that they were made from.
#[derive(Default)]
pub(super) struct Growth {
    source: u64,
    rendered: u64,
}

impl Growth {
    pub(super) fn add(&mut self, source: usize, rendered: usize) {
        self.source += source as u64;
        self.rendered += rendered as u64;
    }

    /// Enough room to render `source` bytes, most likely. Batches differ, so it is a quarter more
    /// than the average.
    pub(super) fn room_for(&self, source: usize) -> usize {
        let ratio = if self.source == 0 { 1.0 } else { self.rendered as f64 / self.source as f64 };
        (source as f64 * ratio * 1.25) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::Growth;

    #[test]
    fn the_room_follows_the_bytes_so_far_and_not_the_last_batch() {
        let mut growth = Growth::default();
        assert_eq!(growth.room_for(1000), 1250);
        growth.add(990, 1900);
        growth.add(10, 100);
        assert_eq!(growth.room_for(1000), 2500);
    }
}
